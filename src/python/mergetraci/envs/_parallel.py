"""An agent for each CAV's slot or for each meter, in PettingZoo's parallel API."""

from __future__ import annotations

import functools
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._errors import InputError, RunError
from .._flags import PathName
from .._tasks import CORRIDOR, Floats, checked_action
from ._base import RENDER_METADATA, Batched
from ._drawing import Image
from ._optional import Box, ParallelEnv, box
from ._single import MergeEnv

Infos = dict[str, dict[str, Any]]


class ParallelMergeEnv(Batched, ParallelEnv):
    """All agents live for the whole episode and get the same reward. In cav-merge, `info["mask"]` says whether its slot holds a CAV."""

    metadata: dict[str, Any] = {"name": "mergetraci_cav_merge_v0", **RENDER_METADATA}

    def __init__(self, task: str = "cav-merge", scenario: PathName | None = None, **options: Any) -> None:
        if task not in ("cav-merge", CORRIDOR):
            raise InputError(f'Only "cav-merge" and "{CORRIDOR}" have several agents, and the task is {task!r}. Use mergetraci.make for it.')
        if own := [name for name in ("observation", "action") if options.get(name) is not None]:
            raise InputError(f"Each agent has a row of the shipped {own[0]}, so yours cannot replace it. Use mergetraci.make for that.")
        self._env = MergeEnv(task, scenario, **options)
        self._batch = batch = self._env._batch
        self._remake = functools.partial(ParallelMergeEnv, task, scenario, **options)
        self._state: Floats | None = None
        self.render_mode = self._env.render_mode
        self.metadata = {**self.metadata, "name": f"mergetraci_{task.replace('-', '_')}_v0"}
        self.possible_agents = [f"meter_{id}" for id in batch.meters] or [f"cav_{slot}" for slot in range(batch.task.slots)]
        self.agents: list[str] = []
        self.observation_spaces = {agent: box(-1, (len(batch.observation_names),)) for agent in self.possible_agents}
        self.action_spaces = {agent: box(self._env.action_space.low[0], (len(batch.action_names),)) for agent in self.possible_agents}
        self.state_space = self._env.observation_space
        self._slots = {agent: slot for slot, agent in enumerate(self.possible_agents)}

    @property
    def num_agents(self) -> int:
        return len(self.agents)

    @property
    def max_num_agents(self) -> int:
        return len(self.possible_agents)

    def observation_space(self, agent: str) -> Box:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> Box:
        return self.action_spaces[agent]

    def reset(self, seed: int | None = None, options: dict[str, Any] | None = None) -> tuple[dict[str, Floats], Infos]:
        """`options` change the scenario for this episode. PettingZoo's checker passes {"options": 1}, which means nothing."""
        observation, info = self._env.reset(seed=seed, options=None if options == {"options": 1} else options)
        self.agents = list(self.possible_agents)
        return self._shared_out(observation, info)

    def step(self, actions: Mapping[str, ArrayLike]) -> tuple[dict[str, Floats], dict[str, float], dict[str, bool], dict[str, bool], Infos]:
        """An agent that is left out gives no control."""
        if not isinstance(actions, Mapping):
            raise InputError(f"The actions must be a dict by agent, not a {type(actions).__name__}.")
        joint = np.zeros(self._env.action_space.shape, np.float32)
        for agent, action in actions.items():
            if agent not in self._slots:
                raise InputError(f"There is no agent {agent!r}. They are {self.possible_agents[0]} to {self.possible_agents[-1]}.")
            try:
                joint[self._slots[agent]] = checked_action(action, joint.shape[1:])
            except InputError as error:
                raise InputError(f"{agent}: {error}") from None
        observation, reward, terminated, truncated, info = self._env.step(joint)
        observations, infos = self._shared_out(observation, info)
        agents = self.possible_agents
        if terminated or truncated:
            self.agents = []
        return observations, dict.fromkeys(agents, reward), dict.fromkeys(agents, terminated), dict.fromkeys(agents, truncated), infos

    def state(self) -> Floats:
        """All the agents' observations, for a central critic."""
        if self._state is None:
            raise RunError("Call reset() before asking for the state.")
        return self._state.copy()

    def render(self) -> Image | None:
        return self._env.render()

    def _shared_out(self, observation: Floats, info: dict[str, Any]) -> tuple[dict[str, Floats], Infos]:
        self._state = observation.copy()
        if self.meters:
            infos = {agent: dict(info) for agent in self.possible_agents}
        else:
            ids = info.pop("ids").tolist()
            infos = {agent: {**info, "mask": id >= 0, "id": id} for agent, id in zip(self.possible_agents, ids)}
        return dict(zip(self.possible_agents, observation)), infos
