"""Scenes, tiles and monthly maps, each cut to the area."""

from __future__ import annotations

import datetime as dt
import itertools
import math
import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path

import numpy as np
import shapely
from rasterio.features import geometry_mask

from engine.core import calendars
from engine.fetch import catalogue, provisional, remote
from engine.fetch.area import pixel_of
from engine.fetch.catalogue import Item, file_name
from engine.fetch.failure import Again, Failure
from engine.fetch.folder import CLOUDY, Entry, Folder, Skipped, today
from engine.fetch.link import Link
from engine.fetch.plan import DAY, Plan, Task, Want, days_from, month_end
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

        def pixel(grid: Grid) -> float:
            return pixel_of(grid) if want.need.images else 0

        def choose(grid: Grid) -> Window | None:
            return area.window(grid, pixel(grid))

        self.folder.discard(name)
        path = self.folder.draft(name)
        if (found := remote.cut(self.link, want.provider, address, choose, path, nodata)) is None:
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

    def fetch(name: str, month: dt.date, part: str) -> bool:
        other = folder.name_of(want.target / month.strftime(dataset.stand_in_file or dataset.file))
        try:
            if month_end(month) >= today():
                raise Failure("the month has not ended.", "absent")
            if not cutter.raster(name, month.strftime(dataset.address).format(part=part), f"{month:%Y-%m}"):
                raise Failure("its map does not reach the area.", "absent")
        except Failure as failure:
            if failure.kind == "unreachable" and folder.entry(other) and month_end(month) <= want.end:
                return True
            if not (failure.kind == "absent" and want.stand_in and month_end(month) + dataset.lag * DAY > today()):
                raise
            provisional.write_month(link, folder, want.stand_in, other, month, want.end)
            return True
        folder.publish(name)
        if other != name and other in folder.files:
            (folder.root / other).unlink(missing_ok=True)
        return True

    months = [
        day
        for day in days_from((want.earlier or want.start - _lead(want)).replace(day=1), _last_day(want))
        if day.day == 1
    ]
    for month, part in itertools.product(months, dataset.parts):
        name, label = folder.name_of(want.target / month.strftime(dataset.file).format(part=part)), f"{month:%Y-%m}"
        plan.spare |= {label} if month_end(month) < want.start or month > want.end else set()
        if cutter.has(name):
            plan.held += 1
        elif month < dataset.first_day:
            plan.failures.append((label, Failure(f"its record starts in {dataset.first_day.year}.", "absent")))
        elif month <= want.end or month_end(month) < today():
            plan.tasks.append(Task(label, cutter.estimate(dataset.layout), partial(fetch, name, month, part)))
    if want.stand_in and month_end(want.end) + dataset.lag * DAY > today():
        plan.notes.append(f"Its last months may not be out. {want.stand_in.dataset.title} then stands in, for now.")
    return plan


def _lead(want: Want) -> dt.timedelta:
    """From the start of the study's first month to that of the study."""
    period = want.values.get("period.months") or "month"
    return want.start - calendars.days_of(calendars.label_of(want.start, period), period)[0].date()


def _last_day(want: Want) -> dt.date:
    """The end of the study's last month, which may be a Jalali one."""
    period = want.values.get("period.months") or "month"
    return calendars.days_of(calendars.label_of(want.end, period), period)[-1].date()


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
            plan.tasks.append(Task(label, size, partial(scenes.fetch, wanted)))
        else:
            plan.held += 1
    if dates := [item.date for item in items if item.date and want.end + 30 * DAY > today()]:
        plan.notes.append(f"Its latest is of {max(dates)}.")
    if not dataset.date_format:
        plan.finish = partial(scenes.finish_map, items)
    return plan


class _Scenes(_Cutter):
    def __init__(self, want: Want, dataset: Catalogued, link: Link, folder: Folder) -> None:
        super().__init__(want, link, folder)
        self.dataset = dataset
        self.least_clear = float(want.values.get("scene.min_clear_share") or 0) if dataset.quality else 0
        self.judged_for = f"{want.area.key} {self.least_clear:g}"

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
        extras = ([key] for key in self.dataset.extras if key in assets)
        for keys in (*self.dataset.assets, *extras, *([key] for key in self.dataset.texts)):
            if (key := next((key for key in keys if key in assets), None)) is None:
                raise Failure(f"the catalogue lists no file '{keys[0]}' for it.", "absent")
            files[self.folder.name_of(parent / file_name(assets[key]))] = key, assets[key]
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
            for name in [name for name in self.files(item) if self._is_had(item, name)]:
                self.folder.publish(name)
            self.folder.skipped.pop(self._label(item), None)
        return True

    def _is_had(self, item: Item, name: str) -> bool:
        """False for an extra that the provider has lost."""
        try:
            if not self._file(item, name):
                raise Failure(f"{name.rpartition('/')[2]} does not lie where the other files do.")
        except Failure as failure:
            if failure.kind != "absent" or self.files(item)[name][0] not in self.dataset.extras:
                raise
            return False
        return True

    def _file(self, item: Item, name: str) -> Path | None:
        files = self.files(item)
        (key, address), date = files[name], item.date or item.parts.get("year", "")
        try:
            if key in self.dataset.texts:
                self.text(name, address, date, self.dataset.texts[key])
                return self.folder.draft(name)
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
    if quality.are_classes:
        flags = np.uint16(1) << np.minimum(flags, 15)
    has_data = flags & sum(1 << bit for bit in quality.fill) == 0
    is_clear = has_data & (flags & sum(1 << bit for bit in quality.cloud) == 0)
    return np.array([np.count_nonzero(one) for one in (has_data & is_inside, is_clear & is_inside, has_data, is_clear)])
