"""`solve.iterate`, on Kepler's equation E = M + e sin E, whose pixels need from 2 to over 8 passes."""

import numpy as np
import pytest
from scipy.optimize import brentq

from engine.graph import Formula
from engine.graph.expression import names, parse
from engine.operators.solve import iterate
from engine.raster import read
from engine.raster.lazy import from_array
from tests.helpers import utm_grid


def solved(step="mean + 2 * (half * sin(angle))", most_passes=40, **rows):
    grid = utm_grid(1, len(rows["mean"]))
    rasters = {name: from_array(np.array([row]), grid) for name, row in rows.items()}

    def formula(text):
        tree = parse(text)
        return Formula(tree, {name: rasters[name] for name in names(tree) if name in rasters})

    steps = {"found": formula(step)}
    result = iterate("angle", formula("mean"), steps, formula("found"), "found", 1e-5, most_passes)
    return [values[0] for values in read([result["found"], result["converged"]], grid.whole)]


@pytest.fixture
def orbits():
    random = np.random.default_rng(4)
    return {"mean": random.uniform(0.1, 3, 400), "half": random.uniform(0, 0.65, 400) ** 2}


@pytest.mark.parametrize("step", ["mean + 2 * (half * sin(angle))", "2 * mean - mean + (half + half) * sin(angle)"])
def test_every_pixel_finds_its_root(orbits, step):
    found, converged = solved(step, **orbits)
    pairs = zip(orbits["mean"], orbits["half"], strict=True)
    roots = [brentq(lambda angle, m, h: m + 2 * h * np.sin(angle) - angle, 0, 4, args=pair) for pair in pairs]
    assert found == pytest.approx(roots, abs=1e-4)
    assert converged.all()


@pytest.mark.parametrize("most_passes", [4, 40])
def test_a_pixel_stops_by_itself_whatever_its_neighbours_need(orbits, most_passes):
    together = np.array(solved(most_passes=most_passes, **orbits))
    assert together[1].any()
    assert together[1].all() == (most_passes == 40)
    for place in np.argsort(orbits["half"])[::16]:
        alone = solved(most_passes=most_passes, **{name: row[[place]] for name, row in orbits.items()})
        np.testing.assert_array_equal(np.ravel(alone), together[:, place])


def test_no_pass_is_spent_to_confirm_a_root_that_was_reached_from_nearby():
    # The secant finds the root of a line, 1/0.9, in the third pass. That moves the step by 1.1e-4 and by 1.1e-2.
    found, converged = solved("1 + 0.1 * angle", most_passes=3, mean=[1.1, 0])
    assert found == pytest.approx(1 / 0.9, abs=1e-6)
    np.testing.assert_array_equal(converged, [1, 0])


def test_a_fixed_part_that_is_missing_matters_only_where_its_branch_is_taken():
    step = "where(angle > 0, log(mean - 1), -3)"
    found, converged = solved(step, mean=[-1, 0.5, 1 + np.e])
    np.testing.assert_allclose(found, [-3, np.nan, 1], rtol=1e-6)
    np.testing.assert_array_equal(converged, [1, np.nan, 1])
