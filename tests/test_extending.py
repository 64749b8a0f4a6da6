"""A user adds a model and a study in YAML alone, as docs/architecture.md shows."""

import re

import numpy as np
import pytest

import engine
from tests.helpers import ROOT, write_recipe
from tests.scenes import small_scene


def test_a_fourth_model_and_a_new_study_from_a_folder_outside_the_package(monkeypatch):
    blocks = re.findall(
        r"```yaml\n# my_folder/(\S+)\.yaml\n(.*?)```", (ROOT / "docs/architecture.md").read_text("utf-8"), re.S
    )
    assert [name for name, _ in blocks] == ["model/ratio", "my_farm", "sensor/drone"]
    for name, text in blocks:
        write_recipe(text, name, "my_folder")
    monkeypatch.setenv("BILAN_RECIPES", "my_folder")
    scene, _ = small_scene("in")
    result = engine.run("my_farm", {**scene, "farm.path": "in/zones/plains.geojson"})
    et = result.arrays["et_daily"]
    assert 4 < result.tables["farm"]["et_mm"].item() < 10

    shipped = engine.run("scene", {**scene, "model": "ratio"})
    np.testing.assert_array_equal(shipped.arrays["et_daily"], et)
    kelvin, reference = shipped.arrays["surface_temperature"].values, shipped.tables["summary"]["etr_mm"].item()
    cold, hot = np.nanpercentile(kelvin, [2, 98])
    assert et.values == pytest.approx(reference * np.clip((hot - kelvin) / (hot - cold), 0, 1), abs=1e-3, nan_ok=True)
