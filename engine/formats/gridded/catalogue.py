"""Which file holds which variable at which time, and which layers make up a period or a moment."""

from __future__ import annotations

import datetime as dt
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from engine.core import calendars
from engine.core.errors import Faults, UserError, warn
from engine.formats.gridded import containers
from engine.formats.gridded.product import Layout, Per, Product, Step, stamp_in
from engine.graph.keys import files_under

DAY = dt.timedelta(days=1)
Span = tuple[dt.datetime, dt.datetime]


class Layer(NamedTuple):
    """One variable at one time step."""

    path: Path
    place: int | None  # along the file's time; None where the name gives the time
    start: dt.datetime
    end: dt.datetime
    moment: dt.datetime  # the stamp of an instant, and otherwise the middle
    per: Per | None
    is_running: bool = False  # it holds the sum since midnight


Terms = list[tuple[Layer, float]]  # a weighted sum


@dataclass(frozen=True)
class Series:
    """A variable's layers in one kind of file, in order of time."""

    layout: Layout
    layers: list[Layer]

    def within(self, start: dt.datetime, end: dt.datetime) -> list[Layer]:
        first = bisect_right(self.layers, start, key=lambda layer: layer.end)
        return self.layers[first : bisect_left(self.layers, end, key=lambda layer: layer.start)]

    def gaps(self, start: dt.datetime, end: dt.datetime) -> list[Span]:
        if self.layers[0].is_running:
            step = self.layers[0].end - self.layers[0].start
            return [(edge - step, edge) for edge, _ in _edges(start, end) if self._ending(edge) is None]
        edges = [(start, start), *((layer.start, layer.end) for layer in self.within(start, end)), (end, end)]
        return [(before[1], after[0]) for before, after in pairwise(edges) if before[1] < after[0]]

    def terms(self, start: dt.datetime, end: dt.datetime, is_total: bool) -> Terms | None:
        """The total or mean of a period, or None if a part of it is lacking. A layer counts by its share in it."""
        if self.gaps(start, end):
            return None
        if self.layers[0].is_running:
            weight = 1 if is_total else (self.layers[0].end - self.layers[0].start) / (end - start)
            return [(layer, sign * weight) for edge, sign in _edges(start, end) if (layer := self._ending(edge))]
        shared = {one: min(one.end, end) - max(one.start, start) for one in self.within(start, end)}
        if is_total:
            return [(layer, length / (layer.end - layer.start)) for layer, length in shared.items()]
        whole = sum(shared.values(), dt.timedelta())
        return [(layer, length / whole) for layer, length in shared.items()]

    def _ending(self, moment: dt.datetime) -> Layer | None:
        place = bisect_left(self.layers, moment, key=lambda layer: layer.end)
        return next((layer for layer in self.layers[place : place + 1] if layer.end == moment), None)


def _edges(start: dt.datetime, end: dt.datetime) -> list[tuple[dt.datetime, int]]:
    """The stamps of sums since midnight that make up a period, and their signs. A day's is that of the next 00 UTC."""
    first = dt.datetime.combine(start, dt.time())
    midnights = [first + day * DAY for day in range(1, (end - first).days + 1)]
    return [*([(start, -1)] if start > first else []), *((edge, 1) for edge in dict.fromkeys([*midnights, end]))]


