"""The options that an environment draws anew for each episode."""

from __future__ import annotations

import math
import numbers
import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from .._errors import InputError
from .._flags import is_list

#: These choose a case of the benchmark, and are no options of a scenario.
_OF_CASE = ("case", "draw")

_FORMS = 'a tuple (lowest, highest) to draw evenly between two numbers, or a list to draw one of its values'


class Ranges:
    """A tuple is an interval, and a list holds choices."""

    def __init__(self, ranges: Mapping[str, Any] | None) -> None:
        if ranges is not None and not isinstance(ranges, Mapping):
            raise InputError(f'ranges must be a dict, such as {{"mainline": (1400, 1900), "Site.MainlineLanes": [2, 3]}}, not {ranges!r}.')
        self._ranges = {str(name): _checked(name, values) for name, values in (ranges or {}).items()}
        self._spellings = {name: [name] for name in _OF_CASE}
        self._whole = {"draw"}

    def __bool__(self) -> bool:
        return bool(self._ranges)

    @property
    def options(self) -> list[str]:
        return [name for name in self._ranges if name not in _OF_CASE]

    @property
    def first_case(self) -> dict[str, Any]:
        """A case and a draw to stand for the ranged ones."""
        return {name: self._ranges[name][0] for name in _OF_CASE if name in self._ranges}

    def learn(self, described: Sequence[Mapping[str, Any]]) -> None:
        """Takes what the program says of each of `options`."""
        for name, option in zip(self.options, described):
            self._spellings[name] = option["spellings"]
            if option["is_whole"]:
                self._whole.add(name)

    def extremes(self) -> list[dict[str, Any]]:
        """Sets of values among which is every bound and every choice."""
        longest = max(map(len, self._ranges.values()), default=0)
        return [{name: values[min(place, len(values) - 1)] for name, values in self._ranges.items()} for place in range(longest)]

    def draw(self, seed: int, given: Mapping[str, Any]) -> dict[str, Any]:
        """An episode's values, which follow from its seed. Those that are given replace drawn ones, and leave the other draws as they are."""
        generator = np.random.default_rng([seed, 1])
        drawn = {name: self._draw(name, generator) for name in self._ranges}
        spellings = {re.sub(r"[\W_]", "", name).lower() for name in given}
        return {**{name: value for name, value in drawn.items() if spellings.isdisjoint(self._spellings[name])}, **given}

    def _draw(self, name: str, generator: np.random.Generator) -> Any:
        values = self._ranges[name]
        if isinstance(values, list):
            return values[generator.integers(len(values))]
        if name in self._whole:
            return int(generator.integers(values[0], values[1], endpoint=True))
        return float(generator.uniform(values[0], values[1]))


def _checked(name: str, values: Any) -> list[Any] | tuple[Any, ...]:
    if isinstance(values, tuple):
        if len(values) == 2 and all(map(_is_number, values)) and values[0] <= values[1]:
            return values
    elif is_list(values) and not isinstance(values, (set, frozenset)) and (choices := list(values)):
        return choices
    raise InputError(f"The range of {name} is {values!r}. Give {_FORMS}.")


def _is_number(value: Any) -> bool:
    return isinstance(value, numbers.Real) and not isinstance(value, bool) and math.isfinite(value)
