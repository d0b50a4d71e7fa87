#!/usr/bin/env bash
# Makes the figures of the README and the manual. The plots take a few minutes.
#
#   runs/figures.sh [pictures|replay|plots]
set -euo pipefail
# shellcheck source=runs/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

figures=${COOPGUARD_FIGURES:-$root/docs/figures}
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cd "$work"

coopguard() { "$build/coopguard" "$@" >/dev/null; }

# draw NAME SOURCE [OPTION OF render...]
draw() { coopguard render "$2" --out "$figures/$1.svg" --legend --width "${width:-400}" "${@:3}"; }

# last_round TRACE PHASE [N]: of the N-th stretch of that phase, by default the first.
last_round() {
  sed -n 's/^{"r":\([0-9]*\),"phase":"\([a-z]*\)".*/\1 \2/p' "$1" |
    awk -v phase="$2" -v n="${3:-1}" 'seen == n && !done { print $1 - 1; done = 1 } $2 == phase { ++seen }'
}

pictures() {
  local algorithm
  for algorithm in delaunay leader small-memory pram channels proximity; do
    coopguard run "$root/runs/two-rooms.wkt" --start 2,2 --algorithm $algorithm --trace $algorithm
  done
  draw look delaunay --round 0 --layers polygon,guards --view 0
  draw explore delaunay --round $(($(last_round delaunay explore) / 2))
  draw tree delaunay --layers polygon,triangulation,tree
  draw triplets delaunay --layers polygon,triangulation,triplets,guards
  draw deploy delaunay --round $(($(last_round delaunay triplets) + 20))
  draw guards delaunay --layers polygon,sight,guards

  draw small-memory small-memory --round "$(sed -n 's/^{"r":\([0-9]*\),.*"Holdings".*/\1/p' small-memory | sed -n 12p)"
  draw leader leader
  draw channels channels --round "$(last_round channels discover)"
  draw pram pram --layers polygon,triangulation,work
  draw proximity proximity --round "$(last_round proximity validate 7)"
  coopguard generate office --vertices 400 --out office.wkt
  coopguard run office.wkt --algorithm waves --trace waves
  local width=560
  coopguard solve "$root/runs/floor-plan.wkt" --sight 8 --margin 0.3 --fixed 2,2 --budget 6 --out devices.json
  draw devices devices.json
  draw waves waves --round $(($(last_round waves wave 2) - 6))

    draw flat "$root/runs/flat.svg" --walls --where layer=walls --close-gaps 120
  coopguard solve "$root/runs/floor-plan.wkt" --fewest --out fewest.json
  draw fewest fewest.json --layers polygon,sight,guards --view 2
  coopguard run "$root/runs/floor-plan.wkt" --algorithm proximity --trace plan
  draw floor-plan plan --round "$(last_round plan update 30)" --layers polygon,triangulation,sight,guards
}

# The tutorial's fault, as a browser shows it.
replay() {
  cmake --install "$build" --prefix prefix >/dev/null
  cp -r "$root/runs/example" corners
  eval "$(grep '^sed -i' "$root/docs/writing-an-algorithm.md")"
  cmake -S corners -B corners/build -DCMAKE_PREFIX_PATH="$work/prefix" >/dev/null
  cmake --build corners/build >/dev/null
  corners/build/corners check >/dev/null || (($? == 1))
  local flags=(--headless --disable-gpu --disable-background-networking '--host-resolver-rules=MAP * ~NOTFOUND')
  ((EUID != 0)) || flags+=(--no-sandbox)
  chromium "${flags[@]}" --user-data-dir=profile --window-size=900,900 --screenshot="$figures/replay.png" \
    "file://$work/counterexample/counterexample.html#round=3&id=1" >/dev/null 2>&1
}

# plot NAME EXPERIMENT
plot() {
  coopguard sweep "$2" --out "$1"
  "$root/runs/report.sh" "$1/results.csv" --out "$1" --format png >/dev/null
  cp "$1/$1.png" "$figures"
}

plots() {
  cat >growth.yaml <<'END'
families: random
groups:
  - {algorithms: [delaunay, leader, small-memory, pram, channels, waves], sizes: [100, 300, 1000, 3000, 10000]}
  - {algorithms: proximity, sizes: [50, 100, 200, 400]}
END
  plot growth growth.yaml
  plot depth "$root/runs/experiments/depth.yaml"
}

case ${1:-all} in
  pictures) pictures ;;
  replay) replay ;;
  plots) plots ;;
  all) pictures; replay; plots ;;
  *) echo "Usage: runs/figures.sh [pictures|replay|plots]" >&2 && exit 2 ;;
esac
