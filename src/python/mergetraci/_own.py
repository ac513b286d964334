"""Calls the user's own observation, action and reward, in an environment and in a controller alike."""

from __future__ import annotations

import math
import numbers
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._context import Context
from ._copying import copied
from ._errors import InputError, warn
from ._orders import Commands
from ._snapshot import Snapshot
from ._tasks import OWN, Floats, OwnParts, Task, checked_action


class TaskView:
    """What a task's own functions are given as `sim`. Each episode has a new one."""

    #: The road now, as a controller sees it.
    snapshot: Snapshot

    def __init__(self, context: Context, commands: Commands) -> None:
        self.context = context
        #: For the action function. Commands hold until the next decision.
        self.commands = commands
        #: For whatever the functions want to keep from one decision to the next.
        self.memory: dict[Any, Any] = {}
        #: The agent's last action, or None before the first.
        self.action: Any = None
        #: The shipped task's own observation. It is empty in the task "own".
        self.observation: Floats = np.empty(0, np.float32)
        #: The shipped task's own reward for the last step. It stays 0 in a controller.
        self.reward = 0.0
        #: In cav-merge, the vehicle in each slot, or -1.
        self.ids: NDArray[np.int32] = np.empty(0, np.int32)
        #: In ego-merge, the id of the vehicle that the agent drives.
        self.ego: int | None = None


class OwnEpisode:
    """The user's functions over one episode. It has its own copies of them, so that no state passes to another episode."""

    def __init__(self, task: Task, parts: OwnParts, context: Context, commands: Commands) -> None:
        self.view = TaskView(context, commands)
        self._task = task
        self._parts = parts
        self._has_warned = False
        try:
            functions = copied((parts.observation, parts.action, parts.reward, parts.terminated))
        except Exception as error:
            raise InputError(f"Each episode needs its own copy of the task's functions, which cannot be copied: {error}. Use plain functions.") from error
        self._observation, self._action, self._reward, self._terminated = functions

    def observe(self, snapshot: Snapshot, shipped: Floats, ids: NDArray[np.int32]) -> Any:
        """Takes in a new moment, and gives the agent's observation of it."""
        view = self.view
        view.snapshot = snapshot
        view.observation = shipped
        if self._task.is_ego:
            view.ego = int(ids[0])
        else:
            view.ids = ids
        if self._observation is None:
            return shipped
        return self._fitted(self._observation(view), self._parts.observation_space)

    def checked(self, action: Any) -> Any:
        """The agent's action as `act` takes it. It changes nothing."""
        if self._action is None:
            self._task.encode(action)
            return action
        return _action_in(self._parts.action_space, action)

    def act(self, action: Any) -> Floats:
        """Gives the commands, and returns the shipped task's action."""
        self.view.action = action
        if self._action is None:
            return self._task.encode(action)

        returned = self._action(self.view, action)
        name = self._task.name
        if name == OWN:
            if returned is not None:
                raise InputError(f"Your action function returned {returned!r}, which would be ignored. It must give its commands to sim.commands.")
            return np.empty(0, np.float32)
        if returned is None:
            raise InputError(f'Your action function must return an action of {name}. For one that only gives commands, use the task "own".')
        if name == "ramp-metering" and not self.view.commands.ramp_signal_green:
            raise InputError('In ramp-metering the signal follows the hold that your action function returns. To switch it yourself, use the task "own".')
        return self._task.encode(returned)

    def judge(self, shipped_reward: float, info: dict[str, Any]) -> tuple[float, bool]:
        """The step's reward, and whether the user's function ends the episode."""
        self.view.reward = shipped_reward
        reward = shipped_reward if self._reward is None else self._reward(self.view, info)
        if not isinstance(reward, numbers.Real) or not math.isfinite(reward):
            raise InputError(f"Your reward function returned {reward!r} at {info['time']:g} s. A reward must be one finite number.")
        return float(reward), self._terminated is not None and bool(self._terminated(self.view, info))

    def _fitted(self, value: Any, space: Any) -> Any:
        """An observation in its space's types. It is a copy, since a function may fill one array again and again."""
        parts = getattr(space, "spaces", None)
        if isinstance(parts, Mapping) and isinstance(value, Mapping) and value.keys() == parts.keys():
            return {key: self._fitted(value[key], part) for key, part in parts.items()}
        if isinstance(parts, tuple) and isinstance(value, (tuple, list)) and len(value) == len(parts):
            return tuple(self._fitted(each, part) for each, part in zip(value, parts))
        if _is_box(space):
            return self._fitted_to_box(value, space)
        if not space.contains(value):
            raise InputError(f"Your observation function returned {value!r}, which is not in its observation_space, {space}.")
        return np.array(value, space.dtype) if space.shape else value

    def _fitted_to_box(self, value: Any, space: Any) -> NDArray[Any]:
        time = self.view.snapshot.time
        try:
            values = np.array(value, np.float64)
        except (TypeError, ValueError):
            raise InputError(f"Your observation function returned {value!r}, and its observation_space needs an array of numbers.") from None
        if values.shape != space.shape:
            raise InputError(f"Your observation function returned the shape {values.shape}, and its observation_space has {space.shape}.")
        if not np.isfinite(values).all():
            place = np.argwhere(~np.isfinite(values))[0].tolist()
            raise InputError(f"Your observation function returned {values[tuple(place)]} at {place}, at {time:g} s. Is it a mean over an empty lane?")
        fitted = values.astype(space.dtype)
        if not self._has_warned and ((fitted < space.low) | (fitted > space.high)).any():
            self._has_warned = True
            warn("Your observation function returned a value beyond the bounds of its observation_space. Widen them, or clip the value.")
        return fitted


def _is_box(space: Any) -> bool:
    return hasattr(space, "low") and hasattr(space, "high")


def _action_in(space: Any, action: Any) -> Any:
    """Values beyond a box's bounds are clipped, as in the shipped tasks."""
    parts = getattr(space, "spaces", None)
    if isinstance(parts, Mapping) and isinstance(action, Mapping) and action.keys() == parts.keys():
        return {key: _action_in(part, action[key]) for key, part in parts.items()}
    if isinstance(parts, tuple) and isinstance(action, (tuple, list)) and len(action) == len(parts):
        return tuple(_action_in(part, each) for part, each in zip(parts, action))
    if _is_box(space):
        return np.clip(checked_action(action, space.shape), space.low, space.high).astype(space.dtype)
    if not space.contains(action):
        raise InputError(f"The action {action!r} is not in the action_space, {space}.")
    return int(action) if space.shape == () else action
