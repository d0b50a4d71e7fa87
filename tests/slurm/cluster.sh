#!/usr/bin/env bash
# Runs a command in a scratch folder, with a real Slurm of two nodes. The cluster has namespaces
# of its own, so it reaches no network and ends with the command. Exits with 77 if that cannot be had.
#
#   tests/slurm/cluster.sh COMMAND...
set -euo pipefail
PATH=$PATH:/usr/sbin
# shellcheck source=tests/harness/two_hosts.sh
source "$(dirname "${BASH_SOURCE[0]}")/../harness/two_hosts.sh"

if [[ -z ${COOPGUARD_CLUSTER:-} ]]; then
  if ! hash slurmctld slurmd sbatch munged ip 2>/dev/null || ! "${isolated[@]}" true; then
    echo "Skipped: this needs root, and the packages slurmctld, slurmd, slurm-client, munge and iproute2."
    exit 77
  fi
  COOPGUARD_CLUSTER=$(mktemp -d)
  export COOPGUARD_CLUSTER
  trap 'rm -rf "$COOPGUARD_CLUSTER"' EXIT
  "${isolated[@]}" "$0" "$@"
  exit
fi

home=$COOPGUARD_CLUSTER
chmod 755 "$home"
mkdir "$home"/{state,near,far,local,work}
make_two_hosts

(umask 077 && head -c 128 /dev/urandom >"$home/munge.key")
munged --force --key-file="$home/munge.key" --socket="$home/munge.socket" --pid-file="$home/munge.pid" \
  --log-file="$home/munge.log" --seed-file="$home/munge.seed"

export SLURM_CONF=$home/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=near
SlurmUser=root
AuthInfo=socket=$home/munge.socket,cred_expire=5
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/%n
TmpFS=$home/local
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd-%n.pid
SlurmctldLogFile=$home/slurmctld.log
SlurmdLogFile=$home/slurmd-%n.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
KillOnBadExit=1
MaxTasksPerNode=12
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=near,far CPUs=4
PartitionName=all Nodes=near,far Default=YES State=UP
CONF
slurmctld
slurmd
# shellcheck disable=SC2016  # The inner shell expands it.
on_far unshare --mount sh -c 'mount -t tmpfs none "$0" && mount -t tmpfs none /dev/shm && exec slurmd' "$home/local"

export OMPI_MCA_oob_tcp_if_include=cable OMPI_MCA_btl_tcp_if_include=cable OMPI_MCA_mpi_yield_when_idle=1
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
cd "$home/work"
timeout 60 bash -c 'until sinfo --noheader --format=%t,%D | grep -qx idle,2; do sleep 0.2; done'
"$@" || {
  status=$?
  tail -n 8 "$home"/slurm*.log slurm-*.out
  exit "$status"
}
