"""How much of each pixel a polygon covers. Each polygon is handled in its own window, and all of them at once.

By Green's theorem, the area of a polygon in a pixel is a sum over the pieces of its outline in that row of pixels: a
piece in the pixel adds the strip between itself and the pixel's right edge, and a piece further left adds a strip of
the whole width. Pieces that run down count as positive, and those that run up as negative.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from engine.raster.grid import Grid, Window

EXACT_BELOW_PIXELS = 20_000  # unless asked otherwise, a larger polygon takes the pixels whose centres it holds
BATCH_PIXELS = 1_000_000
ROUNDING = 1e-9  # of a pixel


class Shares(NamedTuple):
    """The covered pixels of some polygons, polygon after polygon."""

    polygons: np.ndarray
    pixels: np.ndarray  # places in the flattened window
    shares: np.ndarray


@dataclass(frozen=True)
class Cover:
    """Polygons on a grid. Coordinates are in pixels, from its upper left corner."""

    grid: Grid
    boxes: np.ndarray  # by polygon: first column, first row, and one past the last of each
    edges: np.ndarray  # x and y of the start, then of the end; polygon after polygon
    first_edges: np.ndarray  # of each polygon, and one past the last
    by_centre: dict[int, shapely.Geometry]

    @classmethod
    def of(cls, shapes: np.ndarray, grid: Grid, exact_below: float = EXACT_BELOW_PIXELS) -> Cover:
        """`shapes` are in the grid's coordinates. Those of `exact_below` pixels or more go by the pixels' centres."""
        origin, size = np.array([grid.west, grid.north]), np.array([grid.pixel_width, -grid.pixel_height])
        is_large = shapely.area(shapes) >= exact_below * grid.pixel_width * grid.pixel_height
        parts, owners = shapely.get_parts(np.where(is_large, np.array(None), shapes), return_index=True)
        parts, within = shapely.get_parts(parts, return_index=True)  # a repaired polygon may be a collection
        rings, of_part = shapely.get_rings(shapely.orient_polygons(parts), return_index=True)
        points, of_ring = shapely.get_coordinates(rings, return_index=True)
        points = (points - origin) / size
        is_edge = of_ring[1:] == of_ring[:-1]
        of_shape = owners[within][of_part][of_ring[1:][is_edge]]
        corners = (np.nan_to_num(shapely.bounds(shapes), nan=np.inf)[:, [[0, 3], [2, 1]]] - origin) / size
        boxes = np.hstack([np.floor(corners[:, 0]), np.ceil(corners[:, 1])]).clip(0, [grid.width, grid.height] * 2)
        return cls(
            grid,
            boxes.astype(int),
            np.hstack([points[:-1], points[1:]])[is_edge],
            np.searchsorted(of_shape, np.arange(len(shapes) + 1)),
            {int(place): shapes[place] for place in np.flatnonzero(is_large)},
        )

    def reaches(self, window: Window) -> bool:
        """Whether a large polygon, or the box of a small one, overlaps the window."""
        left, top, right, bottom = self.boxes.T
        is_across = (left < window.col + window.width) & (right > window.col)
        near = np.flatnonzero(is_across & (top < window.row + window.height) & (bottom > window.row)).tolist()
        frame = shapely.box(*self.grid.part(window).bounds)
        return any(one not in self.by_centre or shapely.intersects(self.by_centre[one], frame) for one in near)

    def within(self, window: Window) -> Iterator[Shares]:
        """The shares of the window's pixels, in batches of bounded size."""
        start, stop = [window.col, window.row] * 2, [window.col + window.width, window.row + window.height] * 2
        boxes = self.boxes.clip(start, stop)
        sizes = (boxes[:, 2] - boxes[:, 0]) * (boxes[:, 3] - boxes[:, 1])
        for polygon in self.by_centre:
            if sizes[polygon]:
                yield self._centres(polygon, boxes[polygon], window)
                sizes[polygon] = 0
        polygons = np.flatnonzero(sizes)
        batches = np.cumsum(sizes[polygons]) // BATCH_PIXELS
        for batch in np.split(polygons, np.flatnonzero(np.diff(batches)) + 1) if len(polygons) else ():
            yield self._exact(batch, boxes[batch], window)

    def _centres(self, polygon: int, box: np.ndarray, window: Window) -> Shares:
        from rasterio.features import rasterize

        left, top, right, bottom = box.tolist()
        own = Window(top, left, bottom - top, right - left)
        shape, part, inside = self.by_centre[polygon], self.grid.part(own), np.zeros(window.shape, bool)
        if shapely.covers(shape, frame := shapely.box(*part.bounds)):
            inside[own.within(window)] = True
        elif shapely.intersects(shape, frame):
            inside[own.within(window)] = rasterize([shape], own.shape, transform=part.transform, dtype="uint8")
        pixels = np.flatnonzero(inside)
        return Shares(np.full(len(pixels), polygon), pixels, np.ones(len(pixels)))

    def _exact(self, polygons: np.ndarray, boxes: np.ndarray, window: Window) -> Shares:
        """The polygons' windows lie end to end in one array, each with a spare column for what is right of it."""
        widths, heights = (boxes[:, 2:] - boxes[:, :2]).T
        sizes = (widths + 1) * heights
        offsets = np.cumsum(sizes) - sizes
        owner, edge = _ranges(self.first_edges[polygons], self.first_edges[polygons + 1])
        edges = self.edges[edge] - np.tile(boxes[owner, :2], 2)
        crosses = (edges[:, 1::2].max(axis=1) > 0) & (edges[:, 1::2].min(axis=1) < heights[owner])
        owner, edges = owner[crosses], edges[crosses]
        edge, x, y, fall = _pieces(edges, widths[owner], heights[owner])
        is_inside = (y > 0) & (y < heights[owner[edge]])
        owner, x, y, fall = owner[edge][is_inside], x[is_inside], y[is_inside], fall[is_inside]
        x = x.clip(0, widths[owner])
        cols = np.minimum(x.astype(int), widths[owner] - 1)
        cells = offsets[owner] + y.astype(int) * (widths[owner] + 1) + cols
        beyond = fall * (x - cols)
        steps = np.bincount(np.append(cells, cells + 1), np.append(fall - beyond, beyond), sizes.sum())
        shares = np.cumsum(steps)  # it is back at zero after each row, as every ring is closed
        cells = np.flatnonzero(shares > ROUNDING)
        owner = np.searchsorted(offsets, cells, "right") - 1
        rows, cols = np.divmod(cells - offsets[owner], widths[owner] + 1)
        pixels = (rows + boxes[owner, 1] - window.row) * window.width + cols + boxes[owner, 0] - window.col
        return Shares(polygons[owner], pixels, np.minimum(shares[cells], 1))


