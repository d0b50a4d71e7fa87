#!/usr/bin/env bash
# An experiment as a job array, in which each task runs one shard of the cases.
#
#   sbatch [--array=1-16] sweep.sbatch EXPERIMENT --out DIRECTORY [OPTION...]
#
# The options are those of `coopguard sweep`. Submitting it again runs what is not yet finished.
# Part of the same array, such as --array=3,7, runs the cases of those tasks.
#
#SBATCH --job-name=coopguard-sweep
#SBATCH --array=1-4
#SBATCH --nodes=1
#SBATCH --ntasks=2
#SBATCH --time=02:00:00
set -euo pipefail

# Site settings. Load any modules here.
coopguard=${COOPGUARD:-$(command -v coopguard || echo build/coopguard)}

out='' previous=''
for option in "$@"; do
  [[ $previous != --out ]] || out=$option
  [[ $option != --out=* ]] || out=${option#*=}
  previous=$option
done
record=${out:?the sweep needs --out DIRECTORY}/array

# The folder remembers the array that dealt out the cases, as its first task, its step and its last.
task=${SLURM_ARRAY_TASK_ID:-1} count=${SLURM_ARRAY_TASK_COUNT:-1}
first=${SLURM_ARRAY_TASK_MIN:-1} step=${SLURM_ARRAY_TASK_STEP:-1} last=${SLURM_ARRAY_TASK_MAX:-1}
is_range=$((count == (last - first) / step + 1))
if [[ -e $record ]] && read -r old_first old_step old_last <"$record" &&
  [[ "$old_first $old_step $old_last" =~ ^[0-9]+\ [1-9][0-9]*\ [0-9]+$ ]] &&
  ((first >= old_first && last <= old_last && (task - old_first) % old_step == 0)) &&
  ((!is_range || (first - old_first) % old_step == 0 && (count == 1 || step % old_step == 0))); then
  [[ "$first $last $is_range" == "$old_first $old_last 1" ]] ||
    echo "This retries part of the array $old_first-$old_last. To deal all cases out anew, remove $record." >&2
  first=$old_first step=$old_step last=$old_last
elif ((is_range)); then
  mkdir -p -- "$out"
  echo "$first $step $last" >"$record.$task"
  mv -- "$record.$task" "$record"
else
  echo "These tasks are not a range, nor part of an array that ran in $out. Submit a range, such as --array=1-$count." >&2
  exit 2
fi
shard=$(((task - first) / step + 1))
shards=$(((last - first) / step + 1))

# Where Slurm does not bind a job to its cores, the sweep would take all of the node's.
jobs=(--jobs "$SLURM_CPUS_ON_NODE")
[[ " $*" != *" --jobs"* ]] || jobs=()
exec "$coopguard" sweep "$@" --shard "$shard/$shards" "${jobs[@]}"
