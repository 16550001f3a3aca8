#!/bin/sh
# Runs a command with a private one-node Slurm on loopback, and then stops that.
# It needs no root, and leaves any Slurm or MUNGE of the system's alone.
set -eu
PATH="$PATH:/usr/sbin"
home=$(mktemp -d)
chmod 755 "$home"
daemons=
trap 'scancel --user "$user" 2>/dev/null; kill $daemons 2>/dev/null; wait; rm -rf "$home"' EXIT
trap 'exit 130' INT TERM
user=$(id -un)
port=$((20000 + $$ % 10000))
export SLURM_CONF="$home/slurm.conf" STRIATE_TEST_SLURM=1

cat >"$SLURM_CONF" <<CONF
ClusterName=striate
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmUser=$user
SlurmdUser=$user
AuthInfo=socket=$home/munge.socket
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=100000
PartitionName=short Nodes=node Default=YES State=UP
CONF
mkdir "$home/state" "$home/spool"
mungekey --create --keyfile "$home/munge.key"
start() {
	"$@" >"$home/$1.log" 2>&1 &
	daemons="$daemons $!"
}
start munged --foreground --force --key-file "$home/munge.key" --socket "$home/munge.socket" --pid-file "$home/munge.pid" --seed-file "$home/munge.seed"
sleep 1
start slurmctld -D
start slurmd -D -N node

tries=0
until [ "$(sinfo --noheader --format %T 2>/dev/null)" = idle ]; do
	if [ $((tries += 1)) -gt 30 ]; then
		echo "Slurm did not start:" >&2
		tail "$home"/*.log >&2
		exit 1
	fi
	sleep 1
done
"$@"
