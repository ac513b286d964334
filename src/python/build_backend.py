"""Builds the wheel, with the C# program inside it (PEP 517 and 660). It needs the .NET SDK, and no Python package."""

from __future__ import annotations

import base64
import hashlib
import io
import platform
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path

from build_notices import notices_for

HERE = Path(__file__).resolve().parent

#: The repository or, in a source distribution, a copy of what the build needs of it.
ROOT = HERE / "dotnet" if (HERE / "dotnet").is_dir() else HERE.parent.parent
DOTNET_SOURCES = ["Directory.*", "global.json", "LICENSE", "README.md", "configs/**/*", "src/Directory.*", "src/MergeTraci.*/**/*"]
NOTICES = "THIRD-PARTY-NOTICES.txt"

METADATA = """\
Metadata-Version: 2.4
Name: mergetraci
Version: {version}
Summary: Freeway on-ramp merge control from Python: runs, sweeps, a benchmark and learning environments
Author: The MergeTraci authors
License: MIT. The wheel also carries .NET and other libraries, under the licences in THIRD-PARTY-NOTICES.txt.
Keywords: sumo,traci,traffic,simulation,ramp-merging,cav,reinforcement-learning
Classifier: Typing :: Typed
Requires-Python: >=3.9
Requires-Dist: numpy>=1.22
Provides-Extra: gymnasium
Requires-Dist: gymnasium>=1.1; extra == "gymnasium"
Provides-Extra: pettingzoo
Requires-Dist: pettingzoo>=1.25; extra == "pettingzoo"
Provides-Extra: sb3
Requires-Dist: gymnasium>=1.1; extra == "sb3"
Requires-Dist: stable-baselines3>=2.6; extra == "sb3"
"""

#: The oldest macOS that .NET's binaries are built for. Python's own tag may claim both processors, or the 10.16 that stands for any since 11.
MACOS = "12_0"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    runtime = _runtime()
    with tempfile.TemporaryDirectory() as work:
        program = Path(work, "program")
        _dotnet(
            "publish", "--runtime", runtime, "--self-contained", "--output", str(program), "--artifacts-path", str(Path(work, "artifacts")),
            "-p:PublishReadyToRun=true", "-p:DebugType=none", "-p:PackAsTool=false", "-p:PublishDocumentationFiles=false",
        )
        files = {f"mergetraci/{name}": path for name, path in _files(HERE / "mergetraci", "**/*")}
        files.update({f"mergetraci/program/{name}": path for name, path in _files(program, "**/*") if path.suffix not in (".pdb", ".xml")})
        files["mergetraci/controller.proto"] = ROOT / "src/MergeTraci.Runs/External/controller.proto"
        notices = notices_for(program / "MergeTraci.Cli.deps.json", Path(work, "artifacts/obj/MergeTraci.Cli/project.assets.json"), ROOT)
        return _write_wheel(wheel_directory, _platform_tag(runtime, program), files, notices)


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """The package is used where it lies, with the program that `dotnet build` leaves in the checkout."""
    _dotnet("build")
    with tempfile.TemporaryDirectory() as work:
        link = Path(work, "mergetraci.pth")
        link.write_text(f"{HERE}\n", encoding="utf-8")
        return _write_wheel(wheel_directory, "any", {link.name: link}, "An editable install carries no libraries.\n")


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: object = None) -> str:
    """Without this, pip builds the program twice."""
    folder = Path(metadata_directory, f"{_name()}.dist-info")
    folder.mkdir()
    (folder / "METADATA").write_bytes(_metadata())
    return folder.name


prepare_metadata_for_build_editable = prepare_metadata_for_build_wheel


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    files = dict(_files(HERE, "pyproject.toml", "build_backend.py", "build_notices.py", "mergetraci/**/*"))
    files["LICENSE"] = ROOT / "LICENSE"
    metadata = _metadata(["LICENSE"]) + b"Dynamic: License-File\n"
    files.update({f"dotnet/{name}": path for name, path in _files(ROOT, *DOTNET_SOURCES)})
    archive = Path(sdist_directory, f"{_name()}.tar.gz")
    with tarfile.open(archive, "w:gz", format=tarfile.PAX_FORMAT) as tar:
        for name, path in files.items():
            tar.add(path, f"{_name()}/{name}")
        info = tarfile.TarInfo(f"{_name()}/PKG-INFO")
        info.size = len(metadata)
        tar.addfile(info, io.BytesIO(metadata))
    return archive.name


