"""The Neyshabur recipe on its simulated archive. This tests the processing, not the accuracy on real land."""

import json
from pathlib import Path
from typing import NamedTuple

import numpy as np
import openpyxl
import pandas as pd
import pytest
import shapely

from engine.core import calendars
from tests import office
from tests.helpers import command, compute

FIRST, LAST = "2012-09-22", "2013-09-22"  # 1391-07-01 and 1392-06-31


class Study(NamedTuple):
    data: Path
    run: Path

    def table(self, name):
        return pd.read_csv(self.run / "tables" / f"{name}.csv", index_col=0)

    @property
    def known(self):
        table = pd.read_csv(self.data / "known" / "et.csv", index_col="date", parse_dates=True)
        return table[table.zone == "basin"].loc[FIRST:LAST]

    def values(self, *names, options=(), warnings=None):
        """From the same files as a user's archive, for the one overpass of Ordibehesht."""
        chosen = ["inputs=archive", f"data_dir={self.data}", "period.start=1392-02-01", "period.end=1392-02-31"]
        return compute("neyshabur_2013", *names, overrides=[*chosen, *options], warnings=warnings)


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("neyshabur")
    outcome = command("+recipe=neyshabur_2013", f"data_dir={folder / 'data'}", f"hydra.run.dir={folder / 'run'}")
    assert outcome.status == 0, outcome.err
    return Study(folder / "data", folder / "run")


def test_a_known_fraction_comes_through_both_scalings(study):
    nodes = {"et_daily": {"unit": "mm", "expr": "clear * 0.4 * runs_day_etr"}, "evaporative_fraction": "clear * 0.6"}
    nodes["runs_day_etr"] = {"unit": "mm", "op": "time.on", "values": "etr_daily", "date": "overpass.date"}
    chosen = ["inputs=archive", f"data_dir={study.data}", "period.start=1392-02-01", "period.end=1392-03-31"]
    names = ("reference_scaled_et", "evaporative_et", "etr_daily")
    by_reference, by_share, etr = compute({"defaults": ["neyshabur_2013"], "nodes": nodes}, *names, overrides=chosen)
    months = etr.values.reshape(2, 31).sum(axis=1)
    np.testing.assert_allclose([by_reference, by_share], [0.4 * months, 0.6 * months], rtol=1e-5)


def test_the_papers_scaling_is_the_one_reported(study):
    months = study.table("comparison")
    assert months.evaporative_scaling_mm.equals(months.et_mm)
    assert not np.allclose(months.reference_scaling_mm, months.et_mm, rtol=0.05)
    headlines = json.loads((study.run / "run.json").read_text("utf-8"))["headlines"]
    observed = study.table("monthly_et").observed_percent.mean() / 100
    assert headlines["et_mm_observed_share_1391-92"] == pytest.approx(observed)


def test_the_report_first_says_that_warnings_about_anchors_are_not_the_main_models(study):
    book = openpyxl.load_workbook(study.run / "neyshabur_2013_en.xlsx")
    rows = [*book.worksheets[0].values, *book["Run details"].values]
    first, *warnings = [text for (text, *_) in rows if str(text).startswith("• ") and "anchor" in text]
    assert "bears only on the comparison with SEBAL" in first and warnings
    assert study.values("lacks_anchors", options=["model=metric"]) == 0


def test_days_are_those_of_table_2(study):
    days = study.table("daily_et")
    assert len(days) == 14
    assert [calendars.jalali(pd.Timestamp(days.date.iloc[at]).date()) for at in (0, -1)] == [(1391, 7, 7), (1392, 6, 5)]
    assert (days.sebal_et_mm != days.et_mm).all()
    assert study.table("inventory").scenes.sum() == 16  # two overpasses come in two granules


def test_months_seasons_and_year_add_up(study):
    months, seasons, year = study.table("monthly_et"), study.table("seasonal_et"), study.table("annual_et").iloc[0]
    assert list(seasons.index) == ["1391-Q3", "1391-Q4", "1392-Q1", "1392-Q2"]
    for column in ("et_mm", "rain_mm", "surplus_mm", "draw_mm"):
        assert seasons[column].tolist() == pytest.approx(months[column].to_numpy().reshape(4, 3).sum(axis=1))
        assert year[column] == pytest.approx(seasons[column].sum())
    assert year.rain_mm == pytest.approx(study.known.rain_mm.sum(), rel=0.05)
    assert year.surplus_mm == pytest.approx((months.rain_mm - months.et_mm).clip(lower=0).sum())
    assert months.surplus_mm["1391-10"] > 0 == months.surplus_mm["1392-05"]
    assert year.net_draw_mcm == pytest.approx((year.et_mm - year.rain_mm) * 7.33, rel=0.005)


