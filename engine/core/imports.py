"""Spares a process that is Bilan's alone an import that it has no use for."""

from __future__ import annotations

import sys


def spare_dask_arrays() -> None:
    """xarray imports dask's arrays, which takes half a second, merely to see that a value is none of them. It asks
    once, so they are hidden while it does."""
    if "dask.array" not in sys.modules:
        import xarray as xr

        sys.modules["dask.array"] = None  # type: ignore[assignment]
        try:
            xr.DataArray(0.0).to_numpy()
        finally:
            del sys.modules["dask.array"]
