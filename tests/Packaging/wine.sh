#!/usr/bin/env bash
# Runs the Windows build under Wine: against the Linux build, with a file held open, in a long path, and killed.
# docs/guides/install.md says what that does and does not show.
#
#   tests/Packaging/wine.sh
#
# Needs Debian's wine and wine64 on x64, and the .NET SDK. A small program stands in for SUMO.
set -euo pipefail
source=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
export DOTNET_NOLOGO=1 WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mshtml=;winemenubuilder.exe='
trap 'wineserver --kill || true; wineserver --wait; rm -rf "$work"' EXIT

step() { printf '\n== %s\n' "$*"; }
fail() { echo "FAILED: $*" >&2; exit 1; }
mergetraci() { wine "$work/tool/MergeTraci.Cli.exe" "$@"; }
numbers() { tr -d '\r' <"$1" | sed '/"timing"/,/}/d'; }

# await WHAT COMMAND...: waits a minute at most for the command to succeed.
await() {
  local what=$1
  shift
  for _ in $(seq 600); do
    "$@" && return
    sleep 0.1
  done
  fail "$what"
}

# ends_with CODE TEXT COMMAND...: the command must give that exit code, and that text in its errors.
ends_with() {
  local code=$1 text=$2 status=0
  shift 2
  "$@" >/dev/null 2>errors || status=$?
  if [[ $status != "$code" ]] || ! grep -qF "$text" errors; then
    fail "expected exit code $code and \"$text\", but got $status: $(cat errors)"
  fi
}

hold() {
  rm -f held release
  wine "$work/sumo/sumo.exe" --hold "$1" &
  holder=$!
  await "the file was not opened" test -e held
}

release() {
  touch release
  wait "$holder"
}

step "The builds"
windows=(--runtime win-x64 --self-contained --disable-build-servers --verbosity quiet)
dotnet publish "$source/src/MergeTraci.Cli" "${windows[@]}" --artifacts-path "$source/artifacts/windows" --output "$work/tool"
cp -r "$source/tests/Packaging/WindowsStandIn" "$work/stand-in"
dotnet publish "$work/stand-in" "${windows[@]}" --output "$work/sumo"
dotnet build "$source/src/MergeTraci.Cli" --disable-build-servers --verbosity quiet
mkdir "$work/Jürgen's runs"
cd "$work/Jürgen's runs"
export LC_ALL=C.UTF-8
mkdir "$WINEPREFIX"
wineserver --persistent
wine wineboot --init 2>/dev/null
wine winecfg -v win10
# Under Wine 8, .NET 10 crashes now and then as it frees generated code, unless it may map that code in the plain way.
export DOTNET_EnableWriteXorExecute=0

short=(shanghai-outer-lane --engine builtin --duration 420 --quiet)
on_stand_in=(run "Z:$source/tests/Cases/max-depart-delay/c.sumocfg" --controller none --set "Engine.SumoPath=Z:$work/sumo" --no-report)

step "A run has the numbers that it has on Linux, and its report"
mergetraci run "${short[@]}" --out one >/dev/null
dotnet "$source/artifacts/bin/MergeTraci.Cli/debug/MergeTraci.Cli.dll" run "${short[@]}" --out linux --no-report >/dev/null
diff <(numbers linux/summary.json) <(numbers one/summary.json) || fail "the summaries differ"
[[ -s one/report.html && -s one/figures/time-space.png ]] || fail "the run has no report"

step "A file that is held open keeps a new run out, and the earlier one stays whole"
cp -r one before
hold one/cycles.csv
ends_with 1 cycles.csv mergetraci run "${short[@]}" --seed 2 --out one --no-report
diff -r --exclude unfinished --exclude '.*' before one || fail "the earlier run has changed"
[[ -s one/unfinished/summary.json ]] || fail "the new run is lost"

step "A file that is held for a moment does not"
rm -r one/unfinished
mergetraci run "${short[@]}" --seed 2 --out one --no-report >/dev/null &
run=$!
# The summary is the first file to be moved aside, and the held one comes after it.
await "the run did not come to be stored" test ! -e one/summary.json
sleep 0.3
release
wait "$run" || fail "the run did not wait for the file"
grep -q '"seed": 2' one/summary.json || fail "the new run was not stored"

step "A sweep in a path of over 260 characters, and one that is named as a device"
long=$(printf 'a-folder-with-a-long-name-%02d/' $(seq 10))
mergetraci sweep "${short[@]}" --controller none,alinea --seeds 2 --out "$long" --no-report --decimal-comma >/dev/null
[[ $(grep -c ';done;' "$long/runs.csv") == 4 ]] || fail "the sweep does not have its four runs"
echo '{ "Name": "nul", "Scenario": "shanghai-outer-lane", "Seeds": 1 }' >study.json
mergetraci sweep study.json --engine builtin --duration 10 --no-report --quiet >/dev/null
[[ -s results/nul_/runs.csv ]] || fail "the study named nul has no tables"

step "SUMO works in a short folder, and its files come back into the long one"
ends_with 2 "the stand-in has read" mergetraci "${on_stand_in[@]}" --out "${long}sumo"
(($(cat "${long}sumo/unfinished/sumo/longest-path.txt") < 260)) || fail "SUMO had to open a long path"

step "A SUMO that has not connected, and its child, end with a killed MergeTraci"
STAND_IN_WAITS=Z:$work/alive wine "$work/tool/MergeTraci.Cli.exe" "${on_stand_in[@]}" --out killed --quiet &
run=$!
await "SUMO did not start" test -e "$work/alive" -a -e "$work/alive-child"
kill -KILL "$run"
await "SUMO has outlived MergeTraci" test ! -e "$work/alive" -a ! -e "$work/alive-child"

step "Passed"
