"""Scenes, tiles and monthly maps, each cut to the area."""

from __future__ import annotations

import datetime as dt
import itertools
import math
import re
import shutil
from collections.abc import Sequence
from functools import partial
from pathlib import Path

import numpy as np
import shapely
from rasterio.features import geometry_mask

from engine.core import calendars
from engine.fetch import catalogue, remote
from engine.fetch.area import pixel_of
from engine.fetch.catalogue import Item, file_name
from engine.fetch.failure import Again, Failure
from engine.fetch.folder import CLOUDY, Entry, Folder, Skipped, today
from engine.fetch.link import Link
from engine.fetch.plan import Plan, Task, Want, days_from, month_end
from engine.fetch.reply import Reply
from engine.fetch.spec import Catalogued, Layout, Monthly, Quality
from engine.formats.raster_file import RasterFile, pixels_of
from engine.raster import Grid, Window
from engine.raster.coarse import METRES_PER_DEGREE

TEXT_BYTES = 1 << 20
LEAST_COVER = 0.999  # of the outline, by a map's tiles
OUTSIDE = "it has no pixel in the area"


def covers(entry: Entry | None, want: Want) -> bool:
    """Whether a file was cut for all the land that is wanted now."""
    return entry is not None and (not entry.bounds or want.area.lies_within(entry.crs, entry.bounds, entry.pixel))


class _Cutter:
    def __init__(self, want: Want, link: Link, folder: Folder) -> None:
        self.want, self.link, self.folder = want, link, folder

    def has(self, name: str) -> bool:
        return covers(self.folder.entry(name), self.want)

    def at_hand(self, name: str) -> Path | None:
        if self.has(name):
            self.folder.discard(name)
            return self.folder.root / name
        return self.folder.draft(name) if covers(self.folder.drafted(name), self.want) else None

    def raster(self, name: str, address: str, date: object) -> Path | None:
        """The file or its draft, or None if it has no pixel of the wanted land."""
        if path := self.at_hand(name):
            return path
        want, dataset, area = self.want, self.want.dataset, self.want.area
        nodata = dataset.nodata if isinstance(dataset, Monthly) else None
        classes = dataset.classes if isinstance(dataset, Catalogued) else None

        def pixel(grid: Grid) -> float:
            return pixel_of(grid) if want.need.images else 0

        def choose(grid: Grid) -> Window | None:
            return area.window(grid, pixel(grid))

        self.folder.discard(name)
        path = self.folder.draft(name)
        if (found := remote.cut(self.link, want.provider, address, choose, path, nodata, classes)) is None:
            return None
        grid, etag = found
        bounds = [round(edge, 6) for edge in area.bounds(pixel(grid))]
        self.describe(name, address, date, etag=etag[:100], crs=area.crs, bounds=bounds, pixel=pixel(grid))
        return path

    def text(self, name: str, address: str, date: object, holds: str) -> None:
        def read(reply: Reply) -> bytes:
            if not re.search(holds, (data := reply.body(TEXT_BYTES)).decode(errors="replace")):
                raise Again(f"{reply.host} sent a text that is not whole", most=2)
            return data

        if not self.at_hand(name):
            self.folder.draft(name).write_bytes(self.link.call(self.want.provider, address, read))
            self.describe(name, address, date)

    def describe(self, name: str, address: str, date: object, **facts: object) -> None:
        source, licence = self.link.route.own(self.want.provider, address), self.want.dataset.licence
        self.folder.describe(name, dataset=self.want.key, source=source, date=str(date), licence=licence, **facts)

    def estimate(self, layout: Layout, footprint: shapely.Geometry | None = None) -> float:
        """Bytes of one file's window. On average it reaches half a block further on each side."""
        box = shapely.box(*self.want.area.lonlat())
        part = box if footprint is None else box & footprint
        if part.is_empty:
            return remote.PAGE
        west, south, east, north = part.bounds
        width, height = (east - west) * math.cos(math.radians(south)), north - south
        across, down = (side * METRES_PER_DEGREE / layout.pixel + layout.block for side in (width, height))
        return remote.PAGE + across * down * layout.bytes * (part.area / part.envelope.area if part.area else 1)


