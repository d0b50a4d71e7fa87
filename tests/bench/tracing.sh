#!/usr/bin/env bash
# What --trace adds to the time of a run, for each algorithm.
set -euo pipefail
# shellcheck source=runs/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../runs/setup.sh"

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
TIMEFORMAT=%R

seconds() {
  { time "$build/coopguard" run "$work/polygon.wkt" "$@" >/dev/null; } 2>&1
}

echo '| algorithm | vertices | seconds | with a trace | ratio | trace, MB |'
echo '| --- | --- | --- | --- | --- | --- |'
declare -A fewer_vertices=([small-memory]=1500 [pram]=5000 [proximity]=200)
for algorithm in $("$root/tests/harness/algorithms.sh" "$build/coopguard"); do
  vertices=${fewer_vertices[$algorithm]:-50000}
  "$build/coopguard" generate random --vertices "$vertices" --out "$work/polygon.wkt" >/dev/null
  # In turn, and the fastest of five of each.
  for _ in 1 2 3 4 5; do
    echo "$(seconds --algorithm "$algorithm") $(seconds --algorithm "$algorithm" --trace "$work/trace")" \
      "$(stat -c %s "$work/trace")"
  done | awk -v label="$algorithm | $vertices" '
    NR == 1 || $1 < plain { plain = $1 }
    NR == 1 || $2 < traced { traced = $2 }
    END { printf "| %s | %.2f | %.2f | %.2f | %.0f |\n", label, plain, traced, traced / plain, $3 / 1e6 }'
done
