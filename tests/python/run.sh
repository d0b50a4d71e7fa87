#!/usr/bin/env bash
# Runs the tests of the Python package. Exits with 77 if the build has none, or its Python lacks pytest.
#
#   run.sh BUILD [PYTHON]
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)

if [[ -z ${2:-} ]] || ! "$2" -c 'import pytest' 2>/dev/null; then
  echo "Skipped: this needs the packages pybind11-dev, python3-dev and python3-pytest."
  exit 77
fi
PYTHONPATH=$1/python PATH=$1:$here/../../runs:$PATH exec "$2" -B -m pytest -q -rs -p no:cacheprovider "$here"
