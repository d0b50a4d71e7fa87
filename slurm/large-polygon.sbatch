#!/usr/bin/env bash
# A run that may outlast a time limit. When Slurm warns of the limit, the job saves a checkpoint and
# requeues itself, and then it resumes.
#
#   sbatch large-polygon.sbatch POLYGON [OPTION...]
#
# The options are those of `coopguard run`. To take up an earlier job's run, name its --checkpoint.
#
#SBATCH --job-name=coopguard
#SBATCH --nodes=1-2
#SBATCH --ntasks-per-node=2
#SBATCH --time=04:00:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

# With B: the warning comes to this shell alone. Both srun and mpirun pass it on to every rank.
warned=false job=''
trap 'warned=true; [[ -z $job ]] || kill -USR1 "$job" 2>/dev/null || true' USR1

# Site settings. Load any modules here.
coopguard=${COOPGUARD:-$(command -v coopguard || echo build/coopguard)}
launcher=${COOPGUARD_LAUNCHER:-srun} # or mpirun, if `srun --mpi=list` has no pmix

polygon=${1:?the first argument is the polygon}
shift
checkpoint=coopguard-$SLURM_JOB_ID.checkpoint out=(--out "coopguard-$SLURM_JOB_ID.json") options=()
while (($# > 0)); do
  case $1 in
    --checkpoint) checkpoint=${2:?--checkpoint needs a file} && shift ;;
    --checkpoint=*) checkpoint=${1#*=} ;;
    --resume) ;;
    --out | --out=*) out=() options+=("$1") ;;
    *) options+=("$1") ;;
  esac
  shift
done
[[ ! -e $checkpoint ]] || options+=(--resume)

saved_round() {
  if [[ -e $checkpoint ]]; then sed -n '1{s/.*"round":\([0-9]*\).*/\1/p;q}' <"$checkpoint"; else echo 0; fi
}
first_round=$(saved_round)

if [[ $launcher == srun ]]; then start=(srun --mpi=pmix); else start=("$launcher"); fi
"${start[@]}" "$coopguard" run "$polygon" --checkpoint "$checkpoint" "${out[@]}" "${options[@]}" &
job=$!

# A signal ends a wait too, so wait until the launcher is gone, and then once more for its status.
while kill -0 "$job" 2>/dev/null; do wait "$job" || true; done
status=0
wait "$job" || status=$?

# The status need not be the coordinator's 4: with KillOnBadExit, that of a killed rank outranks it.
# So the checkpoint decides.
if $warned && ((status >= 4)); then
  status=4
  if [[ $(saved_round) == "$first_round" ]]; then
    echo "No round was played before the warning, so the job is not requeued. Give it more --time." >&2
  else
    echo "Requeueing after round $(saved_round)." >&2
    scontrol requeue "$SLURM_JOB_ID"
  fi
fi
exit "$status"
