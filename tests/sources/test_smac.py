"""The SMAC files, and the correction in conf/formulas/smac.yaml against forward models that share nothing with it."""

from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import quad

from engine.core.errors import UserError
from engine.sources import smac
from tests.helpers import compute, write_tif

# Made-up numbers of the usual size for a red band, with every gas at work.
RED = """\
-0.0043 0.76
-0.084 0.993
-0.0009 0.567 1.69
-0.002 0.71 1.3
-0.001 0.8 1.1
-0.0003 0.9 1.2
-0.0002 0.95 1.05
0.031 0.206 -0.079 0.023
1.1 -0.195 -0.057 -0.194
0.0588 0.0518
2.5e-08 0.856
0.888 0.633
6.754 -1.8818e-01 2.0382e-03
-9.9283e-06 1.84466e-08
-0.0024 -0.012
-0.013 -0.0034
-0.00044 -0.004 0.0287
-0.0074 -0.0357
-0.042 -0.0155
"""
BLUE = RED.replace("0.0588 0.0518", "0.19 0.14").replace("0.856", "1.17").replace("0.888 0.633", "0.9 0.65")
NAMES = (
    "sun_zenith",
    "view_zenith",
    "relative_azimuth",
    "column_pressure",
    "aerosol_depth",
    "ozone",
    "water_vapour",
)


def forward(text, ground, sun_zenith, view_zenith, azimuth, pressure, aerosol, ozone, water):
    """Reflectance above the atmosphere. The two streams are solved from their boundary conditions, and integrated
    along the line of sight by quadrature, where the engine has closed forms."""
    rows = [[float(word) for word in line.split()] for line in text.splitlines()]
    sun, view, relative = np.radians([sun_zenith, view_zenith, azimuth])
    to_sun = np.array([np.sin(sun) * np.cos(relative), np.sin(sun) * np.sin(relative), np.cos(sun)])
    to_sensor = np.array([np.sin(view), 0, np.cos(view)])
    us, uv, turn, p = to_sun[2], to_sensor[2], -to_sun @ to_sensor, pressure / 101.325
    mass = 1 / us + 1 / uv
    amounts = [water, ozone, *(p ** row[2] for row in rows[2:7])]
    gases = np.prod([np.exp(row[0] * (mass * u) ** row[1]) for row, u in zip(rows, amounts, strict=False)])
    spherical = np.dot(rows[7], [p, aerosol, aerosol**2, 1])
    down, up = (np.dot(rows[8], [1, aerosol / u, p / (1 + u), 1 / (1 + u)]) for u in (us, uv))
    molecules, depth, (w, g) = rows[9][0], np.dot(rows[10], [1, aerosol]), rows[11]

    def series(x, *lines):
        return np.polynomial.polynomial.polyval(x, np.concatenate([rows[line] for line in lines]))

    k = np.sqrt(3 * (1 - w) * (1 - w * g))
    common = -w * us**2 / (4 * (1 - (k * us) ** 2))
    mean, flux = common * 3 * (1 + g * (1 - w)), common * (1 / us + 3 * g * (1 - w) * us)
    ratio, fade, beam = k / (3 - 3 * w * g), np.exp(-k * depth), np.exp(-depth / us)
    no_diffuse_light_enters = [[1 + 2 * ratio, 1 - 2 * ratio], [(1 - 2 * ratio) * fade, (1 + 2 * ratio) / fade]]
    c1, c2 = np.linalg.solve(no_diffuse_light_enters, [-(mean + 2 * flux), -(mean - 2 * flux) * beam])
    phase = series(np.degrees(np.arccos(turn)), 12, 13)

    def source(t):
        first, second, direct = c1 * np.exp(-k * t), c2 * np.exp(k * t), np.exp(-t / us)
        flow = ratio * (first - second) + flux * direct
        return (first + second + (mean + w * phase / 4) * direct - 3 * w * g * uv * flow) * np.exp(-t / uv)

    rayleigh = molecules * (0.7190443 * (1 + turn**2) + 0.0412742) / (us * uv)
    path = rayleigh * p / 4 - series(rayleigh, 16) + quad(source, 0, depth)[0] / (us * uv)
    path += series((depth + molecules * p) * mass * turn, 14, 15) - series(depth * mass * turn, 17, 18)
    return gases * (path + down * up * ground / (1 - spherical * ground))


