"""SEBS on a table, against a hand calculation and a flux tower."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import engine
from engine.core.errors import UserError
from tests.helpers import compute, real

SITE = {"points.path": "points.csv", "points.elevation": 0, "points.wind_height": 4, "points.temperature_height": 4}
HEADER = "site,surface_temperature,air_temperature,vapour_pressure,wind_speed,net_radiation,ndvi,day_net_radiation"
NEUTRAL = "neutral,20.0392,20,2.34,3,500,0.1,150"  # under saturated air of its own potential temperature


def write(*rows):
    Path("points.csv").write_text("\n".join([HEADER, *rows]))


def test_rows_match_a_hand_calculation_and_those_without_a_result_stay_blank():
    write(NEUTRAL, "parched,75,20,1,8,300,0.1,150", "night,10,15,1,3,-60,0.1,", "gap,30,20,1,,500,0.1,150")
    overrides = {**SITE, "points.name_field": "site", "points.daily": True}
    result = engine.run("sebs_points", overrides)
    assert {"figures/fluxes.png", "report.html"} <= set(result.outputs)
    table = result.tables["points"].set_index("point")
    neutral, parched = table.loc["neutral"], table.loc["parched"]
    assert neutral["soil_heat_flux_w_m2"] == pytest.approx(0.315 * 500)
    fraction = 0.14474 / (0.14474 + 0.067365)  # the wet limit is then Δ / (Δ + γ), at 20 °C and sea level
    assert neutral["latent_heat_w_m2"] == pytest.approx(fraction * 0.685 * 500, rel=1e-4)
    assert neutral["et_mm"] == pytest.approx(86400 * fraction * 150 / 2.4537e6, rel=1e-4)
    assert parched[["sensible_heat_w_m2", "latent_heat_w_m2"]].tolist() == pytest.approx([0.685 * 300, 0])
    assert table.loc[["night", "gap"], ["sensible_heat_w_m2", "latent_heat_w_m2", "et_mm"]].isna().all(axis=None)


def test_one_row_is_enough():
    write(NEUTRAL)
    heat, count = compute("sebs_points", "point_heat", "solved_points", overrides=SITE)
    assert (float(heat), float(count)) == pytest.approx((108.78, 1), rel=1e-3)


def test_kelvin_read_as_celsius_is_refused():
    write(*["a,310,293,1,3,500,0.1,150"] * 2)
    with pytest.raises(UserError, match="No row has a result"):
        compute("sebs_points", "solved_points", overrides=SITE)


def test_sensible_heat_against_a_flux_tower():
    path = real("tseb_tower_vineyard", "ExampleTableInput.txt")
    columns = {"surface_temperature": "T_R1", "air_temperature": "T_A1", "vapour_pressure": "ea", "wind_speed": "u"}
    columns |= {"net_radiation": "Rn", "soil_heat_flux": "G"}
    columns |= {"cover": "f_c", "leaf_area_index": "LAI", "canopy_height": "h_C"}
    units = {"surface_temperature": "K", "air_temperature": "K", "vapour_pressure": "hPa"}
    site = {**SITE, "points.path": path, "points.elevation": 1371, "points.wind_height": 4.3}
    heat = compute("sebs_points", "point_heat", overrides={**site, "points.columns": columns, "points.units": units})
    tower = pd.read_csv(path, sep="\t", na_values=[9999])
    error = (heat.values + tower["H"])[tower["time"].between(10, 14)].dropna()  # the tower's H is negative upward
    assert len(error) == 56
    assert np.sqrt((error**2).mean()) <= 55
