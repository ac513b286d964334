#!/usr/bin/env bash
# Packs MergeTraci and uses the packages as a newcomer would, outside the checkout: the tool with and without SUMO,
# and a new project with its own controller.
#
#   tests/Packaging/install.sh [--clone] [RUN'S FLAGS]
#
# --clone packs a fresh clone of the last commit, and also runs the main job from that clone's sources.
# Further flags go to the run on SUMO: "--duration 420" shortens it.
set -euo pipefail
. "$(dirname "$0")/packages.sh"

# main_job ENGINE COMMAND...: runs the command in an empty folder, where it must leave a reported M-CoMC run on that engine.
main_job() (
  engine=$1
  shift
  cd "$(mktemp -d "$work/empty.XXXXXX")"
  "$@"
  cd results/*
  grep -q "\"name\": \"$engine\"" summary.json || fail "the run was not on $engine"
  grep -q '"controller": "m-comc"' summary.json || fail "the run was not under M-CoMC"
  grep -Eq '"overall": [0-9]' summary.json || fail "the run measured no delay"
  [[ -s report.html && -s figures/time-space.png && -s figures/time-space.svg ]] || fail "the run has no report"
)

if [[ ${1:-} == --clone ]]; then
  shift
  step "A fresh clone"
  git clone --quiet "file://$source" "$work/clone"
  source=$work/clone
  main_job builtin dotnet run --project "$source/src/MergeTraci.Cli" --configuration Release -- run --engine builtin
fi

step "The packages"
pack
for project in "$source"/src/MergeTraci.*/; do
  name=$(basename "$project")
  # The tool's own package only points to one for this system and one for any.
  package=${name/%.Cli/.Cli.any}
  [[ -s $packages/$package.$version.snupkg ]] || fail "$name has no symbols of version $version"
  contents=$(python3 -m zipfile --list "$packages/$package.$version.nupkg")
  grep -q "/$name.xml " <<<"$contents" || fail "$name has no XML docs"
  [[ ! -e $source/README.md ]] || grep -q '^README.md ' <<<"$contents" || fail "$name has no README"
done
du -h "$packages"/*.nupkg

step "The tool"
install_tool
[[ $("$tool" --version) == "$version" ]] || fail "the tool's version is not $version"

step "The main job without SUMO"
main_job builtin env -u SUMO_HOME PATH="$work/tool" "$tool" run

step "The main job with SUMO"
if command -v sumo >/dev/null; then
  main_job sumo "$tool" run "$@"
else
  [[ ${REQUIRE_TEST_TOOLS:-} != 1 ]] || fail "sumo is not on PATH, and this test must run in CI"
  echo "SKIPPED: sumo is not on PATH."
fi

step "A new project with its own controller"
cp -r "$source/tests/Packaging/OwnController" "$work/own"
cd "$work/own"
MergeTraciVersion=$version dotnet run || fail "the project did not build, or its controller had no effect"
[[ -s own-run/report.html ]] || fail "the project made no report"

step "Passed"
