#!/usr/bin/env bash
# Installs what is missing, builds the program and the tests, and runs those. Any arguments go to CMake.
set -euo pipefail
# shellcheck source=runs/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../runs/setup.sh"

install_packages "${product_packages[@]}" "${test_packages[@]}" "${test_tools[@]}"
install_packages libcgal-dev || echo "Going on without CGAL: the tests against it will be skipped." >&2
build_target all -DCOOPGUARD_TESTS=ON "$@"
# A Slurm cluster needs the machine to itself for over a minute, so only the run at full length starts one.
selection=(--exclude-regex '^Slurm\.')
[[ -z ${COOPGUARD_TEST_FULL:-} ]] || selection=()
# One more than the cores, since the tests of signals and launchers mostly wait.
ctest --test-dir "$build" --parallel "$(($(nproc) + 1))" --output-on-failure --no-tests=error "${selection[@]}"
