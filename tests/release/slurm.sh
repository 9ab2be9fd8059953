#!/bin/sh
# Runs the example of docs/cluster.md on a real single-node Slurm, and then a job that runs out of time.
# It compares each with a plain run.
# Needs root, Debian's slurmctld, slurmd, slurm-client, munge and iproute2, and edgegames on PATH.
# The daemons live in namespaces of their own, with loopback as the only network, and end with the script.
set -eu
[ "${1:-}" = inside ] || exec unshare --net --uts --pid --fork --mount-proc sh "$0" inside
ip link set lo up
# Slurm resolves addresses with AI_ADDRCONFIG, for which 127.0.0.1 alone does not count as IPv4.
ip address add 127.0.0.2/8 dev lo
hostname localhost

work=$(mktemp -d)
chmod 755 "$work"
cp -r "$(dirname "$0")/../../examples" "$work"
cd "$work"
mkdir state spool
mungekey --create --keyfile munge.key
munged --force --key-file "$work/munge.key" --socket "$work/munge.socket" --pid-file "$work/munge.pid" \
  --log-file "$work/munge.log" --seed-file "$work/munge.seed"
cat > slurm.conf <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
SlurmctldLogFile=$work/slurmctld.log
SlurmdLogFile=$work/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES
CONF
export SLURM_CONF="$work/slurm.conf"
slurmctld
slurmd -N localhost

timeout 300 sbatch --wait examples/fixation.sbatch examples/labor.json 200000 1 || { tail ./*.log; exit 1; }
for job in shards/*; do edgegames merge "$job"/shard-*.jsonl --output "$job/result.json"; done
edgegames fixation examples/labor.json --runs 200000 --seed 1 | cmp - shards/*/result.json
echo "$(sbatch --version): the merged shards equal a plain run"

# With so little time, the signal comes at Slurm's first check. The job then gets enough time to finish.
rm -r shards
runs=${LONG_RUNS:-3000000}
id=$(sbatch --parsable --array=1 --time=3 examples/fixation.sbatch examples/labor.json "$runs" 1)
timeout 300 sh -c "until squeue --noheader --states=PENDING | grep -q . && grep -qs 'out of time' slurm-${id}_1.out; do sleep 1; done" ||
  { tail ./*.log ./*.out; echo "the job was not requeued. If it finished, set LONG_RUNS higher."; exit 1; }
scontrol update "JobId=${id}_1" TimeLimit=60 StartTime=now
timeout 3600 sh -c 'while squeue --noheader | grep -q .; do sleep 1; done'
edgegames merge shards/*/shard-1.jsonl > merged.json
edgegames fixation examples/labor.json --runs "$runs" --seed 1 | cmp - merged.json
echo "a job that ran out of time was requeued, and equals a plain run"
