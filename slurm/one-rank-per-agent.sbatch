#!/usr/bin/env bash
# The reference way to run: every agent has an MPI rank of its own.
#
#   sbatch --ntasks="$(coopguard inspect POLYGON --ranks)" one-rank-per-agent.sbatch POLYGON [OPTION...]
#
# The options are those of `coopguard run`. With fewer tasks than that, ranks share the job's cores.
#
#SBATCH --job-name=coopguard
#SBATCH --time=00:30:00
set -euo pipefail

# Site settings. Load any modules here.
coopguard=${COOPGUARD:-$(command -v coopguard || echo build/coopguard)}
launcher=${COOPGUARD_LAUNCHER:-srun} # or mpirun, if `srun --mpi=list` has no pmix

polygon=${1:?the first argument is the polygon}
options=("${@:2}")

# `inspect` counts the agents, given those options that decide their number.
deciding=() agents='' out=(--out "coopguard-$SLURM_JOB_ID.json")
for ((i = 0; i < ${#options[@]}; ++i)); do
  name=${options[i]%%=*} value=${options[i + 1]:-}
  [[ ${options[i]} != *=* ]] || value=${options[i]#*=}
  case $name in
    --algorithm | --perception | --start | --format | --select | --where | --columns | --unknown | --flatness | \
      --min-hole | --clearance | --simplify | --effort) deciding+=("$name=$value") ;;
    --header | --closed-lines | --repair | --obstacles | --old-reading | --fewest) deciding+=("$name") ;;
    --agents) agents=$value ;;
    --out) out=() ;;
  esac
done
ranks=$("$coopguard" inspect "$polygon" "${deciding[@]}" --ranks)
if [[ $agents =~ ^[0-9]+$ ]]; then ranks=$((10#$agents + 1)); fi

if [[ $launcher == srun ]]; then start=(srun --mpi=pmix) share=--overcommit; else start=("$launcher") share=--oversubscribe; fi
if [[ $launcher == srun ]]; then
  most=$(scontrol show config | awk '$1 == "MaxTasksPerNode" { print $3 }')
  if [[ -n $most ]] && ((ranks > most * SLURM_JOB_NUM_NODES)); then
    echo "$ranks ranks are too many: this site's MaxTasksPerNode is $most. Submit it with" \
      "--nodes=$(((ranks + most - 1) / most)), or let agents share ranks with large-polygon.sbatch." >&2
    exit 2
  fi
fi
if ((ranks > ${SLURM_NTASKS:-1})); then
  echo "$ranks ranks share the job's cores. For a core each, submit it with --ntasks=$ranks." >&2
  start+=("$share")
fi
exec "${start[@]}" -n "$ranks" "$coopguard" run "$polygon" "${out[@]}" "${options[@]}"
