#!/bin/sh
# One job as a Slurm array. docs/cluster.md shows how to submit and merge it.
#SBATCH --job-name=edgegames
#SBATCH --array=1-4
#SBATCH --cpus-per-task=1
#SBATCH --time=01:00:00
#SBATCH --requeue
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
      settings="$settings-$argument"
      set -- "$@" --set "$argument"
      ;;
    # When only some shards are run again, the array is smaller than the job, so their number is given.
    *) shards=$argument ;;
  esac
done

# Each job has a folder of its own. The checksum tells apart jobs whose readable names are the same.
name=$(printf %s "$(basename "$scenario" .json)$settings" | tr -c 'A-Za-z0-9.=-' _ | cut -c 1-100)
checksum=$({ cat "$scenario"; printf '%s\n' "$scenario" "$runs" "$seed" "$shards" "$@"; } | cksum | cut -d ' ' -f 1)
folder=shards/$name-$checksum
mkdir -p "$folder"
echo "shard $i/$shards goes to $folder"

edgegames fixation "$scenario" "$@" --runs "$runs" --seed "$seed" --shard "$i/$shards" \
  --threads "${SLURM_CPUS_PER_TASK:-1}" --checkpoint "$folder/checkpoint-$i.jsonl" --output "$folder/shard-$i.jsonl"
rm "$folder/checkpoint-$i.jsonl"
