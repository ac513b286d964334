#!/usr/bin/env bash
# Builds the Python wheel and uses it as a newcomer would: in a fresh virtual environment outside the checkout, with no .NET in reach.
#
#   tests/Packaging/wheel.sh
#
# It needs SUMO, and a Python with venv and NumPy (Debian: python3-venv python3-numpy). PYTHON names another. It downloads no Python package.
set -euo pipefail
source=$(cd "$(dirname "$0")/../.." && pwd)
python=${PYTHON:-/usr/bin/python3}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset PYTHONPATH
cd "$work"

echo "== The wheel"
"$python" -m venv venv
venv/bin/pip wheel --quiet --no-index --no-deps --wheel-dir wheels "$source/src/python"
du -h wheels/*.whl
"$python" - wheels/*.whl <<'PYTHON'
import email, re, sys, zipfile

wheel = zipfile.ZipFile(sys.argv[1])
info = next(name for name in wheel.namelist() if name.endswith("/METADATA")).rpartition("/")[0]
metadata = email.message_from_bytes(wheel.read(f"{info}/METADATA"))
licences = b"".join(wheel.read(f"{info}/licenses/{name}") for name in metadata.get_all("License-File")).decode()
assert re.search(r"-(manylinux_2_\d+|musllinux_1_2)_\w+\.whl$", sys.argv[1]), sys.argv[1]
for owner in (".NET Foundation and Contributors", "SkiaSharp", "freetype", "Roboto"):
    assert owner in licences, f"The wheel lacks the notice of {owner}."
PYTHON

# NumPy alone is linked in, so that the package can lean on nothing else that this machine has.
numpy=$("$python" -c 'import numpy; print(numpy.__path__[0])')
ln -s "$numpy"* "$(venv/bin/python -c 'import sysconfig; print(sysconfig.get_path("purelib"))')"
venv/bin/pip install --quiet --no-index wheels/*.whl

mkdir bin empty
ln -s "$(command -v sumo)" "$(command -v netconvert)" bin
newcomer() { env -i HOME="$work" PATH="$work/venv/bin:$work/bin" DOTNET_ROOT="$work/empty" "$@"; }

echo "== The checkout's command line, the wheel's command and mergetraci.run"
dotnet build "$source/src/MergeTraci.Cli" --verbosity quiet >build.log || { cat build.log; exit 1; }
for engine in builtin sumo; do
  flags=(run shanghai-outer-lane --engine "$engine" --controller m-comc --duration 700 --seed 5 --json --quiet)
  "$source/artifacts/bin/MergeTraci.Cli/debug/MergeTraci.Cli" "${flags[@]}" --no-report >checkout.json
  newcomer mergetraci "${flags[@]}" --out "$engine" >command.json
  [[ -s $engine/report.html ]] || { echo "The wheel's command drew no report."; exit 1; }
  newcomer python - "$engine" <<'PYTHON'
import json, shutil, sys
import mergetraci

assert shutil.which("dotnet") is None and "venv" in mergetraci.__file__
returned = mergetraci.run("shanghai-outer-lane", engine=sys.argv[1], controller="m-comc", duration=700, seed=5)
for name in ("checkout.json", "command.json"):
    printed = json.load(open(name))
    assert {**printed, "timing": None} == {**returned, "timing": None}, (name, printed, returned)
print(f"{sys.argv[1]}: all three summaries are equal, with a total delay of {returned['totalDelaySeconds']} s")
PYTHON
done

echo "== A controller and an environment, on the wheel's own .NET"
newcomer python "$source/examples/python/make_room.py"
newcomer mergetraci run field --engine builtin --duration 60 --no-report --quiet --json \
  --command "python -m mergetraci serve $source/examples/python/gap_maker.py:GapMaker" >served.json
grep -q '"controller": "GapMaker"' served.json
newcomer python - <<'PYTHON'
import pathlib
import mergetraci

with mergetraci.make_vec("cav-merge", 2) as env:
    env.reset(seed=1)
    env.step(env.action_space.sample())
    for child in "".join(path.read_text() for path in pathlib.Path("/proc/self/task").glob("*/children")).split():
        runtimes = {line.split()[-1] for line in open(f"/proc/{child}/maps") if "libcoreclr" in line}
        assert runtimes and all("/venv/" in path for path in runtimes), runtimes
PYTHON
echo "The wheel works."
