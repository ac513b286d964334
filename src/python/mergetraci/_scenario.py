"""The scenario of an environment or an own loop, as ScenarioRequest.cs reads it. The program checks its options."""

from __future__ import annotations

import difflib
import os
from collections.abc import Iterable, Mapping
from typing import Any

from . import _flags
from ._errors import InputError
from ._tasks import whole


def scenario_values(keywords: Mapping[str, Any], beside: Iterable[str]) -> dict[str, Any]:
    """The options in `set` and then the other keywords. One that is a slip away from a name in `beside` is refused."""
    values = dict(_checked_set(keywords.get("set")))
    for name, value in keywords.items():
        if not isinstance(name, str):
            raise InputError(f'An option\'s name must be a text, such as "mainline", not {name!r}.')
        if likely := difflib.get_close_matches(name, beside, n=1, cutoff=0.85):
            raise InputError(f"There is no option {name!r}. Did you mean {likely[0]}?")
        if name != "set" and value is not None:
            values["Engine.Gui" if name == "gui" else name] = value
    return values


def scenario_request(scenario: _flags.PathName | None, values: Mapping[str, Any], default: str | None = None) -> dict[str, Any]:
    """`case` and `draw` among the values choose a case of the benchmark, as they do for `run`."""
    settings = dict(values)
    case = settings.pop("case", None)
    draw = settings.pop("draw", None)
    if scenario is not None and not isinstance(scenario, (str, os.PathLike)):
        raise InputError(f"scenario must be a name or a file, not {scenario!r}.")
    if case is not None and scenario is not None:
        raise InputError("Give either a scenario or a case. A case has a scenario of its own.")
    if case is None and draw is not None:
        raise InputError("draw needs case, which names a case of the benchmark.")
    return {
        "scenario": default if scenario is None else os.fspath(scenario),
        "case": None if case is None else str(case),
        "draw": None if draw is None else whole("draw", draw, most=2**31 - 1),
        "settings": _flags.settings(settings),
    }


def _checked_set(values: Any) -> Mapping[str, Any]:
    _flags.settings(values)
    return values or {}
