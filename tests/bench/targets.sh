#!/usr/bin/env bash
# Builds the benchmarks, and prints a table of the speed targets.
#
#   tests/bench/targets.sh [FOLDER OF PUBLIC POLYGONS [core|waves|parallel|largest|fewest|guards|adversaries|devices]]
set -euo pipefail
# shellcheck source=runs/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../runs/setup.sh"

install_packages "${test_packages[@]}" libcgal-dev
build_target coopguard_targets -DCOOPGUARD_TESTS=ON >&2

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
PATH=$build:$build/tests:$root/runs:$PATH coopguard_targets "${1:-$root/../shared}" "$work" "${2:-core}"
