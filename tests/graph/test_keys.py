"""What a key holds, and what it leaves out."""

import subprocess
import sys
from importlib import metadata

import numpy as np
import pytest
import xarray as xr

from engine.graph import keys
from tests.helpers import ROOT


@pytest.mark.parametrize("library", ["rasterio", "pyproj", "netCDF4", "pyhdf", "pyresample", "pint", "matplotlib"])
def test_another_version_of_a_library_gives_other_keys(monkeypatch, library):
    before, version = keys.code_digest(), metadata.version
    monkeypatch.setattr(metadata, "version", lambda name: "0.0" if name == library else version(name))
    monkeypatch.setattr(keys, "versions", keys.versions.__wrapped__)
    assert keys.code_digest.__wrapped__() != before


def test_another_build_of_one_version_gives_other_keys(monkeypatch):
    kind = type(metadata.distribution("rasterio"))
    before, read = keys.code_digest(), kind.read_text
    added = "rasterio.libs/libgdal-1.so,sha256=x,1\n"
    monkeypatch.setattr(kind, "read_text", lambda own, name: added + read(own, name))
    assert keys.code_digest.__wrapped__() != before


def test_no_library_is_imported_for_its_version():
    script = "import sys; from engine.graph import keys; keys.code_digest(); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True, check=True)
    assert not {"rasterio", "netCDF4", "pyhdf", "pyresample", "pint", "matplotlib"} & set(loaded.stdout.split())


def test_content_tells_apart_what_prints_alike():
    long = xr.DataArray(np.arange(5000.0), {"zone": np.arange(5000).astype(str).astype(object)})
    nudged, relabelled = long.where(long != 2500, 2500 + 1e-9), long.assign_coords(zone=np.roll(long.zone, 1))
    values = [long, nudged, relabelled, long.rename(zone="plain"), 1, 1.0, "1", None, [1], {"a": 1}, {"b": 1}]
    assert len({keys.content(value) for value in values} - {None}) == len(values)
    assert keys.content(long.copy()) == keys.content(long) and keys.content({"file": ROOT}) is None
