import json
import re
import shutil
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import numpy as np
import pyogrio.raw
import pytest
import shapely

from engine.core.errors import collect_warnings
from engine.formats.vector.geopackage import write_geopackage
from engine.sources.vector import attribute, features, zones
from tests.helpers import real
from tests.sources.refusals import refusal

SHAPES = [shapely.box(45, 37, 45.1, 37.1), shapely.box(46, 37, 46.2, 37.1)]
NAMES = ("کهریز", "Salmas")


def write(path, shapes=SHAPES, names=NAMES, crs="EPSG:4326", **options):
    fields = {"field_data": [np.array(names, object)], "fields": ["name"]}
    pyogrio.raw.write(path, shapely.to_wkb(shapes), **fields, crs=crs, geometry_type="Polygon", **options)
    return Path(path)


def geojson(shapes, properties, **extra):
    listed = [
        {"type": "Feature", "geometry": shape and shape.__geo_interface__, "properties": own}
        for shape, own in zip(shapes, properties, strict=True)
    ]
    Path("z.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": listed, **extra}), "utf-8-sig")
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
    assert "2 features are left out" in warnings[0]
    assert_clean(zones(path, "tags.name", where={"level": 5}))
    assert zones(path, where={"name": "كهريز"}).names == NAMES[:1] and zones(path, features=[3]).names == NAMES[1:]


def test_repair_keeps_the_whole_area():
    bow_tie = shapely.Polygon([(0, 0), (2, 2), (2, 0), (0, 2)])
    overlapping = shapely.MultiPolygon([shapely.box(0, 0, 2, 1), shapely.box(1, 0, 3, 1)])
    with collect_warnings() as warnings:
        assert list(shapely.area(zones(geojson([bow_tie, overlapping], [{}, {}])).shapes)) == [2, 3]
    assert "2 invalid polygons were repaired" in warnings[0]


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


def boxes(count):
    return [shapely.box(45 + place / 10, 37, 45.05 + place / 10, 37.1) for place in range(count)]


def named(*names):
    with collect_warnings() as warnings:
        return zones(geojson(boxes(len(names)), [{"name": name} for name in names])).names, warnings


def test_joining_names_that_are_written_differently_warns():
    names, (warning,) = named("North farm", "b", "north Farm", "b")
    assert names == ("North farm", "b") and "'North farm' = 'north Farm'" in warning


@pytest.mark.parametrize("names", [("1-11", "11-1", "1/12", "11/2"), ("A", "A+", "A-"), ("पाल", "पुल"), ("ปา", "ป่า")])
def test_different_names_stay_different_zones(names):
    assert named(*names) == (names, [])


def test_only_a_blank_name_is_numbered_and_never_as_another_zone():
    names, (warning,) = named("a", None, "c")
    assert names == ("a", "2", "c") and "feature 2" in warning
    assert named("2", " ")[0] == ("2", "2 (no name)")


@pytest.mark.parametrize(
    ("names", "encoding", "stated", "is_warned"),
    [
        (["مهاباد", "Salmas"], "cp1256", "1252", True),
        (["مهاباد", "Salmas"], "cp1256", "ISO-8859-1", True),
        (["مهاباد", "Salmas"], "cp1256", "UTF-8", False),
        (["Maipú", "Ñuble"], "cp1252", "ANSI 1252", False),
        (["Maipú", "Ñuble"], "cp1252", "", False),
        (["Хива", "Ош"], "cp1251", "1251", False),
        (["น่าน", "ตาก"], "cp874", "874", False),
    ],
)
def test_a_right_wrong_or_absent_code_page(names, encoding, stated, is_warned):
    path = write("z.shp", names=names, encoding=encoding)
    Path("z.cpg").write_text(stated)
    with collect_warnings() as warnings:
        assert list(zones(path).names) == names
    assert ["z.cpg" in warning for warning in warnings] == [True] * is_warned


@pytest.mark.parametrize(("name", "encoding"), [("مهاباد", "cp1256")])
def test_geojson_in_an_old_code_page_is_read_with_a_warning(name, encoding):
    content = json.loads(geojson(boxes(1), [{"name": f"{name}\0"}]).read_text("utf-8-sig"))
    Path("z.geojson").write_text(json.dumps(content, ensure_ascii=False), encoding)
    with collect_warnings() as warnings:
        assert zones(Path("z.geojson")).names == (name,)
    assert f"is read as {encoding}" in warnings[0]


def test_saved_edits_of_a_geopackage_that_a_gis_has_open():
    with closing(sqlite3.connect(write("z.gpkg", boxes(3), list("abc")))) as database:
        database.executescript("PRAGMA journal_mode=wal; DELETE FROM z WHERE name = 'c';")
        for ending in ("", "-wal"):
            shutil.copyfile(f"z.gpkg{ending}", f"open.gpkg{ending}")
    before = Path("open.gpkg").read_bytes()
    assert zones(Path("open.gpkg")).names == ("a", "b")
    assert Path("open.gpkg").read_bytes() == before


def test_an_attribute_is_summed_over_a_zone_in_its_stated_unit():
    rows = [("a", 1.234), ("b", None), ("a", 2), ("c", 3), ("c", 3)]
    found = features(geojson(boxes(5), [{"name": name, "quota (MCM)": value} for name, value in rows]))
    with collect_warnings() as warnings:
        np.testing.assert_allclose(attribute(found, "quota", to="m3"), [3.234e6, np.nan, 6e6])
    assert len(warnings) == 1 and "The first is 'c'" in warnings[0]


def test_polygons_are_written_back_with_their_attributes_and_coordinate_system():
    shapes = [shapely.box(5e5 + 200 * place, 4.2e6, 5.001e5 + 200 * place, 4.2001e6) for place in range(3)]
    shapes[1] = shapes[1].difference(shapes[1].centroid.buffer(10, quad_segs=1))
    rows = [("a", 7, "x"), ("ب", None, None), ("a", 7, "0012")]
    stated = {"type": "name", "properties": {"name": "EPSG:32638"}}
    path = geojson(shapes, [dict(zip(("name", "fid", "ET"), row, strict=True)) for row in rows], crs=stated)
    write_geopackage(Path("out.gpkg"), features(path), {"et": np.array([410.5, np.nan])}, "fields")
    again = features(Path("out.gpkg"))
    assert again.zones.crs == "EPSG:32638" and shapely.equals(again.shapes, shapes).all()
    assert again.columns["fid"].dtype.kind == "i"
    assert {name: column.tolist() for name, column in again.columns.items()} == {
        "name": ["a", "ب", "a"],
        "fid": [7, None, 7],
        "ET_2": ["x", None, "0012"],
        "et": [410.5, None, 410.5],
    }


def test_real_boundaries():
    lake = zones(real("urmia_boundaries", "Sea.shp"), features=[3])
    assert lake.shapes[0].is_valid and lake.areas()[0] / 1e6 == pytest.approx(4620.5, abs=0.1)
    for province, county in {"03": "تبریز", "04": "ارومیه", "12": "سقز"}.items():
        counties = zones(real("urmia_boundaries", f"IR-{province}.all.min.geojson"))
        assert f"شهرستان {county}" in counties.names and shapely.is_valid(counties.shapes).all()
