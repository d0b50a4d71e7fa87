#!/usr/bin/env bash
# Installs the Python package with pip, from a wheel and from a git URL, and compares it with the program.
# Each builds all of the library, so CI leaves this out. The Python needs pip and scikit-build-core.
#
#   pip_test.sh PROGRAM [PYTHON]
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck source=tests/harness/checks.sh
source "$root/tests/harness/checks.sh"
program=$(realpath "$1")
python=${2:-python3}

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
plan=$root/runs/floor-plan.wkt
expected="$("$program" solve "$plan" --fewest --json | value guards) $("$program" run "$plan" --algorithm waves --json | value digest)"

pip() { "$python" -m pip "$1" --quiet --no-index --no-build-isolation "${@:2}"; }
pip wheel "$root/src/python"
pip install --target wheel coopguard-*.whl
pip install --target git "git+file://$root#subdirectory=src/python"
for way in wheel git; do
  PYTHONPATH=$way "$python" "$root/tests/python/installed.py" "$plan"
  expect "from $way" "$(value guards few.json) $(value digest ran.json)" "$expected"
  rm few.json ran.json
done
