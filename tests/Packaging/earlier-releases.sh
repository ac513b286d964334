#!/usr/bin/env bash
# Holds the working tree against each earlier release. A program that was built against the release must print the same when its old binary runs
# on the new assemblies, and when it is built again. The run that it stored must open in the new tool, and the release's Python examples must work.
# It needs the git history, and Debian's python3-numpy, python3-protobuf and protobuf-compiler.
set -euo pipefail
. "$(dirname "$0")/packages.sh"
declare -A commits=([1.0.0]=f98d607 [1.1.0]=85c116a)
releases=(1.0.0 1.1.0)
python=${PYTHON:-/usr/bin/python3}
system=$(dotnet msbuild "$source/src/MergeTraci.Core" -getProperty:NETCoreSdkPortableRuntimeIdentifier)

# build FOLDER RELEASE VERSION: builds a release's program against a version's packages.
build() {
  cp -r "$source/tests/Packaging/Release-$2" "$1"
  MergeTraciVersion=$3 dotnet build "$1" --output "$1/out" --verbosity quiet >build.log || { cat build.log; exit 1; }
}

# same FOLDER WHAT: runs the program in a folder, and holds what it prints against the release's.
same() { dotnet "$1/out/OlderProgram.dll" | diff expected.txt - || fail "$2 prints something else"; }

step "The packages of all versions"
pack
for release in "${releases[@]}"; do
  mkdir "$work/$release"
  git -C "$source" archive "${commits[$release]}" | tar -x -C "$work/$release"
  libraries=$(find "$work/$release/src" -name '*.csproj' | grep -Ev '(Papers|Bridge|Cli)\.csproj$')
  dotnet new sln --name libraries --output "$work/$release" >/dev/null
  xargs -d '\n' dotnet sln "$work/$release"/libraries.sln* add <<<"$libraries" >/dev/null
  dotnet pack "$work/$release"/libraries.sln* --output "$packages" --verbosity quiet
done
install_tool

for release in "${releases[@]}"; do
  mkdir "$work/using-$release"
  cd "$work/using-$release"

  step "A program on $release"
  build old "$release" "$release"
  dotnet old/out/OlderProgram.dll | tee expected.txt
  mv older-run stored

  step "That program on $version"
  build new "$release" "$version"
  same new "its source, built again,"
  cp old/out/OlderProgram.dll new/out/
  same new "its old binary"

  # .NET loads only the assemblies that a program's deps.json lists, or else all that lie beside it, native ones included.
  rm old/out/OlderProgram.deps.json
  cp new/out/MergeTraci.*.dll old/out/
  [[ ! -d old/out/runtimes ]] || cp "old/out/runtimes/$system"/native/* old/out/
  same old "its old folder, with the new assemblies copied in,"

  step "The run that $release stored"
  "$tool" report stored --quiet
  grep -q 'data-frames' stored/report.html || fail "its report has no replay"
  "$tool" report stored --export csv
  [[ $(wc -l <stored/trajectories.csv) -gt 10000 ]] || fail "its trajectories were not exported"

  step "The Python controller of $release, with that release's protocol"
  "$tool" run shanghai-outer-lane --engine builtin --duration 60 --no-report --quiet --json --command "$python $work/$release/examples/python/gap_maker.py" >served.json
  grep -q 'CAVs make room' served.json || fail "its note did not arrive"
done

step "The Python script of 1.1.0, with today's package"
dotnet build "$source/src/MergeTraci.Cli" --no-restore --verbosity quiet >build.log || { cat build.log; exit 1; }
PYTHONPATH=$source/src/python "$python" -W ignore "$work/1.1.0/examples/python/make_room.py" 2>&1 | grep 'against none: -1' || fail "it no longer gains over 100 s"

step "Passed"
