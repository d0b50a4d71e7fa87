#!/usr/bin/env bash
# Runs the quick tests under ASan and UBSan, with all assertions on. Any arguments go to CMake.
set -euo pipefail
# shellcheck source=runs/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../runs/setup.sh"

build=$build-sanitized
install_packages "${test_packages[@]}" "${test_tools[@]}"
build_target coopguard_tests -DCOOPGUARD_TESTS=ON -DCMAKE_BUILD_TYPE=None -DCMAKE_DISABLE_FIND_PACKAGE_CGAL=ON \
  -DCMAKE_CXX_FLAGS='-O1 -g1 -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined -fno-sanitize-recover=all' \
  "${unity_build[@]}" "$@"
# Left out are the scripts, and the tests that take over a few seconds even without sanitizers.
slow=$(grep -v '^#' "$root/tests/slow-tests.txt" | paste -sd '|')
# Leaks are not checked, since Open MPI has its own.
ASAN_OPTIONS=detect_leaks=0 ctest --test-dir "$build" --parallel "$(($(nproc) + 1))" --output-on-failure \
  --no-tests=error --label-regex googletest --exclude-regex "$slow"
