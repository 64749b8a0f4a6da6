"""Settings for a process that is Bilan's alone: the command's, or a worker's. `engine.run` makes none of them."""

from __future__ import annotations

import atexit
import ctypes
import gc
import os
import platform
import sys

OTHER_ARRAYS = ("dask.array", "pint")


def prepare() -> None:
    """Before the libraries are imported."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # blocks run in parallel instead, and idle threads spin
    gc.set_threshold(200_000, 50, 100)  # with the default, importing the libraries takes a fifth longer
    atexit.register(gc.freeze)  # there is no need to sift every object for cycles on the way out
    if platform.libc_ver()[0] == "glibc":  # it hands each freed strip back, and faulting it in costs a third of a run
        trim_threshold, mmap_threshold, arenas = -1, -3, -8
        for option, value in ((trim_threshold, 256 << 20), (mmap_threshold, 32 << 20), (arenas, 1)):
            ctypes.CDLL(None).mallopt(option, value)
    _spare_other_arrays()


def _spare_other_arrays() -> None:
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
