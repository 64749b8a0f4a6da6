"""What an open file of grids tells, whatever its format."""

from __future__ import annotations

import datetime as dt
import math
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

import numpy as np

from engine.core.errors import UserError
from engine.formats.gridded.product import Product
from engine.raster.grid import LONLAT, Grid


class File:
    """An open file. `name` is that of a variable in it."""

    def __init__(self, path: Path, product: Product) -> None:
        self.path, self.product = path, product

    def find(self, names: Sequence[str]) -> str | None:
        """The first of these names that the file has."""
        raise NotImplementedError

    def grid(self, name: str) -> Grid:
        raise NotImplementedError

    def read(self, name: str, places: Sequence[int], cells: Grid) -> np.ndarray:
        """The layers at these places in time, as (time, rows, columns) on `cells`, and missing beyond the file."""
        raise NotImplementedError

    def times(self, name: str) -> list[dt.datetime]:
        raise UserError(f"{self.path} has no date in its name, nor a time inside. Name it as the provider does.")

    def count(self, name: str) -> int:
        return 1

    def unit(self, name: str) -> str:
        return ""

    def attribute(self, name: str, attribute: str) -> str:
        return ""

    def is_bytes(self, name: str) -> bool:
        """Whether its numbers are stored as unsigned bytes."""
        return False

    def is_in_its_unit(self, name: str) -> bool:
        """Whether it states a unit and holds floats, as a program leaves it that has applied the provider's scale."""
        return False

    def is_scaled(self, name: str) -> bool:
        """Whether the file declares a scale, which `read` applies."""
        return False


class Arrays(File):
    """A file of arrays on regular coordinates."""

    def _centres(self, name: str) -> tuple[np.ndarray, np.ndarray, str]:
        """y and x in the file's order, and their coordinate system."""
        raise NotImplementedError

    def _cut(self, name: str, times: slice, rows: slice, cols: slice) -> np.ndarray:
        raise NotImplementedError

    def _centred(self, y: np.ndarray, x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Some conversions give the south-west corners of the product's cells, in place of their centres."""
        if self.product.corner:
            west, south, size = self.product.corner
            places = np.concatenate([y - south, x - west]) / size
            if np.allclose(places, places.round(), 0, 0.01) and np.allclose(np.abs(np.diff(x)), size, 0.01):
                return y + size / 2, x + size / 2
        return y, x

    def _from_corner(self, height: int, width: int) -> tuple[np.ndarray, np.ndarray, str]:
        if self.product.corner:
            west, south, size = self.product.corner
            if math.isclose(width * size, 360):  # a cut-out could lie anywhere
                return south + size * (np.arange(height) + 0.5), west + size * (np.arange(width) + 0.5), LONLAT
        raise UserError(f"{self.path} has no latitude and longitude. Download it again, with its coordinates.")

    def grid(self, name: str) -> Grid:
        y, x, crs = self._centres(name)
        steps = [abs(float(axis[-1] - axis[0])) / (len(axis) - 1) for axis in (y, x) if len(axis) > 1]
        if not steps:
            raise UserError(f"{self.path} holds a single cell, of unknown size. Download a wider area.")
        height, width = round(steps[0], 7), round(steps[-1], 7)
        if any(
            not step or np.ptp(np.diff(axis)) > step / 20 for axis, step in ((y, height), (x, width)) if axis[1:].size
        ):
            raise UserError(f"{self.path}: its coordinates are not evenly spaced. Put it on a regular grid.")
        return Grid(crs, float(x.min()) - width / 2, float(y.max()) + height / 2, width, height, len(x), len(y))

    def read(self, name: str, places: Sequence[int], cells: Grid) -> np.ndarray:
        own, (y, x, _) = self.grid(name), self._centres(name)
        if own.crs != cells.crs or not math.isclose(own.pixel_width, cells.pixel_width, rel_tol=0.01):
            raise UserError(f"{self.path} lies on another grid than the files beside it. Keep one product a folder.")
        (down, rows), (across, cols) = _picks(own, cells, bool(y[0] < y[-1]), bool(x[0] > x[-1]))
        result = np.full((len(places), cells.height, cells.width), np.nan, np.float32)
        if down.size and across.size:
            first, top, left = min(places), int(rows.min()), int(cols.min())
            spans = slice(first, max(places) + 1), slice(top, int(rows.max()) + 1), slice(left, int(cols.max()) + 1)
            part = self._cut(name, *spans).take(np.subtract(places, first), 0)
            result[:, down[:, None], across] = part.take(rows - top, 1).take(cols - left, 2)
        for mark in self.product.nodata:
            result[result == np.float32(mark)] = np.nan
        return result


@lru_cache(maxsize=16)
def _picks(own: Grid, cells: Grid, is_south_first: bool, is_east_first: bool) -> list[tuple[np.ndarray, np.ndarray]]:
    """For the rows and then the columns: those of `cells` that a file on the grid `own` has, and their places in it."""
    east = cells.x(cells.whole.cols) - own.west
    cols = np.floor((east % 360 if own.crs == LONLAT else east) / own.pixel_width).astype(int)
    rows = np.floor((own.north - cells.y(cells.whole.rows)) / own.pixel_height).astype(int)
    picks = []
    for places, size, is_reversed in ((rows, own.height, is_south_first), (cols, own.width, is_east_first)):
        inside = np.flatnonzero((places >= 0) & (places < size))
        picks.append((inside, size - 1 - places[inside] if is_reversed else places[inside]))
    return picks
