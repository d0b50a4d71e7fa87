# shellcheck shell=bash
# Installing and building, for the scripts that source this file.

root=$(cd -P "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${COOPGUARD_BUILD:-$root/build}

product_packages=(g++ make cmake openmpi-bin libopenmpi-dev libboost-dev libboost-mpi-dev
  libboost-serialization-dev libcli11-dev libfmt-dev nlohmann-json3-dev libpugixml-dev libyaml-cpp-dev)
# Each serves one feature, and the program names a missing one when that is asked for.
optional_packages=(coinor-libclp-dev libgeos-dev libpng-dev gdal-bin librsvg2-bin pybind11-dev python3-dev)
# shellcheck disable=SC2034  # The scripts that source this file use these.
test_packages=(libgtest-dev libgmock-dev) test_tools=(python3 python3-matplotlib python3-pytest python3-shapely git dpkg-dev file)
# shellcheck disable=SC2034
linters=(clang-format-14 clang-tidy-16 libomp-16-dev shellcheck flake8 mypy eslint)
# For a build that is made once: it compiles several sources as one, which takes about half the time.
unity_build=(-DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=16)

# Installs those of the Debian packages that are missing. Without the right to, names them and fails.
install_packages() {
  [[ -z ${COOPGUARD_OWN_PACKAGES:-} ]] || return 0
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian. Going on as if these were installed: $*" >&2
    return
  fi
  local package log missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) =~ (^|$'\n')installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  if ((EUID != 0)); then
    # sudo may ask for a password only if someone is there to answer.
    if ! command -v sudo >/dev/null || ! { sudo -n true 2>/dev/null || { [[ -t 0 ]] && sudo -v; }; }; then
      printf 'Packages are missing. As root, run:\n  apt-get update && apt-get install %s\n' "${missing[*]}" >&2
      return 2
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  log=$("${as_root[@]}" apt-get update -qq 2>&1 &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -qq -y --no-install-recommends "${missing[@]}" 2>&1) || { echo "$log" >&2 && return 2; }
}

# build_target TARGET [CMAKE OPTION...]
build_target() {
  install_packages "${product_packages[@]}"
  install_packages "${optional_packages[@]}" || echo "Going on without those: some features will be missing." >&2
  local first_options=()
  [[ -e $build/CMakeCache.txt ]] || first_options=("${unity_build[@]}")
  cmake -S "$root" -B "$build" --log-level=WARNING "${first_options[@]}" "${@:2}"
  cmake --build "$build" --target "$1" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
}
