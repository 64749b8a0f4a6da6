"""Each source lands in the form that its reader takes."""

import datetime as dt
import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import rasterio
import shapely

from engine.app import fetching
from engine.app.needs import needs_of, sources
from engine.fetch import catalogue, weather
from engine.fetch.area import Area
from engine.fetch.failure import Failure
from engine.fetch.folder import Folder
from engine.fetch.link import Link, Patience
from engine.fetch.meter import Meter
from engine.fetch.route import Route
from engine.raster import Grid, Window
from engine.raster.zones import Zones
from engine.recipe.compose import Composer
from engine.simulate.landsat import CLEAR
from tests.fetch import sky
from tests.fetch.conftest import SPRING
from tests.fetch.mock import Answer, Mock, as_json
from tests.fetch.shelf import ASSETS, FARMS, LANDSAT, Shelf, outlines, tiff
from tests.helpers import compute, real, write_tif

BASIN = {"basin": (496_000, 4_147_000, 503_000, 4_154_000)}


def over(box, crs, day=None, **area):
    """Turns a want to another place and day."""
    days = {"start": day, "end": day} if day else {}
    zones = Zones(("farm",), (shapely.box(*box),), crs)
    return lambda want: replace(want, area=replace(Area.of(zones, None, 0, 2, None), **{"pixel": 30, **area}), **days)


def is_cut_of(part, whole):
    with rasterio.open(part) as small, rasterio.open(whole) as large:
        window = large.window(*small.bounds).round_offsets().round_lengths()
        is_placed = small.crs == large.crs and small.transform.almost_equals(large.window_transform(window))
        return is_placed and np.array_equal(small.read(1), large.read(1, window=window))


def fetched(mock, *words):
    """The overrides of a run on what a recipe has fetched."""
    words = [*words, "data_dir=data", "action=fetch", f"fetch.mirror={mock.url}", "fetch.pause=0"]
    prepared = fetching.prepare(Composer(words).compose()[0], is_repeat=False)
    return prepared.composition.typed, " ".join(prepared.warnings)


def test_a_farm_of_2_km_takes_under_3_percent_of_a_full_scene(world, fetch):
    """In the worst place: on the corner of four blocks of 512 pixels."""
    grid = Grid("EPSG:32638", 384_000.0, 4_260_000.0, 30, 30, 7_700, 7_800)
    block = np.random.default_rng(0).integers(0, 64, (512, 512), "uint16") << 8
    values = np.tile(block | (CLEAR & 0xFF), (16, 16))[: grid.height, : grid.width]
    data, shelf = tiff(values, grid, 512, compress="zstd", level=1), Shelf()
    name = next((world.by_hand / "landsat").glob("*20240421*")).name
    assets = {key: (f"{LANDSAT}/{name}/{name}_{ending}", data) for ending, key in ASSETS.items()}
    assets["mtl.txt"] = assets["mtl.txt"][0], world.shelf.files[assets["mtl.txt"][0]]
    shelf.add("landsat-c2-l2", grid, assets, datetime="2024-04-21T07:38:00Z")
    mock, (x, y) = shelf.served(), (grid.west + 30 * 512 * 7, grid.north - 30 * 512 * 7)
    assert fetch(mock.url, "landsat", change=over((x - 1000, y - 1000, x + 1000, y + 1000), grid.crs)) == ""
    mock.stop()
    assert sum(one.bytes for one in mock.log) < 0.03 * sum(map(len, shelf.files.values()))
    with rasterio.open(next(Path("data").rglob("*SR_B4.TIF"))) as file:
        window = grid.window_over(tuple(file.bounds))
        np.testing.assert_array_equal(file.read(1), values[window.within(grid.whole)])


