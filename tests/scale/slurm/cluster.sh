# A Slurm cluster of one node, which listens on 127.0.0.1 alone and keeps all its files in a folder.
# Source this file, as root; call start_cluster FOLDER, and stop_cluster on exit.

CONTROLLER_PORT=16817 NODE_PORT=16818
daemons=()

# await WHAT COMMAND...: tries the command until it succeeds, for a minute at most.
await() {
  local what=$1 deadline=$((SECONDS + 60))
  shift
  until "$@"; do
    ((SECONDS < deadline)) || { echo "Gave up waiting for $what." >&2; return 1; }
    sleep 0.3
  done
}

node_is_idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }

queue_is_empty() { [[ -z $(squeue --noheader) ]]; }

start_cluster() {
  local folder=$1 host
  host=$(hostname -s)
  # The daemons bind to the address of the host's name.
  if [[ $(getent ahostsv4 "$(hostname)") != 127.0.0.1\ * ]]; then
    echo "The name $(hostname) must stand for 127.0.0.1." >&2
    return 1
  fi
  mkdir -p "$folder"/{state,spool}
  export SLURM_CONF=$folder/slurm.conf
  cat >"$SLURM_CONF" <<CONF
ClusterName=hashfm
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$CONTROLLER_PORT
SlurmdPort=$NODE_PORT
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$folder/munge.socket
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=127.0.0.1 CPUs=8 RealMemory=4096
PartitionName=all Nodes=ALL Default=YES
CONF
  mungekey --create --keyfile "$folder/munge.key"
  munged --foreground --key-file "$folder/munge.key" --socket "$folder/munge.socket" \
    --pid-file "$folder/munged.pid" --seed-file "$folder/munged.seed" >"$folder/munged.log" 2>&1 &
  daemons+=($!)
  await munged test -S "$folder/munge.socket"
  slurmctld -D >"$folder/slurmctld.log" 2>&1 &
  daemons=($! "${daemons[@]}")
  slurmd -D >"$folder/slurmd.log" 2>&1 &
  daemons=($! "${daemons[@]}")
  await "the node" node_is_idle
  local listening
  listening=$(ss -Hltn "sport = $CONTROLLER_PORT or sport = $NODE_PORT" | awk '{ print $4 }' | sort)
  if [[ $listening != "127.0.0.1:$CONTROLLER_PORT"$'\n'"127.0.0.1:$NODE_PORT" ]]; then
    echo "Slurm listens on $listening; expected 127.0.0.1 alone." >&2
    return 1
  fi
}

stop_cluster() {
  local daemon
  if ((${#daemons[@]} == 3)) && timeout 10 scancel --user=root; then
    await "the jobs to end" queue_is_empty || true
  fi
  for daemon in "${daemons[@]}"; do
    kill "$daemon" 2>/dev/null || true
    wait "$daemon" || true
  done
}
