#!/usr/bin/env bash
# Installs what is missing, builds coopguard, and guards a floor plan with one MPI rank for each agent.
# Any arguments go to `coopguard run`.
set -euo pipefail
# shellcheck source=runs/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"

build_target all

plan=$root/runs/floor-plan.wkt
out=$build/demo
ranks=$("$build/coopguard" inspect "$plan" --ranks)
printf '\nRunning %d agents and a coordinator on %d ranks\n\n' "$((ranks - 1))" "$ranks"
"$root/runs/mpirun.sh" -np "$ranks" "$build/coopguard" run "$plan" --out "$out.json" --trace "$out.trace" "$@"
"$build/coopguard" render "$out.trace" --layers polygon,triangulation,triplets,channels,guards --out "$out.svg"
"$build/coopguard" render "$out.trace" --out "$out.html"
printf '\nresult      %s\npicture     %s\nreplay      %s\n' "$out.json" "$out.svg" "$out.html"
