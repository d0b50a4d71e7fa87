#!/usr/bin/env bash
# An experiment as a job array, in which each task runs one shard of the cases.
#
#   sbatch [--array=1-16] sweep.sbatch EXPERIMENT --out DIRECTORY [OPTION...]
#
# The options are those of `coopguard sweep`. Submitting it again runs what is not yet finished.
#
#SBATCH --job-name=coopguard-sweep
#SBATCH --array=1-4
#SBATCH --nodes=1
#SBATCH --ntasks=2
#SBATCH --time=02:00:00
set -euo pipefail

# Site settings. Load any modules here.
coopguard=${COOPGUARD:-$(command -v coopguard || echo build/coopguard)}

first=${SLURM_ARRAY_TASK_MIN:-1} step=${SLURM_ARRAY_TASK_STEP:-1}
shard=$(((${SLURM_ARRAY_TASK_ID:-1} - first) / step + 1))
shards=$(((${SLURM_ARRAY_TASK_MAX:-1} - first) / step + 1))

# Where Slurm does not bind a job to its cores, the sweep would take all of the node's.
jobs=(--jobs "$SLURM_CPUS_ON_NODE")
[[ " $*" != *" --jobs"* ]] || jobs=()
exec "$coopguard" sweep "$@" --shard "$shard/$shards" "${jobs[@]}"
