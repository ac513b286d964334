"""A batch of episodes with their rewards and endings, which all the APIs are made of."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._context import Context
from .._errors import RunError
from .._orders import Commands
from .._own import OwnEpisode
from .._snapshot import Snapshot
from .._tasks import EGO_ACTION_NAMES, EGO_ACTIONS, whole
from ._drawing import Image, draw
from ._optional import box, discrete
from ._options import Options
from ._wire import LEAVE, STEP, Answer, Ending, Wire

Flags = NDArray[np.bool_]

#: Drawn seeds lie above those that results are reported on, and below those of the shared warm-ups.
_DRAWN_SEEDS = (1_000_000, 2_000_000_000)

#: The rewards of ego-merge: at its end, for each second, and for each m/s that the new follower loses by braking.
_EGO_END_REWARDS = {Ending.MERGED: 1.0, Ending.CRASHED: -1.0, Ending.OUT_OF_LANE: -1.0}
_EGO_SECOND_REWARD = -0.01
_EGO_BRAKING_REWARD = -0.1


class Advance(NamedTuple):
    """What came of a reset or a step, with a row for each environment."""

    #: One array, or a list where the user's function makes them.
    observations: Any
    rewards: NDArray[np.float64]
    terminated: Flags
    truncated: Flags
    #: The parts of `info` that every step has.
    infos: dict[str, NDArray[Any]]
    #: The parts that only an episode's start or end has, by environment.
    extras: dict[int, dict[str, Any]]

    def info(self, index: int) -> dict[str, Any]:
        info = {name: values[index] if values.ndim > 1 else values.item(index) for name, values in self.infos.items()}
        return {**info, **self.extras[index]} if index in self.extras else info


class Batch:
    def __init__(self, options: Options, count: int, jobs: int | None) -> None:
        self.options = options
        self.count = whole("num_envs", count)
        self._request = options.request(self.count, jobs)
        self._wire = Wire(self._request)
        self._is_reset = False
        self._time = np.zeros(self.count)
        self._own_episodes: dict[int, OwnEpisode] = {}
        self._own_observations: list[Any] = [None] * self.count

        description = self._wire.description
        self.task = dataclasses.replace(options.task, slots=description["slots"])
        #: The ids of the merges that have a row in corridor-metering.
        self.meters: tuple[str, ...] = tuple(description["meters"])
        self.engine: str = description["engine"]
        self.observation_names: tuple[str, ...] = () if options.own.observation is not None else tuple(description["observation_names"])
        self.action_names: tuple[str, ...] = tuple(description["action_names"])
        if options.own.action is not None:
            self.action_names = ()
        elif self.task.actions == "discrete":
            self.action_names = EGO_ACTION_NAMES
        if options.ranges:
            self._check_ranges()

    def observation_space(self) -> Any:
        if self.options.own.observation is not None:
            return self.options.own.observation_space
        return box(-1, self._wire.observation_shape)

    def action_space(self) -> Any:
        if self.options.own.action is not None:
            return self.options.own.action_space
        if self.task.actions == "discrete":
            return discrete(len(EGO_ACTIONS))
        low = self._wire.description["action_low"]
        return box(low, (*self._wire.observation_shape[:-1], len(low)))

    def reset(self, seeds: NDArray[np.int32], values: Sequence[Mapping[str, Any]]) -> Advance:
        """`values` are each one's options for this episode. A reset of all starts the program anew if it has gone."""
        resets_all = seeds.min() >= 0
        if not resets_all:
            self._require_reset()
        elif not self._wire.bridge.is_running:
            self._wire.bridge.close()
            self._is_reset = False
            self._wire = Wire(self._request)
        extras = self._prepare(seeds, values)
        self._is_reset = True
        return self._digest(self._wire.advance(seeds), seeds, extras)

    def step(self, seeds: NDArray[np.int32], actions: Any) -> Advance:
        """Steps those whose seed is STEP, and resets the others. With own parts, `actions` is a list."""
        self._require_reset()
        commands: list[bytes] = []
        if self.options.own:
            actions, commands = self._act(seeds, actions)
        extras = self._prepare(seeds, ()) if seeds.max() >= 0 else {}
        return self._digest(self._wire.advance(seeds, actions.tobytes(), commands), seeds, extras)

    def render(self, index: int) -> Image:
        self._require_reset()
        return draw(self._wire.picture(index))

    def close(self) -> None:
        self._wire.bridge.close()

    def _require_reset(self) -> None:
        if not self._is_reset:
            raise RunError("Call reset() before the first step.")

    def _check_ranges(self) -> None:
        """So a wrong bound is an error now, and not after an hour of training."""
        self.options.ranges.learn(self._wire.description["ranged"])
        try:
            self._wire.vary([self.options.scenario_with(values) for values in self.options.ranges.extremes()])
        except BaseException:
            self.close()
            raise

    def _prepare(self, seeds: NDArray[np.int32], values: Sequence[Mapping[str, Any]]) -> dict[int, dict[str, Any]]:
        """Sends the scenarios of the episodes that start, and returns what their infos say of them."""
        extras: dict[int, dict[str, Any]] = {}
        scenarios: list[dict[str, Any] | None] = [None] * self.count
        for index in np.flatnonzero(seeds >= 0).tolist():
            seed = int(seeds[index])
            given = values[index] if values else {}
            extras[index] = {"seed": seed}
            if given or self.options.ranges:
                drawn = extras[index]["options"] = self.options.ranges.draw(seed, given)
                scenarios[index] = self.options.scenario_with(drawn)
        if any(scenarios):
            self._wire.vary(scenarios)
        return extras

    def _act(self, seeds: NDArray[np.int32], actions: Sequence[Any]) -> tuple[NDArray[np.float32], list[bytes]]:
        """Calls the user's action function, once all the actions have passed their check."""
        checked = {index: self._own_episodes[index].checked(actions[index]) for index in np.flatnonzero(seeds == STEP).tolist()}
        size = max(self.task.slots, 1) * len(self._wire.description["action_names"])
        shipped = np.zeros((self.count, size), np.float32)
        for index, action in checked.items():
            shipped[index] = self._own_episodes[index].act(action).ravel()
        return shipped, [self._own_episodes[index].view.commands._take() if index in checked else b"" for index in range(self.count)]

    def _digest(self, answer: Answer, seeds: NDArray[np.int32], extras: dict[int, dict[str, Any]]) -> Advance:
        infos: dict[str, NDArray[Any]] = {"time": answer.time, "delay": answer.delay, "risk": answer.risk}
        if self.task.is_ego:
            infos["ego"] = answer.ids[:, 0]
            infos["follower_braking"] = answer.follower_braking
            seconds = np.where(seeds == STEP, answer.time - self._time, 0)
            rewards = _EGO_SECOND_REWARD * seconds + _EGO_BRAKING_REWARD * answer.follower_braking
            self._time = answer.time.copy()
        else:
            rewards = -self.options.risk_weight * answer.risk - answer.delay
        if self.task.slots and not self.meters:
            infos["ids"] = answer.ids
            infos["mask"] = answer.ids >= 0

        advance = Advance(answer.observations, rewards, np.zeros(self.count, np.bool_), np.zeros(self.count, np.bool_), infos, extras)
        for index in answer.endings.nonzero()[0].tolist():
            self._end(advance, index, Ending(answer.endings[index]), answer.news[index] if answer.news else None)
        return self._with_own_parts(advance, answer, seeds) if self.options.own else advance

    def _end(self, advance: Advance, index: int, ending: Ending, news: dict[str, Any] | None) -> None:
        extras = advance.extras[index] = {}
        if news is not None:
            extras["summary"] = news["summary"]
        if self.task.is_ego:
            extras["outcome"] = ending.name.lower()
            extras["is_success"] = ending == Ending.MERGED
            advance.rewards[index] += _EGO_END_REWARDS.get(ending, 0)

        # An agent that sees the clock must not count on rewards after the end.
        sees_clock = "time" in self.observation_names
        advance.terminated[index] = ending in _EGO_END_REWARDS or sees_clock
        advance.truncated[index] = ending not in _EGO_END_REWARDS

    def _with_own_parts(self, advance: Advance, answer: Answer, seeds: NDArray[np.int32]) -> Advance:
        indices = np.flatnonzero(seeds != LEAVE).tolist()
        for index in indices:
            if seeds[index] >= 0 and (news := answer.news[index]) is not None:
                context = Context(news["context"], {})
                self._own_episodes[index] = OwnEpisode(self.task, self.options.own, context, Commands(context))
        for index in indices:
            episode = self._own_episodes[index]
            self._own_observations[index] = episode.observe(Snapshot(answer.snapshots[index]), answer.observations[index], answer.ids[index])
            if seeds[index] == STEP:
                info = advance.info(index)
                advance.rewards[index], has_ended = episode.judge(float(advance.rewards[index]), info)
                advance.terminated[index] |= has_ended
                # The functions may have added keys.
                if extras := {name: value for name, value in info.items() if name not in advance.infos}:
                    advance.extras[index] = extras
        return advance if self.options.own.observation is None else advance._replace(observations=list(self._own_observations))


def episode_seed(seed: int | None, generator: np.random.Generator) -> int:
    """The seed of an episode's traffic: the one given, or else a drawn one."""
    return int(generator.integers(*_DRAWN_SEEDS)) if seed is None else seed % 2**31
