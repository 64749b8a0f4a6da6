"""The three models on real files. The targets are those of a separate implementation, in the data's README."""

from collections import Counter

import numpy as np
import pytest
import rasterio
import rioxarray
from rasterio.enums import Resampling

import engine
from engine.formats.landsat import bands
from engine.formats.raster_file import RasterFile
from tests.helpers import compute, real
from tests.scenes import SEBAL, new_york, talca

FLUXES = ("net_radiation", "soil_heat_flux", "sensible_heat", "latent_heat")


@pytest.fixture(scope="module")
def sebal(tmp_path_factory):
    return engine.run(SEBAL, {**talca(), "hydra.run.dir": tmp_path_factory.mktemp("talca")})


def test_sebal_matches_the_separate_implementation(sebal):
    maps = sebal.arrays
    assert float(maps["ndvi"].mean()) == pytest.approx(0.541, abs=0.01)
    assert float(maps["albedo"].mean()) == pytest.approx(0.154, abs=0.01)
    assert float(maps["surface_temperature"].mean()) == pytest.approx(303.8, abs=0.5)
    assert float(maps["et_daily"].mean()) == pytest.approx(5.71, rel=0.1)
    assert int(maps["et_daily"].count()) == pytest.approx(200_557, rel=0.001)
    assert list(sebal.tables["anchors"]["surface_temperature_k"]) == pytest.approx([298.3, 313.3], abs=0.5)


def test_the_energy_balance_closes_at_every_valid_pixel(sebal):
    net, soil, sensible, latent = (sebal.arrays[name].values for name in FLUXES)
    is_valid = np.isfinite(sebal.arrays["et_daily"].values)
    assert np.abs(net - soil - sensible - latent)[is_valid].max() < 1e-3


def test_green_fields_evaporate_more_than_bare_ones(sebal):
    et, ndvi = sebal.arrays["et_daily"], sebal.arrays["ndvi"]
    assert et.where(ndvi > 0.7).mean() > 2.5 * et.where((ndvi > 0) & (ndvi < 0.25)).mean()


def test_maps_are_cloud_optimised_with_unit_and_nodata(sebal):
    with rasterio.open(sebal.directory / "maps" / "et_daily.tif") as file:
        assert file.tags(ns="IMAGE_STRUCTURE")["LAYOUT"] == "COG"
        assert (file.units, file.crs.to_epsg(), file.shape) == (("mm",), 32719, (417, 508))
        assert np.isnan(file.nodata)


@pytest.mark.parametrize(("wind_unit", "expected"), [("m/s", 6.97), ("km/h", 4.53)])
def test_metric_matches_and_meets_its_anchors(wind_unit, expected):
    names = ("et_daily", "only(reference_fraction, is_cold)", "only(reference_fraction, is_hot)")
    et, cold, hot = compute(SEBAL, *names, overrides={**talca(wind_unit), "model": "metric"})
    assert float(et.mean()) == pytest.approx(expected, rel=0.1)
    assert float(cold.mean()) == pytest.approx(1.05, abs=0.05)
    assert float(hot.mean()) == pytest.approx(0.1, abs=0.05)


def test_sebs_keeps_its_limits_and_agrees_in_pattern(sebal):
    names = ("et_daily", "wet_limit", "sensible_heat", "dry_limit", "not_converged")
    warnings = []
    values = compute(SEBAL, *names, overrides={**talca(), "model": "sebs"}, warnings=warnings)
    et, wet, heat, dry, failed = (one.values for one in values)
    assert any("SEBS gives 3.9 mm to bare land" in warning for warning in warnings)
    is_valid = np.isfinite(sebal.arrays["et_daily"].values)
    assert np.nansum(failed) == 0
    assert ((wet <= heat) & (heat <= dry))[is_valid].all()
    assert np.corrcoef(et[is_valid], sebal.arrays["et_daily"].values[is_valid])[0, 1] >= 0.7


@pytest.mark.slow
def test_the_ensemble_reads_no_band_more_often_than_one_model(monkeypatch, tmp_path):
    read = RasterFile.stored
    counts = {}
    for model in ("sebal", "ensemble"):
        counts[model] = seen = Counter()
        bands._survey.cache_clear()
        monkeypatch.setattr(
            RasterFile, "stored", lambda file, window, seen=seen: seen.update([file.name]) or read(file, window)
        )
        result = engine.run(SEBAL, {**talca(), "model": model, "cache.dir": tmp_path / model})
    assert len(counts["sebal"]) == 8
    assert counts["ensemble"] == counts["sebal"]
    members = np.array([result.arrays[f"et_daily_{model}"] for model in ("sebal", "metric", "sebs")])
    np.testing.assert_allclose(result.arrays["et_daily"], members.mean(axis=0), rtol=1e-5)
    np.testing.assert_allclose(result.arrays["et_daily_spread"], np.ptp(members, axis=0), atol=1e-5)


def test_ndvi_and_albedo_agree_with_pysebal():
    folder = real("sudan_l8_pysebal")
    overrides = {"scene.path": folder / "insat", "dem.path": folder / "dem_dal.tif"}
    for ours, name in zip(
        compute(SEBAL, "ndvi", "albedo", overrides=overrides), ("NDVI", "surface_albedo"), strict=True
    ):
        theirs = rioxarray.open_rasterio(folder / "expected" / f"L8_{name}_30m_2014_03_10_069.tif", masked=True)[0]
        ours = ours.rio.write_crs(ours.attrs["crs"]).rio.reproject_match(theirs, resampling=Resampling.nearest)
        assert abs(float((ours - theirs).mean())) < 0.01
        assert int((ours - theirs).count()) > 30_000


def test_sebs_sensible_heat_against_a_flux_tower():
    table = real("tseb_tower_vineyard", "ExampleTableInput.txt")
    fields = {"hour": "time", "rn": "Rn", "g": "G", "h": "H", "air": "T_A1", "wind": "u", "surface": "T_R1", "ea": "ea"}
    recipe = {
        "defaults": [{"override /model": "sebs"}],
        "nodes": {
            "tower": {
                "source": "table.read",
                "path": str(table),
                "columns": fields,
                "values": list(fields),
                "missing": ["9999"],
            },
            "surface_temperature": "tower.surface",
            "air_kelvin": "tower.air",
            "reference_wind": "tower.wind",
            "overpass_vapour_pressure": "tower.ea / 10",
            "net_radiation": "tower.rn",
            "soil_heat_flux": "tower.g",
            "elevation": 1371,
            "wind_reference": 4.3,
            "heat_reference": 4.0,
            "cover": 0.28,
            "canopy_leaf_area": 0.5,
            "roughness": "0.136 * 0.5",
        },
    }
    error = compute(recipe, "only(sensible_heat + tower.h, 10 < tower.hour < 14)")  # the tower's H is negative upward
    assert int(error.count()) == 56
    assert float(np.sqrt((error**2).mean())) <= 55


@pytest.mark.slow
def test_a_real_year_with_snow_and_sea_stays_under_the_reference():
    folder = real("landsat_ny_2018")
    fractions, et = compute("fields", "field_month_et / etr_monthly", "runs.et", overrides=new_york(model="ensemble"))
    assert fractions.count() == 3 * 12
    assert fractions.max() < 1
    quality = rioxarray.open_rasterio(next(folder.glob("landsat/*20180311*/*BQA.TIF")))[0]
    march = et.sel(overpass="2018-03-11 L8 014").rio.write_crs(et.attrs["crs"])
    on_snow = march.where(quality.rio.reproject_match(march).values >> 9 & 3 == 3)
    assert on_snow.count() > 3 * 700
    assert on_snow.max() < 1
