"""The `colours` section: a quantity has one colour, in Excel's charts and in the figures."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import cycle

from engine.core.errors import Faults, UserError, suggest
from engine.graph.node import Entry
from engine.report.tables.formatted import Cell, Sheet

# After Okabe and Ito's colours, which stay apart for the colour-blind.
NAMED = {
    "blue": "#0072b2",
    "orange": "#e69f00",
    "green": "#009e73",
    "red": "#d55e00",
    "pink": "#cc79a7",
    "sky": "#56b4e9",
    "brown": "#7a6a53",
    "yellow": "#d6c629",
    "purple": "#5d3a9b",
    "grey": "#9aa5ad",
    "black": "#1d2b36",
    "trouble": "#d7191c",
}
SPARE = tuple(NAMED.values())[:-2]
MOST_TINTS = 3
LIGHTEST = 0.6  # the share of white in the lightest tint


class Palette:
    def __init__(self, entries: Mapping[str, Entry], faults: Faults) -> None:
        self.colours: dict[str, str] = {}
        for name, entry in entries.items():
            with faults.caught(entry.place):
                colour = NAMED.get(str(entry.spec), str(entry.spec))
                if not re.fullmatch("#[0-9a-fA-F]{6}", colour):
                    raise UserError(
                        f"'{colour}' is neither a colour nor written as '#0072b2'. {suggest(colour, NAMED)}"
                    )
                self.colours[name] = colour.lower()

    def own(self, names: Iterable[object]) -> str | None:
        """The colour of the first of these names that has one."""
        return next((self.colours[str(name)] for name in names if str(name) in self.colours), None)

    def of(self, series: Sequence[Iterable[object]], spare: Sequence[str] = SPARE) -> list[str]:
        """A colour for each series of one chart, which is known by some names.

        A few series of one quantity, such as its years, get tints of its colour, and the last gets the colour itself.
        Any other takes a spare colour that the chart does not use yet.
        """
        wanted = [self.own(names) for names in series]
        counts, seen = Counter(wanted), Counter[str]()
        kept = {colour for colour, count in counts.items() if colour and count <= MOST_TINTS}
        others = cycle([colour for colour in spare if colour not in kept] or spare)
        colours = []
        for colour in wanted:
            if colour in kept:
                seen[colour] += 1
                colours.append(_tint(colour, LIGHTEST * (counts[colour] - seen[colour]) / max(counts[colour] - 1, 1)))
            else:
                colours.append(next(others))
        return colours

    def paint(self, sheets: Iterable[Sheet]) -> None:
        """Give the series of the sheets' charts their colours."""
        for block in (block for sheet in sheets for block in sheet.blocks if block.series and block.rows):
            first = int(block.chart == "scatter")  # whose first column is the axis
            columns = [[row[one.column] for row in block.rows] for one in block.series[first:]]
            colours = self.of([_names(cells) for cells in columns])
            painted = (one._replace(colour=own) for one, own in zip(block.series[first:], colours, strict=True))
            block.series[first:] = painted


def _names(cells: Sequence[Cell]) -> list[object]:
    """What a column stands for: the labels that all its cells share, and then its node."""
    sources = [cell.source for cell in cells if cell.source and not cell.is_total]
    if not sources:
        return []
    shared = [label for dim, label in sources[0].at.items() if all(one.at.get(dim) == label for one in sources)]
    return [*shared, sources[0].node.name]


def _tint(colour: str, white: float) -> str:
    return "#" + "".join(f"{round(part + white * (255 - part)):02x}" for part in bytes.fromhex(colour[1:]))
