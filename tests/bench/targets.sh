#!/usr/bin/env bash
# Builds the benchmarks, and prints a table of the speed targets.
#
#   tests/bench/targets.sh [FOLDER OF PUBLIC POLYGONS [core|waves|baseline|parallel|largest|fewest|guards|adversaries|devices]]
#
# The table `baseline` compares with the program that COOPGUARD_BASELINE names, or else builds it from this repository.
set -euo pipefail
# shellcheck source=runs/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../runs/setup.sh"
polygons=${1:-$root/../shared}
table=${2:-core}
baseline_commit=bc6a4ee

while IFS=$'\t' read -r name _ _ sum; do
  while IFS= read -r -d '' file; do
    [[ $(sha256sum <"$file") == "$sum  -" ]] || echo "$file is not the file that polygons.tsv lists, so its figures may differ" >&2
  done < <(find "$polygons" -name "$name" -type f -print0 2>/dev/null)
done < <(tail -n +2 "$root/tests/bench/polygons.tsv")

install_packages "${test_packages[@]}" libcgal-dev
build_target coopguard_targets -DCOOPGUARD_TESTS=ON >&2
if [[ $table == baseline && -z ${COOPGUARD_BASELINE:-} ]]; then
  baseline=$build/baseline
  mkdir -p "$baseline"
  git -C "$root" archive "$baseline_commit" | tar -x -C "$baseline"
  root=$baseline build=$baseline/build build_target coopguard >&2
  export COOPGUARD_BASELINE=$baseline/build/coopguard
fi
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
PATH=$build:$build/tests:$root/runs:$PATH coopguard_targets "$polygons" "$work" "$table"
