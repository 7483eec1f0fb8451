#!/usr/bin/env bash
# Solves four shards as a job array on a Slurm of one node, and merges them.
set -euo pipefail
root=()
((EUID == 0)) || root=(sudo -E env "PATH=$PATH:/usr/sbin")
# Slurm listens on the address of the host's name, so where we may, it is given the name localhost.
if "${root[@]}" unshare --uts true 2>/dev/null; then
  "${root[@]}" unshare --uts bash -c 'hostname localhost && exec bash tests/scale/slurm/job_array.sh'
else
  "${root[@]}" bash tests/scale/slurm/job_array.sh
fi