@pytest.mark.parametrize("scene", ["LC08_L2SP_008059", "LC08_L2SP_098084", "LE07", "LT05"])
def test_real_scenes_under_their_catalogues_items(fetch, scene):
    folder = next(real("landsat_c2_l2").glob(f"{scene}*"))
    derived = real("catalogues", "planetary_computer", "derived")
    item = json.loads(next(derived.glob(f"{scene}*")).read_text())
    addresses = {asset["href"]: folder / asset["href"].rpartition("/")[2] for asset in item["assets"].values()}
    mock = Mock({address: file.read_bytes() for address, file in addresses.items() if file.exists()}, [item])
    with rasterio.open(next(folder.glob("*QA_PIXEL.TIF"))) as file:
        rows, cols = np.nonzero(file.read(1) & 0b11111 == 0)
        (x, y), crs, side = file.xy(rows[len(rows) // 2], cols[len(rows) // 2]), file.crs.to_wkt(), file.res[0]
    day = dt.date.fromisoformat(item["properties"]["datetime"][:10])
    assert fetch(mock.url, "landsat", change=over((x - side, y - side, x + side, y + side), crs, day)) == ""
    mock.stop()
    files = sorted(Path("data/landsat", folder.name).glob("*.TIF"))
    assert len(files) >= 8 and all(is_cut_of(file, folder / file.name) for file in files)


@pytest.fixture
def replay():
    mock = Mock()
    link = Link(Route(mock.url), Patience(pause=0), Meter())
    yield mock, link
    link.close()
    mock.stop()


def recorded(*parts, status=200):
    return Answer(status, real("catalogues", *parts).read_bytes())


@pytest.mark.parametrize(
    "key", ["landsat", "glo_90", "nasadem", "modis_daily_day_and_night", "modis_daily_temperature",
            "modis_eight_day_temperature", "modis_reflectance", "modis_vegetation"],
)  # fmt: skip
def test_recorded_pages_hold_what_the_datasets_name(replay, key):
    (mock, link), dataset = replay, sources().datasets[key]
    provider = sources().providers[dataset.provider]
    mock.fail("search", recorded("planetary_computer", f"items_page_{dataset.collection}.json"))
    mock.fail("collections", recorded("earth_search", "search_page2.json"))  # the link to it is a GET
    (item,) = catalogue.search(link, provider, dataset, (0, 0, 1, 1), None)
    listed = catalogue.listed_of(item, dataset)
    assert [one.method for one in mock.log] == ["POST", "GET"] and listed.footprint
    assert len(listed.assets) == len(dataset.assets) + len(dataset.extras) + len(dataset.texts)
    for address in listed.assets.values():
        assert catalogue.named(dataset, catalogue.file_name(link.route.own(provider, address)))


def test_recorded_paging_by_post_and_a_recorded_token(replay, mock, fetch):
    (pages, link), dataset = replay, sources().datasets["landsat"].model_copy(update={"collection": "naip"})
    for page in (recorded("planetary_computer", f"search_naip_page{number}.json") for number in (1, 2)):
        pages.fail("search", page)
    pages.fail("search", recorded("earth_search", "search_page2.json"))
    assert len(list(catalogue.search(link, sources().providers[dataset.provider], dataset, (0, 0, 1, 1), None))) == 20
    assert pages.log[1].body["token"] == "next:naip:vt_m_4307307_nw_18_060_20211029"
    mock.fail("token", recorded("planetary_computer", "sas_token.json"), times=9)
    mock.tokens["REDACTED"] = "elevationeuwest/copernicus-dem"
    assert fetch(mock.url, "elevation") == "" and len(mock.requests("token")) == 1
    assert mock.log[-1].query["st"] == "2024-05-13T18:15:49Z"


def test_recorded_weather_and_its_errors(replay):
    mock, link = replay

    def ask(key, file, point, day, status=200):
        dataset = sources().datasets[key]
        dataset = dataset.model_copy(update={"variables": {"air_temperature": dataset.variables["air_temperature"]}})
        mock.fail("", recorded(key, file, status=status))
        return weather.request(link, sources().providers[key], dataset, point, day, day)

    day = dt.date(2023, 1, 1)
    site, days = ask("nasa_power", "hourly_point_one_day.json", (-1.585, 54.768), day)
    assert site["elevation"] == 144.05 and days[day][0][::23] == [4.38, 3.11]
    for key, file, point, status, said in (
        ("nasa_power", "hourly_point_one_day.json", (45, 37), 200, "where 45 was asked for"),
        ("nasa_power", "error_too_many_parameters.json", (45, 37), 422, "A maximum of 20 parameters"),
        ("open_meteo", "error_400.json", (45, 37), 400, "Cannot initialize TemperatureUnit"),
        ("open_meteo", "archive_hourly_half_hour_zone.json", (138.6, -34.8), 200, "another clock than UTC"),
    ):
        with pytest.raises(Failure, match=said):
            ask(key, file, point, day, status)


def from_provider(key, **changes):
    dataset, provider = sources().datasets[key], sources().providers[key]
    return lambda want: replace(want, key=key, dataset=dataset, provider=provider, **changes)


@pytest.mark.parametrize("key", ["nasa_power", "open_meteo"])
def test_radiation_peaks_at_solar_noon_in_the_table_and_on_the_lattice(world, mock, fetch, wants, key):
    """Within 3 minutes. With the other provider's stamps it would be an hour off."""
    need = next(need for need in sources().needs if need.form == "lattice")
    assert fetch(mock.url, "weather", change=from_provider(key)) == ""
    assert (
        fetch(mock.url, "weather", change=from_provider(key, need=need, target=Path("data/weather").absolute())) == ""
    )
    recipe = {
        "include": ["formulas/weather/station", "formulas/weather/weather_product"],
        "nodes": {
            "days": {"op": "time.periods", "start": "2024-05-01", "end": "2024-05-01"},
            "farms": {"source": "vector.zones", "path": str(world.farms), "merge": True},
            "chosen": {"source": "weather.of_days", "files": "weather_files", "variables": ["radiation"],
                       "days": "days", "grid": "farms"},
            "cells": {"source": "weather.read", "selection": "chosen"},
            "mean": {"op": "zonal.summary", "values": "cells.radiation", "zones": "farms"},
        },
    }  # fmt: skip
    given, warnings = {"data_dir": "data", "station.path": "data/station.csv", "weather.product": key}, []
    readings, cells = compute(recipe, "station_record.readings", "mean.mean", overrides=given, warnings=warnings)
    assert warnings == [] and float(readings["pressure"].mean()) == pytest.approx(86.6, abs=0.1)
    assert float(readings["wind_speed"].mean()) == pytest.approx(3, abs=0.1)
    light = readings["solar_radiation"].fillna(0)
    assert np.average(sky.solar_hours(light.indexes["time"], 45), weights=light) == pytest.approx(12, abs=0.05)
    middles = pd.date_range("2024-04-30 21:30", periods=24, freq="h")  # of the local day, at 45 E
    assert np.average(sky.solar_hours(middles, 45) % 24, weights=cells.values.ravel()) == pytest.approx(12, abs=0.05)


def test_days_of_fill_are_named_and_a_daily_limit_ends_the_fetch(mock, fetch):
    mock.last_radiation = "2024-05-20"
    assert "lacks hours of 2024-05-21 to 2024-05-31" in fetch(mock.url, "weather")
    assert "-999" not in Path("data/station.csv").read_text()
    mock.last_radiation = None
    assert fetch(mock.url, "weather") == "" and mock.log[-1].query["start"] == "20240521"
    mock.fail("open-meteo", as_json({"error": True, "reason": "Daily API request limit exceeded."}, 429))
    assert "asks for a wait of 1,440 min" in fetch(mock.url, "weather", change=from_provider("open_meteo"))


def test_a_wider_margin_fetches_wider_windows(mock, fetch):
    for margin, side in ((0, 30), (1500, 126)):  # 600 m, and the margin or 2 pixels, then 2 and 3 pixels on each side
        assert (
            fetch(mock.url, "landsat", change=over(FARMS["west"], "EPSG:32638", dt.date(2024, 4, 21), margin=margin))
            == ""
        )
        with rasterio.open(next(Path("data").rglob("*ST_B10.TIF"))) as file:
            assert Window(0, 0, *file.shape).width == side + 4


def needs(*words):
    composition, _ = Composer([*words, "data_dir=data", "inputs=online"]).compose()
    found = needs_of(composition, Folder(Path("data").absolute()))
    return {(want.key, want.target.name): want for want in found.wants if not want.need.retired}


def test_the_users_own_files_are_left_alone(world):
    for name in ("station.xlsx", "dem/srtm.tif", "rain/rain_2024-04.tif"):
        Path("data", name).parent.mkdir(parents=True, exist_ok=True)
        Path("data", name).touch()
    (want,) = needs(*world.recipe(*SPRING, "model=sebal")).values()
    assert (want.key, want.area.margin, want.area.margin_pixels) == ("landsat", 15_000, 50)


def test_a_scene_that_the_user_has_is_not_fetched(mock, fetch):
    Path("data/landsat").mkdir(parents=True)
    Path("data/landsat/LC08_L1TP_168034_20240421_20240430_02_T1.tar").touch()
    assert fetch(mock.url, "landsat") == "" and not mock.requests("20240421") and mock.requests("20240523")


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (["+recipe=urmia_2016"], "landsat glo_90 nasa_power nasa_power chirps wapor"
                                 " modis_eight_day_day_and_night modis_red_and_infrared"),
        (["+recipe=hasanlu_2016"], "landsat modis_daily_temperature modis_reflectance modis_vegetation"
                                   " glo_90 nasa_power wapor"),
        (["+recipe=neyshabur_2013", "sensor=landsat"], "landsat glo_90 nasa_power chirps"),
    ],
)  # fmt: skip
def test_what_the_studies_need(words, expected):
    zones = (
        ["zones.geojson"]
        if "hasanlu" in words[0]
        else [f"zones/{name}.geojson" for name in ("basin", "lake", "plains")]
    )
    for name in zones:
        outlines(f"data/{name}", BASIN)
    assert sorted(key for key, _ in needs(*words)) == sorted(expected.split())


