"""SEBAL as one would write it in a script: whole arrays, float64, and none of the engine's code.

It is the oracle for the engine's ET and the yardstick for its speed. It reads a Landsat 8 Level-1 folder of
Collection 2, and a DEM on the same grid.
"""

import re

import numpy as np
import pandas as pd
import pyproj
import rasterio
from scipy.interpolate import RectBivariateSpline

SIGMA, K, CP, G = 5.67e-8, 0.41, 1004, 9.81
WEATHER = {  # the engine's nodes for what `surface` and `daily_et` take as `air`
    "t": "overpass_air_temperature",
    "wind": "overpass_wind",
    "height": "wind_height",
    "rs": "overpass_radiation",
    "t24": "day_air_temperature",
    "ea24": "day_vapour_pressure",
    "es24": "day_saturation_pressure",
    "rs24": "day_radiation",
}


def surface(folder, dem, air, rows=None):
    """Everything up to the anchors, for a range of rows."""
    mtl = dict(re.findall(r'(\w+) = "?([^"\n]+)', next(folder.glob("*MTL.txt")).read_text()))
    with rasterio.open(dem) as file:
        first, last = rows or (0, file.height)
        top, bottom = max(first - 1, 0), min(last + 1, file.height)
        z = file.read(1, window=((top, bottom), (0, file.width))).astype(float)
        down, across = (part[first - top : last - top] for part in np.gradient(z, file.res[0]))
        z = z[first - top : last - top]
        node_rows, node_cols = np.linspace(0, file.height, 40), np.linspace(0, file.width, 40)
        project = pyproj.Transformer.from_crs(file.crs, 4326, always_xy=True).transform
        nodes = project(
            *np.meshgrid(file.bounds.left + node_cols * file.res[0], file.bounds.top - node_rows * file.res[1])
        )
        splines = [RectBivariateSpline(node_rows, node_cols, np.radians(part), kx=1, ky=1) for part in nodes]
        lon, lat = (spline(np.arange(first, last) + 0.5, np.arange(file.width) + 0.5) for spline in splines)
        middle = splines[1](file.height / 2, file.width / 2).item()

    def band(name):
        with rasterio.open(next(folder.glob(f"*_{name}.TIF"))) as file:
            return file.read(1, window=((first, last), (0, file.width)))

    time = pd.Timestamp(f"{mtl['DATE_ACQUIRED']} {mtl['SCENE_CENTER_TIME'][:8]}")
    day = time.day_of_year
    d, dr, b = (
        0.409 * np.sin(2 * np.pi * day / 365 - 1.39),
        1 + 0.033 * np.cos(2 * np.pi * day / 365),
        2 * np.pi * (day - 81) / 364,
    )
    hour = (
        time.hour
        + time.minute / 60
        + time.second / 3600
        + 0.1645 * np.sin(2 * b)
        - 0.1255 * np.cos(b)
        - 0.025 * np.sin(b)
    )
    w = np.pi / 12 * (hour - 12) + lon
    slope, aspect = np.arctan(np.hypot(across, down)), np.arctan2(across, -down)
    cos_s, south, west = np.cos(slope), np.sin(slope) * np.cos(aspect), np.sin(slope) * np.sin(aspect)

    def incidence(phi):
        """The factors of 1, cos w and sin w in the cosine of the sun's angle on the slope."""
        sin_p, cos_p = np.sin(phi), np.cos(phi)
        return (
            np.sin(d) * (sin_p * cos_s - cos_p * south),
            np.cos(d) * (cos_p * cos_s + sin_p * south),
            np.cos(d) * west,
        )

    one, by_cos, by_sin = incidence(lat)
    zenith = np.sin(d) * np.sin(lat) + np.cos(d) * np.cos(lat) * np.cos(w)
    lit = 0.85 * np.maximum(one + by_cos * np.cos(w) + by_sin * np.sin(w), 0) / zenith + 0.15
    hours = (np.arange(24) - 11.5) / 12 * np.arccos(-np.tan(middle) * np.tan(d))
    one, by_cos, by_sin = incidence(middle)
    level = np.sum(np.sin(d) * np.sin(middle) + np.cos(d) * np.cos(middle) * np.cos(hours))
    lit24 = 0.85 * sum(np.maximum(one + by_cos * np.cos(h) + by_sin * np.sin(h), 0) for h in hours) / level + 0.15

    clear = np.where(band("QA_PIXEL") & 0b11111, np.nan, 1.0)
    rho = [(band(f"B{number}") * 2e-5 - 0.1) * clear / zenith for number in range(2, 8)]
    red, nir = rho[2], rho[3]
    green, swir, quality = rho[1], rho[4], band("QA_PIXEL")
    ndvi = (nir - red) / (nir + red)
    ndvi = np.where((quality & 1 << 7 > 0) | ((nir < 0.05) & (swir < 0.03)), np.minimum(ndvi, 0), ndvi)
    lai = np.clip(11 * (1.1 * (nir - red) / (0.1 + nir + red)) ** 3, 0, 6)
    broadband = sum(weight * one for weight, one in zip((0.254, 0.149, 0.147, 0.311, 0.103, 0.036), rho, strict=True))
    albedo = np.clip((broadband - 0.03) / 0.89**2 / np.maximum(lit, 0.5), 0.01, 0.95)
    water = ndvi <= 0
    narrow = np.where(water, 0.99, np.minimum(0.97 + lai / 300, 0.98))
    radiance = (band("B10") * 3.342e-4 + 0.1 - 0.91) / 0.866 - 1.32 * (1 - narrow)
    ts = 1321.0789 / np.log(narrow * 774.8853 / radiance + 1)
    snow = ((ts < 277.15) & (albedo > 0.45)) | ((ts < 290) & (quality & 1 << 5 > 0))
    snow |= (ts < 283) & (green - swir > 0.4 * (green + swir)) & (nir >= 0.15)
    emissivity = np.where(water, 0.985, np.clip(1.0094 + 0.047 * np.log(np.maximum(ndvi, 0.01)), 0.92, 0.995))
    sky = 0.85 * (-np.log(air["rs"] / (1367 * dr * zenith))) ** 0.09 * SIGMA * (air["t"] + 273.15) ** 4
    rn = (1 - albedo) * air["rs"] * lit + emissivity * (sky - SIGMA * ts**4)
    soil = rn * np.where(water | snow, 0.5, (ts - 273.15) * (0.0038 + 0.0074 * albedo) * (1 - 0.98 * ndvi**4))
    sunset = np.arccos(-np.tan(lat) * np.tan(d))
    top24 = 1367 / np.pi * dr * (sunset * np.sin(lat) * np.sin(d) + np.cos(lat) * np.cos(d) * np.sin(sunset))
    clearness = 1.35 * np.minimum(air["rs24"] / top24 / (0.75 + 2e-5 * z), 1) - 0.35
    loss = SIGMA * (air["t24"] + 273.15) ** 4 * (0.34 - 0.14 * np.sqrt(air["ea24"])) * clearness
    return {
        "ndvi": ndvi,
        "ts": ts,
        "datum": ts + 0.0065 * z,
        "available": rn - soil,
        "rn24": (1 - albedo) * air["rs24"] * lit24 - loss,
        "log_z0m": np.log(np.where(water, 0.001, np.clip(np.exp(1.096 * ndvi / albedo - 5.307), 0.001, 1.5))),
        "density": 101_300 * ((293 - 0.0065 * z) / 293) ** 5.26 / (1.01 * 287 * ts),
        "is_land": (ndvi > 0) & ~snow & (slope <= np.radians(10)),
    }


