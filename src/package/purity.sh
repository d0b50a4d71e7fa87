#!/usr/bin/env bash
# Fails if the given object files or archives could break the model behind the engine's back: by
# keeping a variable between rounds, or by using anything that is not known to be pure.
# COOPGUARD_PURE may be a pattern of more names that are known to be harmless.
set -euo pipefail

# Code that is left for link-time optimization shows neither variables nor calls.
if ! sections=$(objdump --section-headers "$@" 2>&1) || [[ $sections == *.gnu.lto_* ]]; then
  echo "these files cannot be checked: compile them with -fno-lto"
  exit 1
fi

# The linker's own words for exception handling, and the sanitizers', are no variables. Nor
# are the constants that the standard library and Boost keep in writable memory.
variables=$(objdump --syms --demangle "$@" |
  grep -E '[[:space:]](O|TLS)?[[:space:]]+\.(t?bss|t?data)' |
  grep -vE '\.data\.rel\.ro|DW\.ref\.|[[:space:]]d[[:space:]]|__ioinit|__odr_asan' |
  grep -vE '[0-9a-f]{16} +(\.hidden )?(std|boost)::' || true)

# All that the files may use without defining it: memory, exceptions, arithmetic, text and containers, and the
# parts of coopguard that are for agents. What the compiler and the sanitizers add begins with underscores.
allowed=(
  'operator (new|delete)|(malloc|calloc|realloc|free|abort)$'
  '(typeinfo|typeinfo name|vtable|VTT) for |(non-)?virtual thunk to std::'
  '_GLOBAL_OFFSET_TABLE_|_Unwind_|__(cxa|gxx|dso|assert|stack_chk|libc_single|dynamic_cast|[atm]san|ubsan|gcov|llvm)'
  '__[a-z]+[dst][if][0-9]?$|__aarch64_|(__)?(b?cmp|mem(chr|cmp|cpy|move|set)|str(n?cmp|len|chr|n?cpy)|v?snprintf)(_chk)?$'
  '(a?(sin|cos|tan)h?|sincos|atan2|sqrt|cbrt|hypot|pow|exp(2|m1)?|log(2|10|1p)?|ldexp|frexp|scalbn|modf|fmod|remainder)[fl]?$'
  '(floor|ceil|trunc|l?l?round|l?l?rint|nearbyint|fabs|fm(in|ax|a)|nextafter|erfc?|tgamma)[fl]?$'
  '([^(<]* )?(std|boost|fmt)::'
  'coopguard::(detail|fewest)::|coopguard::(Boundary|Coins|Gallery|InvalidPolygon|Keys|Notebook|Parameters|RationalPoint)::'
  'coopguard::(address_of|chain_walls|crop|describe|find_defect|first_vertex|in_circle|intersection|make_key|make_point)[[(]'
  'coopguard::(parse_point|points_of|reflex_count|to_text|vertex_limited|[xy]_of)[[(]|coopguard::(solve|verify)\(coopguard::Gallery'
)
# These are of the libraries above, and reach the world outside.
outside='std::(w?c(in|out|err|log)$|filesystem|thread|this_thread|chrono|random_device|.*(fstream|filebuf|basic_file))'
outside+='|boost::(mpi|filesystem|chrono|random::random_device)|fmt::.*(print|file)'

names() { nm --just-symbols --demangle "$@" 2>/dev/null | sed '/:$/d; /^$/d' | sort -u; }
used=$(comm -23 <(names --undefined-only "$@") <(names --defined-only "$@"))
calls=$({
  grep -vE "^($(IFS='|' && echo "${allowed[*]}"))" <<<"$used" || true
  grep -E "^($outside)" <<<"$used" || true
} | grep -vE "^(${COOPGUARD_PURE:-$})" || true)

[[ -z $variables ]] || printf 'variables that outlive a round:\n%s\n' "$variables"
[[ -z $calls ]] || printf 'calls that leave the model:\n%s\n' "$calls"
[[ -z $variables$calls ]]