def test_a_basin_gets_wapor_and_no_longer_reads_the_cropland_that_an_earlier_release_fetched():
    mock = Shelf().wapor().served()
    for name in ("basin", "plains"):
        outlines(f"data/zones/{name}.geojson", BASIN)
    period = ["period.start=2024-03-01", "period.end=2024-06-30"]
    fetched(mock, "+recipe=basin", *period, "fetch.skip=[landsat,elevation,weather,rain]")
    mock.stop()
    recipe = {
        "include": ["formulas/accounts/" + name for name in ("period", "basin_outline", "reference_product")],
        "nodes": {"grid": {"op": "grid.over", "area": "study_area", "resolution": 100}},
    }
    np.testing.assert_allclose(compute(recipe, "reference_product_et", overrides=["data_dir=data", *period]), 60, 1e-6)
    old = write_tif("data/crops/crops_1403_N36E045.tif", np.full((2, 2), 5, "uint8"))
    manifest = json.loads(Path("data/manifest.json").read_text())
    entry = next(iter(manifest["files"].values())) | {"dataset": "worldcover", "bytes": old.stat().st_size}
    manifest["files"][f"crops/{old.name}"] = entry
    Path("data/manifest.json").write_text(json.dumps(manifest))
    prepared = fetching.prepare(Composer(["+recipe=basin", "data_dir=data", *period]).compose()[0], is_repeat=False)
    assert prepared.composition.typed["crops"] == {"path": None} and "WorldCover" in " ".join(prepared.warnings)


