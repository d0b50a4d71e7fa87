#!/usr/bin/env bash
# Runs every algorithm on two hosts that are network namespaces, joined by nothing but a virtual
# cable, and compares with a run in one process. Usage: two_networks.sh PROGRAM. Exits with 77 if
# there are no namespaces to be had.
set -euo pipefail
PATH=$PATH:/usr/sbin
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck source=tests/harness/checks.sh
source "$root/tests/harness/checks.sh"
# shellcheck source=tests/harness/two_hosts.sh
source "$root/tests/harness/two_hosts.sh"

if [[ $1 == --as-ssh ]]; then
  on_far sh -c "${*:3}"
  exit
elif [[ $1 != --isolated ]]; then
  if ! hash ip 2>/dev/null || ! "${isolated[@]}" true; then
    echo "Skipped: this needs root, and the package iproute2."
    exit 77
  fi
  exec "${isolated[@]}" "$0" --isolated "$1"
fi
program=$2

make_two_hosts
# mpirun splits this command at spaces, which the checkout's path may have.
ln -s "$root" /run/checkout

packets() { awk '$1 == "cable:" { print $11 }' /proc/net/dev; }

algorithms=$("$root/tests/harness/algorithms.sh" "$program")
for algorithm in $algorithms; do
  run=("$program" run "$root/runs/floor-plan.wkt" --algorithm "$algorithm" --id-seed 1 --out -)
  before=$(packets)
  result=$("$root/runs/mpirun.sh" --host 198.51.100.1:2,198.51.100.2:2 -np 4 --bind-to none \
    --mca plm_rsh_agent "/run/checkout/tests/host/two_networks.sh --as-ssh" --mca mpi_yield_when_idle 1 \
    --mca pml ob1 --mca btl tcp,self --mca btl_tcp_if_include cable --mca oob_tcp_if_include cable "${run[@]}")
  expect "$algorithm over TCP" "$(value digest <<<"$result") $(value ranks <<<"$result")" "$("${run[@]}" | value digest) 4"
  (($(packets) - before > $(value rounds <<<"$result"))) || fail "the rounds did not cross the cable"
done
