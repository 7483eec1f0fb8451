# What every way of installing must be able to do. Results are compared with those of the checkout.
source tests/ship/support.sh
export JUPYTER_DATA_DIR=$work/jupyter

# main_job COMMAND...: figures as SVG, PNG and a report, then a catalogue on two threads.
main_job() {
  "$@" synth -n 3 --out-dir few
  echo '{"type":"LineString","coordinates":[[-117,39],[-116,39.3]]}' >faults.geojson
  "$@" solve few/picks.csv --catalog few/catalog.csv -o out/few.geojson \
    --report out/report.html --plots out --png --overlay faults.geojson
  "$@" synth -n 600 --out-dir many
  "$@" solve many/picks.csv --trials 100 --threads 2 -o out/many.csv
}

mkdir "$work/source"
(cd "$work/source" && main_job from_source >said.txt 2>&1) || { cat "$work/source/said.txt"; exit 1; }
[[ -s $work/source/out/map.png ]]

# check_command WORKER_STATE COMMAND...: the worker must hold the probe.
check_command() {
  local state=$1
  shift
  rm -rf few many out
  says "worker may read: $state" main_job "$@"
  diff --recursive "$work/source/out" out
}

# imported FILE [URL]: copies one of the user's programs here, importing from URL if that is given.
imported() {
  sed -E "${2:+s#@hashfm/hashfm/(plot|jupyter)#$2/lib/\1/mod.ts#; s#@hashfm/hashfm#$2/mod.ts#}" \
    "$checkout/tests/ship/$1" >"$1"
}

# check_script DENO FLAG...
check_script() {
  says "worker may read" bash -c '"$@" >shown' - "$1" run --check --no-prompt "${@:2}" script.ts
  grep -qx "PNG true" shown
}

# check_notebook COMMAND...
check_notebook() {
  "$@" kernel install >/dev/null
  says "image/svg+xml" jupyter nbconvert --to=notebook --execute --stdout \
    --ExecutePreprocessor.kernel_name=hashfm notebook.ipynb
  rm -r "$JUPYTER_DATA_DIR"
}
