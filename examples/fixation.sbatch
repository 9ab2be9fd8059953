#!/bin/sh
# One job as a Slurm array. docs/cluster.md shows how to submit and merge it.
#SBATCH --job-name=edgegames
#SBATCH --array=1-4
#SBATCH --cpus-per-task=1
#SBATCH --time=01:00:00
#SBATCH --requeue
#SBATCH --signal=B:USR1@120
#SBATCH --open-mode=append
set -eu

scenario=${1:?usage: sbatch fixation.sbatch SCENARIO RUNS SEED [SHARDS] [NAME=VALUE ...]}
runs=${2:?give the number of runs}
seed=${3:?give a seed}
shift 3
i=$SLURM_ARRAY_TASK_ID
shards=$SLURM_ARRAY_TASK_COUNT
settings=

for argument; do
  shift
  case $argument in
    *=*)
      settings="$settings+$argument"
      set -- "$@" --set "$argument"
      ;;
    # When only some shards are run again, the array is smaller than the job, so their number is given.
    *) shards=$argument ;;
  esac
done

# Each job has a folder of its own. The checksum covers the whole scenario, with the files that it names.
whole=$(edgegames scenario "$scenario" "$@" --threads 1)
checksum=$(printf '%s\n' "$whole" "$runs" "$seed" "$shards" | cksum | cut -d ' ' -f 1)
name=$(printf %s "$(basename "$scenario" .json)$settings" | tr -c 'A-Za-z0-9.=+-' _ | cut -c 1-100)
folder=shards/$name-$checksum
checkpoint=$folder/checkpoint-$i.jsonl
mkdir -p "$folder"
echo "shard $i/$shards goes to $folder"

# The first line of a checkpoint is its header, and each other line a batch.
saved_batches() {
  if [ -f "$checkpoint" ]; then tail -n +2 "$checkpoint" | wc -l; else echo 0; fi
}
batches_at_start=$(saved_batches)

# Slurm requeues a task by itself only if it is preempted or its node fails. Before the time limit it sends USR1.
requeue() {
  kill "$work" 2>/dev/null || true
  wait "$work" || true
  if [ "$(saved_batches)" -le "$batches_at_start" ]; then
    echo "shard $i/$shards finished no batch in the time given, so it is not requeued. Raise --time." >&2
    exit 1
  fi
  echo "shard $i/$shards is out of time, and goes on from its checkpoint once requeued"
  scontrol requeue "${SLURM_ARRAY_JOB_ID}_$i"
  exit 0
}
trap requeue USR1

# In the background, since the shell takes a signal only while it waits.
edgegames fixation "$scenario" "$@" --runs "$runs" --seed "$seed" --shard "$i/$shards" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" --checkpoint "$checkpoint" --output "$folder/shard-$i.jsonl" &
work=$!
wait "$work"
rm "$checkpoint"
