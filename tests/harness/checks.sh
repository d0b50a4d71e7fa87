# shellcheck shell=bash
# For the tests that are shell scripts.

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# expect WHAT ACTUAL EXPECTED
expect() {
  [[ -n $2 && $2 == "$3" ]] || fail "$1: found '$2', expected '$3'"
  echo "ok: $1"
}

# await SECONDS COMMAND...
await() {
  local deadline=$((SECONDS + $1))
  until "${@:2}"; do
    ((SECONDS < deadline)) || fail "waited in vain for: ${*:2}"
    sleep 0.05
  done
}

# value KEY [RESULT]: a key of a result, which may come on standard input.
value() { python3 -c 'import json, sys; print(json.load(sys.stdin)[sys.argv[1]])' "$1" <"${2:-/dev/stdin}"; }
