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
from engine.report.outline.report import Report
from engine.report.text import method
from engine.report.text.labels import digits
from engine.report.text.wording import PERSIAN_LETTER

if TYPE_CHECKING:
    import jinja2

TEMPLATES = Path(__file__).parent / "templates"
MOST_ROWS = 1000  # of one table; its CSV file has them all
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
    """Leaflet, and the script that draws the map with it."""

    script: str
    digest: str  # the page's policy lets this script run, and no other
    style: str


def write_page(
    report: Report,
    warnings: Sequence[str],
    explorer: Mapping[str, Any] | None,
    nodes: Iterable[Node],
    functions: Mapping[str, Entry],
    path: Path,
) -> None:
    """`warnings` are one by one, in the report's language. `nodes` are those shown, and `functions` the recipe's."""
    words = report.words
    page = _template().render(
        report=report,
        about=report.about,
        words=words,
        warnings=warnings,
        explorer=explorer,
        library=_library() if explorer else None,
        formulas=_formulas(nodes, functions),
        runs_of=lambda items: itertools.groupby(items, lambda item: item.kind),
        is_latin=lambda text: not PERSIAN_LETTER.search(text),
        embedded=_embedded,
        size_of=_size_of,
        flow=method.flow,
        digits=lambda number: digits(str(number), words.language),
        MOST_ROWS=MOST_ROWS,
        MOST_LISTED=MOST_LISTED,
    )
    path.write_text(page, "utf-8", "backslashreplace", "\n")


@cache
def _template() -> jinja2.Template:
    import jinja2

    options: dict[str, Any] = {"trim_blocks": True, "lstrip_blocks": True, "undefined": jinja2.StrictUndefined}
    environment = jinja2.Environment(loader=jinja2.FileSystemLoader(TEMPLATES), autoescape=True, **options)
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    return environment.get_template("page.html")


@cache
def _library() -> _Library:
    """Without Leaflet's links to its source map and its pictures, which the page neither needs nor has."""
    from xstatic.pkg import leaflet

    script, style = (Path(leaflet.BASE_DIR, name).read_text("utf-8") for name in ("leaflet.js", "leaflet.css"))
    script = re.sub(r"//# sourceMappingURL=\S*", "", script) + "\n" + (TEMPLATES / "map.js").read_text("utf-8")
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
