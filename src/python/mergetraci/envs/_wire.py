"""The messages to the program's batch of environments. EnvironmentBatch.cs has the same layout."""

from __future__ import annotations

import enum
import mmap
import struct
import tempfile
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._bridge import Bridge, Bytes, Kind, from_json, to_json
from .._errors import RunError
from .._tasks import Floats

#: In place of a seed to reset with.
STEP = -1
LEAVE = -2

_OUTCOME_FIELDS = 5
_INT = struct.Struct("<i")
_LONG = struct.Struct("<q")


class Ending(enum.IntEnum):
    """As in Outcome.cs."""

    NONE = 0
    RUN_OVER = 1
    MERGED = 2
    CRASHED = 3
    OUT_OF_LANE = 4
    TIMED_OUT = 5


class Answer(NamedTuple):
    """What the program says after a reset or a step, with a row for each environment."""

    observations: Floats
    delay: NDArray[np.float64]
    risk: NDArray[np.float64]
    follower_braking: NDArray[np.float64]
    time: NDArray[np.float64]
    endings: NDArray[np.int64]
    ids: NDArray[np.int32]
    #: Empty unless the task has own parts.
    snapshots: list[Bytes]
    #: A context at a start, and a summary at a run's end. Empty if nobody has either.
    news: list[dict[str, Any] | None]


class Wire:
    """One running program, with its environments."""

    def __init__(self, request: dict[str, Any]) -> None:
        self.bridge = Bridge()
        self._count: int = request["count"]
        self._has_snapshots: bool = request["task"]["has_own_parts"]

        # The mapping outlasts the file's name, so nothing is left behind however this process ends.
        with tempfile.NamedTemporaryFile(prefix="mergetraci-") as file:
            self.description = from_json(self.bridge.ask(Kind.OPEN, to_json({**request, "observation_file": file.name})))
            slots = self.description["slots"]
            rows = (slots,) if slots else ()
            self.observation_shape = (*rows, len(self.description["observation_names"]))
            size = self._count * int(np.prod(self.observation_shape))
            shared = np.frombuffer(mmap.mmap(file.fileno(), 0), np.float32, size)
        self._shared: Floats = shared.reshape(self._count, *self.observation_shape)

    def vary(self, scenarios: Sequence[dict[str, Any] | None]) -> None:
        """Gives the environments that the next advance resets their scenarios. If one is refused, all go on as they were."""
        self._ask(Kind.VARY, to_json(scenarios), is_harmless=True)

    def advance(self, seeds: NDArray[np.int32], actions: bytes = b"", commands: Sequence[bytes] = ()) -> Answer:
        request = seeds.tobytes() + actions + b"".join([_INT.pack(len(each)) + each for each in commands])
        answer = self._ask(Kind.ADVANCE, request)

        ids_at = 8 * _OUTCOME_FIELDS * self._count
        end = ids_at + 4 * self._count * self.description["id_count"]
        delay, risk, braking, time, endings = answer[:ids_at].view(np.float64).reshape(-1, _OUTCOME_FIELDS).T.copy()
        ids = answer[ids_at:end].view(np.int32).reshape(self._count, self.description["id_count"])
        snapshots = []
        for _ in range(self._count if self._has_snapshots else 0):
            length, = _LONG.unpack_from(answer.data, end)
            start = end + _LONG.size
            # A copy is aligned, and one that is kept does not keep the others.
            snapshots.append(answer[start:start + length].copy())
            end = start + length
        news = from_json(answer[end:]) if len(answer) > end else []
        return Answer(self._shared.copy(), delay, risk, braking, time, endings.view(np.int64), ids, snapshots, news)

    def picture(self, index: int) -> Any:
        """One environment's road, as RoadPicture.cs writes it."""
        return from_json(self._ask(Kind.PICTURE, _INT.pack(index)))

    def _ask(self, kind: Kind, request: bytes, is_harmless: bool = False) -> Bytes:
        if not self.bridge.is_open:
            raise RunError("The episode was lost when the environment was closed, interrupted or forked, or when it failed. Call reset() to start anew.")
        return self.bridge.ask(kind, request, survives_refusal=is_harmless)
