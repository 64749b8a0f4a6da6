"""Figures as PNG files. matplotlib is imported only when one is not in the cache."""

from __future__ import annotations

import importlib
import json
import shutil
import warnings
from dataclasses import dataclass, replace
from functools import partial
from importlib import metadata
from pathlib import Path
from typing import TYPE_CHECKING, Any

import xarray as xr

from engine import compute
from engine.core.errors import UserError, collect_warnings, warn
from engine.graph.evaluate import Evaluator
from engine.graph.keys import code_digest, digest
from engine.report.about import About
from engine.report.figures.data import Data
from engine.report.figures.spec import Figure, language_of, located, plan_figures
from engine.report.text.labels import Labels
from engine.report.text.wording import Wording

if TYPE_CHECKING:
    import matplotlib.figure

    from engine.report.figures.canvas import Canvas

__all__ = ["Drawn", "Figure", "draw", "language_of", "located", "plan_figures", "retitled", "write_figures"]

PICTURE, HEAD = "figure.png", "head.json"
FONT = "fontpkg-noto-sans-arabic"


@dataclass(frozen=True)
class Drawn:
    path: Path
    title: str
    note: str
    is_map: bool
    caption: str  # the title with its subtitle
    head: float  # the share of the picture's height, from the top, that the caption takes


def write_figures(
    figures: list[Figure], evaluator: Evaluator, about: About, labels: Labels, folder: Path
) -> list[Drawn]:
    """Write `<name>.png` into `folder` for each figure. One that has no value to show is left out."""
    words, drawn, empty = Wording(labels, language_of(about)), [], []
    figures = [figure for figure in figures if not _is_spared(figure, evaluator)]
    entries = _entries(_Drawing(figures, evaluator, about, words), labels) if figures else []
    for figure, entry in zip(figures, entries, strict=True):
        if not (entry / PICTURE).exists():
            empty += [figure.name] * (not figure.spec.optional)
            continue
        folder.mkdir(exist_ok=True)
        path = shutil.copyfile(entry / PICTURE, folder / f"{figure.name}.png")
        is_map, head = figure.spec.kind in ("map", "location"), json.loads((entry / HEAD).read_text("utf-8"))
        drawn.append(Drawn(path, _title(figure, words), words(figure.spec.note), is_map, *head))
    if empty:
        warn("blank_figures", listed=", ".join(empty))
    return drawn


def retitled(drawn: Drawn, figure: Figure, words: Wording) -> Drawn:
    """The same picture, with its caption in another language."""
    return replace(drawn, title=_title(figure, words), caption=_title(figure, words), note=words(figure.spec.note))


@dataclass
class _Drawing:
    """Draws one figure into the cache, here or in another process."""

    figures: list[Figure]
    evaluator: Evaluator
    about: About
    words: Wording

    def __call__(self, job: tuple[int, str]) -> tuple[Path, list[str]]:
        """Given the figure's place and its key. Returns its entry, and its warnings."""
        save = partial(_save, self.figures[job[0]], self.evaluator, self.about, self.words)
        with collect_warnings() as said:
            return self.evaluator.cache.make(job[1], save), said

    def __reduce__(self) -> tuple[Any, ...]:
        nodes = [node for figure in self.figures for node in figure.nodes]
        return _Drawing, (self.figures, self.evaluator.holding(nodes), self.about, self.words)


def _entries(drawing: _Drawing, labels: Labels) -> list[Path]:
    """The folder of each figure in the cache. Those that it lacks are drawn side by side."""
    evaluator, versions = drawing.evaluator, [metadata.version(package) for package in ("matplotlib", FONT)]
    common = digest(code_digest(), versions, drawing.words.language, drawing.about.origin, vars(labels))
    found, fresh, jobs = dict[int, tuple[Path, list[str]]](), list[int](), []
    for place, figure in enumerate(drawing.figures):
        values = {part: [(key, evaluator.key(node)) for key, node in own.items()] for part, own in figure.parts.items()}
        key = digest("figure", common, figure.name, figure.spec, figure.palette.colours, values)
        with collect_warnings() as said:
            entry = evaluator.cache.find(key)
        if entry:
            found[place] = entry, said
            continue
        with collect_warnings():  # the drawing gives them again
            for node in figure.nodes:
                evaluator.value(node)
        jobs.append((len(fresh), key))
        fresh.append(place)
    task = replace(drawing, figures=[drawing.figures[place] for place in fresh])
    found.update(zip(fresh, compute.map_items(task, jobs, "Figures"), strict=True))
    for place in sorted(found):
        for message in found[place][1]:
            warn(message)
    return [found[place][0] for place in sorted(found)]


def _is_spared(figure: Figure, evaluator: Evaluator) -> bool:
    """Whether an optional figure lacks the values that it is to be drawn with."""
    nodes = [node for part in figure.spec.essentials() for node in figure.parts[part].values()]
    lacks = all if figure.spec.optional == "wholly" else any
    return bool(figure.spec.optional and nodes) and lacks(_is_blank_array(evaluator.value(node)) for node in nodes)


def _is_blank_array(value: object) -> bool:
    return isinstance(value, xr.DataArray) and value.dtype.kind == "f" and bool(value.isnull().all())


def draw(figure: Figure, evaluator: Evaluator, about: About, words: Wording) -> matplotlib.figure.Figure | None:
    """The figure, laid out, or None if it has no value to show."""
    canvas = _canvas(figure, evaluator, about, words)
    return canvas.figure if canvas else None


def _canvas(figure: Figure, evaluator: Evaluator, about: About, words: Wording) -> Canvas | None:
    """Each kind is drawn by the module of its name."""
    from engine.report.figures.canvas import Canvas

    for node in figure.nodes:  # first, so that their faults are not put down to the figure
        evaluator.value(node)
    canvas, data = Canvas(words, figure.palette), Data(figure, evaluator)
    try:
        importlib.import_module(f"{__name__}.{figure.spec.kind}").draw(figure.spec, data, canvas)
        title = words.listed(_title(figure, words), data.subtitle(words))
    except UserError as error:
        raise UserError(*(f"{figure.place}: {fault}" for fault in error.faults)) from None
    if canvas.is_blank:
        return None
    canvas.finish(title, about.origin, about.origin_line(words.language))
    return canvas


def _title(figure: Figure, words: Wording) -> str:
    return words(figure.spec.title) if figure.spec.title else words.heading(figure.name)


def _save(figure: Figure, evaluator: Evaluator, about: About, words: Wording, folder: Path) -> None:
    from matplotlib import rc_context

    from engine.report.figures.canvas import STYLE

    tags = {"Title": _title(figure, words), "Source": about.origin_line(), "Software": f"Bilan {about.version}"}
    with rc_context(STYLE), warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", "Glyph")
        if (canvas := _canvas(figure, evaluator, about, words)) is None:
            return
        canvas.save(folder / PICTURE, tags)
    (folder / HEAD).write_text(json.dumps([canvas.title, canvas.head]), "utf-8")
    if any(str(one.message).startswith("Glyph") for one in caught):
        warn("missing_letters", name=figure.name)
