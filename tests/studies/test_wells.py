"""Wells and licences. The painted farm tests the plumbing, and Mashhad's table the reading."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

import engine
from engine.core.errors import UserError
from engine.formats.tabular.roles import Reading
from engine.operators import groups
from engine.sources import vector, wells
from tests import farm, office
from tests.helpers import compute, real


def table(text, name="wells.csv"):
    Path(name).write_text(text, "utf-8")
    return Path(name).absolute()


def test_mashhads_wells_as_they_are():
    path = real("mashhad_wells", "wells_1402.xlsx")
    names = "wells_over", "total_over", "wells_under", "total_under", "total_unlicensed"
    found = compute("wells", *names, overrides={"wells.path": path})
    assert [round(one.item(), 2) for one in found] == [1680, 131.63, 1426, 168.34, 58.32]


def test_a_table_and_its_meters_give_totals_with_no_image():
    listed = "کلاسه,دبي (ليتر بر ثانيه),ساعت كاركرد,وضعيت,UTMX,UTMY,زون\n"
    listed += "W1,۱۰,1000,مجاز,500000,4000000,40S\nW2,10,1000,مجاز,,,\nW3,5,100,غير مجاز,,,\n"
    meters = table("well,volume\nW1,40000\nW2,30000\nW3,700\n", "meters.csv")
    result = engine.run("wells", {"wells.path": table(listed), "meters.path": meters})
    rows = result.tables["wells"].set_index("well")
    assert rows["verdict"].to_dict() == {"W1": "beyond", "W2": "within", "W3": "unlicensed"}
    assert (rows["over_m3"].sum(), rows["under_m3"].sum()) == (4000, 6000)
    assert (result.directory / "wells.gpkg").exists()
    assert compute("wells", "wells.longitude", overrides={"wells.path": table(listed)})[0] == pytest.approx(57)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("well,flow\nA,5\n", "hours a year"),
        ("well,licence\nA,5\nA,6\n", "line 3.*second well"),
        ("well,licence,year\nA,5,1401\nB,6,1402\n", "several years"),
        ("well,licence,status\nA,5,pending\n", "not a known status"),
    ],
)
def test_a_table_that_could_mislead_is_refused(text, words):
    with pytest.raises(UserError, match=words):
        compute("wells", "well_licence", overrides={"wells.path": table(text)})


def test_fields_that_share_a_well_are_judged_as_one():
    """crop_1 and fallow_1 name W1. W2 lies in crop_2, and its surface water is taken off."""
    middle = farm.square("crop_2").centroid
    listed = table(f"well,licence,x,y\nW1,9000,,\nW2,1000000,{middle.x},{middle.y}\nW3,5,400000,4100000\n")
    fields = farm.layer(well=["W1", "W1", "", ""], canal_m3=[0, 0, 20_000, 0], quota=[np.nan] * 4)
    own = {"wells.path": listed, "fields.path": fields, "fields.surface_field": "canal_m3", "wells.reach": 100}
    result, rows = farm.run(**own, **{"fields.allocation_field": "quota"})
    found, use = result.tables["wells"].set_index("well"), rows["irrigation_m3"]
    assert found["verdict"].to_dict() == {"W1": "beyond", "W2": "no excess shown", "W3": "no evidence"}
    assert found["joined_by"].tolist() == ["identifier", "distance", "none"]
    expected = [use["crop_1"] + use["fallow_1"], use["crop_2"] - 20_000]
    assert found["consumption_m3"][:2].tolist() == pytest.approx(expected)
    assert rows["licence_m3"].sum() == pytest.approx(1_009_000)
    assert rows["excess_m3"][["crop_1", "fallow_1"]].sum() == pytest.approx(expected[0] - 9000)
    assert "unlicensed_fields" not in result.tables
    office.assert_recalculate(result.directory, not_shown=["fields_monthly.observed_share", "inventory.path"])


def test_a_licence_nearby_spares_a_field_that_was_joined_by_distance_and_a_field_with_none_is_listed():
    first, second = (farm.square(name).centroid for name in ("crop_1", "fallow_1"))
    listed = table(f"well,licence,x,y\nW1,10,{first.x},{first.y}\nW2,1000000,{second.x},{second.y}\n")
    for reach, verdict in ((100, 1), (650, 2)):
        own = farm.given(**{"wells.path": listed, "wells.reach": reach})
        found, has_none = compute("fields", "well_verdict", "has_no_source", overrides=own)
        assert found.sel(well="W1") == verdict and has_none.sel(field="crop_2") == (reach == 100)


def test_an_assumed_unit_and_an_impossible_depth_are_said():
    meters = table("field,volume\ncrop_2,45000000\n", "meters.csv")
    own = {"fields.path": farm.layer(quota=[5043, np.nan, np.nan, np.nan]), "meters.path": meters}
    result, _ = farm.run(**own, **{"fields.allocation_field": "quota", "report.documents": False})
    assert "taken as m³. That makes 56 mm" in " ".join(result.findings)
    assert any("which no crop can take" in one for one in result.warnings)


@settings(max_examples=25, deadline=None)
@given(
    st.lists(st.sets(st.integers(0, 5), max_size=3), min_size=1, max_size=7),
    st.integers(0, 99),
    st.sampled_from([0, 300, 900]),
)
def test_however_they_are_linked_the_groups_add_up(named, seed, reach):
    random = np.random.default_rng(seed)
    corners = np.add([500_000, 4_200_000], random.uniform(0, 2000, (len(named) + 6, 2)))
    texts = [",".join(f"W{number}" for number in own) for own in named]
    boxes = [shapely.box(x, y, x + 50, y + 50) for x, y in corners[6:]]
    fields = vector.features(
        farm.layer(f"{seed}.geojson", boxes, name=list("abcdefg"[: len(named)]), well=texts), dim="field"
    )
    rows = pd.DataFrame(
        {
            "well": [f"W{n}" for n in range(6)],
            "licence": random.integers(1, 999, 6),
            "x": corners[:6, 0],
            "y": corners[:6, 1],
        }
    )
    listed = wells.read(
        table(rows.to_csv(index=False)), {"well": ["well"], "licence": ["licence"]}, {}, Reading(), fields.zones
    )
    links = wells.links(listed, listed["licence"], fields, reach)
    use = groups.number(links["field_group"])
    codes = np.union1d(links["field_group"], links["well_group"])
    every = links["well_group"][:1].reindex(well=list(map(str, codes))).copy(data=codes)
    assert groups.total(use, links["field_group"], every).sum() == use.sum()
    assert groups.total(listed["licence"], links["well_group"], every).sum() == rows["licence"].sum()
    for group, own in zip(links["field_group"].values, named, strict=True):
        assert (links["well_group"].values[list(own)] == group).all()
