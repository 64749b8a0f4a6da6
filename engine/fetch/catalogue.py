"""Searches a STAC catalogue, picks one item for each scene or tile, and keeps the listing for the next fetch."""

from __future__ import annotations

import datetime as dt
import json
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlsplit

import shapely
from shapely.errors import ShapelyError

from engine.core.schema import Spec
from engine.fetch.failure import Again, Failure
from engine.fetch.folder import Folder, today
from engine.fetch.link import Link
from engine.fetch.plan import DAY, Plan, Want, days_from, month_end, runs
from engine.fetch.reply import Reply
from engine.fetch.spec import Catalogued, Provider
from engine.raster.grid import Bounds

PAGE_ITEMS = 100
PAGE_BYTES = 1 << 26
MOST_PAGES = 1000
SETTLED = 120 * DAY  # after its end, a month seldom gains items
AGAIN = 90 * DAY  # after which even such a month is searched again
ALWAYS = "any time"
PLAIN_NAME = re.compile(r"(?!(con|prn|aux|nul|com\d|lpt\d)\.)[a-z0-9][\w.-]{0,120}\.(tiff?|txt)", re.I | re.A)


class Listed(Spec):
    """The part of a STAC item that is kept."""

    assets: dict[str, str]
    footprint: str = ""  # WKT
    properties: dict[str, str] = {}


class Listing(Spec):
    bounds: Bounds
    searched: dict[str, dt.date] = {}  # when, by the first day of each month
    items: list[Listed] = []


@dataclass(frozen=True)
class Item:
    listed: Listed
    parts: dict[str, str]  # of its name
    date: dt.date | None

    def key(self, parts: Iterable[str]) -> str:
        return " ".join(str(self.date) if part == "date" else self.parts[part] for part in parts)

    @property
    def footprint(self) -> shapely.Geometry:
        """It may run past 180 degrees. An item that gives none could lie anywhere."""
        shape = shapely.from_wkt(self.listed.footprint or None, on_invalid="ignore")
        if shape is None:
            return shapely.box(-180, -90, 180, 90)
        west, _, east, _ = shape.bounds
        shift = 360 if west < -180 else -360 if east > 180 else 0
        shape = shapely.make_valid(shape)
        return shape.union(shapely.transform(shape, lambda points: points + [shift, 0])) if shift else shape  # noqa: RUF005

    @property
    def solar_hour(self) -> float:
        """Missing if the catalogue gives no time of day."""
        match = re.search(r"T(?!00:00:00)(\d\d):(\d\d)", self.listed.properties.get("datetime", ""))
        if match is None or not self.listed.footprint:
            return math.nan
        return float((int(match[1]) + int(match[2]) / 60 + self.footprint.centroid.x / 15) % 24)


def file_name(address: str) -> str:
    """The last part of an address, if it can do no harm as the name of a file."""
    with suppress(ValueError):
        if PLAIN_NAME.fullmatch(name := urlsplit(address).path.rpartition("/")[2]):
            return name
    raise Failure("the catalogue gives a file a name that is not plain. It was not fetched.")


def named(dataset: Catalogued, name: str) -> tuple[dict[str, str], dt.date | None] | None:
    """The parts of a file's name, and its date."""
    with suppress(ValueError):
        if match := re.match(dataset.name, name):
            form = dataset.date_format
            return match.groupdict(), dt.datetime.strptime(match["date"], form).date() if form else None
    return None


def items_of(want: Want, dataset: Catalogued, link: Link, folder: Folder, plan: Plan) -> list[Item]:
    """Those that touch the wanted land and days. Only the months that the listing lacks are searched."""
    bounds = want.area.lonlat(dataset.widen)
    listing: Listing | None = folder.recall(want.key, Listing)
    if listing is None or not shapely.box(*listing.bounds).covers(shapely.box(*bounds)):
        listing = Listing(bounds=bounds)
    first, last = want.reach
    first -= (dataset.days - 1) * DAY
    dropped: Counter[str] = Counter()
    for span, months in _to_search(listing, first, last) if dataset.date_format else _once(listing):
        try:
            listed = [listed_of(one, dataset) for one in search(link, want.provider, dataset, listing.bounds, span)]
        except Failure as failure:
            if not set(months) <= listing.searched.keys():
                raise
            plan.notes.append(f"The latest weeks were not searched again, as {failure}")
            continue
        new = [item.listed for item in _best(listed, dataset, dropped, plan)]
        items = [item.listed for item in _best([*new, *listing.items], dataset, Counter(), plan)]
        searched = listing.searched | dict.fromkeys(months, today())
        listing = Listing(bounds=listing.bounds, searched=searched, items=items)
        if not plan.failures:  # or else the next fetch would not know of them
            folder.remember(want.key, listing)
    if dropped:
        plan.notes.append(f"Left out: {', '.join(f'{count} {why}' for why, count in sorted(dropped.items()))}.")
    box, choose = shapely.box(*bounds), dataset.choose
    chosen = choose and choose.cases.get(str(want.values.get(choose.by)), choose.otherwise)
    found = [
        item
        for item in _best(listing.items, dataset, Counter(), plan)
        if (item.date is None or first <= item.date <= last)
        and (choose is None or item.parts[choose.part] == chosen)
        and item.footprint.intersects(box)
    ]
    earliest = want.values.get("scene.earliest_hour") or 0
    if early := [item for item in found if dataset.quality and item.solar_hour < earliest]:
        plan.notes.append(f"Left out: {len(early)} taken before {earliest:g} h solar time.")
    return [item for item in found if item not in early]


