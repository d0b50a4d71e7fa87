#!/usr/bin/env bash
# Prints the names in a program's catalog, for the tests that are scripts. Usage: algorithms.sh PROGRAM
set -euo pipefail
"$1" run --help | grep -oP '[a-z0-9-]+(?= \([^()]+\): .* rounds)'
