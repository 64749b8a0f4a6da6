"""The facts about a gridded product, as `conf/products/` gives them."""

from __future__ import annotations

import datetime as dt
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

from pydantic import PositiveInt, field_validator

from engine.core import calendars
from engine.core.errors import UserError, suggest
from engine.core.schema import Spec
from engine.graph import Formula
from engine.graph.expression import names

Step = PositiveInt | Literal["date", "dekad", "month"]  # hours that end at the time stamp, or the period that holds it
Per = Literal["second", "hour", "day", "dekad", "month"]
SECONDS: dict[str, int] = {"second": 1, "hour": 3600, "day": 86400}
PLACEHOLDERS = {
    "year": r"(?:1[34]|19|20)\d\d",
    "yy": r"\d\d",
    "month": r"0[1-9]|1[0-2]",
    "day": r"0[1-9]|[12]\d|3[01]",
    "hour": r"[01]\d|2[0-3]",
    "dekad": r"[123]",
    "dekad_of_year": r"0[1-9]|[12]\d|3[0-6]",
}


class Conversion(Spec):
    """From one of a file's units to the variable's own."""

    scale: float = 1.0
    offset: float = 0.0
    per: Per | None = None  # a total that the file gives as a rate
    summed: bool = False  # a mean per second that the file gives as its sum over the step, or over the layout's `per`


class Variable(Spec):
    names: list[str]  # in the file, or in its name
    kind: Literal["instant", "mean", "total"]
    unit: str
    units: dict[str, Conversion] = {}  # those that a file may declare; the first holds if it declares none
    valid: tuple[float, float]  # of one time step, in `unit`
    packing: float | None = None  # in place of the product's, where that is packed

    def conversion(self, declared: str) -> Conversion | None:
        known = self.units or {self.unit: Conversion()}
        if not declared:
            return next(iter(known.values()))
        return next((one for text, one in known.items() if _plain(text) == _plain(declared)), None)


def _plain(unit: str) -> str:
    return re.sub(r"[\s*^]", "", unit).lower()


class Layout(Spec):
    """One kind of file. If `name` holds no date, the times are read from the file."""

    name: str  # a regular expression, with the PLACEHOLDERS and {variable}
    step: Step | None = None  # without it, the spacing of the times tells
    per: Per | None = None  # its sums are of this length of time, whatever the step
    since_midnight: bool = False  # its sums run from the last 00 UTC before the stamp
    marks: dict[str, list[str]] = {}  # attributes of a variable that tell these files from others of the same name
    example: str = ""  # the provider's name for a file, as a strftime pattern

    @field_validator("name")
    @classmethod
    def _compiles(cls, name: str) -> str:
        try:
            groups = _pattern(name, []).groupindex.keys() & PLACEHOLDERS.keys()
        except re.error as error:
            raise ValueError(f"this is not a regular expression ({error}).") from None
        if groups and not (groups & {"year", "yy"} and groups & {"month", "dekad_of_year"}):
            raise ValueError("a date in a name needs {year} or {yy}, and {month} or {dekad_of_year}.")
        return name


def _pattern(name: str, variables: Iterable[str]) -> re.Pattern[str]:
    for key, pattern in {**PLACEHOLDERS, "variable": "|".join(map(re.escape, variables))}.items():
        name = name.replace(f"{{{key}}}", f"(?P<{key}>{pattern})")
    return re.compile(name, re.IGNORECASE)


@dataclass(frozen=True)
class Product:
    title: str
    files: tuple[Layout, ...]  # where several cover a period, the first is used
    variables: Mapping[str, Variable]
    derived: Mapping[str, Formula]
    constants: Mapping[str, float]
    nodata: tuple[float, ...]  # besides what a file declares
    packing: float | Literal[False] | None  # what the provider's whole numbers are multiplied by; False if not packed
    least_cell: float  # in degrees; a finer file is of another product
    corner: tuple[float, float, float] | None  # west, south and cell size of the product's global grid
    hint: str  # what to do about files that look like another product
    greatest_cell: float = 0  # in degrees; a coarser file is of another product

    def pattern(self, layout: Layout) -> re.Pattern[str]:
        return _pattern(layout.name, [name for variable in self.variables.values() for name in variable.names])

    def stored(self, wanted: Iterable[str]) -> list[str]:
        """The variables to read from the files, to have those wanted."""
        found = []
        for name in wanted:
            if name in self.derived:
                found += [one for one in names(self.derived[name].tree) if one in self.variables]
            elif name in self.variables:
                found.append(name)
            else:
                hint = suggest(name, [*self.variables, *self.derived])
                raise UserError(f"{self.title} has no variable '{name}'. {hint}")
        return list(dict.fromkeys(found))


def stamp_in(match: re.Match[str]) -> tuple[dt.datetime, bool] | None:
    """The time in a file's name and whether it is Jalali, or None if it has none. Raises ValueError if impossible."""
    parts = {key: int(text) for key, text in match.groupdict().items() if key in PLACEHOLDERS and text}
    if not parts:
        return None
    year = parts.get("year") or 2000 + parts["yy"]
    if "dekad_of_year" in parts:
        parts["month"], parts["dekad"] = (one + 1 for one in divmod(parts["dekad_of_year"] - 1, 3))
    date = calendars.to_date(year, parts["month"], parts.get("day", 10 * parts.get("dekad", 1) - 9))
    return dt.datetime.combine(date, dt.time(parts.get("hour", 0))), year <= calendars.LAST_JALALI_YEAR
