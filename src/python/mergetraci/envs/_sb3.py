"""The vector environment in the API of Stable-Baselines3, which this module imports."""

from __future__ import annotations

import functools
import time
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from stable_baselines3.common.base_class import BaseAlgorithm
from stable_baselines3.common.monitor import Monitor
from stable_baselines3.common.vec_env import VecEnv

from .._errors import InputError
from ._batch import Advance, Flags
from ._drawing import Image
from ._vector import VectorMergeEnv

#: The attributes that differ from those of a single environment.
_SINGLE = {"observation_space": "single_observation_space", "action_space": "single_action_space"}


class SB3VecEnv(VecEnv):  # type: ignore[misc]
    """An episode that ends is reset in the same step. Its last `info` has `terminal_observation`, and `episode` as from a `Monitor`."""

    def __init__(self, env: VectorMergeEnv) -> None:
        self.env = env
        super().__init__(env.num_envs, env.single_observation_space, env.single_action_space)
        self.metadata["render_fps"] = env.metadata["render_fps"]
        self._actions: Any = None
        self._returns = np.zeros(env.num_envs)
        self._lengths = np.zeros(env.num_envs, np.int64)
        self._started = time.monotonic()

    def reset(self) -> Any:
        seeds = None if all(seed is None for seed in self._seeds) else self._seeds
        advance = self._start(np.ones(self.num_envs, np.bool_), seeds, self._options)
        self._reset_seeds()
        self._reset_options()
        return self.env._observations(advance)

    def step_async(self, actions: Any) -> None:
        self._actions = actions

    def step_wait(self) -> tuple[Any, NDArray[np.float32], Flags, list[dict[str, Any]]]:
        advance = self.env._step(self._actions)
        dones = advance.terminated | advance.truncated
        self._returns += advance.rewards
        self._lengths += 1
        infos = _infos(advance)
        ended = np.flatnonzero(dones).tolist()
        for index in ended:
            infos[index]["terminal_observation"] = advance.observations[index]
            infos[index]["episode"] = {"r": float(self._returns[index]), "l": int(self._lengths[index]), "t": time.monotonic() - self._started}
        latest = self._start(dones, None, [None] * self.num_envs) if ended else advance
        return self.env._observations(latest), advance.rewards.astype(np.float32), dones, infos

    def close(self) -> None:
        self.env.close()

    def get_images(self) -> list[Image | None]:
        return list(self.env.render() or [None] * self.num_envs)

    def get_attr(self, attr_name: str, indices: Any = None) -> list[Any]:
        return [getattr(self.env, _SINGLE.get(attr_name, attr_name)) for _ in self._get_indices(indices)]

    def set_attr(self, attr_name: str, value: Any, indices: Any = None) -> None:
        raise InputError(f"Setting {attr_name} would not reach the environments, which live in one program. Use set_options, and then reset.")

    def env_method(self, method_name: str, *method_args: Any, indices: Any = None, **method_kwargs: Any) -> list[Any]:
        chosen: Iterable[int] = self._get_indices(indices)
        if method_name == "render":
            images = self.get_images()
            return [images[index] for index in chosen]
        if method_name in ("reset", "step", "close"):
            raise InputError(f"The environments live in one program, so {method_name} cannot be called on single ones. Call it on the VecEnv.")
        return [getattr(self.env, method_name)(*method_args, **method_kwargs) for _ in chosen]

    def env_is_wrapped(self, wrapper_class: type, indices: Any = None) -> list[bool]:
        return [wrapper_class is Monitor for _ in self._get_indices(indices)]

    def _start(self, chosen: Flags, seeds: Any, options: list[Any]) -> Advance:
        advance = self.env._reset(seeds, chosen, options)
        self._returns[chosen] = 0
        self._lengths[chosen] = 0
        for index in advance.extras:
            self.reset_infos[index] = advance.info(index)
        return advance


@functools.cache
def teach_algorithms() -> None:
    """Lets an algorithm be given a VectorMergeEnv itself. Stable-Baselines3 has no hook for that, so its step of wrapping an environment is extended."""
    wrap: Any = getattr(BaseAlgorithm, "_wrap_env", None)
    if wrap is None:
        return

    @functools.wraps(wrap)
    def adapt_and_wrap(env: Any, *arguments: Any, **keywords: Any) -> Any:
        return wrap(env.as_sb3() if isinstance(env, VectorMergeEnv) else env, *arguments, **keywords)

    BaseAlgorithm._wrap_env = staticmethod(adapt_and_wrap)


def _infos(advance: Advance) -> list[dict[str, Any]]:
    """As `advance.info` for each, but column by column, which is faster."""
    named = {**advance.infos, "TimeLimit.truncated": advance.truncated & ~advance.terminated}
    values = [list(column) if column.ndim > 1 else column.tolist() for column in named.values()]
    infos = [dict(zip(named, row)) for row in zip(*values)]
    for index, extras in advance.extras.items():
        infos[index].update(extras)
    return infos
