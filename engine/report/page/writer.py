"""`report.html`: one file that needs no network, for a reader with no other program."""

from __future__ import annotations

import base64
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from engine.graph.node import Entry, Node
from engine.report.about import About
from engine.report.figures import Drawn, language_of
from engine.report.tables.formatted import Sheet
from engine.report.text import method
from engine.report.text.labels import Labels, digits
from engine.report.text.wording import Wording

if TYPE_CHECKING:
    import jinja2

TEMPLATES = Path(__file__).parent / "templates"
FOLD_ABOVE = 40  # rows of a sheet
MOST_ROWS = 1000  # of one table; its CSV file has them all
MOST_LISTED = 300  # warnings, and input files; run.json has them all


@dataclass(frozen=True)
class _Formula:
    name: str
    text: str
    unit: str
    doc: str
    cited: tuple[str, ...]


def write_page(
    about: About,
    labels: Labels,
    findings: Mapping[str, list[str]],
    sheets: Mapping[str, list[Sheet]],
    figures: list[Drawn],
    nodes: Iterable[Node],
    functions: Mapping[str, Entry],
    path: Path,
) -> None:
    """`findings` and `sheets` are by language. `nodes` are those shown, and `functions` the recipe's."""
    words = Wording(labels, language_of(about))
    formulas = _formulas(nodes, functions)
    cited = dict.fromkeys(key for group in formulas.values() for formula in group for key in formula.cited)
    page = _template().render(
        about=about,
        words=words,
        title=words(about.title) or about.recipe,
        findings=findings[words.language],
        figures=sorted(figures, key=lambda figure: not figure.is_map),
        tables=_part(sheets[words.language], is_quality=False),
        quality=_part(sheets[words.language], is_quality=True),
        formulas=formulas,
        references=about.credits | {key: about.references[key] for key in cited if key in about.references},
        embedded=_embedded,
        flow=method.flow,
        digits=lambda number: digits(str(number), words.language),
        FOLD_ABOVE=FOLD_ABOVE,
        MOST_ROWS=MOST_ROWS,
        MOST_LISTED=MOST_LISTED,
    )
    path.write_text(page, "utf-8", "backslashreplace")


@cache
def _template() -> jinja2.Template:
    import jinja2

    options: dict[str, Any] = {"trim_blocks": True, "lstrip_blocks": True, "undefined": jinja2.StrictUndefined}
    environment = jinja2.Environment(loader=jinja2.FileSystemLoader(TEMPLATES), autoescape=True, **options)
    return environment.get_template("page.html")


def _part(sheets: list[Sheet], is_quality: bool) -> list[Sheet]:
    """The sheets with only their tables of data quality, or only their others."""
    parts = (replace(sheet, blocks=[one for one in sheet.blocks if one.is_quality == is_quality]) for sheet in sheets)
    return [sheet for sheet in parts if sheet.blocks]


def _embedded(picture: Path) -> str:
    return f"data:image/png;base64,{base64.b64encode(picture.read_bytes()).decode()}"


def _formulas(nodes: Iterable[Node], functions: Mapping[str, Entry]) -> dict[str, list[_Formula]]:
    """Every step behind the outputs, and the functions that they call, by the file that holds them."""
    files: dict[str, dict[_Formula, None]] = {}
    for node in method.steps(nodes):
        text = method.definition(node.written)
        for name, spec in method.functions_called(text, functions).items():
            formula = _Formula(
                method.signature(name, spec), method.flow(spec["expr"]), spec.get("unit", ""), spec.get("doc", ""),
                tuple(method.citations(spec)),
            )  # fmt: skip
            files.setdefault(method.file_of(functions[name]), {})[formula] = None
        formula = _Formula(node.name, text, node.unit, node.attributes.doc, tuple(node.attributes.citations))
        files.setdefault(method.file_of(node), {})[formula] = None
    return {file: list(formulas) for file, formulas in files.items()}
