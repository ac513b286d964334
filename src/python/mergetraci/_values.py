"""A controller's parameters on their way through the program, which knows only numbers, flags and texts."""

from __future__ import annotations

import hashlib
import math
import numbers
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from . import _flags
from ._errors import InputError

_PATH = "Controller.External.Parameters."
_LONGEST_LABEL = 60


class ParameterValues:
    """Each value travels as a label, and comes back as the caller's own object."""

    def __init__(self, parameters: Mapping[str, Any] | None, *, swept: bool) -> None:
        if parameters is not None and not isinstance(parameters, Mapping):
            raise InputError(f'parameters must be a dict, such as {{"gain": 0.5}}, not {parameters!r}.')
        self._swept = swept
        self._by_label: dict[str, dict[tuple[str, Any], Any]] = {}
        for name, given in (parameters or {}).items():
            known = self._by_label[name] = {}
            for value in given if swept and _flags.is_list(given) else [given]:
                kind, label = _label(value)
                if not _is_plain(value) and known.get((kind, label), value) is not value:
                    label = f"{label}-{len(known) + 1}"
                known[kind, label] = value

    def flags(self) -> list[str]:
        """Quotes keep a text from being read as a number."""
        texts = {name: [f'"{label}"' if kind == "text" else label for kind, label in known] for name, known in self._by_label.items()}
        return _flags.flags({}, {_PATH + name: values if self._swept else values[0] for name, values in texts.items()}, swept=self._swept)

    @property
    def files(self) -> list[Path]:
        """The files that values name, whose contents a run's key does not hold."""
        values = [value for known in self._by_label.values() for value in known.values()]
        return [Path(value) for value in values if isinstance(value, (str, os.PathLike)) and os.path.isfile(value)]

    @property
    def nameless(self) -> list[str]:
        """The parameters with a value whose label does not tell it from others, such as an object or a lambda."""
        return [name for name, known in self._by_label.items() if not all(map(_is_named, known.values()))]

    def of(self, sent: Mapping[str, Mapping[str, Any]]) -> dict[str, Any]:
        """A run's parameters, from the program's. One that came from a file or from `set` stays as the program has it."""
        values = {}
        for name, parameter in sent.items():
            (kind, label), = parameter.items()
            values[name] = self._by_label.get(name, {}).get((kind, label), label)
        return values


def _is_plain(value: Any) -> bool:
    return value is None or type(value) in (bool, int, float, str) or isinstance(value, (np.bool_, np.number))


def _is_named(value: Any) -> bool:
    if _is_plain(value) or isinstance(value, os.PathLike):
        return True
    if isinstance(value, Mapping) or _flags.is_list(value):
        return all(map(_is_named, value.values() if isinstance(value, Mapping) else value))
    return "<" not in getattr(value, "__qualname__", "<no name>")


def _label(value: Any) -> tuple[str, Any]:
    if isinstance(value, (bool, np.bool_)):
        return "flag", bool(value)
    if isinstance(value, numbers.Real) and abs(value) < 2**53 and math.isfinite(value):
        return "number", float(value)
    if isinstance(value, str):
        return "text", str(value)
    is_data = value is None or isinstance(value, (numbers.Real, os.PathLike, Mapping)) or _flags.is_list(value)
    text = _flags.text(value) if is_data else getattr(value, "__name__", type(value).__name__)
    return "text", text if len(text) <= _LONGEST_LABEL else f"{type(value).__name__}-{hashlib.sha256(text.encode()).hexdigest()[:8]}"
