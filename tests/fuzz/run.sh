#!/usr/bin/env bash
# Fuzzes the file readers with libFuzzer, under ASan and UBSan.
#
#   tests/fuzz/run.sh [SECONDS EACH [READER...]]
set -euo pipefail
# shellcheck source=runs/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../runs/setup.sh"

seconds=${1:-600}
readers=("${@:2}")
((${#readers[@]} > 0)) || readers=(wkt wkb json csv pol poly svg ipe visilibity trivis movingai image graphml yaml detect experiment trace)

build=$build-fuzz
install_packages clang-16 libclang-rt-16-dev "${test_packages[@]}"
build_target coopguard_fuzz -DCOOPGUARD_TESTS=ON -DCMAKE_CXX_COMPILER=clang++-16 -DCMAKE_BUILD_TYPE=None \
  -DCMAKE_CXX_FLAGS='-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all'

fuzz() {
  local work=$build/fuzz/$1
  mkdir -p "$work/corpus"
  if COOPGUARD_FUZZ=$1 "$build/tests/coopguard_fuzz" -max_total_time="$seconds" -timeout=20 \
    -artifact_prefix="$work/" "$work/corpus" "$root"/tests/{samples,corpus,stored,hard-inputs} >"$work/log" 2>&1; then
    echo "$1: $(tail -n 1 "$work/log")"
  else
    echo "$1: FAILED; see $work/log"
    return 1
  fi
}
export -f fuzz
export build root seconds
# shellcheck disable=SC2016  # The inner shell expands $1.
printf '%s\n' "${readers[@]}" | xargs -n 1 -P "$(nproc)" bash -c 'fuzz "$1"' bash
