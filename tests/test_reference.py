import re

import pytest

from engine.app.reference import pages
from engine.recipe.library import Library
from tests.helpers import ROOT


@pytest.fixture(scope="module")
def written():
    return pages()


def test_the_reference_has_every_parameter_and_operator(written):
    library = Library([])
    declared = {name for path in library.own_files() for name in library.read(path).sections["parameters"]}
    assert declared - set(re.findall(r"^\| `(.*?)`", "".join(written.values()), re.M)) == set()
    assert "| `fields.path` | " in written["reference/fields.md"]
    assert "| `how` | `sum`, `mean`, `min`, `max`, `std`, `count` | `sum` |" in written["reference/operators.md"]


def test_the_reference_is_current(written):
    paths = [ROOT / "docs" / "reference.md", *(ROOT / "docs" / "reference").iterdir()]
    on_disk = {path.relative_to(ROOT / "docs").as_posix(): path.read_text("utf-8") for path in paths}
    assert [name for name in {*on_disk, *written} if on_disk.get(name) != written.get(name)] == [], "run: make docs"
