"""Draws the road around the merge from above, with NumPy alone. Traffic goes from left to right, and lanes are drawn wider than they are."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

Image = NDArray[np.uint8]
Colour = tuple[int, int, int]

#: Multiples of 16, as video encoders want them. The size is the same on every road.
WIDTH = 1280
HEIGHT = 192

#: How much is shown before the merge point and past the acceleration lane's end. An ego is shown from closer by.
_VIEW_METRES = (450, 150)
_EGO_VIEW_METRES = (160, 80)

#: Over this distance before the merge point, the ramp closes in on the mainline.
_TAPER_METRES = 80

_GRASS = (226, 234, 220)
_ASPHALT = (66, 70, 76)
_SIGNED = (104, 84, 60)
_MARKING = (235, 235, 235)
_CAV = (255, 255, 255)
_EGO = (40, 170, 255)
_GREEN = (30, 170, 70)
_RED = (225, 40, 40)
_SCALE = (90, 96, 100)

#: The colours of a standstill, of half the mainline's limit, and of that limit.
_SPEED_COLOURS = np.array([(230, 50, 50), (250, 205, 60), (70, 200, 110)])


def draw(picture: dict[str, Any]) -> Image:
    """From what RoadPicture.cs writes."""
    site = picture["site"]
    canvas = _Canvas(site, _VIEW_METRES if picture["ego"] is None else _EGO_VIEW_METRES)
    canvas.draw_road(picture["mainline_limit"], picture["ramp_limit"])
    if site["ramp_signal"] is not None:
        canvas.draw_signal(site["ramp_signal"], picture["ramp_signal_green"])
    for is_ego in (False, True):
        for vehicle in picture["vehicles"]:
            if (vehicle["id"] == picture["ego"]) == is_ego:
                canvas.draw_vehicle(vehicle, is_ego)
    return canvas.image


class _Canvas:
    def __init__(self, site: dict[str, Any], view: tuple[int, int]) -> None:
        self.image: Image = np.full((HEIGHT, WIDTH, 3), _GRASS, np.uint8)
        self._site = site
        self._start = -view[0]
        self._pixels_per_metre: float = WIDTH / (view[0] + site["acceleration_lane_end"] + view[1])
        #: The position of each column of pixels.
        self._positions = self._start + (np.arange(WIDTH) + 0.5) / self._pixels_per_metre
        lanes = site["mainline_lanes"]
        self._lane_pixels = min(24, (HEIGHT - 32) // (lanes + 2))
        self._top = (HEIGHT - (lanes + 2) * self._lane_pixels) // 2

    def draw_road(self, mainline_limit: Any, ramp_limit: Any) -> None:
        site = self._site
        positions = self._positions
        on_mainline = (positions >= site["mainline_start"]) & (positions <= site["end"])
        on_ramp = (positions >= site["ramp_start"]) & (positions <= site["acceleration_lane_end"])
        is_dash = positions % 12 < 4
        for lane in range(site["mainline_lanes"] + 1):
            paved = on_mainline if lane else on_ramp
            limit = mainline_limit if lane else ramp_limit
            self._paint_lane(lane, paved, self._lane_pixels, _ASPHALT)
            if limit is not None:
                self._paint_lane(lane, paved & (positions >= limit["from"]) & (positions < limit["to"]), self._lane_pixels, _SIGNED)
            may_cross = positions >= site["solid_line_end"] if lane == 0 else lane < site["mainline_lanes"]
            self._paint_lane(lane, paved & (is_dash | np.logical_not(may_cross)), 1, _MARKING)

        # A tick every 100 m, and a longer one at the merge point.
        for position in range(self._start // 100 * 100, int(positions[-1]) + 1, 100):
            column = self._column(position)
            self._fill(HEIGHT - (14 if position == 0 else 7), HEIGHT, column - 1, column + 1, _SCALE)

    def draw_signal(self, position: float, is_green: bool) -> None:
        top = int(self._lane_top(0, position))
        column = self._column(position)
        self._fill(top - 3, top + self._lane_pixels + 3, column, column + 4, _GREEN if is_green else _RED)

    def draw_vehicle(self, vehicle: dict[str, Any], is_ego: bool) -> None:
        margin = self._lane_pixels // 4
        lane_top = int(self._lane_top(vehicle["lane"], vehicle["position"] - vehicle["length"] / 2))
        top = lane_top + margin + 1
        bottom = lane_top + self._lane_pixels - margin
        right = self._column(vehicle["position"])
        left = min(right - 2, self._column(vehicle["position"] - vehicle["length"]))
        if vehicle["is_cav"]:
            self._fill(top - 2, bottom + 2, left, right, _CAV)
        share = vehicle["speed"] / self._site["mainline_speed"]
        red, green, blue = (int(np.interp(share, (0, 0.5, 1), channel)) for channel in _SPEED_COLOURS.T)
        self._fill(top, bottom, left, right, _EGO if is_ego else (red, green, blue))

    def _lane_top(self, lane: int, position: Any) -> Any:
        """The innermost lane is at the top, and the ramp at the bottom."""
        away = np.clip(-position / _TAPER_METRES, 0, 1) * (lane == 0)
        return self._top + (self._site["mainline_lanes"] - lane + away) * self._lane_pixels

    def _paint_lane(self, lane: int, columns: NDArray[np.bool_], pixels: int, colour: Colour) -> None:
        """Paints a lane's uppermost rows of pixels in some columns."""
        rows = np.arange(HEIGHT)[:, None] - self._lane_top(lane, self._positions).astype(int)
        self.image[(rows >= 0) & (rows < pixels) & columns] = colour

    def _column(self, position: float) -> int:
        return round((position - self._start) * self._pixels_per_metre)

    def _fill(self, top: int, bottom: int, left: int, right: int, colour: Colour) -> None:
        self.image[top:bottom, max(left, 0):max(right, 0)] = colour
