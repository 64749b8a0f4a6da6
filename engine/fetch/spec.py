"""The form of conf/fetch: providers, their datasets, and the paths that those fill."""

from __future__ import annotations

import datetime as dt
from typing import Annotated, Any, Literal

from pydantic import Field

from engine.core.schema import Spec


class Signing(Spec):
    """Files whose address matches `files` need a token. The pattern's groups fill in the address of `tokens`."""

    files: str
    tokens: str
    token: str  # keys of that reply
    expiry: str
    rejected: str  # found in a refusal that blames the token


class Provider(Spec):
    title: str
    hosts: list[str]
    probe: str  # the dataset to try
    search: str = ""
    signing: Signing | None = None
    interval: float | None = None  # if set, one request at a time, with this many `fetch.pause` between their starts
    waits: dict[str, float] = {}  # seconds, by a word in a 429 that has no Retry-After


class _Dataset(Spec):
    title: str
    provider: str
    licence: str
    credit: str


class Layout(Spec):
    """For the estimate of a transfer: metres a pixel, pixels along a block, and compressed bytes a pixel."""

    pixel: float
    block: int
    bytes: float


class Keep(Spec):
    values: list[str]
    otherwise: str = ""  # how to report the others


class Choose(Spec):
    """The value of one part of the names follows a parameter."""

    part: str
    by: str
    cases: dict[str, str]
    otherwise: str


class Quality(Spec):
    """Bits of the first asset or, with `are_classes`, its values."""

    fill: list[int]
    cloud: list[int]
    are_classes: bool = False


class Catalogued(_Dataset):
    """A STAC collection. An item is known by the parts of its files' `name`; without a `date` it is a map's tile."""

    kind: Literal["catalogue"]
    collection: str
    assets: list[list[str]]  # each under the first of its keys that the item has
    layout: Layout
    extras: list[str] = []  # assets that are taken if the item has them
    texts: dict[str, str] = {}  # assets that are taken whole, and a pattern that a complete one holds
    name: str = r"(?P<tile>.+)\."
    date_format: str | None = None
    days: int = 1  # that one item covers
    same: list[str] = ["tile"]  # items that agree in these parts are versions of one, and the latest `stamp` is taken
    prefer: dict[str, list[str]] = {}  # comes before the stamp
    together: list[str] | None = None  # items that agree in these are judged for cloud as one
    keep: dict[str, Keep] = {}  # by a part of the name, or a property if the item has it
    choose: Choose | None = None
    widen: float = 0  # degrees
    quality: Quality | None = None


class Monthly(_Dataset):
    """One raster a month. `address` and `file` are formats of a date, and may hold the {part} of the month."""

    kind: Literal["months"]
    address: str
    file: str
    first_day: dt.date
    layout: Layout
    nodata: float | None = None
    parts: list[str] = [""]
    lag: int = 0  # days after its end at which a month may still be lacking
    stand_in: str | None = None  # the hourly dataset that serves for such a month
    stand_in_file: str = ""


class Variable(Spec):
    name: str
    unit: str
    factors: dict[str, float]  # by the unit that a reply states


class Places(Spec):
    """Where a reply holds each thing, as keys joined by '/'. Without `times`, the values are keyed by their time."""

    values: str
    time_format: str
    unit: str
    site: dict[Literal["longitude", "latitude", "elevation"], str]
    times: str | None = None
    expect: dict[str, Any] = {}
    fill: float | None = None


class Daily(Spec):
    """A service of daily totals, which come sooner than the hours of one variable."""

    fills: str
    address: str
    query: dict[str, str]
    lag: int
    time_format: str
    factors: dict[str, float]  # to the sum of a day's hours, by the unit that a reply states


class Hourly(_Dataset):
    """Weather at a point, in UTC."""

    kind: Literal["hours"]
    address: str
    query: dict[str, str]
    first_day: dt.date
    lag: int  # days before today on which the record ends at best
    cell: tuple[float, float]  # degrees east and north between the points of a lattice
    bytes_a_day: int
    stamps: Literal["start", "end"]
    reply: Places
    variables: dict[str, Variable]
    preamble: str
    hint: str = ""
    daily: Daily | None = None


Dataset = Catalogued | Monthly | Hourly


class Need(Spec):
    name: str  # for fetch.skip
    parameter: str
    dataset: str | None = None
    by: str | None = None  # the parameter that picks one of `cases`
    cases: dict[str, str] = {}
    cannot: str = ""
    when: dict[str, list[Any]] = {}
    unless_declared: str | None = None
    reads: str | None = None
    earlier: str | None = None  # a node of days before the period, which are wanted too if an output depends on it
    area: str | None = None
    grid: str = "grid"
    images: float | None = None  # these are the study's images, and give its grid this pixel size
    essential: bool = False  # though the recipe could run without it
    spare: bool = False  # the run can do without it, though not without its path
    retired: bool = False  # it is no longer fetched, but a folder may hold it
    instead: str | None = None  # an optional path is not filled if the user has this one
    wider_than: float = 0  # nor if the area is narrower, in metres
    form: Literal["table", "lattice"] | None = None
    at: tuple[str, str] | None = None  # the parameters of a table's longitude and latitude
    folder: str | None = None  # under data_dir, in place of the parameter's own
    settings: dict[str, str | bool | None] = {}
    warn: str = ""  # in every run that reads these files


class Probe(Spec):
    longitude: float
    latitude: float
    day: dt.date


class Sources(Spec):
    providers: dict[str, Provider]
    probe: Probe
    datasets: dict[str, Annotated[Dataset, Field(discriminator="kind")]]
    areas: list[str]
    outlines: list[str]
    needs: list[Need]