def monthly(want: Want, dataset: Monthly, link: Link, folder: Folder) -> Plan:
    cutter, plan = _Cutter(want, link, folder), Plan("month")
    period = want.values.get("period.months") or "month"
    first, last = (calendars.days_of(calendars.label_of(day, period), period) for day in (want.start, want.end))

    def fetch(name: str, month: dt.date) -> bool:
        if not cutter.raster(name, month.strftime(dataset.address), f"{month:%Y-%m}"):
            raise Failure("its map does not reach the area.", "absent")
        folder.publish(name)
        return True

    for month in (day for day in days_from(first[0].date().replace(day=1), last[-1].date()) if day.day == 1):
        name, label = folder.name_of(want.target / month.strftime(dataset.file)), f"{month:%Y-%m}"
        if cutter.has(name):
            plan.held += 1
        elif month < dataset.first_day:
            plan.failures.append((label, Failure(f"its record starts in {dataset.first_day.year}.", "absent")))
        elif month_end(month) >= today():
            plan.failures.append((label, Failure("the month has not ended.", "absent")))
        else:
            plan.tasks.append(Task(label, cutter.estimate(dataset.layout), partial(fetch, name, month)))
    return plan


def catalogued(want: Want, dataset: Catalogued, link: Link, folder: Folder) -> Plan:
    plan = Plan("overpass" if dataset.together else "granule" if dataset.date_format else "tile")
    items = catalogue.items_of(want, dataset, link, folder, plan)
    scenes = _Scenes(want, dataset, link, folder)
    own = scenes.users_own()
    for label, grouped in itertools.groupby(items, lambda item: item.key(dataset.together or dataset.same)):
        group = list(grouped)
        if dataset.together and not any(item.footprint.intersects(want.area.outline) for item in group):
            continue
        if not (useful := [item for item in group if not scenes.is_skipped(item)]):
            continue
        try:
            wanted = [item for item in useful if item.key(dataset.same) not in own]
            lacking = [(item, name) for item in wanted for name in scenes.files(item) if not scenes.has(name)]
        except Failure as failure:
            plan.failures.append((label, failure))
            continue
        if lacking:
            rasters = [item for item, name in lacking if not name.endswith(".txt")]
            size = sum(scenes.estimate(dataset.layout, item.footprint) for item in rasters)
            plan.tasks.append(Task(label, size / len(scenes.years), partial(scenes.fetch, wanted)))
        else:
            plan.held += 1
    if not dataset.date_format:
        plan.finish = partial(scenes.finish_map, items)
    return plan


