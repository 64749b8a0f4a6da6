"""What the entries of a parameter, such as its scenarios, name: one another, or the labels of a dimension."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal

import numpy as np
import pandas as pd
import xarray as xr

from engine.core.errors import Faults, Refusal, UserError, suggest
from engine.formats.tabular.names import name_key
from engine.graph import Input, register

Entries = dict[str, dict[str, Any]]


def _index(entries: Entries, dim: str) -> pd.Index:
    return pd.Index(list(entries), name=dim, dtype=object)


def _names(entry: Mapping[str, Any], key: str) -> list[str]:
    given = entry.get(key, [])
    return [str(name) for name in (given if isinstance(given, list) else [given])]


@register(early=True)
def combined(entries: Entries, key: str, dim: str, parameter: str) -> xr.DataArray:
    """By `dim` and `entry`: 1 for an entry itself, for those that it lists under `key`, and for theirs.

    `parameter` is the name that messages give the entries.
    """
    faults, rows = Faults(), []
    for label, entry in entries.items():
        for name in _names(entry, key):
            if name not in entries:
                faults.add(f"{parameter}.{label}.{key}: there is no {dim} '{name}'. {suggest(name, entries)}")
    if faults.found:
        raise Refusal(*faults.found)
    for label in entries:
        reached = [label]
        for name in reached:  # the list grows as it is walked
            reached += [other for other in _names(entries[name], key) if other not in reached]
        rows.append([float(name in reached) for name in entries])
    return xr.DataArray(rows, {dim: _index(entries, dim), "entry": _index(entries, "entry")}, [dim, "entry"])


@register()
def named(
    entries: Entries,
    key: str,
    among: Input[xr.DataArray],
    parameter: str,
    unset: Literal["none", "all"] = "none",
    also: list[str] | None = None,
    may_lack: dict[str, list[str] | None] | None = None,
) -> xr.DataArray:
    """By `entry` and the dimension of `among`: 1 at the labels that an entry names under `key`.

    An entry without that key names `unset`. A name that is neither a label nor one of `also` is refused, unless
    `may_lack` lists it for that entry, which is then missing.
    """
    if not isinstance(among, xr.DataArray) or among.ndim != 1:
        raise UserError("'among' must have exactly one dimension.")
    dim = str(among.dims[0])
    labels = among.get_index(dim)
    known, others = np.array([name_key(label) for label in labels]), also or []
    faults, rows = Faults(), np.zeros((len(entries), len(labels)))
    for row, (label, entry) in zip(rows, entries.items(), strict=True):
        row += key not in entry and unset == "all"
        if entry.get(key) == []:
            faults.add(f"{parameter}.{label}.{key}: the list is empty. Name a {dim}, or leave the key out.")
        for name in _names(entry, key):
            if (is_named := known == name_key(name)).any():
                row[is_named] = np.maximum(row[is_named], 1)
            elif name in ((may_lack or {}).get(label) or ()):
                row[:] = np.nan
            elif name not in others:
                faults.add(
                    f"{parameter}.{label}.{key}: there is no {dim} '{name}'. {suggest(name, [*labels, *others])}"
                )
    if faults.found:
        raise Refusal(*faults.found)
    return xr.DataArray(rows, {"entry": _index(entries, "entry"), dim: labels}, ["entry", dim])
