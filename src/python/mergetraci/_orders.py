"""What a controller asks for. SnapshotDecisions.cs reads the layout that is written here."""

from __future__ import annotations

import math
import numbers
import struct
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bridge import to_json
from ._context import Context, SpeedZone
from ._errors import InputError

ORDER = np.dtype([("value", "<f8"), ("id", "<i4"), ("kind", "u1"), ("is_exact", "?"), ("steps", "<u2")], align=True)
SPEED, LANE, ACCELERATION = range(3)


class Commands:
    """Commands to vehicles hold until the controller is next called. The roadside keeps its state until it is changed."""

    # So a misspelt name is an error, and not a command that does nothing.
    __slots__ = ("ramp_signal_green", "mainline_speed_limit", "ramp_speed_limit", "_context", "_orders", "_cycles", "_series", "_roadside")

    def __init__(self, context: Context) -> None:
        self.ramp_signal_green = True
        #: A limit for all drivers as (start, end, speed), or None.
        self.mainline_speed_limit: SpeedZone | tuple[float, float, float] | None = None
        self.ramp_speed_limit: SpeedZone | tuple[float, float, float] | None = None
        self._context = context
        self._orders: list[bytes] = []
        self._cycles: list[dict[str, Any]] = []
        self._series: dict[str, float] = {}
        self._roadside: dict[str, Any] = {"green": True, "mainline_limit": None, "ramp_limit": None}

    def set_speed(self, ids: ArrayLike, speeds: ArrayLike, *, exact: bool = False, within: float | None = None) -> None:
        """Asks CAVs for speeds in m/s: one for all, or one each. Unless they are exact, the driver model keeps them safe.

        A CAV makes for its speed at once or, if `within` gives a time in seconds, evenly over that time.
        """
        orders = _orders("set_speed", ids, speeds, kind=SPEED, is_exact=exact)
        if within is not None:
            orders["steps"] = self._context._steps_in("within", within, most=np.iinfo(np.uint16).max)
        values = orders["value"]
        if len(orders) and not (values.min() >= 0 and values.max() < math.inf):
            wrong = orders[~((values >= 0) & np.isfinite(values))][0]
            raise InputError(f"set_speed gave vehicle {wrong['id']} the speed {wrong['value']}. A speed must be a number of m/s from 0 up.")
        self._orders.append(orders.tobytes())

    def set_acceleration(self, ids: ArrayLike, accelerations: ArrayLike, *, exact: bool = False) -> None:
        """Asks CAVs to accelerate, in m/s², or to brake if it is negative. Held until the next call, it changes the speed in a smooth ramp."""
        orders = _orders("set_acceleration", ids, accelerations, kind=ACCELERATION, is_exact=exact)
        if not np.isfinite(orders["value"]).all():
            wrong = orders[~np.isfinite(orders["value"])][0]
            raise InputError(f"set_acceleration gave vehicle {wrong['id']} the acceleration {wrong['value']}. It must be a finite number of m/s².")
        self._orders.append(orders.tobytes())

    def set_lane(self, ids: ArrayLike, lanes: ArrayLike, *, exact: bool = False) -> None:
        """Asks CAVs to move to a mainline lane beside their own, or to keep their own. Ask until the change is done."""
        orders = _orders("set_lane", ids, lanes, kind=LANE, is_exact=exact)
        if len(orders) and np.asarray(lanes).dtype.kind not in "iu":
            raise InputError(f"set_lane needs whole lane numbers, not {lanes!r}.")
        self._orders.append(orders.tobytes())

    def start_cycle(self, platoon: ArrayLike, facilitator: int | None, speed_change_position: float, planned_arrival: float) -> None:
        """Declares that a platoon, leader first, is to merge ahead of a mainline vehicle. The run judges the outcome."""
        if not math.isfinite(speed_change_position + planned_arrival):
            raise InputError(f"start_cycle needs two finite numbers, not {speed_change_position} and {planned_arrival}.")
        self._cycles.append({
            "platoon": _ids("start_cycle", platoon).ravel().tolist(),
            "facilitator": None if facilitator is None else int(facilitator),
            "speed_change_position": float(speed_change_position),
            "planned_arrival": float(planned_arrival),
        })

    def log(self, name: str, value: float) -> None:
        """Adds the present value of a series of your own, such as "Metering rate (veh/h)". The recording keeps it, and the report plots it."""
        if not isinstance(name, str):
            raise InputError(f"log needs a name and then a number, such as log('Rate (veh/h)', 900), and got {name!r} as the name.")
        if not isinstance(value, (numbers.Real, np.bool_)) or not math.isfinite(value):
            raise InputError(f"The series {name!r} takes one finite number at a time, not {value!r}.")
        self._series[name] = float(value)

    def _take(self) -> bytes:
        """The answer to a snapshot. What is rare goes as JSON, and only when it is new."""
        orders = b"".join(self._orders)
        self._orders.clear()
        answer = struct.pack("<q", len(orders)) + orders
        roadside = {
            "green": _is_green(self.ramp_signal_green),
            "mainline_limit": _zone("mainline_speed_limit", self.mainline_speed_limit),
            "ramp_limit": _zone("ramp_speed_limit", self.ramp_speed_limit),
        }
        context = self._context
        news: dict[str, Any] = {
            "cycles": self._cycles,
            "series": self._series,
            "notes": context._notes,
            "warnings": context._warnings,
            "measures": context._measures,
        }
        if roadside != self._roadside or any(news.values()):
            answer += to_json({**roadside, **news})
            self._roadside = roadside
            for sent in news.values():
                sent.clear()
        return answer


def _is_green(value: Any) -> bool:
    if value is True or value is False:
        return value
    plain = np.asarray(value)
    if plain.size != 1 or plain.dtype.kind not in "biuf" or plain.item() not in (0, 1):
        raise InputError(f"ramp_signal_green must be True or False, not {value!r}.")
    return bool(plain.item())


def _ids(method: str, ids: ArrayLike) -> NDArray[Any]:
    array = np.asarray(ids)
    if array.size and array.dtype.kind not in "iu":
        raise InputError(f"{method} needs vehicles' ids, such as snapshot.outer.id[mask], and got values of type {array.dtype}.")
    return array


def _orders(method: str, ids: ArrayLike, values: ArrayLike, *, kind: int, is_exact: bool) -> NDArray[Any]:
    who, what = _ids(method, ids), np.asarray(values, np.float64)
    if what.ndim > 0 and what.shape != who.shape:
        raise InputError(f"{method} got ids of shape {who.shape} and values of shape {what.shape}. Give one value for all, or one for each.")
    orders = np.zeros(who.size, ORDER)
    orders["id"] = who.ravel()
    orders["value"] = what.ravel()
    orders["kind"] = kind
    orders["is_exact"] = is_exact
    return orders


def _zone(name: str, zone: Any) -> list[float] | None:
    if zone is None:
        return None
    if np.shape(zone) != (3,) or np.isnan(zone).any():
        raise InputError(f"{name} must be None or three numbers, (start, end, speed), not {zone!r}.")
    # JSON has no infinity, and a zone may well reach that far.
    return [min(max(float(number), -1e9), 1e9) for number in zone]
