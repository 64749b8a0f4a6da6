"""The YAML physics against equations written out here from the publications."""

import numpy as np
import pytest
from scipy.optimize import brentq

from engine.raster import Grid
from tests.helpers import compute, write_tif


def test_the_sebs_stability_functions_match_the_published_table():
    zetas = [-0.1, -1, -50, 0.1, 1]
    names = [f"psi_{kind}({zeta})" for kind in ("momentum", "heat") for zeta in zetas]
    expected = [0.2276, 1.0110, 1.7999, -0.4921, -4.2839, 0.4925, 1.6851, 5.0481, -0.4938, -4.4356]
    assert compute({"defaults": [{"override /model": "sebs"}]}, *names) == pytest.approx(expected, abs=1e-3)


def textbook_heat(dt, wind, roughness, kelvin=305.0, density=1.05):
    """H from u*, rah and L as the SEBAL manual has them, with L found by Brent's method."""

    def fluxes(s):
        x = (1 - 16 * np.array([200, 2, 0.1]) * min(s, 0)) ** 0.25
        momentum = 2 * np.log((1 + x[0]) / 2) + np.log((1 + x[0] ** 2) / 2) - 2 * np.arctan(x[0]) + np.pi / 2
        heat = 2 * np.log((1 + x[1:] ** 2) / 2) if s < 0 else -5 * np.array([2, 0.1]) * s
        friction = 0.41 * wind / max(np.log(200 / roughness) - (momentum if s < 0 else -10 * s), 1e-9)
        return friction, density * 1004 * dt / ((np.log(20) - heat[0] + heat[1]) / (0.41 * friction))

    def miss(s):
        friction, heat = fluxes(s)
        return s + 0.41 * 9.81 * heat / (density * 1004 * friction**3 * kelvin)

    return fluxes(brentq(miss, -500, 1, xtol=1e-13) if miss(1) > 0 else 1)[1]


def test_tabulated_sensible_heat_is_the_converged_root():
    random = np.random.default_rng(1)
    inputs = {"temperature_difference": random.uniform(-6, 14, 400), "blending_wind": random.uniform(1, 25, 400)}
    inputs["roughness"] = np.exp(random.uniform(np.log(0.001), np.log(1.5), 400))
    nodes = {
        name: {"source": "raster.read", "path": str(write_tif(f"{name}.tif", [values]))}
        for name, values in inputs.items()
    }
    ours = compute({"nodes": {**nodes, "surface_temperature": 305, "air_density": 1.05}}, "unbounded_sensible_heat")
    expected = [textbook_heat(*values) for values in zip(*inputs.values(), strict=True)]
    np.testing.assert_allclose(ours[0], expected, rtol=1e-3, atol=0.3)


def test_sebs_bulk_similarity_solves_its_own_equations():
    nodes = {"surface_temperature": 312, "air_kelvin": 300, "reference_wind": 6, "wind_reference": 1000, "elevation": 0}
    nodes |= {"ndvi": 0.5, "overpass_vapour_pressure": 1}
    names = [
        "similarity.s",
        "similarity.friction_velocity",
        "similarity.heat",
        "similarity.kb",
        "roughness",
        "displacement",
    ]
    recipe = {"defaults": [{"override /model": "sebs"}], "nodes": nodes}
    s, friction, heat, kb, z0m, d = map(float, compute(recipe, *names))
    z0h, density = z0m * np.exp(-kb), 101_300 / (1.01 * 287 * 300)
    psi = [
        float(one)
        for one in compute(
            recipe,
            f"psi_momentum({120 * s})",
            f"psi_momentum({z0m * s})",
            f"psi_heat({120 * s})",
            f"psi_heat({z0h * s})",
        )
    ]
    b, c = np.log(1000 / 120) + psi[0] - psi[1], np.log(1000 / 120) + psi[2] - psi[3]
    assert friction == pytest.approx(0.4 * 6 / (np.log((1000 - d) / z0m) - b), rel=1e-6)
    assert heat == pytest.approx(density * 1004 * 0.4 * friction * 11.9804 / (np.log((1000 - d) / z0h) - c), rel=1e-5)
    assert 1 / s == pytest.approx(-density * 1004 * friction**3 * 301.14 / (0.4 * 9.81 * heat), rel=1e-3)


def incidence(day, latitude, slope, aspect, w):
    """Duffie and Beckman's five terms."""
    d, sin, cos = 0.409 * np.sin(2 * np.pi * day / 365 - 1.39), np.sin, np.cos
    p, s, g = np.radians([latitude, slope, aspect])
    first = sin(d) * sin(p) * cos(s) - sin(d) * cos(p) * sin(s) * cos(g) + cos(d) * cos(p) * cos(s) * cos(w)
    return first + cos(d) * sin(p) * sin(s) * cos(g) * cos(w) + cos(d) * sin(g) * sin(s) * sin(w)


@pytest.mark.parametrize(("slope", "aspect"), [(20, 0), (25, 90), (30, -135), (35, 180)])
@pytest.mark.parametrize("crs", ["EPSG:32638", "EPSG:4326"])
def test_slope_aspect_and_sun_on_a_tilted_plane(slope, aspect, crs):
    grid = (
        Grid(crs, 499_700, 4_150_600, 30, 30, 20, 20)
        if "326" in crs[5:8]
        else Grid(crs, 44.997, 37.503, 3e-4, 3e-4, 20, 20)
    )
    east, north = (30, 30) if grid.pixel_width == 30 else (3e-4 * 88_430, 3e-4 * 110_990)
    rows, cols = np.mgrid[:20, :20]
    heights = 1500 + np.tan(np.radians(slope)) * (
        cols * east * np.sin(np.radians(aspect)) - rows * north * np.cos(np.radians(aspect))
    )
    path = str(write_tif("dem.tif", heights, grid))
    overpass = {"op": "labels.bundle", "values": {"day_of_year": 60, "utc_hour": 7.5}}
    recipe = {
        "dem.path": path,
        "terrain.diffuse_share": 0,
        "nodes": {"overpass": overpass, "grid": {"source": "raster.grid", "path": path}},
    }
    ours = [float(one[10, 10]) for one in compute(recipe, "slope", "aspect", "cos_incidence", "day_illumination")]
    b = 2 * np.pi * (60 - 81) / 364
    w = np.pi / 12 * (7.5 + 3 + 0.1645 * np.sin(2 * b) - 0.1255 * np.cos(b) - 0.025 * np.sin(b) - 12)
    hours = np.linspace(-np.pi, np.pi, 5000)
    level = np.maximum(incidence(60, 37.5, 0, 0, hours), 0)
    daily = np.maximum(incidence(60, 37.5, slope, aspect, hours), 0)[level > 0].sum() / level.sum()
    assert ours[0] == pytest.approx(slope, abs=0.15)
    assert (ours[1] - aspect + 180) % 360 - 180 == pytest.approx(0, abs=0.2)
    assert ours[2:] == pytest.approx([incidence(60, 37.5, slope, aspect, w), daily], abs=0.004)
