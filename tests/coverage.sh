#!/usr/bin/env bash
# Runs the tests with all assertions on, and reports which lines of the product they reach. Any
# arguments go to CMake.
set -euo pipefail
# shellcheck source=runs/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../runs/setup.sh"

build=$build-coverage
install_packages gcovr
[[ ! -d $build ]] || find "$build" -name '*.gcda' -delete
status=0
COOPGUARD_BUILD=$build "$root/tests/run.sh" -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS='-O1 --coverage' "$@" || status=$?

mkdir -p "$build/report"
gcovr --root "$root" --filter "$root/(src|include)/" --exclude-throw-branches --gcov-ignore-parse-errors \
  -j "$(nproc)" --html-details "$build/report/index.html" --print-summary "$build"
echo "The report is $build/report/index.html"
exit "$status"
