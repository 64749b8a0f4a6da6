"""Figures as PNG files. matplotlib is imported only when one is not in the cache."""

from __future__ import annotations

import importlib
import json
import shutil
import warnings
from dataclasses import dataclass
from functools import partial
from importlib import metadata
from pathlib import Path
from typing import TYPE_CHECKING

import xarray as xr

from engine.core.errors import UserError, warn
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

__all__ = ["Drawn", "Figure", "draw", "language_of", "located", "plan_figures", "write_figures"]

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
    words, cache, drawn = Wording(labels, language_of(about)), evaluator.cache, []
    empty = []
    versions = [metadata.version(package) for package in ("matplotlib", FONT)]
    common = digest(code_digest(), versions, words.language, about.origin, vars(labels))
    for figure in figures:
        if _is_spared(figure, evaluator):
            continue
        values = {part: [(key, evaluator.key(node)) for key, node in own.items()] for part, own in figure.parts.items()}
        key = digest("figure", common, figure.name, figure.spec, figure.palette.colours, values)
        entry = cache.find(key) or cache.make(key, partial(_save, figure, evaluator, about, words))
        if not (entry / PICTURE).exists():
            empty += [figure.name] * (not figure.spec.optional)
            continue
        folder.mkdir(exist_ok=True)
        path = shutil.copyfile(entry / PICTURE, folder / f"{figure.name}.png")
        is_map, head = figure.spec.kind in ("map", "location"), json.loads((entry / HEAD).read_text("utf-8"))
        drawn.append(Drawn(path, _title(figure, words), words(figure.spec.note), is_map, *head))
    if empty:
        warn(f"These figures are left out, as all their values are missing: {', '.join(empty)}.")
    return drawn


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
        warn(f"The figure {figure.name} has letters that its font lacks, and shows them as boxes.")
