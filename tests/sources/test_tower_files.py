"""Flux towers' files as FLUXNET and AmeriFlux give them. 14.2 W/m² for a day is 0.50 mm."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from engine.core.errors import UserError
from tests.helpers import compute

DAYS = "TIMESTAMP,LE_F_MDS,LE_CORR,flux\n" + "".join(
    f"202301{day},{flux},-9999,{flux}\n" for day, flux in ((11, 70), (12, 60), (13, 14.2), (14, -9999))
)


def half_hours():
    starts = pd.date_range("2023-01-12", periods=144, freq="30min")
    latent = 38.3 * np.clip(np.sin((starts.hour + starts.minute / 60 - 5.75) / 14 * np.pi), 0, None)
    table = pd.DataFrame({"TIMESTAMP_START": starts, "TIMESTAMP_END": starts + pd.Timedelta("30min")})
    table = table.assign(LE=np.round(latent, 2), water=np.round(latent * 1800 / 2.45e6, 5))
    table.loc[[3, 70, *range(110, 130)], ["LE", "water"]] = -9999
    return "# Site: XX-Abc,,,\n# Version: 1-1,,,\n" + table.to_csv(index=False, date_format="%Y%m%d%H%M")


def measured(text, **options):
    Path("tower.csv").write_text(text)
    given = {f"measured.{key}": value for key, value in options.items()} | {
        "measured.path": Path("tower.csv").absolute()
    }
    return compute({"include": ["report/measured"]}, "measured_series", overrides=given).to_pandas()


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (DAYS, {}),
        (DAYS, {"date_column": "TIMESTAMP", "column": "LE_F_MDS"}),
        (DAYS, {"column": "flux", "units": "W/m2"}),
        (half_hours(), {}),
        (half_hours(), {"date_column": "TIMESTAMP_END", "column": "LE", "units": "W/m2"}),
        (half_hours(), {"date_column": "TIMESTAMP_START", "column": "water"}),
    ],
    ids=range(6),
)
def test_a_towers_file_as_it_comes(text, options):
    found = measured(text, **options)
    assert found["2023-01-13"] == pytest.approx(0.5, abs=0.005) and np.isnan(found["2023-01-14"])


@pytest.mark.parametrize("header", ["LE_F_MDS", "le_f_mds"])
def test_months_of_latent_heat(header):
    found = measured(f"TIMESTAMP,{header}\n202301,14.2\n202302,14.2\n", step="month")
    assert found.tolist() == pytest.approx([0.5 * 31, 0.5 * 28], rel=0.002)


def test_watts_that_would_pass_for_millimetres_are_refused_whole():
    with pytest.raises(UserError, match="no ET in mm"):
        measured(DAYS, column="flux")
