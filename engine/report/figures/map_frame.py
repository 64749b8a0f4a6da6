"""What places a map on Earth: its proportions, degrees along its edges, a scale bar and north."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from pyproj import Geod

from engine.raster.grid import LONLAT, Grid, transformer
from engine.report.figures.canvas import INK, SMALL, WIDTH, Canvas

EARTH = Geod(ellps="WGS84")


def _steps(grid: Grid) -> tuple[np.ndarray, np.ndarray]:
    """Metres east and north that one pixel to the right, and one pixel up, go at the middle of the map."""
    west, south, east, north = grid.bounds
    x, y = (west + east) / 2, (south + north) / 2
    lon, lat = transformer(grid.crs, LONLAT).transform([x, x + grid.pixel_width, x], [y, y, y + grid.pixel_height])
    bearing, _, metres = np.array(EARTH.inv([lon[0]] * 2, [lat[0]] * 2, lon[1:], lat[1:]))
    right, up = np.transpose([metres * np.sin(np.radians(bearing)), metres * np.cos(np.radians(bearing))])
    return right, up


def tallness(grid: Grid) -> float:
    """The height of the map over its width. Degrees of longitude are drawn as short as they are on the ground."""
    if grid.is_geographic:
        right, up = _steps(grid)
        return grid.height * math.hypot(*up) / (grid.width * math.hypot(*right))
    return grid.height * grid.pixel_height / (grid.width * grid.pixel_width)


def metres_across(grid: Grid) -> float:
    return grid.width * math.hypot(*_steps(grid)[0])


def north_angle(grid: Grid) -> float:
    """Radians clockwise from the top of the map to true north. In a sinusoidal grid they are far from zero."""
    right, up = np.linalg.solve(np.transpose(_steps(grid)), [0, 1])
    return math.atan2(right / grid.width, up / grid.height * tallness(grid))


def add_scale_and_north(grid: Grid, panel_width: float, canvas: Canvas) -> None:
    """Both stand in the last half inch of the body, so that they hide no pixel."""
    words, width, height = canvas.words, 2.7, 0.55
    axes = canvas.axes(WIDTH - width - 0.6, canvas.body_height - height, width, height)
    axes.set(xlim=(0, width), ylim=(0, height))
    axes.set_axis_off()
    per_inch = metres_across(grid) / panel_width
    longest = per_inch * min(1.7, 0.8 * panel_width)
    decade = 10 ** math.floor(math.log10(longest))
    metres = decade * max(factor for factor in (1, 2, 5) if factor * decade <= longest)
    start, end = 0.2, 0.2 + metres / per_inch
    axes.plot([start, start, end, end], [0.5, 0.42, 0.42, 0.5], color=INK, linewidth=1.2)
    text = (
        f"{words.number(metres / 1000)} {words.unit('km')}"
        if metres >= 1000
        else f"{words.number(metres)} {words.unit('m')}"
    )
    axes.text((start + end) / 2, 0.36, words.directed(text), size=SMALL, ha="center", va="top")
    angle = north_angle(grid)
    along, across = np.array([math.sin(angle), math.cos(angle)]), np.array([math.cos(angle), -math.sin(angle)])
    corners = [0.17 * along, 0.07 * across - 0.13 * along, -0.06 * along, -0.07 * across - 0.13 * along]
    axes.fill(*np.transpose(np.add(corners, (2.4, 0.37))), color=INK, linewidth=0)
    axes.text(2.4, 0.18, words.directed(words("figure_north")), size=SMALL, ha="center", va="top")


def add_degrees(
    panel: Axes, grid: Grid, width: float, canvas: Canvas, along: str = "xy", is_small: bool = False
) -> None:
    """Longitudes where they cross the lower edge, and latitudes where they cross the left one."""
    west, south, east, north = grid.bounds
    to_degrees = transformer(grid.crs, LONLAT).transform
    xs, ys = np.linspace(west, east), np.linspace(south, north)
    edges = (
        (panel.xaxis, xs, to_degrees(xs, np.full_like(xs, south))[0], "EW", width, "x"),
        (panel.yaxis, ys, to_degrees(np.full_like(ys, west), ys)[1], "NS", width * tallness(grid), "y"),
    )
    for axis, places, degrees, sides, inches, name in edges:
        if name not in along or not (np.isfinite(degrees).all() and (np.diff(degrees) > 0).all()):
            axis.set_visible(False)
            continue
        inset = 0.1 * is_small * (degrees[-1] - degrees[0])  # or the texts of neighbours would touch
        ticks = _round_numbers(
            degrees[0] + inset, degrees[-1] - inset, max(1, int(inches / (0.62 if is_small else 0.8)))
        )
        texts = [f"{canvas.words.number(abs(tick))}°{sides[int(tick < 0)]}" for tick in ticks]
        upright: dict[str, Any] = {"rotation": 90, "va": "center"} if is_small and name == "y" else {}
        axis.set_tick_params(length=2, pad=1.5 * (name == "y"), labelsize=SMALL - 1.5 * is_small)
        axis.set_ticks(np.interp(ticks, degrees, places), texts, **upright)


def _round_numbers(low: float, high: float, most: int) -> np.ndarray:
    """At least one and at most so many, as round as can be."""
    for bins in (most, 2 * most + 1):
        ticks = np.asarray(MaxNLocator(bins, steps=[1, 2, 5, 10], min_n_ticks=1).tick_values(low, high))
        if len(ticks := ticks[(ticks >= low) & (ticks <= high)]):
            break
    return ticks[:: math.ceil(len(ticks) / most) or 1]
