#!/usr/bin/env bash
# Runs a command in a scratch folder, with a real one-node Slurm. The cluster has namespaces of its
# own, so it has loopback alone and ends with the command. Exits with 77 if that cannot be had.
#
#   tests/slurm/cluster.sh COMMAND...
set -euo pipefail
PATH=$PATH:/usr/sbin

if [[ -z ${COOPGUARD_CLUSTER:-} ]]; then
  isolated=(unshare --net --uts --pid --ipc --fork --kill-child --mount-proc)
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
mkdir "$home"/{state,spool,work}
hostname localhost
ip link set lo up
# Slurm looks addresses up in a way that needs one besides 127.0.0.1.
ip address add 127.0.0.2/8 dev lo

(umask 077 && head -c 128 /dev/urandom >"$home/munge.key")
munged --force --key-file="$home/munge.key" --socket="$home/munge.socket" --pid-file="$home/munge.pid" \
  --log-file="$home/munge.log" --seed-file="$home/munge.seed"

export SLURM_CONF=$home/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=localhost
SlurmUser=root
AuthInfo=socket=$home/munge.socket,cred_expire=5
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
TmpFS=$home
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
SlurmctldLogFile=$home/slurmctld.log
SlurmdLogFile=$home/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost CPUs=8
PartitionName=all Nodes=localhost Default=YES State=UP
CONF
slurmctld
slurmd

export OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_btl_tcp_if_include=lo OMPI_MCA_mpi_yield_when_idle=1
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
cd "$home/work"
timeout 60 bash -c 'until sinfo --noheader --format=%t | grep -qx idle; do sleep 0.2; done'
"$@" || {
  status=$?
  tail -n 20 slurm-*.out "$home"/slurm*.log
  exit "$status"
}
