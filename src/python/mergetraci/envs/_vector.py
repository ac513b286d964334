"""Many environments in one program, in Gymnasium's vector API."""

from __future__ import annotations

import functools
import sys
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from .._errors import InputError
from .._flags import PathName, is_list
from .._tasks import OWN
from ._base import RENDER_METADATA, Batched
from ._batch import Advance, Batch, Flags, episode_seed
from ._drawing import Image
from ._infos import columns
from ._optional import NEXT_STEP, VectorEnv, batched, split, stack
from ._options import Options, checked_seed, episode_values
from ._wire import LEAVE, STEP

if TYPE_CHECKING:
    from ._sb3 import SB3VecEnv


class VectorMergeEnv(Batched, VectorEnv):
    """Each behaves as a single one would. One whose episode has ended is reset by the next step, which ignores its action."""

    metadata: dict[str, Any] = {**RENDER_METADATA, "autoreset_mode": NEXT_STEP}

    def __init__(self, task: str = OWN, num_envs: int = 64, scenario: PathName | None = None, *, jobs: int | None = None, **options: Any) -> None:
        self._batch = batch = Batch(Options(task, scenario, options), num_envs, jobs)
        self._remake = functools.partial(VectorMergeEnv, task, num_envs, scenario, jobs=jobs, **options)
        self._first_seed = batch.options.first_seed
        self.num_envs = batch.count
        self.closed = False
        self.render_mode = batch.options.render_mode
        self.single_observation_space = batch.observation_space()
        self.single_action_space = batch.action_space()
        self.observation_space = batched(self.single_observation_space, batch.count)
        self.action_space = batched(self.single_action_space, batch.count)
        self._generators = [np.random.default_rng() for _ in range(batch.count)]
        self._all_step = np.full(batch.count, STEP, np.int32)
        self._ended: list[int] = []
        if "stable_baselines3" in sys.modules:
            from ._sb3 import teach_algorithms

            teach_algorithms()

    def reset(self, *, seed: int | Sequence[int | None] | None = None, options: dict[str, Any] | None = None) -> tuple[Any, dict[str, Any]]:
        """One seed is counted on over the environments. A list gives each its own, and equal ones meet equal traffic.

        `options` change the scenario for this episode of each. With `reset_mask` among them, only some are reset.
        """
        chosen = np.ones(self.num_envs, np.bool_)
        if isinstance(options, Mapping) and "reset_mask" in options:
            options = dict(options)
            chosen = np.asarray(options.pop("reset_mask"))
        if chosen.shape != (self.num_envs,) or chosen.dtype != np.bool_:
            raise InputError(f"reset_mask must hold {self.num_envs} booleans.")
        advance = self._reset(seed, chosen, [options] * self.num_envs)
        return self._observations(advance), self._infos(advance, chosen)

    def step(self, actions: Any) -> tuple[Any, NDArray[np.float64], Flags, Flags, dict[str, Any]]:
        advance = self._step(actions)
        infos = self._infos(advance, np.ones(self.num_envs, np.bool_))
        return self._observations(advance), advance.rewards, advance.terminated, advance.truncated, infos

    def render(self) -> tuple[Image, ...] | None:
        """A picture of each, if they were made with render_mode="rgb_array"."""
        return None if self.render_mode is None else tuple(self._batch.render(index) for index in range(self.num_envs))

    def as_sb3(self) -> SB3VecEnv:
        """The same environments as a `VecEnv` of Stable-Baselines3, for its wrappers and its `evaluate_policy`."""
        try:
            from ._sb3 import SB3VecEnv
        except ModuleNotFoundError as error:
            raise InputError(f"as_sb3 needs Stable-Baselines3, and {error.name} is not installed. Run `pip install stable-baselines3`.") from None
        return SB3VecEnv(self)

    def close(self, **_: Any) -> None:
        super().close()
        self.closed = True

    def __del__(self) -> None:
        """The program ends by itself once nothing refers to it."""

    def _reset(self, seed: Any, chosen: Flags, options: Sequence[Any]) -> Advance:
        values = [episode_values(each) for each in options]
        given = self._seeds(self._first_seed if seed is None else seed)
        seeds = np.full(self.num_envs, LEAVE, np.int32)
        for index in np.flatnonzero(chosen):
            if given[index] is not None:
                self._generators[index] = np.random.default_rng(given[index])
            seeds[index] = episode_seed(given[index], self._generators[index])
        advance = self._batch.reset(seeds, values)
        self._first_seed = None
        self._ended = [index for index in self._ended if not chosen[index]]
        self.closed = False
        return advance

    def _step(self, actions: Any) -> Advance:
        batch = self._batch
        values = split(self.action_space, actions, self.num_envs) if batch.options.own else batch.task.encode(actions, (self.num_envs,))
        seeds = self._all_step
        if self._ended:
            seeds = seeds.copy()
            seeds[self._ended] = [episode_seed(None, self._generators[index]) for index in self._ended]
        advance = batch.step(seeds, values)
        self._ended = np.flatnonzero(advance.terminated | advance.truncated).tolist()
        return advance

    def _seeds(self, seed: Any) -> list[int | None]:
        if not is_list(seed):
            first = checked_seed(seed)
            return [None if first is None else first + index for index in range(self.num_envs)]
        seeds = [checked_seed(each) for each in seed]
        if len(seeds) != self.num_envs:
            raise InputError(f"There are {self.num_envs} environments and {len(seeds)} seeds. Give one seed, or one for each.")
        return seeds

    def _observations(self, advance: Advance) -> Any:
        observations = advance.observations
        return stack(self.single_observation_space, observations) if isinstance(observations, list) else observations

    def _infos(self, advance: Advance, present: Flags) -> dict[str, Any]:
        """As Gymnasium has them: beside each key, `_key` says which environments have it."""
        masks = {f"_{name}": present for name in advance.infos}
        return {**advance.infos, **masks, **columns(advance.extras, self.num_envs)}
