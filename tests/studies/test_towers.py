"""The consensus against flux towers, and the tools that fit and score it."""

import numpy as np
import pandas as pd
import pytest

from tests.helpers import ROOT, compute, real
from tests.studies.test_anchorless import table
from tests.validation import band, months
from tests.validation.__main__ import cells
from tests.validation.towers import Run, scores


@pytest.fixture(scope="module")
def run():
    return Run(real("towers", "landsat_towers.csv"), "consensus")


def test_with_sites_left_out_the_consensus_meets_its_targets_as_the_docs_say(run):
    found = scores(run.days, run.left_out)
    assert found.n["all"] == 2555
    assert found.rmse["all"] <= 1.22
    assert found.rmse["crop"] <= 1.28
    assert abs(found.bias["crop"]) <= 10
    assert abs(found.bias["shrub"]) <= 25
    assert " | ".join(cells(found)) in (ROOT / "docs" / "validation.md").read_text("utf-8"), "run make validate"


def test_the_band_holds_about_nine_days_in_ten(run):
    assert 0.87 <= band.left_out_coverage(run)["is_held"].mean() <= 0.93
    assert 0.87 <= np.mean(np.abs(run.et - run.measured) <= run.band["day"] * run.margin(run.et)) <= 0.93


def test_the_shipped_constants_are_those_of_a_refit(run):
    assert list(run.weights.values()) == pytest.approx(run.fit(), abs=0.005), "run make refit"
    assert run.band == pytest.approx(band.widths(run, real("towers", "tower_days_continuous.csv")), abs=0.011)


def test_the_consensus_reads_no_column_that_a_map_lacks(run):
    hidden = run.days.filter(regex="^(site|land|scene|tower_|datum_|cold_|hot_|geesebal)").columns
    run.days.drop(columns=hidden).to_csv("bare.csv", index=False)
    np.testing.assert_allclose(compute("points", "et_daily", overrides={"points.path": "bare.csv"}), run.et)


def test_a_fit_recovers_known_weights_and_a_site_left_out_does_not_move_its_own():
    random = np.random.default_rng(1)
    ranges = {"red": (0.03, 0.25), "swir1": (0.15, 0.4), "surface_temperature": (24, 42), "day_eto": (3, 7)}
    rows = [{name: random.uniform(*ends) for name, ends in ranges.items()} for _ in range(60)]
    known = {"ptjpl_weight": 0.4, "ssebop_weight": 0.5, "sims_weight": 0.2, "dry_air_weight": 0.7}
    truth = compute(
        "points", "et_daily", overrides=table(*rows) | {f"consensus.{k}": v for k, v in known.items()}
    ).values
    is_odd = np.arange(60) < 20
    days = pd.read_csv("rows.csv").assign(
        site=np.where(is_odd, "odd", "sound"), land="crop", tower_et=truth + 3 * is_odd
    )
    days.to_csv("towers.csv", index=False)
    made = Run("towers.csv", "consensus")
    assert made.fit(~is_odd) == pytest.approx(list(known.values()), abs=1e-3)
    assert made.left_out[is_odd] == pytest.approx(truth[is_odd], abs=1e-3)


def test_a_steady_fraction_of_the_reference_is_recovered_by_every_method(tmp_path):
    dates = pd.date_range("2016-04-01", "2016-06-30")
    etr = np.linspace(3, 9, len(dates))
    record = {"date": dates, "site": "A", "ET_corr": 0.6 * etr, "gap": 0, "gridMET_ETr": etr, "sw_in": 300, "rso": 320}
    pd.DataFrame(record).to_csv(tmp_path / "days.csv", index=False)
    found = months.estimates(tmp_path / "days.csv", 16)
    assert len(found) == 3 * 16
    for method in months.METHODS:
        np.testing.assert_allclose(found[method], found["measured"], rtol=1e-5)
