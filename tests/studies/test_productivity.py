import numpy as np
import pytest

from tests import farm
from tests.helpers import compute, real


def test_the_production_of_a_worked_day():
    """Rs 25 MJ/m², NDVI 0.8, 15 to 30 °C, in 2020: worked by hand from pyWaPOR's equations."""
    formulas = (
        "warmth_factor(299.4)",
        "carbon_factor(299.4, 410.767)",
        "absorbed_light(0.8) * full_production(25, 15, 30, 2020)",
    )
    found = compute({"include": ["formulas/accounts/production"]}, *formulas)
    assert [one.item() for one in found] == pytest.approx([0.880, 1.374, 6.87], rel=1e-3)


def test_xinavane_in_2015():
    """The figures are those of an independent script, on the same files."""
    folder = real("wapor_xinavane")
    given = {"data_dir": folder, "zones.path": folder / "Xinavane_1.shp", "wapor.product": "wapor_converted"}
    given |= {"production.path": real("wapor_biomass")}
    found = compute("wapor_irrigation", "zone_biomass", "zone_productivity", "beneficial_fraction", overrides=given)
    assert [one.item() for one in found] == pytest.approx([20.81, 1.539, 0.817], rel=0.01)


def test_a_harvest_and_its_price_are_divided_by_the_water():
    columns = {"harvest": [6, np.nan, 3, np.nan], "price": [20_000] * 4, "crop": ["wheat", "", "wheat", ""]}
    given = {f"fields.{name}_field": column for name, column in zip(("yield", "price", "crop"), columns, strict=True)}
    result, fields = farm.run(**given, **{"fields.path": farm.layer(**columns)})
    rows, water = result.tables["productivity"].set_index("field"), fields.loc["crop_1"]
    assert sorted(rows.index) == ["crop_1", "crop_2"]
    assert rows["yield_kg_m3"]["crop_1"] == pytest.approx(6000 / (10 * water["et_mm"]))
    assert rows["value_per_m3_irrigation"]["crop_1"] == pytest.approx(20_000 * 6000 / (10 * water["irrigation_mm"]))
    # The two are painted alike, so neither lags the other.
    scheme = result.tables["schemes"].iloc[0]
    assert (scheme["equity_percent"], scheme["adequacy_percent"]) == pytest.approx((0, 100), abs=0.5)
    assert rows["gap_kg_m3"].max() < 0.01
