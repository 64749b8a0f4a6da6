"""No file beside a raster makes GDAL ask a server for anything. The server here is the test's own, on loopback."""

import json
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import rasterio

from tests.helpers import write_recipe, write_tif

HEIGHTS = (1300 + np.arange(256 * 256).reshape(256, 256) % 7).astype("int16")
RECIPE = """
nodes:
  dem: {source: raster.read, path: ../dem.SUFFIX}
  mean: {op: pixels.means, values: {of: dem}}
tables:
  result: {rows: [], columns: {m: mean.of}}
report.documents: false
"""
PAM = '<PAMDataset><Metadata domain="OVERVIEWS"><MDI key="OVERVIEW_FILE">{}</MDI></Metadata></PAMDataset>'
VRT = """<VRTDataset rasterXSize="128" rasterYSize="128" subClass="VRTWarpedDataset">
<VRTRasterBand dataType="Int16" band="1" subClass="VRTWarpedRasterBand"/>
<GDALWarpOptions><SourceDataset>{}</SourceDataset></GDALWarpOptions></VRTDataset>"""


@pytest.fixture
def listener():
    """The address of a file on the server, and the requests that it has had."""
    requests = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append(self.path)
            self.send_error(404)

        do_HEAD = do_GET

        def log_message(self, *arguments):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield f"/vsicurl/http://127.0.0.1:{server.server_port}/a.tif", requests
        server.shutdown()


def run(suffix="tif"):
    """In another process, since GDAL holds Python's lock while it waits for a reply."""
    write_recipe(RECIPE.replace("SUFFIX", suffix))
    words = [sys.executable, "-m", "engine", "+recipe=trial", "hydra.run.dir=out"]
    return subprocess.run(words, capture_output=True, text=True, timeout=120)


@pytest.mark.parametrize(
    ("suffix", "options", "sidecars"),
    [
        ("tif", {"compress": "deflate", "predictor": 2, "tiled": True}, {".aux.xml": PAM}),
        ("tif", {}, {".ovr": VRT}),
        ("asc", {"driver": "AAIGrid"}, {".ovr": VRT}),
        ("jp2", {"driver": "JP2OpenJPEG", "reversible": True, "quality": 100}, {".aux.xml": PAM, ".ovr": VRT}),
        ("img", {"driver": "HFA"}, {".aux.xml": PAM, ".ovr": VRT}),
    ],
)
def test_overviews_beside_a_raster_are_not_followed(listener, suffix, options, sidecars):
    address, requests = listener
    write_tif(f"dem.{suffix}", HEIGHTS, **options)
    for ending, text in sidecars.items():
        Path(f"dem.{suffix}{ending}").write_text(text.format(address))
    done = run(suffix)
    assert (done.returncode, requests) == (0, []), done.stderr
    assert pd.read_csv("out/tables/result.csv")["m"].item() == pytest.approx(HEIGHTS.mean())


def test_a_raster_that_itself_names_its_overviews_is_refused(listener):
    address, requests = listener
    with rasterio.open(write_tif("dem.tif", HEIGHTS), "r+") as file:
        file.update_tags(ns="OVERVIEWS", OVERVIEW_FILE=address)
    done = run()
    assert (done.returncode, requests) == (2, []) and "names another file" in done.stderr


def test_an_aux_file_that_is_not_of_erdas_is_refused(listener):
    address, requests = listener
    write_tif("dem.tif", HEIGHTS)
    Path("dem.aux").write_text("EHFA_HEADER_TAG" + VRT.format(address))
    done = run()
    assert (done.returncode, requests) == (2, []) and "dem.aux is damaged" in done.stderr


def test_a_mask_that_is_no_geotiff_is_refused(listener):
    address, requests = listener
    write_tif("dem.tif", HEIGHTS)
    Path("dem.tif.msk").write_text(VRT.format(address))
    done = run()
    assert (done.returncode, requests) == (2, []) and "dem.tif.msk" in done.stderr


def test_no_polygon_file_makes_a_request(listener):
    """Each names the server where GDAL would follow it: as a layer's source, a link, or a coordinate system."""
    address, requests = listener
    link = address.removeprefix("/vsicurl/")
    layer = f'<OGRVRTLayer name="a"><SrcDataSource>{address}</SrcDataSource></OGRVRTLayer>'
    layer = f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>"
    texts = {
        "a.gpkg": layer,
        "a.shp": layer,
        "a.kml": f'<kml xmlns="http://www.opengis.net/kml/2.2"><NetworkLink><Link><href>{link}</href></Link></NetworkLink></kml>',
        "a.geojson": json.dumps(
            {"type": "FeatureCollection", "features": [], "crs": {"type": "link", "properties": {"href": link}}}
        ),
    }
    nodes = ""
    for name, text in texts.items():
        Path(name).write_text(text)
        nodes += f"  {name[2:]}: {{op: zonal.area, zones: {name[2:]}_zones}}\n"
        nodes += f"  {name[2:]}_zones: {{source: vector.zones, path: ../{name}}}\n"
    write_recipe(f"nodes:\n{nodes}tables: {{t: {{columns: {{a: gpkg + shp + kml + geojson}}}}}}")
    done = subprocess.run(
        [sys.executable, "-m", "engine", "+recipe=trial"], capture_output=True, text=True, timeout=120
    )
    assert (done.returncode, requests) == (2, []) and all(name in done.stderr for name in texts)
