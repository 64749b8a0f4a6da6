"""A small recipe with a figure of every kind, on made-up numbers that can be checked by hand."""

import json

import numpy as np
import shapely
import yaml

from engine.raster.grid import LONLAT, transformer
from tests.helpers import utm_grid, write_recipe, write_tif

RECIPE = """
title: {en: A gallery, fa: نگارخانه}
parameters:
  share: {default: 0.5, valid: [0, 1], doc: Share of the need, label: {en: Share, fa: سهم}}
  extra: false
references:
  own_2020: Someone (2020). A made-up method.
labels:
  North: {fa: شمالی}
  South: {fa: جنوبی}
  need: {en: Need, fa: نیاز خالص}
  supply: {en: Supply, fa: تأمین‌شده}
  allowed: {en: Allowed, fa: مجاز}
nodes:
  file:
    source: table.read
    path: months.csv
    index: {plain: plain, jalali_month: month}
  need: {expr: file.need, unit: mm}
  supply: {expr: file.supply, unit: mm}
  allowed: {expr: share * need, unit: mm, doc: What may be drawn, ref: own_2020}
  is_north: {op: labels.stack, dim: plain, values: {North: 1, South: 0}}
  models: {op: labels.stack, dim: member, values: {a: need - 2, b: need - 1, c: need + 6}, unit: mm}
  steps: {op: labels.stack, dim: step, values: {"-10%": -1, "+10%": 1}}
  slopes: {op: labels.stack, dim: input, values: {wind: 2, sunshine: -7, humidity: 4}}
  days: {op: time.periods, start: "2016-01-01", end: "2016-06-30"}
  calendar: {op: time.calendar, of: days}
  not_march: {op: labels.where, values: days, condition: calendar.month != 3}
  et: {source: raster.read, path: et.tif, unit: mm d-1}
  cover: {source: raster.read, path: cover.tif}
  layers: {op: labels.stack, dim: month, values: {2016-05: et, 2016-06: 2 * et, 2016-07: 3 * et}, unit: mm}
  shares: {op: labels.stack, dim: crop, values: {wheat: et / 10, orchard: 0.3 + 0 * et}}
  plains: {source: vector.zones, path: plains.geojson, dim: plain}
  basin: {source: vector.zones, path: basin.geojson, merge: true}
  winds: {source: table.read, path: winds.csv, index: {station: station, time: time}}
  sites: {source: table.read, path: sites.csv, index: {site: site}}
"""
FIGURES = yaml.safe_load("""
map: {kind: map, value: et, zones: plains, title: {en: Daily ET, fa: ET روزانه در سال آبی ۱۳۹۴-۹۵}}
stack: {kind: map, value: layers, zones: plains, outline: basin}
classes: {kind: map, value: cover, classes: {1: wheat, 2: orchard}}
chart: {kind: chart, panels: plain, bars: [need, supply], lines: [allowed]}
ensemble: {kind: chart, panels: plain, bars: [models]}
scatter: {kind: scatter, x: need, y: [supply]}
sensitivity: {kind: sensitivity, value: steps * slopes, unit: "%"}
density: {kind: density, x: {ndvi: et / 10}, y: {kelvin: 320 - 3 * et + cover}, points: {cold: [0.9, 290]}}
location:
  {kind: location, outline: basin, zones: plains, points: {gauges: [sites.lon, sites.lat]}, value: {error: sites.error}}
box: {kind: box, value: need, over: jalali_month}
rose: {kind: rose, speed: winds.speed, direction: winds.direction, panels: station, speeds: [0.5, 3], unit: m s-1}
""")
MONTHS = """plain,month,need,supply
North,1394-02,10,14
North,1394-03,20,0
North,1395-02,30,
North,1395-03,40,-4
South,1394-02,5,5
South,1394-03,6,8
South,1395-02,7,7
South,1395-03,8,10
"""
WINDS = """station,time,speed,direction
Lake,2016-01-01 06:00,1,90
Lake,2016-01-01 12:00,5,95
Lake,2016-07-01 06:00,5,355
Lake,2016-07-01 12:00,0,
Lake,2016-07-02 12:00,4,
Town,2016-01-01 06:00,,
"""
GRID = utm_grid(60, 80, 250.0)  # 20 km by 15 km


def write_zones(path, shapes):
    to_degrees = transformer(GRID.crs, LONLAT).transform
    features = [
        {
            "type": "Feature",
            "properties": {"name": name},
            "geometry": shapely.geometry.mapping(shapely.transform(shape, to_degrees, interleaved=False)),
        }
        for name, shape in shapes.items()
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))


def write_gallery(folder, figures=None, **more):
    """The recipe and its files. ET rises from 0 in the west to 7.9 in the east, with a hole in the north."""
    folder.mkdir(exist_ok=True)
    (folder / "SIMULATED.json").write_text("{}")
    (folder / "months.csv").write_text(MONTHS)
    (folder / "winds.csv").write_text(WINDS)
    lon, lat = transformer(GRID.crs, LONLAT).transform([506_000, 512_000], [4_196_000, 4_188_000])
    (folder / "sites.csv").write_text(
        f"site,lon,lat,error\nA,{lon[0]:.6f},{lat[0]:.6f},10\nB,{lon[1]:.6f},{lat[1]:.6f},40\nC,,,99\n"
    )
    et = np.tile(np.arange(80, dtype="float32") / 10, (60, 1))
    et[:, :10], et[5:20, 30:50] = 0, np.nan
    write_tif(folder / "et.tif", et, GRID)
    write_tif(folder / "cover.tif", np.repeat(np.array([1, 2, 7], "float32"), 20 * 80).reshape(60, 80), GRID)
    north, south = (shapely.Point(x, y).buffer(2500) for x, y in ((514_000, 4_195_000), (507_000, 4_190_000)))
    write_zones(folder / "plains.geojson", {"North": north, "South": south})
    write_zones(folder / "basin.geojson", {"Basin": shapely.Point(510_000, 4_192_500).buffer(7000)})
    recipe = {**yaml.safe_load(RECIPE), "figures": FIGURES if figures is None else figures}
    for section, blocks in more.items():
        recipe[section] = {**recipe.get(section, {}), **blocks}
    return write_recipe(recipe, "gallery", folder)
