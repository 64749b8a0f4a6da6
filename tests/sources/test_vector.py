import json
import re
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import numpy as np
import pyogrio.raw
import pytest
import shapely

from engine.core.errors import collect_warnings
from engine.sources.vector import zones
from tests.helpers import real
from tests.sources.refusals import refusal

SHAPES = [shapely.box(45, 37, 45.1, 37.1), shapely.box(46, 37, 46.2, 37.1)]
NAMES = ("کهریز", "Salmas")


def write(path, shapes=SHAPES, names=NAMES, crs="EPSG:4326", **options):
    fields = {"field_data": [np.array(names, object)], "fields": ["name"]}
    pyogrio.raw.write(path, shapely.to_wkb(shapes), **fields, crs=crs, geometry_type="Polygon", **options)
    return Path(path)


def geojson(shapes, properties, **extra):
    features = [
        {"type": "Feature", "geometry": shape and shape.__geo_interface__, "properties": own}
        for shape, own in zip(shapes, properties, strict=True)
    ]
    Path("z.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features, **extra}), "utf-8-sig")
    return Path("z.geojson")


def assert_refused(pattern, path, **options):
    assert re.search(pattern, refusal("vector.zones", path, **options))


def assert_clean(found):
    assert found.names == NAMES
    assert shapely.equals(found.shapes, SHAPES).all()


@pytest.mark.parametrize("suffix", [".shp", ".gpkg", ".geojson", ".kml"])
def test_formats_under_an_odd_name(suffix):
    write("z" + suffix, driver="KML" if suffix == ".kml" else None)
    (folder := Path("دشت [1] #!")).mkdir()
    for file in Path().glob("z.*"):
        file.rename(folder / file.name.upper())
    assert_clean(zones(folder / f"Z{suffix.upper()}"))


def test_a_zipped_shapefile_in_cp1256_without_its_code_page():
    write("z.shp", names=["كهريز", "Salmas"], encoding="cp1256")
    with zipfile.ZipFile("z.zip", "w") as archive:
        for suffix in ("shp", "shx", "dbf", "prj"):
            archive.write(f"z.{suffix}", f"plains/z.{suffix}")
    assert_clean(zones(Path("z.zip")))
    assert_clean(zones(Path("z.shp")))


def test_mixed_geometry_nested_names_and_filters():
    shapes = [shapely.Point(45, 37), shapely.GeometryCollection([SHAPES[0], shapely.Point(0, 0)]), SHAPES[1], None]
    path = geojson(shapes, [{}, *({"tags": {"name": name, "level": 5}} for name in NAMES), None])
    with collect_warnings() as warnings:
        assert_clean(zones(path))
    assert "2 feature(s) are points, lines or empty" in warnings[0]
    assert_clean(zones(path, "tags.name", where={"level": 5}))
    assert zones(path, where={"name": "كهريز"}).names == NAMES[:1] and zones(path, features=[3]).names == NAMES[1:]


def test_repair_keeps_the_whole_area():
    bow_tie = shapely.Polygon([(0, 0), (2, 2), (2, 0), (0, 2)])
    overlapping = shapely.MultiPolygon([shapely.box(0, 0, 2, 1), shapely.box(1, 0, 3, 1)])
    with collect_warnings() as warnings:
        assert list(shapely.area(zones(geojson([bow_tie, overlapping], [{}, {}])).shapes)) == [2, 3]
    assert "2 invalid polygon(s) were repaired" in warnings[0]


def test_layers():
    write("z.gpkg", layer="plains")
    path = write("z.gpkg", SHAPES[:1], ["lake"], layer="lake")
    assert_refused(r"several layers: (plains, lake|lake, plains)", path)
    assert_clean(zones(path, layer="Plains"))


def test_a_missing_or_false_coordinate_system():
    path = write("z.shp")
    Path("z.prj").unlink()
    assert_refused(r"z\.shp has no coordinate system", path)
    assert_clean(zones(path, crs="EPSG:4326"))
    assert_refused("its coordinates are degrees", path, crs="EPSG:32638")
    metres = [shapely.box(5e5, 4.2e6, 5.1e5, 4.21e6)]
    assert_refused("are not degrees", geojson(metres, [{}]))
    stated = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32638"}}
    assert zones(geojson(metres, [{}], crs=stated)).crs == "EPSG:32638"


@pytest.mark.parametrize(("name", "cut"), [("z.shp", "z.shp"), ("z.shp", "z.dbf"), ("z.gpkg",) * 2, ("z.geojson",) * 2])
def test_a_truncated_file(name, cut):
    path, data = write(name), Path(cut).read_bytes()
    Path(cut).write_bytes(data[: len(data) * 2 // 3])
    assert_refused(f"{cut} is truncated", path)


def test_a_file_cannot_lead_to_another():
    target = write("other.gpkg").absolute()
    layer = f'<OGRVRTLayer name="other"><SrcDataSource>{target}</SrcDataSource></OGRVRTLayer>'
    for name in ("z.vrt", "z.shp", "z.gpkg", "z.geojson"):
        Path(name).write_text(f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>")
        assert_refused(r"is not a shapefile|damaged", Path(name))
    assert_refused(
        "no coordinate system", geojson(SHAPES, [{}, {}], crs={"type": "link", "properties": {"href": "other.prj"}})
    )
    with closing(sqlite3.connect(target)) as database:
        database.executescript("ALTER TABLE other RENAME TO hidden; CREATE VIEW other AS SELECT * FROM hidden;")
    assert_refused("holds no polygon", target)


@pytest.mark.parametrize("text", ['{"features": [{"geometry": {"rings": []}}]}', '{"type": "Topology", "arcs": []}'])
def test_other_kinds_of_json(text):
    Path("z.json").write_text(text)
    assert_refused(r"z\.json is JSON, .* but not GeoJSON", "z.json")


def test_wrong_choices_are_named():
    path = write("z.shp")
    for message, options in {
        "no attribute 'nme'. Did you mean name": {"name_field": "nme"},
        "no row has 'Salmaz'": {"where": {"name": "Salmaz"}},
        "no feature 3": {"features": [3]},
    }.items():
        assert_refused(message, path, **options)
    Path("z.shx").unlink()
    assert_refused(r"lacks its \.shx", path)


def test_real_boundaries():
    lake = zones(real("urmia_boundaries", "Sea.shp"), features=[3])
    assert lake.shapes[0].is_valid and lake.areas()[0] / 1e6 == pytest.approx(4620.5, abs=0.1)
    for province, county in {"03": "تبریز", "04": "ارومیه", "12": "سقز"}.items():
        counties = zones(real("urmia_boundaries", f"IR-{province}.all.min.geojson"))
        assert f"شهرستان {county}" in counties.names and shapely.is_valid(counties.shapes).all()
