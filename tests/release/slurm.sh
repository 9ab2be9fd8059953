#!/bin/sh
# Runs the example of docs/cluster.md on a real single-node Slurm, and compares it with a plain run.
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
edgegames merge shards/labor-*/shard-*.jsonl > merged.json
edgegames fixation examples/labor.json --runs 200000 --seed 1 | cmp - merged.json
echo "$(sbatch --version): the merged shards equal a plain run"
