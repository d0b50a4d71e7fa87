#!/usr/bin/env bash
# Submits every script in slurm/. Usage: cluster.sh jobs_test.sh PROGRAM, with absolute paths.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck source=tests/harness/checks.sh
source "$root/tests/harness/checks.sh"
program=$1

# The jobs' program notes where it runs. A host that ends well lingers, so that Slurm must kill it if
# the coordinator has not ended well.
export COOPGUARD=$PWD/noting
cat >"$COOPGUARD" <<WRAPPER
#!/usr/bin/env bash
hostname >>"nodes-\${SLURM_ARRAY_JOB_ID:-\$SLURM_JOB_ID}"
[[ -n \${LINGER:-} && \$SLURM_PROCID != 0 ]] || exec ${program@Q} "\$@"
trap '' USR1
${program@Q} "\$@"
[[ \$SLURM_RESTART_COUNT ]] || sleep 20
WRAPPER
chmod +x "$COOPGUARD"
nodes_of() { sort -u "nodes-$1" | xargs; }

# submit [SBATCH OPTION...] -- SCRIPT ARGUMENT...: prints the job's number.
submit() {
  local options=()
  while [[ $1 != -- ]]; do options+=("$1") && shift; done
  sbatch --parsable "${options[@]}" "$root/slurm/$2.sbatch" "${@:3}"
}
field() { scontrol --oneliner show job "$1" | grep -o " $2=[^ ]*" | cut -d= -f2 | sort -u; }
is_over() { [[ -z $(squeue --noheader --jobs="$1") ]]; }
exit_code() { await 90 is_over "$1" && field "$1" ExitCode; }
has_restarted() { [[ $(field "$1" Restarts) != 0 ]]; }
has_saved_rounds() { [[ -e $1 ]] && head -n 1 "$1" | grep -q '"round":[1-9]'; }
digest() { "$program" run "$@" --out - | value digest; }

cp "$root/tests/corpus/square-hole.wkt" 'a room.wkt'
"$program" generate random --vertices 2000 --out large.wkt >/dev/null
long=(large.wkt --algorithm small-memory)
unbroken=$(digest "${long[@]}" --trace unbroken.trace)

