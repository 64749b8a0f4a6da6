"""Where pixels lie on Earth."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from engine.core import limits
from engine.core.errors import UserError

if TYPE_CHECKING:
    from affine import Affine
    from pyproj import CRS, Transformer

Bounds = tuple[float, float, float, float]  # west, south, east, north
LONLAT = "EPSG:4326"
LARGE_PIXELS = 4_000_000


@dataclass(frozen=True)
class Window:
    """A rectangle of pixels, of which every `step`-th row and column is meant."""

    row: int
    col: int
    height: int
    width: int
    step: int = 1

    @property
    def rows(self) -> np.ndarray:
        return np.arange(self.row, self.row + self.height, self.step)

    @property
    def cols(self) -> np.ndarray:
        return np.arange(self.col, self.col + self.width, self.step)

    @property
    def shape(self) -> tuple[int, int]:
        return -(-self.height // self.step), -(-self.width // self.step)

    def within(self, outer: Window) -> tuple[slice, slice]:
        """Where this window lies in an array that holds `outer` at the same step."""
        top, left = (self.row - outer.row) // outer.step, (self.col - outer.col) // outer.step
        return slice(top, top + self.shape[0]), slice(left, left + self.shape[1])

    def overlap(self, other: Window) -> Window | None:
        row, col = max(self.row, other.row), max(self.col, other.col)
        height = min(self.row + self.height, other.row + other.height) - row
        width = min(self.col + self.width, other.col + other.width) - col
        return Window(row, col, height, width) if height > 0 and width > 0 else None

    def inside(self, other: Window) -> Window | None:
        """Those of its own pixels, at its step, that lie in `other`."""
        if (part := self.overlap(other)) is None:
            return None
        down, across = (self.row - part.row) % self.step, (self.col - part.col) % self.step
        if part.height <= down or part.width <= across:
            return None
        return Window(part.row + down, part.col + across, part.height - down, part.width - across, self.step)

    def joined(self, other: Window) -> Window:
        """The smallest window that holds both."""
        row, col = min(self.row, other.row), min(self.col, other.col)
        bottom = max(self.row + self.height, other.row + other.height)
        return Window(row, col, bottom - row, max(self.col + self.width, other.col + other.width) - col)

    def grown(self, margin: int) -> Window:
        return Window(self.row - margin, self.col - margin, self.height + 2 * margin, self.width + 2 * margin)

    def split(self, height: int, width: int) -> Iterator[Window]:
        """Its parts in each block of the grid, so that they line up with the tiles of files, at any step."""
        for row, down in _runs(self.row, self.row + self.height, self.step, height):
            for col, across in _runs(self.col, self.col + self.width, self.step, width):
                yield Window(row, col, down, across, self.step)


def _runs(start: int, stop: int, step: int, side: int) -> Iterator[tuple[int, int]]:
    """The first of every `step`-th pixel in each block, and the length to the last."""
    while start < stop:
        length = (min((start // side + 1) * side, stop) - 1 - start) // step * step + 1
        yield int(start), int(length)
        start += length - 1 + step


@dataclass(frozen=True)
class Grid:
    """A north-up grid. Coordinates and pixel sizes are in the units of `crs` (WKT or `EPSG:n`)."""

    crs: str
    west: float
    north: float
    pixel_width: float
    pixel_height: float
    width: int
    height: int

    def __post_init__(self) -> None:
        if self.width * self.height > limits.GRID_PIXELS:
            unit = "degrees" if self.is_geographic else "metres"
            raise UserError(
                f"a resolution of {self.pixel_width:g} {unit} gives a grid of {self.width:,} by {self.height:,} "
                f"pixels, above the limit of {limits.GRID_PIXELS:,}. The resolution of this grid is in {unit}."
            )

    @classmethod
    def covering(cls, bounds: Bounds, crs: str, resolution: float, origin: tuple[float, float] = (0, 0)) -> Grid:
        """The smallest grid over `bounds` whose pixel edges lie whole pixels away from `origin`."""
        left, right = ((edge - origin[0]) / resolution for edge in bounds[0::2])
        bottom, top = ((edge - origin[1]) / resolution for edge in bounds[1::2])
        left, bottom = math.floor(left + 1e-6), math.floor(bottom + 1e-6)
        right, top = math.ceil(right - 1e-6), math.ceil(top - 1e-6)
        west, north = origin[0] + left * resolution, origin[1] + top * resolution
        return cls(crs, west, north, resolution, resolution, max(right - left, 1), max(top - bottom, 1))

    @property
    def whole(self) -> Window:
        return Window(0, 0, self.height, self.width)

    @property
    def transform(self) -> Affine:
        from affine import Affine

        return Affine(self.pixel_width, 0, self.west, 0, -self.pixel_height, self.north)

    @property
    def bounds(self) -> Bounds:
        south, east = self.north - self.height * self.pixel_height, self.west + self.width * self.pixel_width
        return self.west, south, east, self.north

    @property
    def is_geographic(self) -> bool:
        return parse_crs(self.crs).is_geographic

    @property
    def is_large(self) -> bool:
        """Whether short cuts pay that change a value's last digits."""
        return self.width * self.height > LARGE_PIXELS

    def part(self, window: Window) -> Grid:
        """The grid of a window, at full resolution."""
        west, north = self.west + window.col * self.pixel_width, self.north - window.row * self.pixel_height
        return Grid(self.crs, west, north, self.pixel_width, self.pixel_height, window.width, window.height)

    def x(self, cols: np.ndarray) -> np.ndarray:
        """Coordinates of pixel centres."""
        return self.west + (cols + 0.5) * self.pixel_width

    def y(self, rows: np.ndarray) -> np.ndarray:
        return self.north - (rows + 0.5) * self.pixel_height

    def lonlat(self, rows: np.ndarray, cols: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Longitude and latitude of the pixel centres where `rows` and `cols` cross."""
        return transformer(self.crs, LONLAT).transform(*np.meshgrid(self.x(cols), self.y(rows)))

    def bounds_in(self, crs: str) -> Bounds:
        return transform_bounds(self.bounds, self.crs, crs)

    def window_over(self, bounds: Bounds, crs: str | None = None) -> Window | None:
        """The pixels that `bounds` touch, or None if they lie off the grid."""
        west, south, east, north = transform_bounds(bounds, crs or self.crs, self.crs)
        if not np.isfinite([west, south, east, north]).all():
            return None
        col, row = (
            math.floor((west - self.west) / self.pixel_width),
            math.floor((self.north - north) / self.pixel_height),
        )
        right = max(math.ceil((east - self.west) / self.pixel_width), col + 1)
        bottom = max(math.ceil((self.north - south) / self.pixel_height), row + 1)
        return Window(row, col, bottom - row, right - col).overlap(self.whole)

    def lattice(self, most_pixels: int) -> Window:
        """The whole grid, at the smallest step that leaves no more than about `most_pixels`."""
        step = math.ceil(math.sqrt(self.width * self.height / most_pixels))
        return Window(0, 0, self.height, self.width, step)


@cache
def parse_crs(crs: str) -> CRS:
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    try:
        return CRS.from_user_input(crs)
    except CRSError:
        raise UserError(f"'{crs:.80}' is not a known coordinate system. Give one such as EPSG:32638.") from None


@cache
def same_crs(first: str, second: str) -> bool:
    return first == second or parse_crs(first).equals(parse_crs(second), ignore_axis_order=True)


@cache
def transformer(source: str, target: str) -> Transformer:
    """Transforms (x, y), or (longitude, latitude), between two coordinate systems."""
    from pyproj import Transformer

    return Transformer.from_crs(parse_crs(source), parse_crs(target), always_xy=True)


def transform_bounds(bounds: Bounds, source: str, target: str) -> Bounds:
    return bounds if same_crs(source, target) else transformer(source, target).transform_bounds(*bounds)
