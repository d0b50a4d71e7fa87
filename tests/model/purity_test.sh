#!/usr/bin/env bash
# The purity check must fail on an object file, and name each of its ways round the model.
#
#   purity_test.sh OBJECT PATTERN...
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck source=tests/harness/checks.sh
source "$root/tests/harness/checks.sh"

status=0
findings=$("$root/src/package/purity.sh" "$1") || status=$?
expect "its exit status" "$status" 1
for pattern in "${@:2}"; do
  grep -q "$pattern" <<<"$findings" || fail "it does not name $pattern: $findings"
done
