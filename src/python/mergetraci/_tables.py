"""Reads what a sweep or a benchmark has stored."""

from __future__ import annotations

import csv
import dataclasses
import re
from pathlib import Path
from typing import Any

from ._display import html_table

_NUMBER = re.compile(r"-?(\d+\.?\d*([eE][-+]?\d+)?|Infinity)|NaN")

#: These stay text even where they look like numbers.
_TEXTS = {"scenario", "case", "controller", "engineVersion", "baseline", "folder", "controllerParameters"}

#: The program puts a mark before a text that a spreadsheet would run as a formula.
_MARKED = re.compile(r"'(?=[ ']*[-=+@\t\r\n])")

#: What a notebook shows of a sweep, beside a controller's own measures.
_MAIN_MEASURES = ("totalDelaySeconds", "throughputVehPerHour", "safety.collisions")


class Table(list[dict[str, Any]]):
    """A list of rows, which `pandas.DataFrame` reads and a notebook shows. It leaves out the columns that are empty."""

    def _repr_html_(self) -> str:
        names = list(dict.fromkeys(name for row in self for name in row))
        filled = [name for name in names if any(row.get(name) is not None for row in self)]
        return html_table(filled, [[row.get(name) for name in filled] for row in self])


class Summary(dict[str, Any]):
    """A run's summary: a dict, which a notebook shows as a table."""

    def _repr_html_(self) -> str:
        rows = [(name, value) for name, value in flatten(self).items() if value is not None and value != []]
        return html_table(("key", "value"), rows, most_rows=len(rows))


@dataclasses.dataclass(frozen=True)
class Results:
    """A sweep's or a benchmark's results. A table is a list of rows, so `pandas.DataFrame(results.runs)` reads it."""

    #: Where they are stored, beside report.html.
    folder: Path
    #: A row for each run.
    runs: Table = dataclasses.field(repr=False)
    #: Means and paired differences with their 95% intervals. A sweep has a row for each case and measure, a benchmark for each controller.
    comparison: Table = dataclasses.field(repr=False)
    #: All that the command prints with --json.
    json: dict[str, Any] = dataclasses.field(repr=False)

    def _repr_html_(self) -> str:
        measures = [row.get("measure", _MAIN_MEASURES[0]) for row in self.comparison]
        main = [row for row, measure in zip(self.comparison, measures) if measure in _MAIN_MEASURES or measure.startswith("controllerMeasures.")]
        return Table(main)._repr_html_()


def read_table(path: Path) -> Table:
    """A column is of numbers if all its cells are. An empty cell is None."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        # The first column's name has neither mark, and --decimal-comma has a semicolon follow it.
        has_commas = ";" in file.readline().split(",")[0]
        file.seek(0)
        rows = Table(csv.DictReader(file, delimiter=";" if has_commas else ","))
    mark = "," if has_commas else "."
    for name in rows[0] if rows else ():
        # With decimal commas, a cell that has a point is text.
        numbers = [row[name].translate({ord("."): " ", ord(mark): "."}) for row in rows]
        cells = [cell for cell in numbers if cell]
        kind: type = str
        if name not in _TEXTS and all(_NUMBER.fullmatch(cell) for cell in cells):
            kind = int if all(cell.lstrip("-").isdigit() for cell in cells) else float
        for row, number in zip(rows, numbers):
            row[name] = kind(_unmarked(row[name]) if kind is str else number) if row[name] else None
    return rows


def _unmarked(text: str) -> str:
    return text[1:] if _MARKED.match(text) else text


def flatten(record: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    """A nested record as one row, with dots in its columns' names."""
    row = {}
    for name, value in record.items():
        row.update(flatten(value, f"{prefix}{name}.") if isinstance(value, dict) else {prefix + name: value})
    return row
