#!/usr/bin/env bash
# Plots and tables from a sweep: report.sh RESULTS.csv --out DIRECTORY [--format svg|png|pdf]
set -euo pipefail

# The first Python on the path need not be the one that the system's packages are for.
for python in python3 /usr/bin/python3; do
  if "$python" -c 'import matplotlib' 2>/dev/null; then
    exec "$python" -B "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/report" "$@"
  fi
done
echo "The report needs matplotlib. On Debian: apt-get install python3-matplotlib" >&2
exit 2