def test_land_uses_share_the_basin_and_its_volume(study):
    uses = study.table("land_use_et")
    assert uses.area_km2.sum() == pytest.approx(7330, rel=0.005)
    assert uses.et_mcm.sum() == pytest.approx(study.table("annual_et").et_mcm.iloc[0], rel=0.005)


def test_the_workbook_holds_the_year_and_says_that_it_is_simulated(study):
    book = openpyxl.load_workbook(study.run / "neyshabur_2013_en.xlsx", data_only=True)
    cells = [cell for row in book["Seasons and year"].values for cell in row]
    assert pytest.approx(study.table("annual_et").et_mm.iloc[0]) in cells
    assert all("SIMULATED" in sheet["A1"].value for sheet in book)
    swat = pd.read_csv(study.data / "swat.csv", index_col="date").et
    assert study.table("comparison").swat_et_mm.tolist() == swat.tolist()


def test_smac_files_are_used_and_polygons_serve_as_land_use(study):
    halves = {"west": shapely.box(50, 30, 58.85, 40), "east": shapely.box(58.85, 30, 59.9, 40)}
    features = [
        {
            "type": "Feature",
            "properties": {"use": name},
            "geometry": json.loads(shapely.to_geojson(shape.segmentize(0.1))),
        }
        for name, shape in halves.items()
    ]
    Path("uses.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    options, warnings = ["land_use.path=uses.geojson", "land_use.name_field=use"], []
    area, depth, basin = study.values("land_use_area", "land_use_et", "period_et", options=options, warnings=warnings)
    assert area.sum() == pytest.approx(7330, rel=0.02)  # the polygons reach far past the basin
    assert (area * depth).sum() / area.sum() == pytest.approx(basin.item(), rel=0.01)
    assert [one for one in warnings if not one.startswith("SEBS overstates")] == []


def test_swat_by_gregorian_month_is_shared_among_the_days(study):
    Path("swat.csv").write_text("date,et\n2013-04,30\n2013-05,62\n")
    found = study.values("swat_et", options=["swat.path=swat.csv", "swat.step=month"])
    assert found.item() == pytest.approx(10 * 1 + 21 * 2)  # 21 April to 21 May


@pytest.mark.slow
def test_the_land_products_agree_with_the_swaths_and_serve_the_ensemble(study):
    period = ["period.start=1392-02-01", "period.end=1392-02-31"]
    day, month = compute(
        "neyshabur_2013", "basin_et_daily", "period_et", overrides=["sensor=modis", "model=ensemble", *period]
    )
    assert list(month.member.values) == ["sebal", "metric", "sebs"]
    assert month.notnull().all()
    of_swath = study.values("basin_et_daily", options=["swath.temperature=product"])
    assert day.sel(member="sebs").item() == pytest.approx(of_swath.item(), rel=0.1)


def test_published_inputs_are_refused_plainly():
    outcome = command("+recipe=neyshabur_2013", "inputs=published")
    assert outcome.status == 2
    assert "has no published inputs" in outcome.err


def test_the_run_has_its_figures_page_and_live_workbooks(study):
    office.assert_complete(study.run, ["daily_et_halves.line"])
    for name in ("location", "ozone", "climate", "fluxes", "et_daily", "seasons", "land_use", "annual_comparison"):
        assert (study.run / "figures" / f"{name}.png").exists()


def test_the_days_stand_in_two_halves_as_in_the_papers_table(study):
    halves, days = study.table("daily_et_halves"), study.table("daily_et")
    assert (halves["first_date"].iloc[0], halves["second_date"].iloc[0]) == (
        "2012-09-28",
        "2013-04-05",
    )  # 7 Mehr, 16 Farvardin
    assert [*halves["first_et_mm"], *halves["second_et_mm"]] == list(days["et_mm"])
