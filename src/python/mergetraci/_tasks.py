"""The learning tasks' options, the check of an action, and a policy as a controller."""

from __future__ import annotations

import dataclasses
import math
import numbers
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError

Floats = NDArray[np.float32]

#: The task that has no parts but the user's functions.
OWN = "own"

#: The task with an agent for each meter.
CORRIDOR = "corridor-metering"

_DEFAULTS: dict[str, dict[str, Any]] = {
    "ramp-metering": {"decision_seconds": 10},
    CORRIDOR: {"decision_seconds": 10},
    "cav-merge": {"decision_seconds": 1, "slots": 48, "zone_metres": 1000, "lanes": 2},
    "ego-merge": {"decision_seconds": 1, "zone_metres": 100, "safety": True, "actions": "continuous"},
    OWN: {"decision_seconds": 1},
}

#: The acceleration and the wish to merge for each discrete action of ego-merge.
EGO_ACTIONS = np.array([[-0.5, -1], [0, -1], [1, -1], [-0.5, 1], [0, 1], [1, 1]], np.float32)
EGO_ACTION_NAMES = ("brake", "coast", "accelerate", "brake_and_merge", "coast_and_merge", "accelerate_and_merge")

#: As a controller, ego-merge drives at most this many CAVs at once.
_EGO_SLOTS = 64


@dataclasses.dataclass(frozen=True)
class OwnParts:
    """The user's functions, each in place of a part of the task. `sim` is a `TaskView`."""

    #: observation(sim)
    observation: Callable[..., Any] | None = None
    observation_space: Any = None
    #: action(sim, value)
    action: Callable[..., Any] | None = None
    action_space: Any = None
    #: reward(sim, info)
    reward: Callable[..., Any] | None = None
    #: terminated(sim, info)
    terminated: Callable[..., Any] | None = None

    @staticmethod
    def take(options: dict[str, Any]) -> OwnParts:
        """Makes one, and removes its own from the options."""
        parts = OwnParts(**{field.name: options.pop(field.name, None) for field in dataclasses.fields(OwnParts)})
        for name in ("observation", "action", "reward", "terminated"):
            if (function := getattr(parts, name)) is not None and not callable(function):
                raise InputError(f"{name} must be a function, not {function!r}.")
        for name in ("observation", "action"):
            space = getattr(parts, f"{name}_space")
            if (getattr(parts, name) is None) != (space is None):
                raise InputError(f"{name} and {name}_space go together. Give both, or neither.")
            if space is not None and not hasattr(space, "contains"):
                raise InputError(f"{name}_space must be one of Gymnasium's spaces, such as gymnasium.spaces.Box, not {space!r}.")
        return parts

    def __bool__(self) -> bool:
        return any(part is not None for part in vars(self).values())


@dataclasses.dataclass(frozen=True)
class Task:
    """What an agent sees and does, as TaskOptions.cs reads it."""

    name: str
    decision_seconds: float
    slots: int = 0
    zone_metres: float = 0
    lanes: int = 0
    safety: bool = True
    actions: str = "continuous"
    has_own_parts: bool = False

    @staticmethod
    def take(name: str, options: dict[str, Any], own: OwnParts) -> Task:
        """Makes one, and removes its own from the options."""
        if not isinstance(name, str) or name not in _DEFAULTS:
            raise InputError(f"There is no task {name!r}. The tasks are ego-merge, ramp-metering, cav-merge and {CORRIDOR}, or own.")
        if name == CORRIDOR and own:
            raise InputError(f"Your functions see one merge, so they cannot replace parts of {CORRIDOR}. Use a wrapper, or step the run with mergetraci.start.")
        if name == OWN and (own.observation is None or own.action is None):
            raise InputError('A task of your own needs observation and action, with their spaces. Or name a shipped task, such as "ramp-metering".')
        values = {key: _CHECKS[key](key, options.pop(key, default)) for key, default in _DEFAULTS[name].items()}
        if foreign := [key for key in _CHECKS if key in options]:
            raise InputError(f"{foreign[0]} has no effect on {name}. Leave it out.")
        return Task(name, **values, has_own_parts=bool(own))

    @property
    def is_ego(self) -> bool:
        return self.name == "ego-merge"

    @property
    def is_for_corridor(self) -> bool:
        return self.name == CORRIDOR

    @property
    def options(self) -> dict[str, Any]:
        """As `take` reads them."""
        return {key: getattr(self, key) for key in _DEFAULTS[self.name]}

    def encode(self, action: Any, batch: tuple[int, ...] = ()) -> Floats:
        """An action as the program takes it, or an array of them whose leading axes are `batch`."""
        if self.actions == "discrete":
            return _chosen(action, batch)
        shapes = {"ramp-metering": (1,), "cav-merge": (self.slots, 2), "ego-merge": (2,), CORRIDOR: (self.slots, 1), OWN: (0,)}
        return checked_action(action, (*batch, *shapes[self.name]))


