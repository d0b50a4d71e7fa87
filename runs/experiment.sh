#!/usr/bin/env bash
# Installs what is missing, builds coopguard, runs an experiment of runs/experiments, and reports it.
# If it is interrupted, the same command goes on.
#
#   runs/experiment.sh table1|depth|adversaries|scaling|size [OPTION OF coopguard sweep...]
set -euo pipefail
# shellcheck source=runs/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

experiment=$root/runs/experiments/${1:-}.yaml
if [[ ! -f $experiment ]]; then
  echo "Name an experiment: $(basename -s .yaml -a "$root"/runs/experiments/*.yaml | xargs)" >&2
  exit 2
fi
install_packages python3-matplotlib
build_target coopguard

out=$build/experiments/$1
status=0
"$build/coopguard" sweep "$experiment" --out "$out" "${@:2}" || status=$?
# Cases that failed are listed in the report.
if ((status != 2 && status != 4)); then
  "$root/runs/report.sh" "$out/results.csv" --out "$out"
  printf '\nreport      %s\n' "$out/report.md"
fi
exit "$status"
