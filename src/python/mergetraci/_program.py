"""Finds the C# program, and the SUMO that pip has installed."""

import importlib.util
import os
import sys
from pathlib import Path

from ._errors import RunError

_NAME = "MergeTraci.Cli.exe" if sys.platform == "win32" else "MergeTraci.Cli"


def find_program() -> Path:
    """The one in the wheel or, where the package is used from a checkout, the one that `dotnet build` has made."""
    package = Path(__file__).resolve().parent
    for folder in (package / "program", package.parent.parent.parent / "artifacts/bin/MergeTraci.Cli/debug"):
        if (folder / _NAME).is_file():
            return folder / _NAME
    raise RunError(
        f"The package in {package} has no program. Install it with `pip install ./src/python`, or run `dotnet build src/MergeTraci.Cli` in the checkout."
    )


def program_environment() -> dict[str, str]:
    """This process's, with the SUMO of `pip install eclipse-sumo` at the end of PATH. In a notebook, its environment is often not activated."""
    spec = None if "sumo" in sys.modules else importlib.util.find_spec("sumo")
    origin = spec.origin if spec else getattr(sys.modules.get("sumo"), "__file__", None)
    programs = Path(origin).parent / "bin" if origin else None
    if programs is None or not programs.is_dir():
        return dict(os.environ)
    return {**os.environ, "PATH": os.pathsep.join(filter(None, [os.environ.get("PATH"), str(programs)]))}