@dataclass(frozen=True, repr=False)
class Catalogue:
    path: Path
    product: Product
    series: dict[str, list[Series]]  # by variable

    def require(self, variables: Iterable[str]) -> None:
        product = self.product
        if absent := [name for name in product.stored(variables) if not self.series[name]]:
            wanted = [" or ".join(product.variables[name].names) for name in absent]
            raise UserError(*(f"{self.path}: no {product.title} file holds {name}. Download it." for name in wanted))

    def span(self, variable: str) -> Span:
        every = self.series[variable]
        return min(one.layers[0].start for one in every), max(one.layers[-1].end for one in every)

    def gaps(self, variable: str, start: dt.datetime, end: dt.datetime) -> list[Span]:
        """What the fullest kind of file lacks of this time."""
        options = (series.gaps(start, end) for series in self.series[variable])
        return min(options, key=lambda gaps: sum((last - first).total_seconds() for first, last in gaps))

    def over(self, variable: str, start: dt.datetime, end: dt.datetime) -> Terms | None:
        """The total or mean of a period, from the first kind of file that has all of it."""
        is_total = self.product.variables[variable].kind == "total"
        return next(filter(None, (series.terms(start, end, is_total) for series in self.series[variable])), None)

    def of_period(self, variable: str, start: dt.datetime, end: dt.datetime) -> Terms | None:
        """As `over`, but the instants of a day are those from its own 00 UTC, where the files have that one."""
        for series in self.series[variable] if self.product.variables[variable].kind == "instant" else ():
            if isinstance(hours := series.layout.step, int):
                step = dt.timedelta(hours=hours)
                if terms := series.terms(start - step, end - step, is_total=False):
                    return terms
        return self.over(variable, start, end)

    def within_days(self) -> Catalogue:
        """Only the kinds of file whose steps are hours."""
        kept = {name: [one for one in every if isinstance(one.layout.step, int)] for name, every in self.series.items()}
        return replace(self, series=kept)

    def at(self, variable: str, moment: dt.datetime, reach: dt.timedelta) -> Terms | None:
        """A line between the layers on either side of a moment, or None if they lie more than `reach` apart."""
        for series in self.series[variable]:
            place = bisect_left(series.layers, moment, key=lambda layer: layer.moment)
            if place < len(series.layers) and series.layers[place].moment == moment:
                return [(series.layers[place], 1.0)]
            if 0 < place < len(series.layers):
                before, after = series.layers[place - 1 : place + 1]
                if (apart := after.moment - before.moment) <= reach:
                    share = (moment - before.moment) / apart
                    return [(before, 1 - share), (after, share)]
        return None


def span_of(label: object, period: str) -> Span:
    days = calendars.days_of(label, period)
    return days[0].to_pydatetime(), days[-1].to_pydatetime() + DAY


def joined(spans: Iterable[Span]) -> list[Span]:
    """The spans in order, with those that touch as one."""
    result: list[Span] = []
    for start, end in sorted(spans):
        if result and start <= result[-1][1]:
            result[-1] = result[-1][0], max(end, result[-1][1])
        else:
            result.append((start, end))
    return result


class _Found(NamedTuple):
    path: Path
    place: int | None
    stamp: dt.datetime
    is_jalali: bool = False


def scan(path: Path, product: Product) -> Catalogue:
    """Index a file, or a folder and those below it. A file is opened only if its name does not give its time."""
    files = files_under(path) if path.is_dir() else [path]
    patterns = [product.pattern(layout) for layout in product.files]
    found: dict[tuple[str, int], list[_Found]] = {}
    faults = Faults()
    for file in files:
        if file.suffix.lower() in (*containers.NETCDF, *containers.HDF4, *containers.IMAGES):
            with faults.caught():
                for variable, number, entry in _entries(file, product, [one.search for one in patterns]):
                    found.setdefault((variable, number), []).append(entry)
    faults.raise_any()
    if not found:
        raise UserError(_nothing_in(path, files, product))
    series: dict[str, list[Series]] = {name: [] for name in product.variables}
    for (variable, number), entries in sorted(found.items()):
        layout = product.files[number]
        is_instant = product.variables[variable].kind == "instant"
        series[variable].append(Series(layout, _layers(_once_each(entries), layout, is_instant)))
    return Catalogue(path, product, series)


def _entries(file: Path, product: Product, searches: Sequence[Callable]) -> Iterator[tuple[str, int, _Found]]:
    matches = {at: hit for at, search in enumerate(searches) if (hit := search(file.name))}
    if not matches:
        return
    number, match = next(iter(matches.items()))
    try:
        dated = stamp_in(match)
    except ValueError:
        raise UserError(f"{file}: there is no such date as the one in its name. Rename it.") from None
    named = match.groupdict().get("variable")
    held = {
        name: one
        for name, one in product.variables.items()
        if named is None or named.lower() in map(str.lower, one.names)
    }
    if dated:
        yield from ((name, number, _Found(file, None, *dated)) for name in held)
        return
    found = []
    with containers.opened(file, product) as content:
        own = {name: content.find(variable.names) for name, variable in held.items()}
        times = {name: content.times(inside) for name, inside in own.items() if inside}
        for name, stamps in times.items():
            text = partial(content.attribute, str(own[name]))
            kind = next((at for at in matches if _is_marked(product.files[at], text, stamps)), number)
            found += [(name, kind, _Found(file, place, stamp)) for place, stamp in enumerate(stamps)]
    yield from found