class _Scenes(_Cutter):
    def __init__(self, want: Want, dataset: Catalogued, link: Link, folder: Folder) -> None:
        super().__init__(want, link, folder)
        self.dataset = dataset
        self.least_clear = float(want.values.get("scene.min_clear_share") or 0) if dataset.quality else 0
        self.judged_for = f"{want.area.key} {self.least_clear:g}"
        first, last = (int(calendars.label_of(day, "jalali_year")) for day in (want.start, want.end))
        self.years = range(first, last + 1 if dataset.yearly else first + 1)

    def users_own(self) -> set[str]:
        """The scenes that the user has put in the folder."""
        folder = self.folder
        names = [name.rpartition("/")[2] for name in folder.under(self.want.target) if name not in folder.files]
        found = filter(None, (catalogue.named(self.dataset, name) for name in names if self.dataset.date_format))
        return {Item(catalogue.Listed(assets={}), *one).key(self.dataset.same) for one in found}

    def files(self, item: Item) -> dict[str, tuple[str, str]]:
        """The key and address of each file, by its name in the folder. The quality band is first, and texts last."""
        files, assets = {}, item.listed.assets
        parent = self.want.target / item.parts.get("folder", "")
        for keys in (*self.dataset.assets, *([key] for key in self.dataset.texts)):
            if (key := next((key for key in keys if key in assets), None)) is None:
                raise Failure(f"the catalogue lists no file '{keys[0]}' for it.")
            for year in self.years:
                form = self.dataset.yearly
                name = form.format(**item.parts | {"year": year}) if form else file_name(assets[key])
                files[self.folder.name_of(parent / name)] = key, assets[key]
        return files

    def is_skipped(self, item: Item) -> bool:
        skipped = self.folder.skipped.get(self._label(item))
        return skipped is not None and skipped.area == self.judged_for

    def _label(self, item: Item) -> str:
        return f"{self.want.key} {item.key(self.dataset.same)}"

    def _skip(self, item: Item, reason: str) -> None:
        self.folder.skip(self._label(item), Skipped(reason=reason, area=self.judged_for))
        self.folder.discard(next(iter(self.files(item))))

    def fetch(self, items: Sequence[Item]) -> bool:
        """The first file of each item tells whether the others are worth their bytes."""
        useful, counts = [], np.zeros(4)
        for item in items:
            path = self._file(item, next(iter(self.files(item))))
            seen = _count(path, self.dataset.quality, self.want) if path and self.dataset.quality else np.ones(4)
            if path is None or not seen[2]:
                self._skip(item, OUTSIDE)
            else:
                useful.append(item)
                counts += seen
        shares = counts[1::2] / np.maximum(counts[::2], 1)
        if not counts[1] or shares.max() < self.least_clear:
            for item in useful:
                self._skip(item, f"{CLOUDY}: {shares[0]:.0%} of the area is clear" if counts[0] else OUTSIDE)
            return False
        for item in useful:
            for name in self.files(item):
                if not self._file(item, name):
                    raise Failure(f"{name.rpartition('/')[2]} does not lie where the other files do.")
            for name in self.files(item):
                self.folder.publish(name)
            self.folder.skipped.pop(self._label(item), None)
        return True

    def _file(self, item: Item, name: str) -> Path | None:
        files = self.files(item)
        (key, address), date = files[name], item.date or item.parts.get("year", "")
        try:
            if key in self.dataset.texts:
                self.text(name, address, date, self.dataset.texts[key])
                return self.folder.draft(name)
            twins = [other for other in files if other != name and files[other] == files[name]]
            for twin in twins if not self.at_hand(name) else ():
                if (path := self.at_hand(twin)) and (entry := self.folder.drafted(twin) or self.folder.entry(twin)):
                    shutil.copyfile(path, self.folder.draft(name))
                    self.describe(name, address, date, etag=entry.etag, crs=entry.crs, bounds=entry.bounds)
                    break
            return self.raster(name, address, date)
        except Failure as failure:
            if failure.kind == "absent":  # the catalogue may list the file anew
                self.folder.remember(self.want.key, None)
            raise Failure(str(failure), failure.kind, name.rpartition("/")[2]) from None

    def finish_map(self, items: Sequence[Item]) -> None:
        """Tiles of another area or dataset would be read with these. Land with no tile must not pass unnoticed."""
        names = {name for item in items for name in self.files(item)}
        copies = {name for name, entry in self.folder.files.items() if entry.dataset == self.want.key}
        sources = {address for item in items for _, address in self.files(item).values()}
        if items:
            kept = {name for name in copies if self.folder.files[name].source in sources and self.has(name)}
            self.folder.keep_only(self.want.target, names | kept)
        outline = self.want.area.outline
        bare = outline - shapely.union_all([item.footprint.buffer(1e-3) for item in items]) if items else outline
        if items and bare.area > (1 - LEAST_COVER) * outline.area:
            point = bare.representative_point()
            self.folder.remember(self.want.key, None)
            where = f"{bare.area / outline.area:.0%} of the area, as at {point.y:.2f} N, {point.x:.2f} E"
            raise Failure(f"it has no tile for {where}. That is sea, or a gap in the dataset.", "absent")


def _count(path: Path, quality: Quality, want: Want) -> np.ndarray:
    """Pixels with data and clear ones in the outline, then the same in the whole window."""
    grid = RasterFile.open(path).grid
    outline = want.area.zones.projected(grid.crs).shapes[0]
    if not outline.intersects(shapely.box(*grid.bounds)):  # the reader would pass over it
        return np.zeros(4)
    with pixels_of(str(path), "GTiff") as dataset:
        flags = dataset.read(1).astype(np.uint16, copy=False)
    is_inside = geometry_mask([outline], flags.shape, grid.transform, all_touched=True, invert=True)
    has_data = flags & sum(1 << bit for bit in quality.fill) == 0
    is_clear = has_data & (flags & sum(1 << bit for bit in quality.cloud) == 0)
    return np.array([np.count_nonzero(one) for one in (has_data & is_inside, is_clear & is_inside, has_data, is_clear)])