def corrected(nodes):
    Path("smac").mkdir(exist_ok=True)
    Path("smac/red.dat").write_text(RED)
    Path("smac/BLUE.DAT").write_text(BLUE)
    files = {"source": "smac.coefficients", "path": str(Path("smac").absolute())}
    files["files"] = {"1": "red.dat", "3": "blue.dat"}
    return compute({"include": ["formulas/smac"], "nodes": {"smac_coefficients": files, **nodes}}, "smac_reflectance")


@pytest.mark.parametrize(
    ("ground", "conditions", "top"),
    [  # from smac_dir of CESBIO's smac.py, with the coefficients RED
        (0.2, (45, 5, 0, 101.3, 0.1, 0.3, 0.3), 0.19810337),
        (0.03, (62, 50, 140, 86, 0.45, 0.35, 2.5), 0.15553309),
        (0.6, (20, 35, -70, 70, 0.25, 0.26, 1.2), 0.53273944),
    ],
)
def test_the_inverse_undoes_the_reference_program(ground, conditions, top):
    assert forward(RED, ground, *conditions) == pytest.approx(top, abs=1e-8)
    found = corrected({"top_reflectance": top, **dict(zip(NAMES, conditions, strict=True))})
    assert found.sel(band="1").item() == pytest.approx(ground, abs=2e-8)


def test_the_inverse_undoes_the_forward_model_on_rasters():
    low, high = (0, 0, 0, -360, 65, 0, 0.2, 0.05), (0.9, 70, 60, 360, 104, 0.8, 0.45, 5)
    cases = np.random.default_rng(5).uniform(low, high, (200, 8)).astype(np.float32)

    def raster(name, values):
        return {"source": "raster.read", "path": str(write_tif(f"{name}.tif", np.float32(values).reshape(10, 20)))}

    nodes = {name: raster(name, values) for name, values in zip(NAMES, cases.T[1:], strict=True)}
    for name, text in (("top_red", RED), ("top_blue", BLUE)):
        nodes[name] = raster(name, [forward(text, *case) for case in cases.astype(float)])
    nodes["top_reflectance"] = {"op": "labels.stack", "dim": "band", "values": {"1": "top_red", "3": "top_blue"}}
    assert np.abs(corrected(nodes).values.reshape(2, -1) - cases[:, 0]).max() < 2e-5


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-8"])
def test_a_file_saved_on_windows_reads_the_same(encoding):
    Path("a.dat").write_bytes(("\n" + RED + "\x1a").replace("\n", " \r\n").replace(" ", "\t").encode(encoding))
    found = smac.read_file(Path("a.dat"))
    assert len(found) == 49
    assert (found["water_a"], found["asymmetry"], found["aerosol3"]) == (-0.0043, 0.633, -0.0155)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (RED[:200], "has 1[0-9] lines, but needs 19"),
        (RED.replace("0.888 0.633", "0,888 0,633"), "line 12: '0,888 0,633' is not 2 numbers"),
        (RED.replace("0.888 0.633", "0.888"), "line 12"),
        (RED.replace("0.888", "nan"), "line 12: nan lies outside 0 to 1"),
        ("1 1\n" + RED, "line 1: 1 lies outside"),
    ],
)
def test_a_faulty_file_is_refused_with_its_line(text, message):
    Path("a.dat").write_text(text)
    with pytest.raises(UserError, match=message):
        smac.read_file(Path("a.dat"))


def test_every_absent_file_is_named():
    with pytest.raises(UserError, match=r"(?s)no file named a\.dat.*band 1.*no file named b\.dat"):
        smac.coefficients(Path(), {"1": "a.dat", "2": "b.dat"})