def _is_marked(layout: Layout, attribute: Callable[[str], str], stamps: Sequence[dt.datetime]) -> bool:
    """By the layout's marks or, where the file has lost those attributes, by stamps that start month after month."""
    if stated := {key: text for key in layout.marks if (text := attribute(key))}:
        return all(text in layout.marks[key] for key, text in stated.items())
    starts = {(stamp.year, stamp.month) for stamp in stamps if stamp.day == 1}
    return bool(layout.marks) and layout.step == "month" and len(starts) == len(stamps) > 1


def _nothing_in(path: Path, files: Sequence[Path], product: Product) -> str:
    if grib := next(filter(containers.is_grib, files), None):
        return f"{grib} is a GRIB file, which is not read. Download {product.title} as netCDF."
    examples = [f"{dt.datetime(2016, 4, 1):{layout.example}}" for layout in product.files if layout.example]
    inside = [name for variable in product.variables.values() for name in variable.names]
    is_packed = any(file.suffix.lower() in (".zip", ".gz") for file in files)
    return (
        f"{path} holds no file of {product.title}. "
        + (f"One is named like {' or '.join(examples)}. " if examples else "")
        + (f"The variables looked for are {', '.join(inside)}. " if files else "")
        + ("Unpack the archives in it." if is_packed else "Check the folder and the choice of product.")
    )


def _once_each(entries: Sequence[_Found]) -> list[_Found]:
    """Downloads of a long series may overlap, but two maps of one date leave it open which is meant."""
    kept: dict[dt.datetime, _Found] = {}
    twice = []
    for entry in entries:
        if (first := kept.setdefault(entry.stamp, entry)) is not entry:
            if entry.path.suffix.lower() in containers.IMAGES:
                raise UserError(f"{first.path} and {entry.path} are of the same date. Keep one, or merge them.")
            twice.append((first.path, entry.path))
    if twice:
        warn("repeated_times", first=twice[0][0], second=twice[0][1])
    return [kept[stamp] for stamp in sorted(kept)]


def _layers(entries: Sequence[_Found], layout: Layout, is_instant: bool) -> list[Layer]:
    step = layout.step or _step_of(entries)
    layers = []
    for path, place, stamp, is_jalali in entries:
        if isinstance(step, int):
            start, end = stamp - dt.timedelta(hours=step), stamp
        elif step == "date":
            start = dt.datetime.combine(stamp, dt.time())
            end = start + DAY
        else:
            period = "jalali_month" if is_jalali and step == "month" else step
            start, end = span_of(calendars.label_of(stamp.date(), period), period)
        moment = stamp if is_instant else start + (end - start) / 2
        is_running = layout.since_midnight and not is_instant
        layers.append(Layer(path, place, start, end, moment, None if is_instant else layout.per, is_running))
    for before, after in pairwise(layers):
        if after.start < before.end and not is_instant:
            raise UserError(
                f"{before.path} and {after.path} hold periods that overlap, at {after.start:%Y-%m-%d}. "
                "Keep files of one time step and one calendar in a folder."
            )
    return layers


def _step_of(entries: Sequence[_Found]) -> Step:
    days = min(((after.stamp - before.stamp) / DAY for before, after in pairwise(entries)), default=0)
    options: list[tuple[Step, float, float]] = [("date", 0.99, 1.01), ("dekad", 8, 11), ("month", 28, 31)]
    for step, least, most in options:
        if least <= days <= most:
            return step
    raise UserError(
        f"{entries[0].path}: its times do not show whether it holds days, dekads or months. "
        "Give at least two in a row, or save each as a GeoTIFF with the date in its name."
    )
