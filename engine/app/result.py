"""What a run gives back to Python."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd
import xarray as xr

from engine.core.files import plain_name


@dataclass
class Result:
    """What a run gives back. With an action other than `run`, there is only `text` and `warnings`."""

    recipe: str
    origin: str = ""  # published, simulated or archive
    notice: str = ""  # the same, as a sentence
    directory: Path | None = None
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    findings: list[str] = field(default_factory=list)
    summary: list[tuple[str, list[str]]] = field(default_factory=list)  # its points, under their headings
    notices: list[str] = field(default_factory=list)  # the warnings, like ones as one, and the weighty ones first
    headlines: dict[str, float] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    outputs: list[str] = field(default_factory=list)
    text: str = ""
    missing: list[str] = field(default_factory=list)  # what could not be fetched, though the run went on

    @property
    def arrays(self) -> dict[str, xr.DataArray]:
        """The maps by name, opened lazily from their files, with `rio.crs`, `units` and any CF `standard_name`."""
        import rioxarray  # noqa: F401 - gives the arrays their `rio`

        paths = [self.directory / name for name in self.outputs if self.directory and name.startswith("maps/")]
        return {path.stem: _from_netcdf(path) if path.suffix == ".nc" else _from_geotiff(path) for path in paths}


def _from_netcdf(path: Path) -> xr.DataArray:
    (array,) = xr.open_dataset(plain_name(path), engine="netcdf4", decode_coords="all").data_vars.values()
    return array


def _from_geotiff(path: Path) -> xr.DataArray:
    """A stack lies along `band`, which holds the names of its layers, with `time` beside them where they have one."""
    import rioxarray

    from engine.report.netcdf_map import spans_of

    opened: Any = rioxarray.open_rasterio(path, masked=True)
    array = opened.rename(path.stem)
    names, tags = array.attrs["long_name"], array.attrs
    array.attrs |= {"long_name": tags["TIFFTAG_IMAGEDESCRIPTION"], "units": str(tags.get("UNIT", ""))}
    if len(array) == 1:
        return array.squeeze("band", drop=True)
    spans = spans_of(pd.Index(names), tags.get("LAYERS", ""))
    times = {"time": ("band", [start for start, _ in spans])} if spans else {}
    return array.assign_coords(band=list(names), **times)
