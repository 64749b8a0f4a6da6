"""The command starts its other processes early only for a run over an archive."""

from contextlib import suppress

import pytest

from engine.app.job import opened
from engine.core.errors import UserError
from engine.raster.scheduler import Scheduler
from engine.recipe.compose import Composer


@pytest.mark.parametrize(
    ("words", "is_command", "starts"),
    [
        ("+recipe=urmia_2016 inputs=archive data_dir=.", True, 1),
        ("+recipe=urmia_2016 inputs=archive data_dir=.", False, 0),
        ("+recipe=urmia_2016 inputs=archive data_dir=. action=check", True, 0),
        ("+recipe=urmia_2016", True, 0),
        ("+recipe=scene scene.path=. station.path=.", True, 0),
    ],
)
def test_when_they_start(monkeypatch, words, is_command, starts):
    calls = []
    monkeypatch.setattr(Scheduler, "get_ready", lambda _: calls.append(1))
    composition, _ = Composer(words.split(), False, True, []).compose(None)
    with suppress(UserError), opened(composition, is_command=is_command):
        pass
    assert len(calls) == starts
