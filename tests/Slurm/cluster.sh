#!/usr/bin/env bash
# A one-node Slurm for testing, on loopback only. Debian or Ubuntu, as root.
#   cluster.sh start <folder>   installs what is missing and starts it; then set SLURM_CONF=<folder>/slurm.conf
#   cluster.sh stop <folder>
set -euo pipefail
action=${1:?start or stop}
state=$(realpath -m "${2:?a folder for the cluster}")

stop() {
    for daemon in slurmd slurmctld munged; do
        [ -f "$state/$daemon.pid" ] || continue
        pid=$(cat "$state/$daemon.pid")
        # A stale file may hold an id that now belongs to another program.
        if [ "$(cat "/proc/$pid/comm" 2> /dev/null)" = "$daemon" ]; then
            kill "$pid"
            timeout 10 tail --pid "$pid" --sleep-interval 0.1 -f /dev/null || echo "$daemon ($pid) has not yet stopped." >&2
        fi
        rm -f "$state/$daemon.pid"
    done
}

start() {
    if ! command -v slurmctld slurmd sbatch munged ss | wc -l | grep -qx 5; then
        apt-get update -qq
        DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends slurm-wlm munge iproute2 > /dev/null
    fi
    mkdir -p "$state/controller" "$state/node"
    chmod 755 "$state"
    [ -f "$state/munge.key" ] || mungekey --create --keyfile "$state/munge.key"
    cat > "$state/slurm.conf" << CONF
ClusterName=geostat
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$state/munge.socket
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
SlurmctldLogFile=$state/slurmctld.log
SlurmdLogFile=$state/slurmd.log
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
PartitionName=test Nodes=localhost Default=YES State=UP
PartitionName=hidden Nodes=localhost Hidden=YES State=DOWN
CONF
    export SLURM_CONF="$state/slurm.conf"
    munged --key-file "$state/munge.key" --socket "$state/munge.socket" --pid-file "$state/munged.pid" \
        --log-file "$state/munged.log" --seed-file "$state/munged.seed" --origin 127.0.0.1

    # Slurm listens on the address of its host's name, so the daemons get a name of their own: localhost.
    unshare --uts sh -c 'hostname localhost && slurmctld -c && slurmd -c' < /dev/null > "$state/start.log" 2>&1
    for _ in $(seq 60); do
        [ "$(sinfo --partition test --noheader --format %T 2> /dev/null)" = idle ] && break
        sleep 0.5
    done
    listening=$(ss -Hltn '( sport = :16817 or sport = :16818 )' | awk '{ print $4 }' | sort | xargs)
    if [ "$listening" != '127.0.0.1:16817 127.0.0.1:16818' ]; then
        echo "Slurm should listen on loopback only, and listens on '$listening'. See the logs in $state." >&2
        stop
        exit 1
    fi
}

case $action in
    start | stop) "$action" ;;
    *) echo "The action is start or stop, not '$action'." >&2; exit 2 ;;
esac
