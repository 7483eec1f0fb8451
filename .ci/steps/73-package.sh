#!/usr/bin/env bash
# Installs hashfm with npm, from git and from the tarball, where no Deno is on the PATH.
source tests/ship/routes.sh
deno task --quiet pack

mkdir "$work/tools"
for tool in basename bash env git gzip node npm sed sh tar uname; do
  ln -s "$(command -v $tool)" "$work/tools"
done
node_only() { env PATH="$work/tools" "$@"; }
npm_install() { node_only npm install --silent --prefer-offline --no-audit --no-fund "$@"; }

mkdir "$work/from git" && cd "$work/from git"
npm_install "git+file://$checkout"
probe_worker node_modules/@hashfm/hashfm/dist/npm/lib/run/worker.js
probe_worker node_modules/@hashfm/hashfm/dist/npm/command/worker.js
check_command granted node_only node_modules/.bin/hashfm
imported script.ts
check_script node_modules/.bin/deno --allow-read
imported notebook.ipynb
check_notebook node_only node_modules/.bin/hashfm
passed "npm, from git: the command, a script and a notebook"

mkdir "$work/from tarball" && cd "$work/from tarball"
npm_install --global --prefix "$work/global" "$checkout"/dist/hashfm-*.tgz
hashfm=$work/global/bin/hashfm
probe_worker "$work/global/lib/node_modules/@hashfm/hashfm/dist/npm/command/worker.js"
check_command granted node_only "$hashfm"
passed "npm, from the tarball: the command"

fails_with "Unknown command" node_only "$hashfm" slove
PATH=$work/tools "$hashfm" solve many/picks.csv --trials 5000 --threads 2 -o cut.csv 2>said.txt &
for _ in {1..300}; do grep -q "worker may read" said.txt && break || sleep 0.1; done
kill -TERM $!
status=0
wait $! || status=$?
((status == 143)) && grep -q Interrupted said.txt && [[ -z $(find . -name '*cut.csv*') ]] || false
passed "the command passes on its exit status, and a signal"
