"""Gathers the licences of all that the wheel carries, from the NuGet packages that the program was built of."""

from __future__ import annotations

import json
import re
import sys
from pathlib import Path
from xml.etree import ElementTree

_NOTICE = re.compile(r"licen[cs]e|notice|copying", re.IGNORECASE)
_RULE = "=" * 100


def notices_for(dependencies: Path, assets: Path, root: Path) -> str:
    """`dependencies` is the published program's deps.json, and `assets` its project.assets.json, which says where NuGet keeps packages."""
    stores = [Path(folder) for folder in json.loads(assets.read_text(encoding="utf-8"))["packageFolders"]]
    libraries = json.loads(dependencies.read_text(encoding="utf-8"))["libraries"]
    lines = []

    # Many packages have the same text, which then stands once.
    texts: dict[str, list[str]] = {}
    for package in sorted(name.removeprefix("runtimepack.") for name, library in libraries.items() if library["type"] != "project"):
        folder = next((store / package.lower() for store in stores if (store / package.lower()).is_dir()), None)
        if folder is None:
            sys.exit(f"The licence of {package} was not found, since the package is in none of {', '.join(map(str, stores))}. Run dotnet restore.")
        lines.append(f"{package}: {_terms(folder)}")
        for path in sorted(path for path in folder.iterdir() if path.is_file() and _NOTICE.search(path.name)):
            texts.setdefault(_read(path), []).append(package)
    for path in sorted(root.glob("src/MergeTraci.*/**/LICENSE-*.txt")):
        texts.setdefault(_read(path), []).append(path.stem.removeprefix("LICENSE-"))

    sections = [f"{_RULE}\nFrom {', '.join(packages)}\n{_RULE}\n\n{text}" for text, packages in texts.items()]
    return "\n\n".join(["This wheel carries the following software. The texts that came with it follow the list.", "\n".join(lines), *sections]) + "\n"


def _terms(folder: Path) -> str:
    facts = {element.tag.rpartition("}")[2]: (element.text or "").strip() for element in ElementTree.parse(next(folder.glob("*.nuspec"))).iter()}
    return "; ".join(filter(None, [facts.get("copyright") or facts.get("authors"), facts.get("license"), facts.get("licenseUrl")]))


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8-sig", errors="replace").strip()
