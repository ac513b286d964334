"""Reads a run's recording as a table."""

from __future__ import annotations

import csv
import importlib
import importlib.util
import shutil
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from ._commands import command
from ._errors import InputError
from ._flags import PathName

_TABLES = ("trajectories", "passages", "commands", "limits", "trace", "series", "signal")
_RECORDING = "recording.pb.gz"
_NO_TRACE = ", or it was recorded without one. A sweep needs trace=True"


def trajectories(folder: PathName, table: str = "trajectories") -> Any:
    """A row for each vehicle at each recorded time of a stored run, as a pandas DataFrame. Without pandas, it is a dict of NumPy arrays.

    `table` may also be "passages", "trace", "series", "signal", "commands" or "limits", as `mergetraci report --export` writes them.
    The folder is only read.
    """
    if table not in _TABLES:
        raise InputError(f"There is no table {table!r}. The tables are {', '.join(_TABLES)}.")
    if not Path(folder, _RECORDING).is_file():
        raise InputError(
            f"{folder} holds no recording. Give the folder of one run: the out of run(..., out=...), "
            'or results.folder / results.runs[0]["folder"] of a sweep(..., record=True).'
        )
    has_pandas = importlib.util.find_spec("pandas") is not None
    kind = "parquet" if has_pandas and importlib.util.find_spec("pyarrow") is not None else "csv"
    with tempfile.TemporaryDirectory(prefix="mergetraci-") as work:
        for file in (Path(folder, _RECORDING), *Path(folder).glob("summary.json"), *Path(folder).glob(f"merges/*/{_RECORDING}")):
            copy = Path(work, file.relative_to(folder))
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(file, copy)
        command(["report", work, "--export", kind, "--quiet"])
        path = Path(work, f"{table}.{kind}")
        if not path.is_file():
            raise InputError(f"The run in {folder} has no {table}: its controller gave none{_NO_TRACE if table == 'trace' else ''}.")
        if has_pandas:
            return getattr(importlib.import_module("pandas"), f"read_{kind}")(path)
        return _arrays(path)


def _arrays(path: Path) -> dict[str, Any]:
    """A series' name may hold a comma, which NumPy's reader would take for the end of its cell. No name holds a tab."""
    with path.open(encoding="utf-8", newline="") as file:
        lines = ("\t".join(cell or "nan" for cell in row) for row in csv.reader(file))
        rows: Any = np.atleast_1d(np.genfromtxt(lines, delimiter="\t", comments="\0", names=True, dtype=None, encoding="utf-8"))
    return {name: rows[name] for name in rows.dtype.names or ()}
