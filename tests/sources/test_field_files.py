"""Polygons of fields as GIS users, CAD and Google Earth leave them."""

from pathlib import Path

import pytest
import shapely

from engine.core.errors import UserError, collect_warnings
from engine.raster.grid import LONLAT, transformer
from engine.sources import supply, vector
from tests import farm
from tests.helpers import compute


def in_degrees(field):
    return shapely.transform(farm.square(field), transformer("EPSG:32638", LONLAT).transform, interleaved=False)


def kml(folders):
    def mark(name, field, note):
        ring = " ".join(f"{x},{y},200" for x, y in in_degrees(field).exterior.coords)
        shape = f"<LinearRing><coordinates>{ring}</coordinates></LinearRing>"
        shape = f"<Polygon><outerBoundaryIs>{shape}</outerBoundaryIs></Polygon>"
        return f"<Placemark><name>{name}</name><description><![CDATA[{note}]]></description>{shape}</Placemark>"

    body = "".join(
        f"<Folder><name>{name}</name>{''.join(mark(*one) for one in own)}</Folder>" for name, own in folders.items()
    )
    Path("f.kml").write_text(f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{body}</Document></kml>')
    return vector.features(Path("f.kml"))


def test_a_polygon_that_is_pasted_twice_counts_once_or_is_warned_of():
    shapes = [farm.square(field) for field in ("crop_1", "crop_1", "crop_2", "crop_2")]
    with collect_warnings() as said:
        features = vector.features(farm.layer(shapes=shapes, name=["a", "a", "b", "b copy"], quota_mm=[200] * 4))
    assert supply.allocation(features, "quota_mm").values == pytest.approx([18_000] * 3, rel=0.001)
    assert len(said) == 1 and "overlap by 9.0 ha" in said[0] and "'b' and 'b copy'" in said[0]


def test_google_earths_own_names_join_nothing():
    upper = [("Untitled Polygon", "crop_1", ""), ("Untitled Polygon", "fallow_1", ""), ("7", "crop_2", "")]
    assert kml({"Upper": upper, "Lower": [("7", "fallow_2", "")]}).zones.names == ("1", "2", "Upper: 7", "Lower: 7")


def test_attributes_in_a_balloon_are_read():
    table = "<table><tr><td>parcel</td><td>a</td></tr><tr bgcolor='#eee'>\n<td>quota</td>\n<td>30000</td></tr></table>"
    assert supply.allocation(kml({"parcels": [("a", "crop_1", table)]}), "quota").item() == 30_000


def test_closed_lines_are_outlines():
    lines = [shapely.LineString(farm.square(field).exterior) for field in farm.CORNERS]
    assert vector.zones(farm.layer("lines.shp", lines)).shapes[0].equals(farm.square("crop_1"))


def test_a_zero_in_a_shapefile_is_warned_of():
    with collect_warnings() as said:
        supply.allocation(vector.features(farm.layer("f.shp", quota=[5, 0, 5, 5])), "quota")
    assert "'quota' is 0 in 1 of the fields" in said[0]


def test_swapped_axes_are_named():
    shapes = [shapely.transform(in_degrees(field), lambda points: points[:, ::-1]) for field in farm.CORNERS]
    given = {"fields.path": farm.layer("f.geojson", shapes, LONLAT), "imagery.path": farm.images(dates=farm.DATES[2:3])}
    with pytest.raises(UserError, match=r"polygons lie at longitude 37\.9.*images at longitude 45\.0.*swapped"):
        compute("fields", "field_et", overrides=farm.given(**given))
