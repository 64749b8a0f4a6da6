"""Windows' refusals are imitated here: these tests show what the engine does about them."""

import os
import stat
import sys
from pathlib import Path

import netCDF4
import numpy as np
import pandas as pd
import pyhdf.SD
import pytest

from engine.app import run_folder
from engine.core import files
from engine.core.errors import UserError
from engine.simulate import products
from tests.helpers import compute

CELLS = products.cells((44.5, 37.5, 45.5, 38.25))


def refuse(*arguments):
    raise PermissionError(13, "Access is denied")


@pytest.fixture
def only_latin_paths(monkeypatch):
    for module, name in ((netCDF4, "Dataset"), (pyhdf.SD, "SD")):

        def opened(path, *arguments, original=getattr(module, name), **options):  # noqa: B008
            if not str(Path(path).absolute()).isascii():
                raise FileNotFoundError(2, "No such file or directory")
            return original(path, *arguments, **options)

        monkeypatch.setattr(module, name, opened)


@pytest.mark.parametrize(("form", "has_links"), [("new", True), ("old", True), ("hdf", True), ("hdf", False)])
def test_netcdf_and_hdf4_under_a_persian_name(only_latin_paths, monkeypatch, form, has_links):
    for link in () if has_links else ("symlink_to", "hardlink_to"):
        monkeypatch.setattr(Path, link, refuse)
    folder = Path("داده‌های بارش").absolute()
    if form == "hdf":
        products.trmm(folder, "2016-02", CELLS, 696, form)
    else:
        products.era5(folder, list(pd.date_range("2016-02", "2016-03", freq="h")), CELLS, {"tp": 0.001}, form)
    nodes = {
        "files": {
            "source": "gridded.files",
            "path": str(folder),
            "product": f"product_{'trmm' if form == 'hdf' else 'era5'}",
        },
        "rain": {"source": "gridded.raster", "files": "files", "variable": "rain"},
    }
    rain = compute({"include": ["formulas/air", "products/era5", "products/rain"], "nodes": nodes}, "rain")
    np.testing.assert_allclose(rain.max(), 29 * 24, rtol=1e-4)


@pytest.mark.skipif(os.name != "posix", reason="it looks at mode bits")
def test_outputs_are_drafted_with_the_permissions_of_their_folder():
    Path("plain").mkdir()
    with run_folder.staging(Path("out")) as draft:
        assert {stat.S_IMODE(one.stat().st_mode) for one in (draft, draft.parent)} == {
            stat.S_IMODE(Path("plain").stat().st_mode)
        }


def test_a_workbook_that_is_open_is_named_before_any_computing(monkeypatch):
    Path("out").mkdir()
    Path("out/run.json").write_text('{"outputs": ["basin_fa.xlsx"]}')
    monkeypatch.setattr(os, "rename", refuse)
    with pytest.raises(UserError, match=r"basin_fa\.xlsx .* open in Excel"), run_folder.staging(Path("out")):
        pytest.fail("the run began")


def test_a_file_that_a_virus_scanner_holds_for_a_moment_is_moved(monkeypatch):
    Path("a").write_text("x")
    attempts = iter([refuse, Path.replace])
    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", lambda *paths: next(attempts)(*paths))
        patch.setattr(sys, "platform", "win32")
        files.move(Path("a"), Path("b"))
    assert Path("b").read_text() == "x"


def test_a_path_that_is_too_long_names_the_cure():
    with pytest.raises(OSError, match=r"too long.*hydra\.run\.dir"), run_folder.staging(Path("out")) as draft:
        (draft / ("x" * 300)).write_text("")
