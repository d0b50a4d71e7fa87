#!/usr/bin/env bash
# Runs the README's two commands on clean Debian systems, and fails on any warning or noise. It needs
# root, and about ten minutes a system on 2 cores.
#
#   distributions.sh FOLDER [SUITE[+clang][+prefix]...]
#
# The systems and their logs stay in the folder, and one that is there already is used again. With
# +prefix the libraries are not installed, but unpacked into a private prefix. Only apt-get has the
# network: all else has loopback alone.
set -euo pipefail
PATH=$PATH:/usr/sbin
# shellcheck source=runs/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../runs/setup.sh"
# shellcheck source=tests/harness/checks.sh
source "$root/tests/harness/checks.sh"

private_packages=(libcli11-dev libfmt-dev nlohmann-json3-dev libpugixml-dev libyaml-cpp-dev)

make_system() {
  local system=$1 suite=$2
  debootstrap --variant=minbase "$suite" "$system" "${COOPGUARD_MIRROR:-http://deb.debian.org/debian}"
  cat >"$system/usr/local/bin/apt-get" <<'WRAPPER'
#!/bin/sh
exec nsenter --net=/run/network /usr/bin/apt-get "$@"
WRAPPER
  chmod +x "$system/usr/local/bin/apt-get"
}

# What a cluster's modules would be: libraries where no compiler or linker looks by itself.
use_private_prefix() {
  local package installed=() prefix=/opt/private/usr
  for package in "${product_packages[@]}" "${optional_packages[@]}" "${test_packages[@]}" "${test_tools[@]}"; do
    [[ " ${private_packages[*]} " == *" $package "* ]] || installed+=("$package")
  done
  install_packages "${installed[@]}"
  if [[ ! -d $prefix ]]; then
    apt-get clean
    apt-get install -qq -y --download-only --no-install-recommends "${private_packages[@]}" >/dev/null
    for package in /var/cache/apt/archives/*.deb; do dpkg-deb --extract "$package" "${prefix%/usr}"; done
  fi
  export CMAKE_PREFIX_PATH=$prefix COOPGUARD_OWN_PACKAGES=1
}

# In the system.
run_commands() {
  if ! apt-get update -qq; then
    echo "$1: not tried, since apt does not accept the mirror's index."
    return
  fi
  if [[ $1 == *+clang* ]]; then
    install_packages clang libomp-dev
    export CXX=clang++
  fi
  [[ $1 != *+prefix* ]] || use_private_prefix
  cd "$root"
  runs/demo.sh >/demo.log 2>/demo.errors || fail "$1: the demo"
  tests/run.sh >/tests.log 2>/tests.errors || fail "$1: the tests"
  expect "$1: lines of noise" "$(cat /demo.errors /tests.errors | grep -vc '^Installing ')" 0
  expect "$1: lines of the demo" "$(sed -n '/^Running/,$p' /demo.log | grep -cvE '^([a-z ]{11} |Running|$)')" 0
  echo "$1: $(cat /etc/debian_version); $("${CXX:-c++}" --version | head -n 1); $(cmake --version | head -n 1);" \
    "$(mpirun --version | head -n 1); $(grep 'tests passed' /tests.log)"
}

# In namespaces of its own, so its mounts and processes end with it.
enter() {
  local system=$1
  mount -t proc none "$system/proc"
  mount --rbind /dev "$system/dev"
  mount -t tmpfs none "$system/dev/shm"
  mount -t tmpfs none "$system/run"
  mount --rbind -o ro /sys "$system/sys"
  touch "$system/run/network"
  mount --bind /proc/self/ns/net "$system/run/network"
  unshare --net --uts "$0" --offline "$@"
}

case ${1:?the first argument is a folder for the systems} in
  --enter) enter "${@:2}" ;;
  --offline)
    ip link set lo up
    hostname localhost
    exec env -i HOME=/root PATH=/usr/local/bin:/usr/bin:/usr/sbin \
      chroot "$2" /coopguard/tests/package/distributions.sh --inside "$3"
    ;;
  --inside) run_commands "$2" ;;
  *)
    install_packages debootstrap iproute2 git rsync
    folder=$1
    shift
    (($# > 0)) || set -- bookworm trixie testing trixie+clang+prefix
    mkdir -p "$folder"
    for name in "$@"; do
      system=$(realpath "$folder")/$name
      [[ -x $system/usr/local/bin/apt-get ]] || make_system "$system" "${name%%+*}" >"$system.log" ||
        fail "debootstrap; see $system.log"
      rsync --archive --delete --exclude=/build --exclude=/.git "$root/" "$system/coopguard/"
      unshare --mount --pid --fork --kill-child --mount-proc "$0" --enter "$system" "$name"
    done
    ;;
esac
