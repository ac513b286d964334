"""Many environments' infos in Gymnasium's form: a dict of arrays, where `_key` says which environments have `key`."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray


class Columns(dict[str, Any]):
    """A dict within the infos. An environment's number in place of a key gives that one's own dict, or None."""

    def __init__(self, rows: Mapping[int, Mapping[str, Any]], count: int) -> None:
        super().__init__(columns(rows, count))
        self._rows = _objects(rows, count)

    def __getitem__(self, key: Any) -> Any:
        return super().__getitem__(key) if isinstance(key, str) else self._rows[key]


def columns(rows: Mapping[int, Mapping[str, Any]], count: int) -> dict[str, Any]:
    """`rows` holds the infos of some of `count` environments, by their numbers."""
    by_key: dict[str, dict[int, Any]] = {}
    for index, row in rows.items():
        for key, value in row.items():
            by_key.setdefault(key, {})[index] = value

    result: dict[str, Any] = {}
    for key, values in by_key.items():
        result[key] = _column(values, count)
        result[f"_{key}"] = np.zeros(count, np.bool_)
        result[f"_{key}"][list(values)] = True
    return result


def _column(values: Mapping[int, Any], count: int) -> Any:
    if all(isinstance(value, dict) for value in values.values()):
        return Columns(values, count)
    if not all(isinstance(value, (int, float, np.number)) for value in values.values()):
        return _objects(values, count)
    numbers = np.array(list(values.values()))
    column = np.zeros(count, numbers.dtype)
    column[list(values)] = numbers
    return column


def _objects(values: Mapping[int, Any], count: int) -> NDArray[Any]:
    column = np.full(count, None, object)
    for index, value in values.items():
        column[index] = value
    return column
