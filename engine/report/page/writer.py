"""`report.html`: one file that needs no network, for a reader with no other program."""

from __future__ import annotations

import base64
import hashlib
import itertools
import re
import struct
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from engine.graph.node import Entry, Node
from engine.report.outline.printed import widths
from engine.report.outline.report import Report
from engine.report.text import method
from engine.report.text.labels import digits
from engine.report.text.wording import PERSIAN_LETTER, Wording

if TYPE_CHECKING:
    import jinja2

TEMPLATES = Path(__file__).parent / "templates"
MOST_ROWS = 500  # of one table; its CSV file has them all
MOST_LISTED = 300  # warnings, and input files; run.json has them all


@dataclass(frozen=True)
class _Formula:
    name: str
    text: str
    unit: str
    doc: str
    cited: tuple[str, ...]


@dataclass(frozen=True)
class _Library:
    """The scripts of the switch and the map, with Leaflet."""

    script: str
    digest: str  # the page's policy lets this script run, and no other
    style: str


def write_page(
    reports: Sequence[Report],
    warnings: Mapping[str, Sequence[str]],
    explorer: Mapping[str, Any] | None,
    nodes: Iterable[Node],
    functions: Mapping[str, Entry],
    path: Path,
) -> None:
    """It opens with the first report, and holds the other for its switch. `warnings` are one by one, by language."""
    pictures: dict[Path, int] = {}  # each is held once

    def source(picture: Path) -> str:
        is_new, number = picture not in pictures, pictures.setdefault(picture, len(pictures))
        return f'data-shared="{number}"' + (f' src="{_embedded(picture)}"' if is_new else "")

    def body(report: Report) -> str:
        return rendered(
            "body.html",
            report.words,
            report=report,
            about=report.about,
            warnings=warnings[report.words.language],
            has_map=bool(explorer),
            formulas=formulas,
            is_first=report is reports[0],
            source=source,
            size_of=_size_of,
            flow=method.flow,
        )

    formulas, (first, second) = _formulas(nodes, functions), reports
    shown = body(first)
    other = {"language": second.words.language, "title": second.title, "body": body(second)}
    page = rendered(
        "page.html",
        first.words,
        report=first,
        body=shown,
        other=other,
        explorer=explorer,
        library=_library(bool(explorer)),
    )
    path.write_text(page, "utf-8", "backslashreplace", "\n")


def rendered(template: str, words: Wording, **values: Any) -> str:
    return (
        _templates()
        .get_template(template)
        .render(
            words=words,
            runs_of=lambda items: itertools.groupby(items, lambda item: item.kind),
            is_latin=lambda text: not PERSIAN_LETTER.search(text),
            digits=lambda number: digits(str(number), words.language),
            widths=widths,
            MOST_ROWS=MOST_ROWS,
            MOST_LISTED=MOST_LISTED,
            **values,
        )
    )


@cache
def _templates() -> jinja2.Environment:
    import jinja2

    options: dict[str, Any] = {"trim_blocks": True, "lstrip_blocks": True, "undefined": jinja2.StrictUndefined}
    environment = jinja2.Environment(loader=jinja2.FileSystemLoader(TEMPLATES), autoescape=True, **options)
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    return environment


@cache
def _library(has_map: bool) -> _Library:
    """Without Leaflet's links to its source map and its pictures, which the page neither needs nor has."""
    from xstatic.pkg import leaflet

    files = [Path(leaflet.BASE_DIR, "leaflet.js"), TEMPLATES / "panel.js", TEMPLATES / "map.js"] * has_map
    script = "\n".join(file.read_text("utf-8") for file in [*files, TEMPLATES / "switch.js"])
    script = re.sub(r"//# sourceMappingURL=\S*", "", script)
    style = Path(leaflet.BASE_DIR, "leaflet.css").read_text("utf-8") * has_map
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    return _Library(script, digest, re.sub(r"[\w-]+: url\(.*?\);", "", style))


def _size_of(picture: Path) -> tuple[int, ...]:
    """The width and the height in a PNG file's header."""
    with picture.open("rb") as file:
        return struct.unpack(">16xII", file.read(24))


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