def _version() -> str:
    return str(re.findall(r"<Version>(.+)</Version>", (ROOT / "Directory.Build.props").read_text(encoding="utf-8"))[0])


def _name() -> str:
    return f"mergetraci-{_version()}"


def _metadata(licences: Iterable[str] = ("LICENSE", NOTICES)) -> bytes:
    return (METADATA.format(version=_version()) + "".join(f"License-File: {name}\n" for name in licences)).encode()


def _files(folder: Path, *patterns: str) -> Iterator[tuple[str, Path]]:
    for path in sorted(path for pattern in patterns for path in folder.glob(pattern)):
        if path.is_file() and "__pycache__" not in path.parts:
            yield path.relative_to(folder).as_posix(), path


def _runtime() -> str:
    """This machine, as .NET names it."""
    machine = platform.machine().lower()
    processor = {"x86_64": "x64", "amd64": "x64", "arm64": "arm64", "aarch64": "arm64"}.get(machine)
    system = {"linux": "linux", "darwin": "osx", "win32": "win"}.get(sys.platform)
    if processor is None or system is None:
        sys.exit(f"MergeTraci runs on Linux, macOS and Windows, on x64 and arm64. This is {sys.platform} on {machine}.")
    is_musl = system == "linux" and platform.libc_ver()[0] != "glibc"
    return f"{system}{'-musl' if is_musl else ''}-{processor}"


def _platform_tag(runtime: str, program: Path) -> str:
    """The systems on which the program runs, which does not depend on the system that built it."""
    system, _, processor = runtime.rpartition("-")
    is_x64 = processor == "x64"
    if system == "win":
        return "win_amd64" if is_x64 else "win_arm64"
    if system == "osx":
        return f"macosx_{MACOS}_{'x86_64' if is_x64 else 'arm64'}"
    machine = "x86_64" if is_x64 else "aarch64"
    if system == "linux-musl":
        return f"musllinux_1_2_{machine}"
    binaries = [path.read_bytes() for _, path in _files(program, "*.so", "MergeTraci.Cli", "createdump")]
    newest_glibc = max(int(minor) for binary in binaries for minor in re.findall(rb"GLIBC_2\.(\d+)", binary))
    return f"manylinux_2_{newest_glibc}_{machine}"


def _dotnet(verb: str, *arguments: str) -> None:
    dotnet = shutil.which("dotnet")
    if dotnet is None:
        sys.exit(
            "Building MergeTraci needs the .NET 10 SDK (https://dotnet.microsoft.com/download), and dotnet is not on PATH. "
            "Install it, or install a wheel that was built elsewhere with: pip wheel --no-deps ./src/python"
        )
    project = ROOT / "src" / "MergeTraci.Cli"
    if not project.is_dir():
        sys.exit(f"The C# sources are not at {project}. Build in a whole checkout, with pip 21.3 or later.")
    if subprocess.run([dotnet, verb, str(project), "--disable-build-servers", "--verbosity", "quiet", *arguments], cwd=ROOT).returncode != 0:
        sys.exit(f"dotnet {verb} failed. Its messages are above.")


def _write_wheel(folder: str, platform_tag: str, files: dict[str, Path], notices: str) -> str:
    info, tag = f"{_name()}.dist-info", f"py3-none-{platform_tag}"
    is_pure = str(platform_tag == "any").lower()
    record = []
    with zipfile.ZipFile(Path(folder, f"{_name()}-{tag}.whl"), "w") as wheel:

        def add(name: str, data: bytes, is_program: bool = False) -> None:
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if is_program else 0o100644) << 16
            wheel.writestr(entry, data, zipfile.ZIP_DEFLATED)
            digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
            record.append(f"{name},sha256={digest},{len(data)}\n")

        for name, path in files.items():
            add(name, path.read_bytes(), is_program=path.name in ("MergeTraci.Cli", "createdump"))
        add(f"{info}/METADATA", _metadata())
        add(f"{info}/licenses/LICENSE", (ROOT / "LICENSE").read_bytes())
        add(f"{info}/licenses/{NOTICES}", notices.encode())
        add(f"{info}/entry_points.txt", b"[console_scripts]\nmergetraci = mergetraci.__main__:main\n")
        add(f"{info}/WHEEL", f"Wheel-Version: 1.0\nGenerator: mergetraci\nRoot-Is-Purelib: {is_pure}\nTag: {tag}\n".encode())
        add(f"{info}/RECORD", "".join([*record, f"{info}/RECORD,,\n"]).encode())
    return f"{_name()}-{tag}.whl"
