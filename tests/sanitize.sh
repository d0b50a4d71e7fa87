#!/usr/bin/env bash
# Runs the tests under ASan and UBSan, with all assertions on. Any arguments go to CMake.
set -euo pipefail
# shellcheck source=runs/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../runs/setup.sh"

# Leaks are not checked, since Open MPI has its own.
COOPGUARD_BUILD=$build-sanitized ASAN_OPTIONS=detect_leaks=0 exec "$root/tests/run.sh" -DCMAKE_BUILD_TYPE=None \
  -DCMAKE_CXX_FLAGS='-O1 -g1 -D_GLIBCXX_ASSERTIONS -fsanitize=address,undefined -fno-sanitize-recover=all' \
  "${unity_build[@]}" "$@"