Search = tuple[tuple[dt.date, dt.date] | None, list[str]]


def _once(listing: Listing) -> list[Search]:
    return [] if ALWAYS in listing.searched else [(None, [ALWAYS])]


def _to_search(listing: Listing, first: dt.date, last: dt.date) -> list[Search]:
    """Whole months, at most a year at a time."""
    by_year: dict[int, list[dt.date]] = {}
    for month in (day for day in days_from(first.replace(day=1), min(last, today())) if day.day == 1):
        when = listing.searched.get(str(month))
        if when is None or when < month_end(month) + SETTLED or when + AGAIN < today():
            by_year.setdefault(month.year, []).extend(days_from(month, month_end(month)))
    spans = [span for days in by_year.values() for span in runs(days)]
    return [(span, [str(day) for day in days_from(*span) if day.day == 1]) for span in spans]


def search(
    link: Link,
    provider: Provider,
    dataset: Catalogued,
    bounds: Bounds,
    span: tuple[dt.date, dt.date] | None,
    limit: int = PAGE_ITEMS,
) -> Iterator[dict[str, Any]]:
    """Every item, page after page."""
    body: Any = {"collections": [dataset.collection], "bbox": list(bounds), "limit": limit}
    if span:
        body["datetime"] = f"{span[0]}T00:00:00Z/{span[1]}T23:59:59Z"
    address, asked = provider.search, set[str]()
    while (request := json.dumps([address, body], sort_keys=True)) not in asked and len(asked) < MOST_PAGES:
        asked.add(request)
        features, following = link.call(provider, address, _read_page, body)
        yield from (one for one in features if one.get("collection", dataset.collection) == dataset.collection)
        if following is None:
            return
        address = link.route.following(provider, address, str(following.get("href")))
        if str(following.get("method", "GET")).upper() != "POST":
            body = None
        elif isinstance(given := following.get("body"), dict):
            body = {**(body or {}), **given} if following.get("merge") else given
    raise Failure("the pages of the search never end.")


def _read_page(reply: Reply) -> tuple[list[dict[str, Any]], dict[str, Any] | None]:
    page = reply.json(PAGE_BYTES)
    features, links = (page.get("features"), page.get("links") or []) if isinstance(page, dict) else (None, None)
    if not (isinstance(features, list) and isinstance(links, list)) or any(
        not isinstance(one, dict) for one in (*features, *links)
    ):
        raise Again(f"{reply.host} sent a reply that is not a list of items", most=2)
    return features, next((one for one in links if one.get("rel") == "next"), None)


def listed_of(feature: dict[str, Any], dataset: Catalogued) -> Listed:
    assets, properties = (one if isinstance(one := feature.get(key), dict) else {} for key in ("assets", "properties"))
    keys = [*(key for keys in dataset.assets for key in keys), *dataset.extras, *dataset.texts]
    footprint = ""
    with suppress(KeyError, TypeError, ValueError, ShapelyError):
        if feature.get("geometry"):
            shape = shapely.from_geojson(json.dumps(feature["geometry"]))
        else:
            west, south, east, north = feature["bbox"]
            shape = shapely.box(west, south, east + 360 * (east < west), north)
        footprint = shapely.to_wkt(shape.convex_hull, 4)
    return Listed(
        assets={
            key: str(assets[key].get("href")).partition("?")[0] for key in keys if isinstance(assets.get(key), dict)
        },
        footprint=footprint,
        properties={key: str(properties[key]) for key in (*dataset.keep, "datetime") if properties.get(key)},
    )


def _best(found: Iterable[Listed], dataset: Catalogued, dropped: Counter[str], plan: Plan) -> list[Item]:
    """One item for each scene or tile, in order."""
    best: dict[str, Item] = {}
    for listed in found:
        names = (name for address in listed.assets.values() for name in reversed(address.split("/")))
        parts, date = next(filter(None, (named(dataset, name) for name in names)), ({}, None))
        facts = listed.properties | parts
        if unwanted := [keep for key, keep in dataset.keep.items() if key in facts and facts[key] not in keep.values]:
            dropped.update(filter(None, [unwanted[0].otherwise]))
        elif not parts:
            plan.failures.append(("an item", Failure("the catalogue gives its files no name of the expected form.")))
        else:
            item = Item(listed, parts, date)
            key = item.key(dataset.same)
            dropped.update(["duplicated"] * (key in best))
            best[key] = max(best.get(key, item), item, key=lambda one: _rank(one, dataset))
    return [best[key] for key in sorted(best)]


def _rank(item: Item, dataset: Catalogued) -> tuple[Any, ...]:
    places = [-[*order, item.parts[part]].index(item.parts[part]) for part, order in dataset.prefer.items()]
    return len(item.listed.assets), *places, item.parts.get("stamp", "")
