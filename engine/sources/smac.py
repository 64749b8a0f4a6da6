"""Coefficient files of the SMAC atmospheric correction: one text file a band, 49 numbers on 19 lines."""

from __future__ import annotations

import math
from pathlib import Path

import pandas as pd
import xarray as xr

from engine.core.errors import Faults, UserError
from engine.core.messages import say
from engine.graph import register
from engine.graph.keys import files_under

MOST_BYTES = 100_000
LINES = (
    ("water_a", "water_n"),
    ("ozone_a", "ozone_n"),
    *((f"{gas}_a", f"{gas}_n", f"{gas}_p") for gas in ("o2", "co2", "ch4", "no2", "co")),
    ("s0", "s1", "s2", "s3"),
    ("t0", "t1", "t2", "t3"),
    ("rayleigh_depth", "rayleigh_albedo"),
    ("depth0", "depth1"),
    ("scattering", "asymmetry"),
    ("phase0", "phase1", "phase2"),
    ("phase3", "phase4"),
    ("coupling0", "coupling1"),
    ("coupling2", "coupling3"),
    ("rayleigh0", "rayleigh1", "rayleigh2"),
    ("aerosol0", "aerosol1"),
    ("aerosol2", "aerosol3"),
)
RANGES = {"rayleigh_depth": (0, 2), "scattering": (0, 1), "asymmetry": (0, 1), "t0": (0.5, 1.5), "water_a": (-5, 0)}


@register(early=True)
def coefficients(path: Path, files: dict[str, str]) -> dict[str, xr.DataArray]:
    """Every coefficient, along `band`. `files` gives the name of each band's file in the folder `path`, in any case."""
    if not path.is_dir():
        raise UserError(f"{path} is not a folder. Give the folder that holds {', '.join(files.values())}.")
    present = files_under(path)
    faults, found = Faults(), {}
    for band, name in files.items():
        with faults.caught():
            matches = [file for file in present if file.name.lower() == name.lower()]
            if len(matches) != 1:
                cause = "Remove all but one." if matches else f"It holds the SMAC coefficients of band {band}."
                raise UserError(f"{path} has {len(matches) or 'no'} file{'s' * bool(matches)} named {name}. {cause}")
            found[band] = read_file(matches[0])
    faults.raise_any()
    bands = {"band": pd.Index(list(found), dtype=object)}
    return {name: xr.DataArray([one[name] for one in found.values()], bands) for names in LINES for name in names}


def read_file(file: Path) -> dict[str, float]:
    """The coefficients by name. Blank lines, and whatever follows the last coefficient, are passed over."""
    try:
        with file.open("rb") as stream:
            text = stream.read(MOST_BYTES).decode("utf-8-sig")
    except UnicodeDecodeError:
        raise UserError(f"{file} is not in UTF-8. Download it again, or save it with that encoding.") from None
    except OSError as error:
        raise UserError(say("unreadable", file=file, cause=error.strerror)) from None
    lines = [(number, line.split()) for number, line in enumerate(text.splitlines(), 1) if line.strip()]
    advice = "Use the SMAC coefficient file as it was published."
    if len(lines) < len(LINES):
        raise UserError(f"{file} has {len(lines)} lines, but needs {len(LINES)}. {advice}")
    found = {}
    for (number, words), names in zip(lines, LINES, strict=False):
        try:
            values = dict(zip(names, map(float, words), strict=True))
        except ValueError:
            shown = " ".join(words)
            raise UserError(f"{file}, line {number}: {shown!r:.60} is not {len(names)} numbers. {advice}") from None
        for name, value in values.items():
            low, high = RANGES.get(name, (-1e6, 1e6))
            if not (math.isfinite(value) and low <= value <= high):
                raise UserError(f"{file}, line {number}: {value:g} lies outside {low:g} to {high:g}. {advice}")
        found.update(values)
    return found
