"""One environment, in Gymnasium's API."""

from __future__ import annotations

import dataclasses
import functools
from typing import Any

import numpy as np

from .._errors import RunError
from .._flags import PathName
from .._registration import GYMNASIUM_IDS
from .._tasks import OWN
from ._base import RENDER_METADATA, Batched
from ._batch import Batch, episode_seed
from ._drawing import Image
from ._optional import Env, gymnasium
from ._options import Options, checked_seed, episode_values
from ._wire import STEP

_STEP = np.array([STEP], np.int32)


class MergeEnv(Batched, Env):
    """An episode is one run, with its summary in the last `info`. In ego-merge it is one vehicle's merge."""

    metadata: dict[str, Any] = dict(RENDER_METADATA)

    def __init__(self, task: str = OWN, scenario: PathName | None = None, **options: Any) -> None:
        self._batch = Batch(Options(task, scenario, options), 1, None)
        self._remake = functools.partial(MergeEnv, task, scenario, **options)
        self._first_seed = self._batch.options.first_seed
        self._is_over = False
        self.render_mode = self._batch.options.render_mode
        self.observation_space = self._batch.observation_space()
        self.action_space = self._batch.action_space()
        if gymnasium is not None:
            self.spec = dataclasses.replace(gymnasium.spec(GYMNASIUM_IDS[task]), kwargs={"task": task, "scenario": scenario, **options})

    def reset(self, *, seed: int | None = None, options: dict[str, Any] | None = None) -> tuple[Any, dict[str, Any]]:
        """A seed fixes this episode's traffic, and the seeds of the episodes that follow without one. `options` change the scenario for this episode."""
        values = episode_values(options)
        seed = self._first_seed if seed is None else checked_seed(seed)
        if seed is not None:
            self._np_random = np.random.default_rng(seed)
            self._np_random_seed = seed
        advance = self._batch.reset(np.array([episode_seed(seed, self.np_random)], np.int32), [values])
        self._first_seed = None
        self._is_over = False
        return advance.observations[0], advance.info(0)

    def step(self, action: Any) -> tuple[Any, float, bool, bool, dict[str, Any]]:
        if self._is_over:
            raise RunError("The episode is over. Call reset() to start the next.")
        batch = self._batch
        advance = batch.step(_STEP, [action] if batch.options.own else batch.task.encode(action))
        terminated = advance.terminated.item()
        truncated = advance.truncated.item()
        self._is_over = terminated or truncated
        return advance.observations[0], advance.rewards.item(), terminated, truncated, advance.info(0)

    def render(self) -> Image | None:
        """The road around the merge, if the environment was made with render_mode="rgb_array"."""
        return None if self.render_mode is None else self._batch.render(0)