for launcher in srun mpirun; do
  export COOPGUARD_LAUNCHER=$launcher
  job=$(submit --nodes=2 --ntasks=4 -- one-rank-per-agent 'a room.wkt' --algorithm leader --start=1,1)
  expect "$launcher, a rank for each agent" "$(exit_code "$job") $(value ranks "coopguard-$job.json") $(nodes_of "$job")" "0:0 4 far near"
  expect "its digest" "$(value digest "coopguard-$job.json")" "$(digest 'a room.wkt' --algorithm leader --start 1,1)"
  job=$(submit -- one-rank-per-agent 'a room.wkt' --agents 9 --out shared.json)
  expect "$launcher, more ranks than tasks" "$(exit_code "$job") $(value ranks shared.json)" "0:0 10"

  job=$(OMP_NUM_THREADS=2 submit --nodes=2 --cpus-per-task=2 -- ranks-with-threads large.wkt --algorithm waves)
  expect "$launcher, ranks with threads" "$(exit_code "$job") $(value ranks "coopguard-$job.json") $(value threads "coopguard-$job.json") $(nodes_of "$job")" "0:0 2 2 far near"
  expect "its digest" "$(value digest "coopguard-$job.json")" "$(digest large.wkt --algorithm waves)"

  job=$(LINGER=${launcher#mpirun} submit --nodes=2 --ntasks-per-node=1 -- large-polygon "${long[@]}" --trace "$launcher.trace" --checkpoint-every 0.1)
  await 30 has_saved_rounds "coopguard-$job.checkpoint"
  scancel --batch --signal=USR1 "$job"
  expect "$launcher, signal, requeue and resume" "$(exit_code "$job") $(field "$job" Restarts) $(nodes_of "$job")" "0:0 1 far near"
  expect "its digest" "$(value digest "coopguard-$job.json") $(value restarts "coopguard-$job.json")" "$unbroken 1"
  cmp "$launcher.trace" unbroken.trace
done
unset COOPGUARD_LAUNCHER

# Slurm's own warning. Saving in every round keeps the job busy until that comes.
job=$(submit --time=2 --signal=B:USR1@110 -- large-polygon "${long[@]}" --no-sleep --checkpoint-every 0 --checkpoint slow)
await 90 has_restarted "$job"
scancel "$job"
expect "the warning of a time limit" "$(grep -c -e 'stopped by a signal' -e '^Requeueing' "slurm-$job.out")" 2

# Slurm 22.05 takes half a minute if both PMIx and KillOnBadExit end a step.
job=$(SLURM_KILL_BAD_EXIT=0 submit --nodes=1 --nodelist=near --ntasks-per-node=3 -- large-polygon "${long[@]}" --checkpoint killed --checkpoint-every 0.1)
await 30 has_saved_rounds killed
kill -KILL "$(scontrol listpids "$job.0" | awk '$5 == 2 { print $1 }')"
await 15 is_over "$job"
job=$(submit --nodes=1 -- large-polygon "${long[@]}" --checkpoint killed --out killed.json)
expect "a killed rank ends the job, and another resumes" "$(exit_code "$job") $(value digest killed.json)" "0:0 $unbroken"

job=$(submit --nodes=1 --ntasks-per-node=1 -- large-polygon "${long[@]}" --max-rounds 5)
expect "no requeue without a warning" "$(exit_code "$job") $(field "$job" Restarts)" "4:0 0"

echo '{algorithms: [delaunay, pram], families: comb, sizes: [10, 12, 14], ranks: [1, 2, each]}' >experiment.yaml
job=$(submit --array=0-6:2 --ntasks=3 -- sweep experiment.yaml --out swept)
expect "a sweep as an array" "$(exit_code "$job") $(grep -c ',ok,' swept/results.csv) $(nodes_of "$job")" "0:0 18 far near"
expect "each case runs once" "$(cat slurm-"$job"_*.out | grep -c ': ok,')" 18

cases_of() { sed -n 's/^coopguard: \[[0-9/]*\] \(.*\): ok,.*/\1/p' "$@" | sort | xargs; }
mkdir retried && cp swept/array retried
retry=$(submit --array=0,2,6 -- sweep experiment.yaml --out retried)
expect "a retry runs its tasks' cases" "$(exit_code "$retry") $(cases_of slurm-"$retry"_*.out)" \
  "0:0 $(cases_of slurm-"$job"_{0,2,6}.out)"
job=$(submit --array=3,4,7 -- sweep experiment.yaml --out elsewhere)
expect "a retry of no array is refused" "$(exit_code "$job")" "2:0"

job=$(submit -- one-rank-per-agent 'a room.wkt' --agents 12)
expect "more ranks than a node may have" "$(exit_code "$job") $(grep -c 'MaxTasksPerNode is 12.*--nodes=2' "slurm-$job.out")" "2:0 1"

# The manual's own lines, but for its experiment, which takes minutes.
mkdir manual && ln -s "$root"/{runs,slurm,tests} manual
for job in $(cd manual && sed -n '/experiments/!s/^sbatch /&--parsable /p' "$root/docs/clusters.md" | bash -e || echo refused); do
  expect "a job of the manual" "$(exit_code "$job")" "0:0"
done

cat >interactive <<'SESSION'
set -e
[[ -t 0 ]] || exit 0
"$1" solve 'a room.wkt'
"$1" run 'a room.wkt'
"$1" sweep <(echo '{algorithms: delaunay, families: comb, sizes: 10, ranks: [1, 2]}') --out by-hand
SESSION
timeout 60 script --quiet --return --command "srun --mpi=pmix -N 1 -n 2 --pty bash interactive ${program@Q}" session.out </dev/null >/dev/null ||
  fail "$(cat session.out)"
expect "commands in an interactive step" "$(grep -c '^verified' session.out) $(grep -c ',ok,' by-hand/results.csv)" "2 2"

status=0
srun --mpi=none --kill-on-bad-exit=0 --ntasks=3 "$program" run 'a room.wkt' >copies.out 2>&1 || status=$?
expect "unconnected copies stop" "$status $(grep -c 'started 3 copies' copies.out) $(grep -c digest copies.out)" "2 1 0"
expect "unless they are meant" "$(COOPGUARD_INDEPENDENT=1 srun --mpi=none -n 3 "$program" run 'a room.wkt' | grep -c digest)" 3
