"""Gymnasium's and PettingZoo's classes where they are installed, and otherwise as much of them as a training loop needs."""

from __future__ import annotations

import importlib
import importlib.util
from typing import TYPE_CHECKING, Any

import numpy as np

from .._errors import InputError
from .._tasks import Floats


def _optional(name: str) -> Any:
    return importlib.import_module(name) if importlib.util.find_spec(name) else None


gymnasium = _optional("gymnasium")
pettingzoo = _optional("pettingzoo")


class Box:
    """An array of float32 between two bounds."""

    def __init__(self, low: Floats, high: Floats) -> None:
        self.low = low
        self.high = high
        self.shape = low.shape
        self.dtype = low.dtype
        self.np_random = np.random.default_rng()

    def seed(self, seed: int | None = None) -> None:
        self.np_random = np.random.default_rng(seed)

    def sample(self) -> Floats:
        return self.np_random.uniform(self.low, self.high).astype(np.float32)

    def contains(self, value: Any) -> bool:
        return np.shape(value) == self.shape and bool(np.all((self.low <= value) & (value <= self.high)))

    __contains__ = contains

    def __repr__(self) -> str:
        return f"Box({self.low.min()}, {self.high.max()}, {self.shape}, float32)"


class Discrete:
    """A whole number from 0 to n - 1 or, with a shape, an array of them."""

    def __init__(self, n: int, shape: tuple[int, ...] = ()) -> None:
        self.n = n
        self.shape = shape
        self.dtype = np.dtype(np.int64)
        self.np_random = np.random.default_rng()

    def seed(self, seed: int | None = None) -> None:
        self.np_random = np.random.default_rng(seed)

    def sample(self) -> Any:
        return self.np_random.integers(self.n, size=self.shape or None)

    def contains(self, value: Any) -> bool:
        values = np.asarray(value)
        return values.shape == self.shape and values.dtype.kind in "iu" and bool(np.all((values >= 0) & (values < self.n)))

    __contains__ = contains

    def __repr__(self) -> str:
        return f"Discrete({self.n})"


class _Plain:
    _np_random: np.random.Generator | None = None
    render_mode: str | None = None
    spec: Any = None

    @property
    def np_random(self) -> np.random.Generator:
        if self._np_random is None:
            self._np_random = np.random.default_rng()
        return self._np_random

    @property
    def unwrapped(self) -> Any:
        return self


if TYPE_CHECKING or gymnasium is None:
    Env = _Plain
    VectorEnv = _Plain
else:
    Env = gymnasium.Env
    VectorEnv = gymnasium.vector.VectorEnv

if TYPE_CHECKING or pettingzoo is None:
    ParallelEnv = _Plain
else:
    ParallelEnv = pettingzoo.ParallelEnv

#: What a vector environment's metadata says of its resets.
NEXT_STEP: Any = gymnasium.vector.AutoresetMode.NEXT_STEP if hasattr(getattr(gymnasium, "vector", None), "AutoresetMode") else "NextStep"


def box(low: Any, shape: tuple[int, ...]) -> Box:
    """A space whose upper bounds are 1."""
    kind: type[Box] = Box if gymnasium is None else gymnasium.spaces.Box
    return kind(np.broadcast_to(low, shape).astype(np.float32), np.ones(shape, np.float32))


def discrete(count: int) -> Any:
    return Discrete(count) if gymnasium is None else gymnasium.spaces.Discrete(count)


def batched(space: Any, count: int) -> Any:
    """The space of `count` environments together."""
    if gymnasium is not None:
        return gymnasium.vector.utils.batch_space(space, count)
    if isinstance(space, Discrete):
        return Discrete(space.n, (count,))
    return Box(np.stack([space.low] * count), np.stack([space.high] * count))


def stack(space: Any, values: list[Any]) -> Any:
    """Values of one environment's space, as one value of the batched space."""
    if gymnasium is None:
        return np.stack(values)
    utils = gymnasium.vector.utils
    return utils.concatenate(space, values, utils.create_empty_array(space, len(values)))


def split(space: Any, actions: Any, count: int) -> list[Any]:
    """Each environment's action, from a value of the batched space."""
    try:
        each = list(actions if gymnasium is None else gymnasium.vector.utils.iterate(space, actions))
    except (TypeError, KeyError, IndexError):
        each = []
    if len(each) != count:
        raise InputError(f"There must be an action for each of the {count} environments, as in action_space.sample(), not {actions!r}.")
    return each
