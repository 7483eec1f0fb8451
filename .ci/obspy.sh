# Sourced by the steps that need ObsPy. It sets HASHFM_PYTHON to a Python that has it, where it can.
# .ci/run names one folder for all its steps, so that ObsPy is installed once in a run.
has_obspy() { "${HASHFM_PYTHON:-python3}" -c 'import obspy, pandas' 2>/dev/null; }

if ! has_obspy && command -v micromamba >/dev/null; then
  if [[ -z ${HASHFM_CI_TOOLS:-} ]]; then
    HASHFM_CI_TOOLS=$(mktemp -d)
    trap 'rm -rf "$HASHFM_CI_TOOLS"' EXIT
  fi
  HASHFM_PYTHON=$HASHFM_CI_TOOLS/obspy/bin/python
  has_obspy || micromamba create --yes --quiet --prefix "$HASHFM_CI_TOOLS/obspy" \
    --channel conda-forge obspy pandas >/dev/null
fi
export HASHFM_PYTHON=${HASHFM_PYTHON:-python3}
