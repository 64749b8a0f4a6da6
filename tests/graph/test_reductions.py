"""Sums and their kin within a formula, broadcasting, and two time axes."""

import numpy as np
import pytest

from engine.core.errors import UserError
from tests.helpers import command, compute, write_recipe


def stacked(dim, **values):
    return {"op": "labels.stack", "dim": dim, "values": values}


NODES = {
    "area": stacked("plain", north=2, south=3),
    "depth": stacked("crop", wheat=10, beet=40),
    "gappy": stacked("plain", north=4, south="missing"),
    "months": {"op": "time.periods", "start": "2016-03-20", "end": "2016-05-20", "period": "month"},
    "jalali": {"op": "time.periods", "start": "2016-03-20", "end": "2016-05-20", "period": "jalali_month"},
}


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("sum(area * depth, over=[plain, crop])", 250),
        ("area / sum(area, over=plain)", [0.4, 0.6]),
        ("max(sum(area * depth, over=crop), over=plain) - min(area, 1, 5)", [149, 149]),
        ("mean(depth, over=crop) + std(area, over=plain) ** 2", 25.5),
        ("sum(gappy, over=plain)", np.nan),
        ("mean(gappy, over=plain, coverage=0.5) + count(gappy, over=plain)", 5),
        ("sum(gappy, over=plain, where=area < 3)", 4),
        ("broadcast(7, gappy)", [7, 7]),
    ],
)
def test_a_formula_reduces_and_broadcasts(formula, expected):
    inline, named = compute({"nodes": NODES | {"named": formula}}, formula, "named")
    np.testing.assert_allclose(inline, expected)
    np.testing.assert_allclose(named, expected)


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("sum(area)", r"write sum\(x, over=dimension\)"),
        ("sum(area, over=field)", "field"),
        ("sum(area, over=plain, how=max)", "at most one of"),
        ("sum(open('x'), over=plain)", "not ''x''"),
        ("sum(named, over=plain) + 1", "cycle"),
    ],
)
def test_a_wrong_reduction_is_refused(formula, cause):
    with pytest.raises(UserError, match=cause):
        compute({"nodes": NODES | {"named": formula}}, "named")


def test_two_time_axes_in_one_formula_are_refused():
    write_recipe(
        {"nodes": NODES, "tables": {"t": {"rows": ["month", "jalali_month"], "columns": {"d": "months - jalali"}}}}
    )
    outcome = command("+recipe=trial")
    assert outcome.status == 2 and "time.convert" in outcome.err and "jalali is by jalali_month" in outcome.err