def _ranges(starts: np.ndarray, stops: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Every whole number of each range, after the place of its range."""
    counts = np.maximum(stops - starts, 0)
    places = np.repeat(np.arange(len(counts)), counts)
    return places, np.arange(len(places)) + (starts - np.cumsum(counts) + counts)[places]


def _pieces(edges: np.ndarray, widths: np.ndarray, heights: np.ndarray) -> tuple[np.ndarray, ...]:
    """Cut edges at the pixels' sides within their windows. For each piece: its edge, its middle, and its fall."""
    numbers = np.arange(len(edges))
    cut_edges, cuts = [numbers, numbers], [np.zeros(len(edges)), np.ones(len(edges))]
    for axis, size in enumerate((widths, heights)):
        start, end = edges[:, axis], edges[:, axis + 2]
        first, stop = np.floor(np.minimum(start, end)) + 1, np.ceil(np.maximum(start, end))
        edge, side = _ranges(first.clip(0, size + 1).astype(int), stop.clip(0, size + 1).astype(int))
        cut_edges.append(edge)
        cuts.append((side - start[edge]) / (end - start)[edge])
    edge, along = np.concatenate(cut_edges), np.concatenate(cuts)
    order = np.lexsort((along, edge))
    edge, along = edge[order], along[order]
    is_piece = edge[1:] == edge[:-1]
    edge, middle, length = edge[1:][is_piece], (along[1:] + along[:-1])[is_piece] / 2, np.diff(along)[is_piece]
    x, y, x_end, y_end = edges[edge].T
    return edge, x + middle * (x_end - x), y + middle * (y_end - y), length * (y_end - y)
