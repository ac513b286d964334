"""The road at one moment, as NumPy arrays. SnapshotDecisions.cs writes the layout that is read here."""

from __future__ import annotations

import functools
import itertools
import math
import struct
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._bridge import Bytes
from ._context import Demand, SpeedZone
from ._display import html_table

HEAD = struct.Struct("<12d4i")


class Vehicle(NamedTuple):
    """One of `Vehicles`, as a loop over them gives it."""

    id: int
    lane: int
    position: float
    speed: float
    acceleration: float
    length: float
    is_cav: bool

    @property
    def rear(self) -> float:
        return self.position - self.length


class Vehicles:
    """Some vehicles, with an array for each field. A slice, a mask or an array of indices picks among them: `outer[outer.is_cav]`."""

    __slots__ = ("id", "lane", "position", "speed", "acceleration", "length", "is_cav")

    def __init__(
        self,
        id: NDArray[np.int32],
        lane: NDArray[np.int32],
        position: NDArray[np.float64],
        speed: NDArray[np.float64],
        acceleration: NDArray[np.float64],
        length: NDArray[np.float64],
        is_cav: NDArray[np.bool_],
    ) -> None:
        self.id = id
        #: 0 for the ramp and its acceleration lane, 1 for the mainline's outer lane, and so on.
        self.lane = lane
        #: The front bumper, in metres from the merge point.
        self.position = position
        self.speed = speed
        self.acceleration = acceleration
        self.length = length
        #: Only a CAV takes commands.
        self.is_cav = is_cav

    @property
    def rear(self) -> NDArray[np.float64]:
        return self.position - self.length

    def first_behind(self, position: Any) -> Any:
        """In one lane, the index of the first vehicle whose front is upstream of each position, or `len(self)` if there is none."""
        return np.searchsorted(-self.position, np.negative(position), side="right")

    def to_dict(self) -> dict[str, NDArray[Any]]:
        """The arrays by name. `pandas.DataFrame` takes this faster than the vehicles themselves, and keeps the columns on an empty road."""
        return {name: getattr(self, name) for name in self.__slots__}

    def __iter__(self) -> Iterator[Vehicle]:
        return map(Vehicle, *self.to_dict().values())

    def _repr_html_(self) -> str:
        return html_table(self.__slots__, list(self))

    def __len__(self) -> int:
        return len(self.id)

    def __getitem__(self, which: Any) -> Vehicles:
        """A single index gives one vehicle, whose fields are numbers."""
        return Vehicles(
            self.id[which],
            self.lane[which],
            self.position[which],
            self.speed[which],
            self.acceleration[which],
            self.length[which],
            self.is_cav[which],
        )

    def __repr__(self) -> str:
        return f"Vehicles({', '.join(f'{name}={getattr(self, name)}' for name in self.__slots__)})"


class Newcomers(NamedTuple):
    """The vehicles that are seen for the first time. Counting them measures the flows."""

    id: NDArray[np.int32]
    from_ramp: NDArray[np.bool_]
    is_cav: NDArray[np.bool_]


class Snapshot:
    """What the controller sees. Its arrays are its own, so it may be kept."""

    def __init__(self, body: Bytes) -> None:
        time, occupancy, *roadside, ramp_loop_count, ramp_queue_count, lanes, newcomers = HEAD.unpack_from(body.data)
        demand, mainline_limit, ramp_limit = roadside[:4], roadside[4:7], roadside[7:]
        counts = struct.unpack_from(f"<{lanes}i", body.data, HEAD.size)
        count = sum(counts)
        doubles = (HEAD.size + 4 * lanes + 7) // 8 * 8
        integers = doubles + 32 * count
        flags = integers + 8 * count + 12 * newcomers
        position, speed, acceleration, length = body[doubles:integers].view(np.float64).reshape(4, count)
        numbers = body[integers:flags].view(np.int32)

        self.time: float = time
        #: The share of the time since the last call for which a vehicle covered a loop detector, as a mean over the mainline's lanes.
        self.loop_occupancy: float = occupancy
        #: How many vehicles have passed the ramp's signal since the start.
        self.ramp_loop_count: int = ramp_loop_count
        #: The vehicles between the ramp's first loop and its signal. On a corridor, all of the ramp's lanes count.
        self.ramp_queue_count: int = ramp_queue_count
        #: The flows now, or None where the scenario states none.
        self.stated_demand = None if math.isnan(demand[0]) else Demand(*demand)
        #: What the speed signs show, or None while they are blank. `context.signs` says how that can differ from what was asked for.
        self.shown_mainline_limit = None if math.isnan(mainline_limit[2]) else SpeedZone(*mainline_limit)
        self.shown_ramp_limit = None if math.isnan(ramp_limit[2]) else SpeedZone(*ramp_limit)
        #: All vehicles, lane by lane.
        self.vehicles = Vehicles(numbers[:count], numbers[count:2 * count], position, speed, acceleration, length, body[flags:].view(np.bool_))
        self._counts = counts
        self._newcomers = numbers[2 * count:]

    @functools.cached_property
    def lanes(self) -> list[Vehicles]:
        """By lane number, each from downstream to upstream."""
        ends = list(itertools.accumulate(self._counts))
        return [self.vehicles[end - count:end] for count, end in zip(self._counts, ends)]

    @functools.cached_property
    def ramp(self) -> Vehicles:
        return self.lanes[0]

    @functools.cached_property
    def outer(self) -> Vehicles:
        return self.lanes[1]

    @property
    def newcomers(self) -> Newcomers:
        """Those since the last call."""
        ids, from_ramp, is_cav = self._newcomers.reshape(-1, 3).T
        return Newcomers(ids, from_ramp > 0, is_cav > 0)

    def __repr__(self) -> str:
        return f"Snapshot(time={self.time}, vehicles by lane: {[len(lane) for lane in self.lanes]})"