class Policy:
    """A function from a task's observation to its action, as a controller for `run`, `sweep` and `benchmark`.

    The options are the task's, as given to `make`, with any `observation` and `action` of your own. An environment's `as_controller` fills them in.
    `reset` is called before each run, as is a method `reset` of `act`. With a `version`, a sweep reuses the policy's stored runs.
    """

    def __init__(
        self,
        task: str,
        act: Callable[[Any], Any],
        *,
        name: str | None = None,
        version: str | float | None = None,
        reset: Callable[[], Any] | None = None,
        **options: Any,
    ) -> None:
        if reset is not None and not callable(reset):
            raise InputError(f"A policy's reset must be a function without arguments, not {reset!r}.")
        if not callable(act):
            raise InputError(f"A policy needs a function from an observation to an action, not {act!r}.")
        if unused := [key for key in ("reward", "terminated") if key in options]:
            raise InputError(f"{unused[0]} has no effect on a policy as a controller. Leave it out.")
        self.own = OwnParts.take(options)
        self.task = Task.take(task, options, self.own)
        if self.task.is_ego:
            self.task = dataclasses.replace(self.task, slots=_EGO_SLOTS)
        self.act = act
        self.version = version
        self.reset = reset
        self.name = name or getattr(act, "__name__", type(act).__name__)
        if options:
            raise InputError(f"A policy has no option {next(iter(options))}. Give the scenario's options to run, sweep or benchmark.")


def positive(name: str, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or not 0 < float(value) < math.inf:
        raise InputError(f"{name} must be a number above 0, not {value!r}.")
    return float(value)


def whole(name: str, value: Any, least: int = 1, most: int = 4096) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or not least <= int(value) <= most:
        raise InputError(f"{name} must be a whole number from {least} to {most}, not {value!r}.")
    return int(value)


def flag(name: str, value: Any) -> bool:
    if not isinstance(value, (bool, np.bool_)):
        raise InputError(f"{name} must be True or False, not {value!r}.")
    return bool(value)


def checked_action(action: Any, shape: tuple[int, ...]) -> Floats:
    """An action as the program takes it. Values beyond the bounds are clipped there."""
    try:
        values = np.asarray(action, np.float32)
    except (TypeError, ValueError):
        raise InputError(f"An action must be an array of numbers with the shape {shape}, not {action!r}.") from None
    if values.shape != shape and not (shape == (1,) and values.shape == ()):
        raise InputError(f"An action must have the shape {shape}, and this one has {values.shape}.")
    if np.count_nonzero(np.isfinite(values)) < values.size:
        place = tuple(int(index) for index in np.argwhere(~np.isfinite(values.reshape(shape)))[0])
        raise InputError(f"The action holds {values.reshape(shape)[place]} at {list(place)}. Every value must be a finite number.")
    return values


def _chosen(action: Any, shape: tuple[int, ...]) -> Floats:
    choices = np.asarray(action)
    if choices.shape != shape or choices.dtype.kind not in "iu" or choices.min() < 0 or choices.max() >= len(EGO_ACTIONS):
        each = f" for each of the {shape[0]} environments" if shape else ""
        raise InputError(f"A discrete action must be a whole number from 0 to {len(EGO_ACTIONS) - 1}{each}, not {action!r}.")
    chosen: Floats = EGO_ACTIONS[choices]
    return chosen


def _kind_of_actions(name: str, value: Any) -> str:
    if value not in ("continuous", "discrete"):
        raise InputError(f'{name} must be "continuous" or "discrete", not {value!r}.')
    return str(value)


_CHECKS: dict[str, Callable[[str, Any], Any]] = {
    "decision_seconds": positive,
    "slots": whole,
    "zone_metres": positive,
    "lanes": whole,
    "safety": flag,
    "actions": _kind_of_actions,
}

#: The names of all the tasks' options.
TASK_OPTIONS = (*_CHECKS, *(field.name for field in dataclasses.fields(OwnParts)))