def test_modis_of_one_satellite_and_the_newest_stamp():
    shelf = Shelf()

    def flat(dtype, **values):
        return {key: np.full((80, 80), value, dtype) for key, value in values.items()}

    view = flat("uint8", QC_Day=0, Day_view_time=105, Day_view_angl=70)
    for product, stamp, stored in (("MOD", "2024100", 14000), ("MOD", "2024200", 15000), ("MYD", "2024300", 16000)):
        shelf.modis(f"{product}11A1", "2024-05-03", view | flat("uint16", LST_Day_1km=stored), stamp=f"{stamp}000000")
    bands = flat("int16", **{f"sur_refl_b0{band}": 1000 * band for band in range(1, 8)})
    flags = flat("uint16", sur_refl_state_500m=8) | flat("uint32", sur_refl_qc_500m=0)
    shelf.modis("MOD09A1", "2024-04-30", bands | flags, days=8, pixel=463.3127165)
    mock = shelf.served()
    outlines("data/zones/basin.geojson", BASIN)
    words = ["period.start=2024-05-03", "period.end=2024-05-03", "sensor=modis"]
    fetched(mock, "+recipe=basin", *words, "fetch.skip=[elevation,weather,rain,wapor]")
    mock.stop()
    scene = ["scene.path=data/modis", "scene.bounds=[44.97,37.48,45.02,37.52]", "sensor=modis"]
    kelvin, infrared = compute("scene", "sensed_temperature", "nir_band", overrides=scene)
    np.testing.assert_allclose(kelvin, 300)
    np.testing.assert_allclose(infrared, 0.2, rtol=1e-6)
