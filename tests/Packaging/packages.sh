# What the scripts that check the packages share. Source it. It gives them the checkout as $source and an empty folder as $work.
# PACKAGES may name a folder in which they share the working tree's packages, so that those are packed once.
source=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
packages=${PACKAGES:-$work/packages}
export DOTNET_NOLOGO=1
DOTNET_ROOT=${DOTNET_ROOT:-$(dirname "$(readlink -f "$(command -v dotnet)")")}
export DOTNET_ROOT

step() { printf '\n== %s\n' "$*"; }
fail() { echo "FAILED: $*" >&2; exit 1; }

# Packs $source into $packages, and sets $version.
pack() {
  version=$(dotnet msbuild "$source/src/MergeTraci.Core" -getProperty:Version)
  [[ -e $packages/MergeTraci.Cli.$version.nupkg ]] || dotnet pack "$source/MergeTraci.sln" --output "$packages" --verbosity quiet
}

# Moves into $work, where restores take MergeTraci's packages from $packages, and sets $tool to the tool as installed from there.
# They go into a cache of their own, or an older build of the same version would be taken.
# Those of others come from the machine's cache, which packing has filled.
install_tool() {
  local cache
  cache=$(dotnet nuget locals global-packages --list --force-english-output | sed 's/^[^:]*: //')
  cat >"$work/nuget.config" <<XML
<configuration>
  <packageSources><clear /><add key="built" value="$packages" /><add key="cache" value="$cache" /></packageSources>
  <packageSourceMapping>
    <packageSource key="built"><package pattern="MergeTraci.*" /></packageSource>
    <packageSource key="cache"><package pattern="*" /></packageSource>
  </packageSourceMapping>
</configuration>
XML
  export NUGET_PACKAGES=$work/cache
  cd "$work"
  dotnet tool install MergeTraci.Cli --version "$version" --tool-path "$work/tool"
  tool=$work/tool/mergetraci
}
