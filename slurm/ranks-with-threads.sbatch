#!/usr/bin/env bash
# A run on a few ranks with many threads each, which is what makes `waves` and `pram` faster.
#
#   sbatch ranks-with-threads.sbatch POLYGON [OPTION...]
#
# The options are those of `coopguard run`. Each rank takes as many threads as its task has cores. The
# coordinator has most of the work and is one rank, so add cores to a task before you add tasks.
#
#SBATCH --job-name=coopguard
#SBATCH --ntasks=2
#SBATCH --cpus-per-task=8
#SBATCH --time=01:00:00
set -euo pipefail

# Site settings. Load any modules here.
coopguard=${COOPGUARD:-$(command -v coopguard || echo build/coopguard)}
launcher=${COOPGUARD_LAUNCHER:-srun} # or mpirun, if `srun --mpi=list` has no pmix

polygon=${1:?the first argument is the polygon}
shift
out=(--out "coopguard-$SLURM_JOB_ID.json")
for option in "$@"; do
  [[ $option != --out && $option != --out=* ]] || out=()
done

if [[ $launcher == srun ]]; then
  # From Slurm 22.05 on, srun may not inherit the cores of a task.
  start=(srun --mpi=pmix --cpus-per-task="$SLURM_CPUS_PER_TASK")
else
  # mpirun would bind each rank to one core.
  start=("$launcher" -np "$SLURM_NTASKS" --bind-to none)
fi
exec "${start[@]}" "$coopguard" run "$polygon" "${out[@]}" "$@"
