import os
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import pytest

from engine.app.needs import needs_of
from engine.fetch.folder import Folder
from engine.fetch.link import Link, Patience
from engine.fetch.meter import Meter
from engine.fetch.route import Route
from engine.fetch.transfer import Transfer
from engine.recipe.compose import Composer
from tests.fetch.mock import free_port
from tests.fetch.shelf import Shelf, outlines

SPRING = ["period.start=2024-04-15", "period.end=2024-05-31", "time.beyond=0"]


@pytest.fixture(scope="module", autouse=True)
def no_way_out():
    """No proxy can carry a request off this computer, and a test that forgets its mirror meets a closed port."""
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
            patch.delenv(name)
        patch.setenv("no_proxy", "*")  # nor the system's own
        patch.setenv("BILAN_FETCH_MIRROR", f"http://127.0.0.1:{free_port()}")
        yield


class World(NamedTuple):
    shelf: Shelf
    by_hand: Path
    farms: Path

    def recipe(self, *more):
        return ["+recipe=fields", f"fields.path={self.farms}", *more]


@pytest.fixture(scope="session")
def world(tmp_path_factory):
    folder = tmp_path_factory.mktemp("world")
    outlines(folder / "farms.geojson")
    by_hand = folder / "by_hand"
    return World(Shelf().season(by_hand).elevation(by_hand).rain(by_hand), by_hand, folder / "farms.geojson")


@pytest.fixture
def mock(world):
    server = world.shelf.served()
    yield server
    server.stop()


@pytest.fixture(scope="session")
def wants(world, tmp_path_factory):
    """What `fields` needs for six weeks: two overpasses, two tiles, one point and two months."""
    root = tmp_path_factory.mktemp("empty")
    composition, _ = Composer(world.recipe(*SPRING, f"data_dir={root}")).compose()
    return [replace(want, target=want.target.relative_to(root)) for want in needs_of(composition, Folder(root)).wants]


@pytest.fixture(scope="session")
def fetch(wants):
    """Fetches without composing the recipe again, and returns the faults."""

    def run(mirror, *names, root="data", proxy=None, change=lambda want: want, **patience):
        root = Path(root).absolute()
        chosen = [
            change(replace(one, target=root / one.target)) for one in wants if one.need.name in names or not names
        ]
        link = Link(Route(mirror, proxy), Patience(**{"pause": 0, **patience}), Meter())
        try:
            outcomes = Transfer(chosen, link, Folder(root, rehashes=True), 2).run()
        finally:
            link.close()
        return " ".join(fault for one in outcomes for fault in one.faults())

    return run
