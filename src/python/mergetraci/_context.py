"""What a controller is told before the first vehicle comes."""

from __future__ import annotations

import dataclasses
import math
import numbers
import re
from collections.abc import Mapping
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np

from ._errors import InputError


class SpeedZone(NamedTuple):
    """A limit in m/s between two positions."""

    start: float
    end: float
    speed: float


class Demand(NamedTuple):
    """The flows that the scenario states, from a time on. The mainline's is that of each lane."""

    start_seconds: float
    mainline_veh_per_hour: float
    ramp_veh_per_hour: float
    cav_share: float


@dataclasses.dataclass(frozen=True)
class Site:
    """The road, in metres from the merge point and in m/s. What a road lacks is None."""

    mainline_lanes: int
    mainline_start: float
    ramp_start: float
    feeder_end: float | None
    ramp_signal: float | None
    #: From here to the end of the acceleration lane, changes from lane 2 to lane 1 are banned.
    ban_start: float | None
    #: No one leaves the acceleration lane before this position.
    solid_line_end: float
    acceleration_lane_end: float
    detector: float
    end: float
    mainline_speed: float
    ramp_speed: float
    #: The stretches whose limit is not that at the merge.
    mainline_limits: tuple[SpeedZone, ...]
    ramp_limits: tuple[SpeedZone, ...]
    lane_width: float
    #: "dead-end", "zipper" or "give-way".
    lane_end: str
    #: The length of the ramp's other lanes before the signal, which a snapshot does not show. 0 in a run with one merge.
    ramp_side_lane_metres: float = 0
    #: The lanes that stop at the ramp's signal. 1 in a run with one merge.
    ramp_lanes: int = 1


class Reporter:
    """Takes sentences and measures for the summary."""

    def __init__(self) -> None:
        self._notes: list[str] = []
        self._warnings: list[str] = []
        self._measures: dict[str, float] = {}

    def note(self, sentence: str) -> None:
        """Adds a sentence to the summary's notes, at the start or at any step."""
        self._notes.append(str(sentence))

    def warn(self, sentence: str) -> None:
        """Adds a sentence to the summary's warnings."""
        self._warnings.append(str(sentence))

    def report(self, name: str, value: float) -> None:
        """Sets a measure of your own, at any step. Its last value goes into the summary, and a sweep gives it means and paired intervals."""
        if not isinstance(name, str) or not re.fullmatch(r"\w{1,60}", name):
            raise InputError(f"A measure's name is made of up to 60 letters, digits and underscores, which {name!r} is not.")
        if not isinstance(value, (numbers.Real, np.bool_)) or not math.isfinite(value):
            raise InputError(f"The measure {name} must be one finite number, not {value!r}.")
        self._measures[name] = float(value)


class Context(Reporter):
    """The run that a controller is about to serve."""

    def __init__(self, start: dict[str, Any], parameters: Mapping[str, Any]) -> None:
        super().__init__()
        site = {field.name: start["site"].get(field.name) for field in dataclasses.fields(Site)}
        site["lane_end"] = site["lane_end"].lower().replace("_", "-")
        for name in ("mainline_limits", "ramp_limits"):
            site[name] = tuple(SpeedZone(**zone) for zone in site[name])
        demand = start.get("stated_demand")

        self.site = Site(**site)
        #: The scenario's Drivers section, such as `drivers.cav.deceleration_mps2`.
        self.drivers: SimpleNamespace = _namespace({"merge_speed_tolerance_kmh": None, **start["drivers"]})
        #: The delay, the lag and the limits of every CAV, such as `cav_vehicle.max_jerk_mps3`. None where commands act at once.
        self.cav_vehicle: SimpleNamespace | None = _namespace(start.get("cav_vehicle"))
        #: What the speed signs can show: `step_kmh`, `min_kmh`, `max_fall_kmh` and `hold_seconds`.
        self.signs: SimpleNamespace = _namespace({"max_fall_kmh": None, **start["signs"]})
        #: Where vehicles are seen only as they pass a loop, the distance between the mainline's loops. Otherwise None.
        self.loop_spacing_metres: float | None = start.get("loop_spacing_metres")
        #: The position of the loop near the ramp's top.
        self.ramp_queue_loop = float(start["ramp_queue_loop"])
        self.step_seconds = float(start["step_seconds"])
        self.seed = int(start["seed"])
        self.duration_seconds = float(start["duration_seconds"])
        self.warm_up_seconds = float(start["warm_up_seconds"])
        #: The flows at the start, or None where the scenario states none.
        self.stated_demand = Demand(*(demand[name] for name in Demand._fields)) if demand else None
        self.demand_is_constant = bool(start["demand_is_constant"])
        self.keeps_road_rules = bool(start["keeps_road_rules"])
        #: The controller's own parameters that were given for this run. It has been made with them already.
        self.parameters = parameters

    def _steps_in(self, name: str, seconds: Any, most: float = math.inf) -> int:
        steps = round(float(seconds) / self.step_seconds) if isinstance(seconds, numbers.Real) and math.isfinite(seconds) else 0
        if not 1 <= steps <= most or abs(steps * self.step_seconds - seconds) > 1e-6:
            raise InputError(f"{name} is {seconds!r}, and must be a multiple of the step, which is {self.step_seconds} s (Engine.StepSeconds).")
        return steps


def _namespace(value: Any) -> Any:
    return SimpleNamespace(**{name: _namespace(item) for name, item in value.items()}) if isinstance(value, dict) else value
