"""The graph as an SVG picture: files at the top, outputs at the bottom, and each step below all that it reads."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from html import escape
from statistics import fmean

from engine.graph.node import Node
from engine.report.text import method

WIDTH, MARGIN, TOP = 1400, 24, 110  # pixels
BOX_HEIGHT, ROW_HEIGHT, SPACE, LETTER = 38, 74, 14, 7.3
LONGEST_TEXT = 40
KINDS = {
    "source": ("#dcefe2", "read from a file"),
    "formula": ("#ffffff", "formula"),
    "op": ("#e3edf9", "operator"),
    "each": ("#efe4f6", "repeated for each item"),
    "output": ("#ffe9b8", "output"),
}
STYLE = """
text { font: 12px ui-monospace, Consolas, "DejaVu Sans Mono", monospace; fill: #1d2b36; text-anchor: middle }
.small { font-size: 10px; fill: #5b6b77 } .left { text-anchor: start } .title { font-size: 20px; font-weight: bold }
rect { stroke: #7d8c97 } path { fill: none; stroke: #8fa0ac; stroke-opacity: .55 } .far { stroke-opacity: .2 }
g path { display: none; stroke: #0057b8; stroke-opacity: 1; stroke-width: 2; pointer-events: none }
g path.out { stroke: #d55e00 } g:hover path { display: inline } g:hover rect { stroke: #1d2b36; stroke-width: 2 }
"""


@dataclass(eq=False)
class _Box:
    name: str
    detail: str
    kind: str
    tip: str
    above: list[_Box] = field(repr=False)
    below: list[_Box] = field(default_factory=list, repr=False)
    row: int = 0
    x: float = WIDTH / 2

    @property
    def width(self) -> float:
        return 16 + LETTER * max(len(self.name), 0.84 * len(self.detail))


def diagram(title: str, outputs: Mapping[str, list[Node]]) -> str:
    boxes = _boxes(outputs)
    rows = _rows(boxes)
    _spread(rows)
    height = TOP + len(rows) * ROW_HEIGHT
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" style="background: #fff">',
        f"<title>{_text(title)}</title><style>{STYLE}</style>",
        f'<text class="left title" x="{MARGIN}" y="36">{_text(title)}</text>',
        f'<text class="left small" x="{MARGIN}" y="84">Values flow down. Point at a box for its formula, '
        "what it reads (blue) and what reads it (orange).</text>",
    ]
    left = float(MARGIN)
    for colour, meaning in KINDS.values():
        parts.append(f'<rect x="{left:.0f}" y="52" width="14" height="14" rx="3" fill="{colour}"/>')
        parts.append(f'<text class="left" x="{left + 20:.0f}" y="63">{meaning}</text>')
        left += 44 + LETTER * len(meaning)
    parts += [_edge(upper, box, "far" * (box.row - upper.row > 3)) for box in boxes for upper in box.above]
    return "\n".join([*parts, *map(_drawn, boxes), "</svg>\n"])


def _boxes(outputs: Mapping[str, list[Node]]) -> list[_Box]:
    """A box for each step and each output, after the boxes that it reads."""
    of_node: dict[Node, _Box] = {}

    def above(nodes: list[Node]) -> list[_Box]:
        return [of_node[node] for node in method.reads(nodes) if node in of_node]

    for node in method.steps(node for nodes in outputs.values() for node in nodes):
        detail = node.text if node.kind != "formula" else "" if node.unit == "1" else node.unit
        tip = filter(None, (node.attributes.doc, f"{node.name} = {method.definition(node.written)}", node.place))
        name, detail = (text[:LONGEST_TEXT] for text in (node.name, detail))
        of_node[node] = _Box(name, detail, node.kind, "\n".join(tip), above(list(node.inputs.values())))
    boxes = [*of_node.values(), *(_Box(name, "", "output", name, above(nodes)) for name, nodes in outputs.items())]
    for box in boxes:
        for upper in box.above:
            upper.below.append(box)
    return boxes


def _rows(boxes: list[_Box]) -> list[list[_Box]]:
    """Each box goes in the lowest row that has room for it above all its readers, which keeps the lines short."""
    rows: list[list[_Box]] = []  # from the bottom up, at first
    for box in reversed(boxes):
        box.row = max((lower.row + 1 for lower in box.below), default=0)
        while box.row < len(rows) and sum(one.width + SPACE for one in [*rows[box.row], box]) > WIDTH - 2 * MARGIN:
            box.row += 1
        rows += [[]] if box.row == len(rows) else []
        rows[box.row].insert(0, box)
    for box in boxes:
        box.row = len(rows) - 1 - box.row
    return rows[::-1]


def _spread(rows: list[list[_Box]]) -> None:
    """Move each box towards its neighbours, sweeping up and down, without letting boxes overlap."""
    for sweep in range(9):
        for row in rows if sweep % 2 else reversed(rows):
            for box in row:
                near = [*box.above, *box.below] if sweep else box.below
                box.x = fmean([one.x for one in near], [1 / abs(one.row - box.row) for one in near]) if near else box.x
            row.sort(key=lambda box: box.x)
            wanted = fmean(box.x for box in row)
            _separate(row, -WIDTH, 1)
            shift = wanted - fmean(box.x for box in row)
            for box in row:
                box.x += shift
            _separate(row, MARGIN, 1)
            _separate(row[::-1], WIDTH - MARGIN, -1)


def _separate(row: list[_Box], edge: float, direction: int) -> None:
    for box in row:
        box.x = direction * max(direction * box.x, direction * edge + box.width / 2)
        edge = box.x + direction * (box.width / 2 + SPACE)


def _edge(upper: _Box, lower: _Box, kind: str) -> str:
    top, bottom = TOP + upper.row * ROW_HEIGHT + BOX_HEIGHT, TOP + lower.row * ROW_HEIGHT
    middle = (top + bottom) // 2
    curve = f"M{upper.x:.0f} {top}C{upper.x:.0f} {middle} {lower.x:.0f} {middle} {lower.x:.0f} {bottom}"
    return f'<path class="{kind}" d="{curve}"/>'


def _drawn(box: _Box) -> str:
    top = TOP + box.row * ROW_HEIGHT
    lit = [*(_edge(upper, box, "in") for upper in box.above), *(_edge(box, lower, "out") for lower in box.below)]
    return (
        f'<g><title>{_text(box.tip)}</title>{"".join(lit)}<rect x="{box.x - box.width / 2:.0f}" y="{top}" '
        f'width="{box.width:.0f}" height="{BOX_HEIGHT}" rx="5" fill="{KINDS[box.kind][0]}"/>'
        f'<text x="{box.x:.0f}" y="{top + (16 if box.detail else 23)}">{_text(box.name)}</text>'
        f'<text class="small" x="{box.x:.0f}" y="{top + 30}">{_text(box.detail)}</text></g>'
    )


def _text(text: str) -> str:
    """Escaped, and without the control characters that XML forbids."""
    return escape("".join(letter for letter in text if letter >= " " or letter == "\n"))
