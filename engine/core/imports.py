"""Spares a process that is Bilan's alone the imports that it has no use for."""

from __future__ import annotations

import sys

OTHER_ARRAYS = ("dask.array", "pint")


def spare_other_arrays() -> None:
    """xarray imports these libraries, which takes over half a second, merely to see that a value is none of their
    arrays. It asks once, so they are hidden while it does."""
    if hidden := [name for name in OTHER_ARRAYS if name not in sys.modules]:
        import xarray as xr

        sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]
        try:
            xr.DataArray(0.0).to_numpy()
        finally:
            for name in hidden:
                del sys.modules[name]
