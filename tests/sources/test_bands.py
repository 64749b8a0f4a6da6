"""A sensor that is YAML alone."""

import numpy as np
import pytest

from engine.core.errors import UserError
from tests.helpers import compute, write_recipe, write_tif

SENSOR = r"""
include: [formulas/energy/surface]
nodes:
  overpass:
    source: bands.scene
    path: ${scene.path}
    layout:
      name: Drone
      files: ['(?P<date>\d{8})_(?P<band>\w+)\.tif$']
      bands: {red: [r], nir: [n], thermal: [t]}
      no_data: [0]
      metadata: notes.txt
      facts: {gain: 'gain = ([\d.]+)'}
  red_numbers: &band {source: bands.band, overpass: overpass, grid: grid, role: red}
  nir_numbers: {<<: *band, role: nir}
  sensed_temperature: {<<: *band, role: thermal}
  red: overpass.gain * red_numbers
  near_infrared: overpass.gain * nir_numbers
  is_cloudless: red < 1
  has_bands: not is_missing(red + sensed_temperature)
"""


@pytest.fixture
def flight(tmp_path):
    for band, values in {"r": [[100, 0]], "n": [[300, 300]], "t": [[301, 302]]}.items():
        write_tif(f"flight/20160718_{band}.tif", np.array(values, "uint16"))
    (tmp_path / "flight/notes.txt").write_text("gain = 0.001")
    write_recipe(SENSOR, "drone", "recipes/sensor")
    write_recipe("defaults: [override /sensor: drone]\nscene.path: ../flight")
    return tmp_path / "flight"


def test_formulas_get_its_bands_by_their_roles(flight):
    ndvi, kelvin, day = compute("trial", "ndvi", "surface_temperature", "overpass.day_of_year")
    np.testing.assert_allclose([ndvi[0], kelvin[0]], [[0.5, np.nan], [301, np.nan]], rtol=1e-6)
    assert day == 200


def test_a_band_that_is_lacking_is_named(flight):
    (flight / "20160718_n.tif").unlink()
    with pytest.raises(UserError, match="has no band n,"):
        compute("trial", "ndvi")
