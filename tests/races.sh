#!/usr/bin/env bash
# Runs the tests of threads under ThreadSanitizer. Any arguments go to CMake.
set -euo pipefail
# shellcheck source=runs/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../runs/setup.sh"

build=$build-races
install_packages "${test_packages[@]}"
build_target coopguard_race_tests -DCOOPGUARD_TESTS=ON -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS='-O1 -g1 -fsanitize=thread' \
  "${unity_build[@]}" "$@"
# Where addresses are randomized widely, ThreadSanitizer cannot map its own memory.
OMP_WAIT_POLICY=passive TSAN_OPTIONS=halt_on_error=1 setarch --addr-no-randomize "$build/tests/coopguard_race_tests"
