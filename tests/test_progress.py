import io

import pytest

from engine.core import progress


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(("stream", "expected"), [(io.StringIO(), "Maps: 1 of 3, about 0 s left\n"), (Terminal(), "━")])
def test_a_long_stage_shows_lines_or_a_bar_and_an_inner_one_nothing(stream, expected, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr("sys.stderr", stream)
    monkeypatch.setattr(progress, "QUIET_SECONDS", -1)
    monkeypatch.setattr(progress, "LINE_SECONDS", 0)
    with progress.progress("Maps", 3) as advance, progress.progress("Inner", 2) as inner:
        advance()
        inner()
    assert expected in stream.getvalue()
    assert "Inner" not in stream.getvalue()
