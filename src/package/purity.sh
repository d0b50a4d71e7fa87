#!/usr/bin/env bash
# Fails if the given object files or archives could break the model behind the engine's back: by
# keeping a variable between rounds, or by calling the world, MPI, files, clocks or the environment.
set -euo pipefail

# The linker's own words for exception handling, and the sanitizers', are no variables. Nor
# are the constants that the standard library and Boost keep in writable memory.
variables=$(objdump --syms --demangle "$@" |
  grep -E '[[:space:]](O|TLS)?[[:space:]]+\.(t?bss|t?data)' |
  grep -vE '\.data\.rel\.ro|DW\.ref\.|[[:space:]]d[[:space:]]|__ioinit|__odr_asan' |
  grep -vE '[0-9a-f]{16} +(\.hidden )?(std|boost)::' || true)
# tests/model/purity_test.sh has a cheat for each of the names in coopguard, so that a rename shows.
calls=$(nm --undefined-only --demangle "$@" |
  grep -E 'coopguard::(World|Roster|Host|emulate|read_|variable)|MPI_|fstream|filebuf|_clock::now|random_device| (f?open(64)?|getenv|getpid|rand|time)$' || true)

[[ -z $variables ]] || printf 'variables that outlive a round:\n%s\n' "$variables"
[[ -z $calls ]] || printf 'calls that leave the model:\n%s\n' "$calls"
[[ -z $variables$calls ]]
