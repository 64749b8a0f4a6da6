"""What the names of Landsat files tell: the scene, the band, and the tile of an Earth Engine export."""

from __future__ import annotations

import datetime as dt
import re
from contextlib import suppress
from typing import NamedTuple

from engine.core import calendars
from engine.core.errors import UserError

# USGS's product, which may lack its ending, or Earth Engine's LC08_168034_20160718; and the scene of before 2017.
_PRODUCT = re.compile(
    r"(?<![A-Z])L[CETO]0(\d)_(?:L([12])[A-Z]{2}_)?(\d{3})(\d{3})_(\d{8})(?!\d)(_\d{8}_\d\d_[A-Z\d]{2})?", re.I | re.A
)
_OLD_SCENE = re.compile(r"(?<![A-Z])L[CETO](\d)()(\d{3})(\d{3})(\d{7})(?!\d)([A-Z]{3}\d\d)?", re.I | re.A)
_MISSION = re.compile(r"(?<![A-Z])(?:L[CETO]?|LANDSAT[ _-]?)0?([4-9])(?!\d)", re.I | re.A)
_DAY = re.compile(r"(?<!\d)((?:19|20)\d\d)([-_.]?)(\d\d)\2(\d\d)(?!\d)", re.A)
_CLOCK = re.compile(r"(?:T(\d\d)[-:]?(\d\d)(?:[-:]?(\d\d))?|_(\d\d)(\d\d)(\d\d))(?!\d)", re.A)
BAND = re.compile(
    r"(?:^|[._ -])(?:(?:S[RT]_)?(?:B|BAND[_ ]?)\d\d?(?:_VCID_\d)?|QA_PIXEL|BQA|ST_QA|SR_QA_AEROSOL|QA_RADSAT)"
    r"(?:[._ -][a-z]{3,})?\.tiff?$",
    re.I,
)
TILE = re.compile(r"-\d{10}-\d{10}(?=\.tiff?$)", re.I)


class Identity(NamedTuple):
    text: str  # as it stands in the name
    mission: int
    path: int
    row: int
    date: dt.date  # in UTC
    level: int | None
    is_whole: bool  # it also names one processing of the scene

    @property
    def scene(self) -> tuple[int, int, int, dt.date]:
        return self.mission, self.path, self.row, self.date


def identity(name: str) -> Identity | None:
    """The scene that a name holds in one of USGS's or Earth Engine's forms."""
    for pattern, form in ((_PRODUCT, "%Y%m%d"), (_OLD_SCENE, "%Y%j")):
        if match := pattern.search(name):
            mission, level, path, row, day, ending = match.groups()
            with suppress(ValueError):
                date = dt.datetime.strptime(day, form).date()
                return Identity(
                    match[0], int(mission), int(path), int(row), date, int(level) if level else None, bool(ending)
                )
    return None


def may_belong(file: str, product: str, is_alone: bool) -> bool:
    """Whether a file may be a band of a product. A lone product takes renamed files too, but none of another scene."""
    if file.upper().startswith(product.upper()):
        return True
    own, other = identity(file), identity(product)
    if own is None or other is None:
        return is_alone
    is_same_level = own.level == other.level or None in (own.level, other.level)
    return own.scene == other.scene and is_same_level and not (own.is_whole and other.is_whole)


def mission_in(name: str) -> int | None:
    """The number of the satellite in a name such as L8, LC08 or Landsat_8."""
    return int(match[1]) if (match := _MISSION.search(name)) else None


def moment_in(name: str) -> tuple[dt.date | None, dt.time | None]:
    """The date of the scene in a name, and the time of day if one follows it, as in 20160718T073812."""
    days = list(_DAY.finditer(name))
    if known := identity(name):
        date = known.date
    elif len({(day[1], day[3], day[4]) for day in days}) == 1:  # two dates are the span of a composite
        try:
            date = dt.date(int(days[0][1]), int(days[0][3]), int(days[0][4]))
        except ValueError:
            return None, None
    else:
        return None, None
    if days and (clock := _CLOCK.match(name, days[0].end())):
        with suppress(ValueError):
            hour, minute, *second = (int(part) for part in clock.groups() if part)
            return date, dt.time(hour, minute, sum(second))
    return date, None


def read_moment(text: str) -> tuple[dt.date, dt.time | None]:
    """A date, Gregorian or Jalali, which a time of day may follow. That is UTC, unless it states an offset."""
    day, _, clock = re.sub(r"(?<=\d)T", " ", text.strip()).partition(" ")
    date = calendars.read_date(day)
    if not clock:
        return date, None
    try:
        moment = dt.datetime.combine(date, dt.time.fromisoformat(re.sub(r"^\d:", r"0\g<0>", clock.strip())))
    except ValueError:
        raise UserError(f"'{text:.40}' is not a time. Write scene.time in UTC, as 2016-07-18T07:38.") from None
    moment = moment.astimezone(dt.UTC) if moment.tzinfo else moment
    return moment.date(), moment.time()