def anchors(pixels):
    """Means over the cold and the hot population, from every pixel."""
    ndvi, datum, is_land = pixels["ndvi"], pixels["datum"], pixels["is_land"]
    is_green = is_land & (ndvi >= np.percentile(ndvi[is_land], 95))
    cold_limit = np.percentile(datum[is_green], 20)
    is_cold = is_green & (datum <= cold_limit)
    is_dry = is_land & ((ndvi > 0.3) | (datum >= (cold_limit + np.percentile(datum[is_land], 99)) / 2))
    is_bare = is_dry & (ndvi <= np.percentile(ndvi[is_dry], 10))
    is_hot = is_bare & (datum >= np.percentile(datum[is_bare], 80))
    return [{name: values[chosen].mean() for name, values in pixels.items()} for chosen in (is_cold, is_hot)]


def _resistance(s, log_z0m, wind):
    """u* and rah at s = 1/L."""
    x200, x2, x01 = ((1 - 16 * height * np.minimum(s, 0)) ** 0.25 for height in (200, 2, 0.1))
    unstable = 2 * np.log((1 + x200) / 2) + np.log((1 + x200**2) / 2) - 2 * np.arctan(x200) + np.pi / 2
    psi_m = np.where(s < 0, unstable, -10 * s)
    psi_h = np.where(s < 0, 2 * np.log((1 + x2**2) / 2) - 2 * np.log((1 + x01**2) / 2), -9.5 * s)
    friction = K * wind / (np.log(200) - log_z0m - psi_m)
    return friction, (np.log(20) - psi_h) / (K * friction)


def daily_et(pixels, cold, hot, air, passes=8, damping=1.0):
    """The textbook loop, for dry soil and no snow. With many damped passes it is converged."""
    wind = max(air["wind"], 1) * np.log(200 / 0.0147) / np.log(air["height"] / 0.0147)
    s, s_hot = np.zeros_like(pixels["ts"]), 0.0
    for _ in range(passes):
        friction, rah = _resistance(s_hot, hot["log_z0m"], wind)
        slope = hot["available"] * rah / (hot["density"] * CP) / (hot["datum"] - cold["datum"])
        s_hot += damping * (-K * G * hot["available"] / (hot["density"] * CP * friction**3 * hot["ts"]) - s_hot)
        friction, rah = _resistance(s, pixels["log_z0m"], wind)
        heat = pixels["density"] * CP * slope * (pixels["datum"] - cold["datum"]) / rah
        s = s + damping * (np.minimum(-K * G * heat / (pixels["density"] * CP * friction**3 * pixels["ts"]), 1) - s)
    ef = np.clip(1 - heat / np.where(pixels["available"] > 0, pixels["available"], np.nan), 0, 1.8)
    advection = 1 + 0.985 * (np.exp(0.08 * (air["es24"] - air["ea24"])) - 1) * ef
    return 86400 * ef * advection * np.maximum(pixels["rn24"], 0) / ((2.501 - 0.00236 * (pixels["ts"] - 273.15)) * 1e6)
