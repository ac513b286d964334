"""Answers the program for a policy that is a run's controller. PolicyDecisions.cs has the same layout."""

from __future__ import annotations

import struct

import numpy as np
from numpy.typing import NDArray

from ._bridge import Bytes
from ._context import Context
from ._orders import Commands
from ._own import OwnEpisode
from ._snapshot import Snapshot
from ._tasks import Floats, Policy, checked_action

_SHAPE = struct.Struct("<ii")


def decide_for_meters(policy: Policy, questions: list[Bytes]) -> list[bytes]:
    """Shows a policy of corridor-metering a row for each meter. A merge without one has an empty question."""
    observation = np.stack([question[_SHAPE.size:].view(np.float32) for question in questions if len(question)])
    actions = iter(checked_action(policy.act(observation), (len(observation), 1)))
    return [next(actions).tobytes() if len(question) else b"" for question in questions]


class PolicyRun:
    """One run under a policy."""

    def __init__(self, policy: Policy, context: Context) -> None:
        self._policy = policy
        self._context = context
        self._commands = Commands(context)
        #: In ego-merge each CAV has an episode of its own. Otherwise the run is one, under None.
        self._episodes: dict[int | None, OwnEpisode] = {}

    def __call__(self, question: Bytes) -> bytes:
        slots, features = _SHAPE.unpack_from(question.data)
        ids_at = _SHAPE.size + 4 * max(slots, 1) * features
        snapshot_at = ids_at + 4 * slots
        observation = question[_SHAPE.size:ids_at].view(np.float32)
        if slots:
            observation = observation.reshape(slots, features)
        ids = question[ids_at:snapshot_at].view(np.int32)
        snapshot = Snapshot(question[snapshot_at:]) if self._policy.own else None

        if self._policy.task.is_ego:
            action = self._decide_for_egos(snapshot, observation, ids)
        else:
            action = self._decide(None, snapshot, observation, ids)
        return action.tobytes() + (self._commands._take() if self._policy.own else b"")

    def _decide_for_egos(self, snapshot: Snapshot | None, observations: Floats, ids: NDArray[np.int32]) -> Floats:
        self._episodes = {ego: episode for ego, episode in self._episodes.items() if ego in ids}
        actions = np.zeros((len(ids), 2), np.float32)
        for slot in np.flatnonzero(ids >= 0):
            actions[slot] = self._decide(int(ids[slot]), snapshot, observations[slot], ids[slot:slot + 1])
        return actions

    def _decide(self, ego: int | None, snapshot: Snapshot | None, observation: Floats, ids: NDArray[np.int32]) -> Floats:
        policy = self._policy
        if snapshot is None:
            return policy.task.encode(policy.act(observation))
        if ego not in self._episodes:
            self._episodes[ego] = OwnEpisode(policy.task, policy.own, self._context, self._commands)
        episode = self._episodes[ego]
        return episode.act(episode.checked(policy.act(episode.observe(snapshot, observation, ids))))
