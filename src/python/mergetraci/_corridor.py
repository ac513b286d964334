"""What a controller of several merges is told before the first vehicle comes."""

from __future__ import annotations

import numbers
from collections.abc import Mapping
from typing import Any, NamedTuple

from ._bridge import to_json
from ._context import Context, Reporter
from ._errors import InputError


class MergePlace(NamedTuple):
    """Where a merge lies."""

    #: Its id in your network, or its number from 1 on a generated road.
    id: str
    #: Merges that follow one another on one carriageway share this number.
    mainline: int
    #: Its merge point, from that of the first merge on its mainline.
    position_metres: float
    #: Where it lies on the ramp of another merge of the run, that merge's id.
    on_ramp_of: str | None


class Corridor(Reporter):
    """All merges of a run. Its notes, warnings and measures are of the whole run, and a merge's own go into that merge's part of the summary."""

    def __init__(self, start: dict[str, Any], parameters: Mapping[str, Any]) -> None:
        super().__init__()
        #: Mainline by mainline, and on each from upstream to downstream.
        self.places = [
            MergePlace(merge["id"], int(merge["mainline"]), float(merge["position_metres"]), merge["on_ramp_of"] or None) for merge in start["merges"]
        ]
        #: The context of each merge, in the same order.
        self.merges = [Context(merge["start"], parameters) for merge in start["merges"]]
        self.step_seconds = float(start["step_seconds"])
        self.parameters = parameters
        self._left_alone: dict[int, str] = {}
        self._has_started = False

    def upstream_of(self, merge: int) -> int | None:
        """The index of the next merge upstream on the same mainline, or None."""
        return merge - 1 if merge > 0 and self.places[merge - 1].mainline == self.places[merge].mainline else None

    def leave_alone(self, merge: int, reason: str) -> None:
        """Says in `start` that a merge gets no control, and why. The summary names it, and its signal keeps its own program."""
        if self._has_started:
            raise InputError("leave_alone belongs in start(). Later, keep the merge's signal green.")
        if not isinstance(merge, numbers.Integral) or not 0 <= merge < len(self.merges) or not str(reason).strip():
            raise InputError(f"leave_alone needs a merge's index, from 0 to {len(self.merges) - 1}, and a reason, not {merge!r} and {reason!r}.")
        self._left_alone[int(merge)] = str(reason)

    def _take(self) -> bytes:
        """What is new, as CorridorNews.cs reads it."""
        if not (self._notes or self._warnings or self._measures):
            return b""
        news = to_json({"notes": self._notes, "warnings": self._warnings, "measures": self._measures})
        self._notes, self._warnings, self._measures = [], [], {}
        return news
