"""What a run gives back to Python."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd
import xarray as xr


@dataclass
class Result:
    """What a run gives back. With an action other than `run`, there is only `text` and `warnings`."""

    recipe: str
    origin: str = ""  # published, simulated or archive
    notice: str = ""  # the same, as a sentence
    directory: Path | None = None
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    findings: list[str] = field(default_factory=list)
    headlines: dict[str, float] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    outputs: list[str] = field(default_factory=list)
    text: str = ""

    @property
    def arrays(self) -> dict[str, xr.DataArray]:
        """The maps, by name, opened lazily from their files."""
        import rioxarray

        arrays = {}
        for path in (self.directory / name for name in self.outputs if self.directory and name.endswith(".tif")):
            array: Any = rioxarray.open_rasterio(path, masked=True)
            names = array.attrs["long_name"]
            arrays[path.stem] = (
                array.squeeze("band", drop=True) if len(array) == 1 else array.assign_coords(band=list(names))
            )
        return arrays
