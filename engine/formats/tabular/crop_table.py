"""The rows of a table of potential ET, whether it is long, or has a column for each month, dekad or crop."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import replace

import numpy as np

from engine.core.errors import UserError
from engine.formats.tabular import dates
from engine.formats.tabular.depths import Depths, read_depths
from engine.formats.tabular.names import fold, name_key, plain, split_unit
from engine.formats.tabular.table import Column, Table

HEADERS = {
    "plain": "plain|zone|دشت|نام دشت",
    "crop": "crop|crop name|محصول|نام محصول",
    "year": "year|jalali year|سال",
    "month": "month|jalali month|ماه",
    "dekad": "dekad|decade|decad|dekade|دهه|شماره دهه",
    "etp": "etp|etc|etp mm|mm|تبخیر و تعرق|تبخیر تعرق|تبخیر و تعرق پتانسیل|تبخیر و تعرق گیاه",
}
MOST_ETP = 600  # mm in a month
MOST_DAILY_ETP = 25
_DEKADS = {
    fold(word): number
    for number, words in enumerate(("1 i first 1st اول نخست یکم", "2 ii second 2nd دوم", "3 iii third 3rd سوم"), 1)
    for word in words.split()
}


def dekad_in(text: str) -> int | None:
    """1, 2 or 3, from '2', 'II', 'D2', 'second' or 'دهه دوم'."""
    return _DEKADS.get(re.sub(r"^(دهه|de[ck]ade?|d)|de[ck]ade?$", "", fold(plain(text).removesuffix(".0"))))


def long_form(
    table: Table, found: Mapping[str, Column], crops: Collection[str], unit: str | None
) -> tuple[Table, Depths]:
    """A table whose columns are named after the keys in `found` and in the headers, and the depth of each row.

    A value that the user lists as missing stays missing. In a wide table, a blank is no row, and a dash is 0.
    """
    keys = {field: column for field, column in found.items() if field != "etp"}
    wide = {} if "etp" in found else _wide_columns(table, keys, crops)
    sources = wide or ({found["etp"]: {}} if "etp" in found else {})
    in_headers = list(next(iter(wide.values()), {}))
    known = {*keys, *in_headers, *(["etp"] if sources else [])}
    if absent := [field for field in ("crop", "month", "etp") if field not in known]:
        raise UserError(*(f"{table.name} has no column '{field}'. Name it in crops.columns." for field in absent))
    parts, depths, rows = [], [], []
    for column, own in sources.items():
        kept = np.flatnonzero([not wide or bool(plain(text)) for text in table.texts(column)])
        if not len(kept):
            continue
        part = table.rows(kept)
        if wide:
            part = replace(part, cells=part.cells.copy())
            part.cells[[not plain(text).strip("-") for text in part.texts(column)], part.place(column)] = "0"
        depths.append(_depths(part, column, unit))
        texts = [*(part.cells[:, part.place(key)] for key in keys.values()), *([t] * len(kept) for t in own.values())]
        parts.append(np.array(texts, object).T)
        rows.append(kept)
    if not rows:
        raise UserError(f"{table.name} holds no value of potential ET.")
    if not wide:
        _refuse_unread_keys(table, found, parts[0])
    names, lines = [*keys, *in_headers], table.lines[np.concatenate(rows)]
    cells = np.concatenate(parts)
    long = replace(table, headers=names, header_units=[""] * len(names), cells=cells, lines=lines, whole=None)
    return long, Depths(*map(np.concatenate, zip(*depths, strict=True)))


def _wide_columns(table: Table, keys: Mapping[str, Column], crops: Collection[str]) -> dict[Column, dict[str, str]]:
    """By header, the keys that it states."""
    taken = {table.place(column) for column in keys.values()}
    headers = [header for place, header in enumerate(table.headers) if header and place not in taken]
    if "month" in keys:
        named = [header for header in headers if name_key(split_unit(header)[0]) in crops and "crop" not in keys]
        thirds = [header for header in headers if dekad_in(split_unit(header)[0]) and "dekad" not in keys]
        return {header: {"crop" if named else "dekad": split_unit(header)[0]} for header in named or thirds}
    found: dict[Column, dict[str, str]] = {}
    for header in headers:
        words = re.findall(r"[^\W\d_]+|\d+", plain(name := split_unit(header)[0]).replace("\u200c", ""))
        month = next((word for word in words if dates.month_named(word)), "")
        rest = " ".join(word for word in words if word not in (month, "ماه"))
        if dates.month_named(name) or (not month and rest.isdecimal() and 1 <= int(rest) <= 12):
            found[header] = {"month": name}
        elif month and dekad_in(rest) and "dekad" not in keys:
            found[header] = {"month": month, "dekad": rest}
        elif month and re.fullmatch(r"\d{4}", rest) and "year" not in keys:
            found[header] = {"month": month, "year": rest}
    if len({tuple(own) for own in found.values()}) > 1:
        raise UserError(f"{table.name}: its headers mix months with dekads or years. Keep one kind of column.")
    if found and "" in (table.headers[place] for place in np.flatnonzero((table.cells != "").any(axis=0))[1:]):
        raise UserError(f"{table.name}: a column among the months has no header. Name each, as in 'Tir 1', 'Tir 2'.")
    return found


def _depths(table: Table, column: Column, unit: str | None) -> Depths:
    depths = read_depths(table, column, unit)
    is_listed = np.array([table.is_listed(text) for text in table.texts(column)])
    most = np.where(depths.per == "day", MOST_DAILY_ETP, MOST_ETP)
    for row in np.flatnonzero(~((depths.mm >= 0) & (depths.mm <= most)) & ~is_listed).tolist():
        cause = "is not the mm of a month or a dekad. Give it, or 0 if the crop needs none; or see crops.units"
        raise table.fault(row, column, f"{cause} and crops.missing")
    return depths


def _refuse_unread_keys(table: Table, found: Mapping[str, Column], keys: np.ndarray) -> None:
    """Rows with equal keys would count once, though they may be the dekads of a month."""
    groups: dict[tuple[str, ...], list[int]] = {}
    for row, key in enumerate(keys):
        groups.setdefault(tuple(map(name_key, key)), []).append(row)
    read = {table.place(column) for column in found.values()}
    is_thrice = "dekad" not in found and all(len(rows) == 3 for rows in groups.values())
    for rows in (rows for rows in groups.values() if len(rows) > 1):
        differ = [
            header
            for place, header in enumerate(table.headers)
            if place not in read and len(set(table.cells[rows, place])) > 1
        ]
        if differ or is_thrice:
            apart = f"Only '{differ[0]}' tells them apart" if differ else "Nothing tells them apart"
            raise UserError(
                f"{table.name}, lines {table.lines[rows[0]]} and {table.lines[rows[1]]} are for the same crop and"
                f" month. {apart}. If they are dekads, name their column as crops.columns.dekad; otherwise pick the"
                " rows with crops.where."
            )
