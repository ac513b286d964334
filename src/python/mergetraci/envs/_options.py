"""Checks what `make` and `reset` are given, and writes it as EnvironmentOptions.cs reads it."""

from __future__ import annotations

import dataclasses
import numbers
from collections.abc import Mapping
from typing import Any

from .._errors import InputError
from .._flags import PathName
from .._scenario import scenario_request, scenario_values
from .._tasks import OWN, TASK_OPTIONS, OwnParts, Task, positive, whole
from ._ranges import Ranges

_OF_ENVIRONMENT = (*TASK_OPTIONS, "warm_start", "warm_states", "risk_weight", "ranges", "render_mode", "scenario", "num_envs", "jobs")

_STORES_NOTHING = 'An environment stores nothing. To store a run of your policy, use mergetraci.run(controller=env.as_controller(act), out="folder").'

#: Keywords of the package's other functions.
_FOREIGN = {
    "out": _STORES_NOTHING,
    "report": _STORES_NOTHING,
    "record": _STORES_NOTHING,
    "parameters": "They belong to a controller, and here the agent is the controller.",
    "seeds": "Give reset a seed.",
    "quiet": "An environment prints nothing.",
    "jobs": "Only make_vec steps several environments.",
    "num_envs": "Only make_vec steps several environments.",
}


class Options:
    """Those of one batch of environments."""

    def __init__(self, task: str, scenario: PathName | None, keywords: Mapping[str, Any]) -> None:
        options = dict(keywords)
        self.own = OwnParts.take(options)
        self.task = Task.take(task, options, self.own)
        self.ranges = Ranges(options.pop("ranges", None))
        #: For the first reset, if that is given none.
        self.first_seed = checked_seed(options.pop("seed", None))
        self.render_mode: str | None = options.pop("render_mode", None)
        if self.render_mode not in (None, "rgb_array"):
            raise InputError(f'render_mode must be "rgb_array" or None, not {self.render_mode!r}. For a window, use gymnasium.wrappers.HumanRendering.')
        self.risk_weight = self._risk_weight(options.pop("risk_weight", None))
        self._warm_start = bool(options.pop("warm_start", True))
        self._warm_states = self._shared_warm_ups(options.pop("warm_states", None))

        _refuse_foreign(options)
        self._scenario = scenario
        self._values = scenario_values(options, beside=_OF_ENVIRONMENT)
        if twice := self._values.keys() & self.ranges.first_case.keys():
            raise InputError(f"{min(twice)} has a range and is also given elsewhere. Keep one.")

    @property
    def _is_new_task(self) -> bool:
        """The others keep the defaults that they were released with."""
        return self.task.is_ego or self.task.name == OWN

    @property
    def _default_scenario(self) -> str:
        if self.task.is_for_corridor:
            return "corridor"
        return "freeway" if self._is_new_task else "field"

    def request(self, count: int, jobs: int | None) -> dict[str, Any]:
        return {
            "task": dataclasses.asdict(self.task),
            "scenario": self.scenario_with(self.ranges.first_case),
            "ranged": self.ranges.options,
            "count": count,
            "jobs": None if jobs is None else whole("jobs", jobs),
            "warm_start": self._warm_start,
            "warm_states": self._warm_states,
        }

    def scenario_with(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """The program lets the later of two names for one option win, so these go last."""
        kept = {name: value for name, value in self._values.items() if name not in values}
        return scenario_request(self._scenario, {**kept, **values}, default=self._default_scenario)

    def _risk_weight(self, given: Any) -> float:
        if given is not None and self.task.is_ego:
            raise InputError("risk_weight has no effect on ego-merge. Leave it out, or give a reward function.")
        if given is None:
            return 0.01
        return 0.0 if given == 0 else positive("risk_weight", given)

    def _shared_warm_ups(self, given: Any) -> int:
        if given is None:
            return 0 if self._is_new_task or self.ranges else 16
        count = whole("warm_states", given, least=0)
        if count and self.task.is_ego:
            raise InputError(f"With warm_states={count}, ego-merge would meet only that many merges. Leave it out.")
        if count and self.ranges:
            raise InputError("warm_states has no effect with ranges, since each episode warms up with its own values. Leave it out.")
        return count


def episode_values(options: Any) -> dict[str, Any]:
    """The scenario's options that `reset` was given."""
    if options is None:
        return {}
    if not isinstance(options, Mapping):
        raise InputError(f'options must be a dict, such as {{"mainline": 700}}, not {options!r}.')
    if fixed := [name for name in options if name in _OF_ENVIRONMENT]:
        raise InputError(f"{fixed[0]} holds for all of an environment's episodes. Give it to make, and not to reset.")
    _refuse_foreign(options)
    return scenario_values(options, beside=())


def checked_seed(seed: Any) -> int | None:
    if seed is not None and (isinstance(seed, bool) or not isinstance(seed, numbers.Integral) or int(seed) < 0):
        raise InputError(f"A seed must be a whole number from 0 up, not {seed!r}.")
    return None if seed is None else int(seed)


def _refuse_foreign(options: Mapping[str, Any]) -> None:
    if foreign := [name for name in options if name in _FOREIGN]:
        raise InputError(f"{foreign[0]} has no effect here. {_FOREIGN[foreign[0]]}")
