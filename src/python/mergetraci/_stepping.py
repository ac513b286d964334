"""Shows a controller the protocol's snapshots, and repeats its commands until its next decision, as SnapshotDecisions.cs does in process."""

from __future__ import annotations

import json
import math
import struct
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._context import Demand, SpeedZone
from ._corridor import Corridor
from ._orders import ACCELERATION, LANE, ORDER
from ._protocol import Protocol
from ._snapshot import HEAD, Snapshot

Message = dict[str, Any]


class ServedRun:
    """One merge or, with a corridor, all of them."""

    def __init__(self, protocol: Protocol, decide: Callable[[list[Snapshot]], list[bytes]], steps_per_decision: int, corridor: Corridor | None) -> None:
        self._protocol = protocol
        self._decide = decide
        self._steps_per_decision = steps_per_decision
        self._corridor = corridor
        self._merges = [_ServedMerge(protocol) for _ in range(len(corridor.merges) if corridor else 1)]

    def answer(self, body: bytes) -> Message:
        """The commands for one snapshot."""
        request = self._protocol.decode("Snapshot", body, keep_raw="Lane")
        steps_held = (request["step"] - 1) % self._steps_per_decision
        for merge, seen in zip(self._merges, request["merges"] if self._corridor else [request]):
            merge.see(seen, steps_held)
        news: list[Message] = [{} for _ in self._merges]
        if steps_held == 0:
            answers = self._decide([merge.snapshot() for merge in self._merges])
            news = [merge.take(answer) for merge, answer in zip(self._merges, answers)]
        commands = [{**own, **merge.vehicle_commands(steps_held)} for merge, own in zip(self._merges, news)]
        if self._corridor is None:
            return {"step": request["step"], **commands[0]}
        return {"step": request["step"], "merges": commands, **json.loads(self._corridor._take() or "{}")}


class _ServedMerge:
    def __init__(self, protocol: Protocol) -> None:
        self._protocol = protocol
        self._seen: Message = {}
        self._lanes: list[list[Message]] = []
        self._occupancies: list[float] = []
        self._newcomers: list[Message] = []
        self._orders: list[tuple[float, int, int, bool, int]] = []

    def see(self, seen: Message, steps_held: int) -> None:
        """Its vehicles take long to read, so that is done only where they are needed."""
        self._seen = seen
        self._occupancies.append(seen["loop_occupancy"])
        self._newcomers += seen["newcomers"]
        needs_vehicles = steps_held == 0 or any(kind == LANE or steps - steps_held > 1 for _, _, kind, _, steps in self._orders)
        self._lanes = [self._protocol.decode("Lane", lane)["vehicles"] for lane in seen["lanes"]] if needs_vehicles else []

    def take(self, answer: bytes) -> Message:
        """Keeps a decision's commands to vehicles, and gives the rest."""
        self._occupancies.clear()
        self._newcomers.clear()
        end = 8 + struct.unpack_from("<q", answer)[0]
        self._orders = np.frombuffer(answer[8:end], ORDER).tolist()
        if end == len(answer):
            return {}
        news = json.loads(answer[end:])
        limits = {f"{road}_speed_limit": dict(zip(SpeedZone._fields, zone)) for road in ("mainline", "ramp") if (zone := news[f"{road}_limit"])}
        return {**news, "roadside": {"ramp_signal_red": not news["green"], **limits}}

    def snapshot(self) -> Snapshot:
        seen, lanes = self._seen, self._lanes
        vehicles = [vehicle for lane in lanes for vehicle in lane]
        roadside = [seen.get("stated_demand", {}).get(name, math.nan) for name in Demand._fields]
        roadside += [seen.get(sign, {}).get(name, math.nan) for sign in ("shown_mainline_limit", "shown_ramp_limit") for name in SpeedZone._fields]
        occupancy = np.cumsum(self._occupancies)[-1] / len(self._occupancies)
        head = HEAD.pack(seen["time"], occupancy, *roadside, seen["ramp_loop_count"], seen["ramp_queue_count"], len(lanes), len(self._newcomers))
        head += np.array([len(lane) for lane in lanes], np.int32).tobytes()
        columns: list[NDArray[Any]] = [
            np.array([[vehicle[name] for vehicle in vehicles] for name in ("position", "speed", "acceleration", "length")], np.float64),
            np.array([vehicle["id"] for vehicle in vehicles], np.int32),
            np.array([number for number, lane in enumerate(lanes) for _ in lane], np.int32),
            np.array([[each["id"], each["from_ramp"], each["is_cav"]] for each in self._newcomers], np.int32),
            np.array([vehicle["is_cav"] for vehicle in vehicles], np.bool_),
        ]
        body = head + bytes(-len(head) % 8) + b"".join(column.tobytes() for column in columns)
        return Snapshot(np.frombuffer(body, np.uint8).copy())

    def vehicle_commands(self, steps_held: int) -> Message:
        found = {vehicle["id"]: (number, vehicle["speed"]) for number, lane in enumerate(self._lanes) for vehicle in lane}
        lane_commands = []

        # By vehicle, since a later speed or acceleration replaces an earlier one.
        motions: dict[int, Message] = {}
        for value, id, kind, is_exact, steps in self._orders:
            command = {"id": id, "mode": is_exact}
            if kind == LANE:
                if steps_held == 0 or (id in found and _reaches(found[id][0], int(value))):
                    lane_commands.append({**command, "lane": int(value)})
            elif kind == ACCELERATION:
                motions[id] = {**command, "acceleration": value}
            elif steps - steps_held > 1 and id in found:
                speed = found[id][1]
                motions[id] = {**command, "speed": max(0, speed + (value - speed) / (steps - steps_held))}
            else:
                motions[id] = {**command, "speed": value}
        return {
            "speeds": [command for command in motions.values() if "speed" in command],
            "accelerations": [command for command in motions.values() if "acceleration" in command],
            "lanes": lane_commands,
        }


def _reaches(lane: int, target: int) -> bool:
    """A repeated command may have been outdated by the vehicle's own move."""
    return target == lane or (target > 0 and abs(target - lane) == 1)
