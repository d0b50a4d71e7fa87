#!/usr/bin/env bash
# Fails if a folder includes a header from one that it may not use.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

declare -A may_use=(
  [geometry]='geometry/'
  [guarding]='(guarding|geometry)/'
  [model]='model/|geometry/(point|rational_point|look|hash)\.hpp'
  [algorithms]='(algorithms|model|geometry|guarding)/'
  [world]='(world|geometry|model)/'
  [engine]='(engine|world|model|geometry)/'
  [io]='(io|geometry|guarding|model)/|engine/record\.hpp'
  [cli]='.'
  [package]='nothing'
)

status=0
for path in src/*/ include/coopguard/*/; do
  allowed=${may_use[$(basename "$path")]}
  if grep -rn '#include "' "$path" | grep -vE "#include \"(coopguard/)?($allowed)"; then status=1; fi
done
exit "$status"
