#!/bin/sh
# Installs geomgen into .venv. With --dev, also what the tests and the linters need.
# On Debian and Ubuntu it installs the system packages that are missing, through sudo if need be.
set -eu
cd "$(dirname "$0")"

case "${1-}" in
    "") project=. ;;
    --dev) project=".[dev]" ;;
    *) echo "usage: $0 [--dev]" >&2; exit 2 ;;
esac

python=
for candidate in ${PYTHON-} python3 python3.13 python3.12 python3.11; do
    if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
        python=$candidate
        break
    fi
done
if [ -z "$python" ]; then
    echo "geomgen needs Python 3.11 or later; install it, or name it: PYTHON=/path $0" >&2
    exit 2
fi

if command -v apt-get >/dev/null; then
    missing=
    "$python" -c 'import ensurepip' 2>/dev/null || missing="$missing python3-venv"
    "$python" -c 'import ctypes; ctypes.CDLL("libGL.so.1")' 2>/dev/null || missing="$missing libgl1"
    if [ "$project" != . ]; then
        for program in chromium prusa-slicer; do
            command -v $program >/dev/null || missing="$missing $program"
        done
    fi
    if [ -n "$missing" ]; then
        echo "Installing with apt:$missing"
        as_root=
        [ "$(id -u)" = 0 ] || as_root=sudo
        $as_root apt-get update -qq
        $as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends $missing >/dev/null
    fi
fi

echo "Installing geomgen and CadQuery into .venv; the first time takes a few minutes"
[ -x .venv/bin/pip ] || "$python" -m venv .venv
.venv/bin/python -m pip install --quiet --disable-pip-version-check --editable "$project"
# pip compiles what it installs, but not an editable project.
.venv/bin/python -m compileall -q geomgen
