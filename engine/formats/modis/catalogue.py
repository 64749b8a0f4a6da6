"""Finds the files of a folder, and tells each one's product and date from its name or else from its metadata."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from engine.core.errors import UserError, suggest
from engine.formats import hdf4
from engine.formats.modis.facts import Product, terra_name
from engine.formats.modis.fields import geotiff_tags
from engine.graph.keys import files_under

HDF4, GEOTIFF = (".hdf", ".hdf4", ".h4"), (".tif", ".tiff")
PREFIXES = {"terra": "MOD", "aqua": "MYD"}
_PRODUCT = re.compile(r"(?<![A-Z])M[OYC]D\d\d(?:_L2|[A-Z0-9]*)")
_COLLECTION = re.compile(r"[._](0[0-9][0-9])[._](?:(\d{13})\b)?")
_DATES = {
    r"(?:A|doy)((?:19|20)\d{5})(?:\d{6})?": "%Y%j",
    r"((?:19|20)\d\d[-_.]\d\d[-_.]\d\d)": "%Y%m%d",
    r"(20\d{6})": "%Y%m%d",
    r"(20\d\d_?\d{3})": "%Y%j",
}


@dataclass(frozen=True)
class Granule:
    """The files of one product and date: its tiles, or their exported layers. The newest collection is first."""

    name: str
    date: dt.date  # of a composite, its first day
    paths: tuple[Path, ...]
    product: Product
    allow_unscreened: bool

    @property
    def last_day(self) -> dt.date:
        return self.date + dt.timedelta(self.product.days - 1)


@dataclass(frozen=True)
class Archive:
    path: Path
    products: Mapping[str, Product]
    satellite: str
    granules: Mapping[str, Mapping[dt.date, Granule]]  # by the product's own name, and in order of date

    def named(self, product: str) -> str:
        """A product's name on the chosen satellite. An Aqua name stays as it is."""
        if terra_name(product) not in self.products:
            raise UserError(f"unknown MODIS product '{product}'. {suggest(product, self.products)}")
        return product.replace("MOD", PREFIXES[self.satellite], 1)

    def first_of(self, products: Sequence[str]) -> Mapping[dt.date, Granule]:
        """The granules of the first of these products that the folder holds."""
        names = [self.named(product) for product in products]
        for name in names:
            if name in self.granules:
                return self.granules[name]
        raise UserError(
            f"{self.path} holds no {' or '.join(names)}, only {', '.join(self.granules)}. "
            "Add the files, or check modis.satellite."
        )

    def holding(self, name: str, date: dt.date) -> Granule | None:
        """The granule whose period holds this day. Where two do, at the turn of a year, the later one."""
        granules = self.granules.get(name, {})
        starts = (date - dt.timedelta(back) for back in range(self.products[terra_name(name)].days))
        return next((granules[start] for start in starts if start in granules), None)


def candidates(path: Path) -> Iterator[Path]:
    files = files_under(path) if path.is_dir() else [path]
    return (file for file in files if file.suffix.lower() in HDF4 + GEOTIFF)


def identify(file: Path, products: Mapping[str, Product]) -> tuple[str, dt.date]:
    name, date = _product_in(file.name), date_in(file.stem)
    if name is None or (date is None and terra_name(name) in products):
        if file.suffix.lower() in HDF4:
            with hdf4.opened(file) as opened:
                metadata = opened.metadata()
        else:
            metadata = geotiff_tags(file)
        name = metadata.get("SHORTNAME") or name or _product_in(file.parent.name)
        date = date or date_in(metadata.get("RANGEBEGINNINGDATE", ""))
    if name is not None and terra_name(name) not in products:
        raise UserError(f"{file} is {name}, which is not read. These are, from Terra and Aqua: {', '.join(products)}.")
    if name is None or date is None:
        raise UserError(
            f"{file} gives no {'date' if name else 'product'} in its name or metadata. "
            "Name it like MOD11A1.A2016175.LST_Day_1km.tif."
        )
    return name, date


def _product_in(text: str) -> str | None:
    found = _PRODUCT.search(text.upper())
    return found[0] if found else None


def date_in(text: str) -> dt.date | None:
    """The date in a file's name, as NASA, AppEEARS, Earth Engine or MODIStsp write it."""
    for pattern, layout in _DATES.items():
        if found := re.search(rf"(?<!\d){pattern}(?!\d)", text):
            digits = re.sub(r"\D", "", found[1])
            try:
                date = dt.datetime.strptime(digits, layout).date()
            except ValueError:
                return None
            return date if date.year == int(digits[:4]) else None  # day 366 of a common year
    return None


def newest_first(files: list[Path]) -> tuple[Path, ...]:
    def version(file: Path) -> tuple[int, str]:
        found = _COLLECTION.search(file.name)
        return (int(found[1].lstrip("0").ljust(2, "0")), found[2] or "") if found else (0, "")  # 061 follows 006

    return tuple(sorted(files, key=version, reverse=True))
