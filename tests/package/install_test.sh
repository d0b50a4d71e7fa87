#!/usr/bin/env bash
# Gets coopguard in one of three ways, builds the example against it away from the checkout, and runs
# both programs under mpirun.
#
#   install_test.sh BUILD install|deb|fetch
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck source=tests/harness/checks.sh
source "$root/tests/harness/checks.sh"
build=$1

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp "$root/runs/floor-plan.wkt" .
prefix="$work/a prefix"
# A build with sanitizers can only be linked with the same.
options=("-DCMAKE_CXX_FLAGS=$(sed -n 's/^CMAKE_CXX_FLAGS:STRING=//p' "$build/CMakeCache.txt")")

case $2 in
  install)
    # What is installed must not depend on where.
    cmake --install "$build" --prefix "$work/first" >/dev/null
    mv first "$prefix"
    ;;
  deb)
    cpack --config "$build/CPackConfig.cmake" -B . >/dev/null
    for needed in openmpi-bin libopenmpi3 libboost-mpi1 libfmt-dev; do
      dpkg-deb --field coopguard_*.deb Depends | grep -q "$needed" || fail "the package does not depend on $needed"
    done
    dpkg-deb --extract coopguard_*.deb unpacked
    mv unpacked/usr "$prefix"
    ;;
  fetch)
    git -C "$root" rev-parse HEAD >/dev/null 2>&1 || { echo "Skipped: this is no git checkout." && exit 77; }
    # Of the last commit. Optimizing it would double the time and show nothing more.
    options=("-DCOOPGUARD_GIT=file://$root"  -DCMAKE_BUILD_TYPE=None -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=16)
    ;;
esac

if [[ $2 == fetch ]]; then
  cp -r "$root/runs/example" .
  program=$work/out/_deps/coopguard-build/coopguard
else
  cp -r "$prefix/share/coopguard/example" .
  program=$prefix/bin/coopguard
  ! grep -rlF -e "\"$root/" -e ";$root/" -e ":$root/" "$prefix"/lib*/ --include='*.cmake' || fail "the package names the checkout"
  "$prefix/bin/coopguard-report" "$root/tests/stored/sweep-v1/results.csv" --out report | grep -c leader >/dev/null
fi
cat >>example/CMakeLists.txt <<'END'
add_library(within SHARED guard_plan.cpp)
target_link_libraries(within PRIVATE coopguard::coopguard)
target_link_options(within PRIVATE -Wl,--no-undefined)
file(WRITE ${CMAKE_BINARY_DIR}/empty.cpp "")
add_executable(guard_plan_shared ${CMAKE_BINARY_DIR}/empty.cpp)
target_link_libraries(guard_plan_shared PRIVATE within)
END
cmake -S example -B out "-DCMAKE_PREFIX_PATH=$prefix" "${options[@]}" >/dev/null
cmake --build out --parallel "$(nproc)" >/dev/null

for pair in "coopguard:$program" "corners:out/corners"; do
  "$root/runs/mpirun.sh" -np 5 "${pair#*:}" run floor-plan.wkt --out result.json >/dev/null
  expect "${pair%%:*} under mpirun" "$(value ranks result.json) $(value digest result.json)" \
    "5 $("$build/${pair%%:*}" run floor-plan.wkt --out - | value digest)"
done

# The library's example, as a program and from within a shared object.
expected="$("$program" solve floor-plan.wkt --fewest --json | value guards) $("$program" run floor-plan.wkt --algorithm waves --json | value digest)"
for user in guard_plan guard_plan_shared; do
  "out/$user" floor-plan.wkt >/dev/null
  expect "$user" "$(value guards few.json) $(value digest ran.json)" "$expected"
  rm few.json ran.json
done

python=$(sed -n 's/^Python_EXECUTABLE:[A-Z]*=//p' "$build/CMakeCache.txt")
if [[ $2 != fetch && -d $build/python ]]; then
  packages=("$prefix"/lib/python3*/*-packages)
  [[ $2 != deb || ${packages[0]} == */python3/dist-packages ]] || fail "Debian's Python does not look in ${packages[0]}"
  PYTHONPATH=${packages[0]} "${python:-python3}" "$root/tests/python/installed.py" floor-plan.wkt
  expect "Python" "$(value guards few.json) $(value digest ran.json)" "$expected"
fi

# must_not_build LINE MESSAGE
must_not_build() {
  { echo "$1" && cat "$root/runs/example/corners.cpp"; } >example/corners.cpp
  ! cmake --build out --target corners >log 2>&1 || fail "this was built: $1"
  grep -q "$2" log || fail "$(cat log)"
  echo "ok: refused: $1"
}
must_not_build '#include "world/world.hpp"' 'world/world.hpp'
# A library that was fetched would be built all over again.
[[ $2 == fetch ]] || cmake out -DCMAKE_INTERPROCEDURAL_OPTIMIZATION=ON >/dev/null
must_not_build 'long shared_by_all_agents = 1;' 'outlive a round'
