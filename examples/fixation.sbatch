#!/bin/sh
# One job as a Slurm array. docs/cluster.md shows how to submit and merge it.
#SBATCH --job-name=edgegames
#SBATCH --array=1-4
#SBATCH --cpus-per-task=1
#SBATCH --time=01:00:00
#SBATCH --requeue
set -eu

scenario=${1:?usage: sbatch fixation.sbatch SCENARIO RUNS SEED [SHARDS]}
runs=${2:?give the number of runs}
seed=${3:?give a seed}
# When only some shards are run again, the array is smaller than the job, so give their number.
shards=${4:-$SLURM_ARRAY_TASK_COUNT}
i=$SLURM_ARRAY_TASK_ID

edgegames fixation "$scenario" --runs "$runs" --seed "$seed" --shard "$i/$shards" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" --checkpoint "checkpoint-$i.jsonl" --output "shard-$i.jsonl"
rm "checkpoint-$i.jsonl"
