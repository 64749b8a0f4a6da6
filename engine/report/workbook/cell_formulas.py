"""Gives the cells of a workbook their formulas, from the same nodes that gave their values."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import pandas as pd

from engine.core import calendars
from engine.graph.each import MEMBER
from engine.graph.node import Node
from engine.report.tables.formatted import Cell, Source
from engine.report.tables.frames import DISPUTED
from engine.report.tables.values import At, is_missing
from engine.report.workbook import excel
from engine.report.workbook.excel import MISSING, Term
from engine.report.workbook.recomputed import Recomputed, original

LONGEST_INLINE = 80  # characters; a longer formula of a node that is not shown gets a cell of its own
MOST_RANGES = 30  # in one call; more scattered cells are first gathered in a column

Key = tuple[Node, tuple[tuple[str, Any], ...]]  # a node and its labels; without that of `member`, the members' mean


class Place(NamedTuple):
    sheet: str
    row: int
    column: int


@dataclass
class Working:
    """A value on the sheet of workings."""

    key: Key
    value: float
    formula: str | None = None


class Formulas:
    """`of` gives each cell's formula, or None for a constant. `workings` then lists what they need besides."""

    def __init__(
        self, places: Mapping[Cell, Place], recomputed: Recomputed, parameters: Mapping[Node, str], first_working: Place
    ) -> None:
        """`parameters` gives the defined name of each that has one."""
        self.workings: list[Working] = []
        self._places, self._liveness, self._parameters, self._first = places, recomputed, parameters, first_working
        self._homes: dict[Key, list[Place]] = {}
        self._columns: dict[tuple[Key, ...], list[Place]] = {}  # of the tables that are looked up
        self._tables: dict[tuple[Node, Node, str], tuple[list[str], list[str]]] = {}  # as each sheet refers to them
        self._values: dict[Key, float] = {}
        self._fragile: dict[Key, bool] = {}
        self._dims = cache(lambda node: (own := original(node), tuple(recomputed.lookup(own).axes)))
        for cell, place in places.items():
            if cell.source and cell.is_number and not self._is_summary(cell.source):
                self._homes.setdefault(self._key(cell.source.node, cell.source.at), []).append(place)

    def of(self, cell: Cell) -> str | None:
        term = self._term(cell, self._places[cell])
        return excel.finished(excel.worded(term, cell.words) if cell.words else term) if term else None

    def _term(self, cell: Cell, here: Place) -> Term | None:
        if cell.parts:
            is_whole = not any(map(self._may_be_blank, cell.parts))
            cells = _ranges([self._places[part] for part in cell.parts], here)
            return excel.reduced(cell.how, ",".join(cells), len(cell.parts), is_whole=is_whole)
        if cell.source is None or not (cell.is_number or cell.words):
            return None
        if self._is_summary(cell.source):
            return self._summary(cell.source, here)
        key = self._key(cell.source.node, cell.source.at)
        if self._is_formula(key):
            return self._definition(key, here)
        home = self._homes.get(key, [here])[0]
        return None if home == here else excel.strict(self._reference(key, home, here))

    def _may_be_blank(self, cell: Cell) -> bool:
        if cell.value is None or cell.parts:
            return cell.value is None or any(map(self._may_be_blank, cell.parts))
        assert cell.source is not None
        return self._is_summary(cell.source) or self._is_fragile(self._key(cell.source.node, cell.source.at))

    def _key(self, node: Node, at: At) -> Key:
        node, dims = self._dims(node)
        return node, tuple([(dim, at[dim]) for dim in dims if dim in at])

    def _value(self, key: Key) -> float:
        if key not in self._values:
            values = self._liveness.lookup(key[0]).members(dict(key[1]))
            self._values[key] = sum(values) / len(values)
        return self._values[key]

    def _is_mean(self, key: Key) -> bool:
        return len(key[1]) < len(self._liveness.lookup(key[0]).axes)

    def _exists(self, key: Key) -> bool:
        axes = self._liveness.lookup(key[0]).axes
        return all(label in axes[dim] for dim, label in key[1])

    def _is_summary(self, source: Source) -> bool:
        """Whether it tells how the members of an ensemble differ."""
        return source.view not in ("value", "mean") and MEMBER in self._liveness.lookup(original(source.node)).axes

    def _is_formula(self, key: Key) -> bool:
        if self._is_mean(key):
            return self._liveness.shows_members(key[0]) and self._exists(key)
        return key[0] in self._parameters or (self._liveness.is_live(key[0]) and self._exists(key))

    def _is_fragile(self, key: Key) -> bool:
        """Whether the value is missing, or could become so."""
        if key not in self._fragile and self._is_formula(key):
            self._definition(key, self._first)
        return self._fragile.get(key, False) or is_missing(self._value(key))

    def _reference(self, key: Key, place: Place, here: Place) -> Term:
        address = _address(place, here)
        if self._is_formula(key):
            return Term(address, may_be_text=self._is_fragile(key))
        if is_missing(self._value(key)):  # an empty cell, which Excel would read as zero
            return Term(f"IF(ISNUMBER({address}),{address},NA())", may_fail=True)
        return Term(address)

    def _operand(self, node: Node, at: At, here: Place) -> Term:
        key = self._key(node, at)
        if key[0].kind == "parameter" or not self._exists(key):
            return self._definition(key, here)
        if isinstance(key[0].tree, float) and key not in self._homes:
            return excel.constant(self._value(key))
        if key not in self._homes and self._is_formula(key):
            term = self._definition(key, here)
            if len(term.text) <= LONGEST_INLINE:
                return term
        return self._reference(key, self._home(key, here), here)

    def _home(self, key: Key, here: Place) -> Place:
        """The nearest cell that holds the value. If none does, one is added to the workings."""
        if key not in self._homes:
            self._add_workings([key])
        return min(self._homes[key], key=lambda place: (place.sheet != here.sheet, abs(place.row - here.row)))

    def _add_workings(self, keys: Sequence[Key]) -> list[Place]:
        """Cells for these values, one under another. One that stands elsewhere already is referred to."""
        row = self._first.row + len(self.workings)
        places = [self._first._replace(row=row + offset) for offset in range(len(keys))]
        added = [Working(key, self._value(key)) for key in keys]
        self.workings += added
        for working, place in zip(added, places, strict=True):
            key = working.key
            home = self._homes.setdefault(key, [place])[0]
            if home != place:
                working.formula = excel.finished(excel.strict(self._reference(key, home, place)))
            elif self._is_formula(key):
                working.formula = excel.finished(self._definition(key, place))
        return places

    def _cells(self, keys: Sequence[Key], here: Place, most: int = MOST_RANGES) -> str:
        """Ranges that hold these values, each once."""
        self._add_workings([key for key in dict.fromkeys(keys) if key not in self._homes])
        for places in ([self._home(key, here) for key in keys], [self._homes[key][0] for key in keys]):
            if len(ranges := _ranges(places, here)) <= most:
                return ",".join(ranges)
        return _ranges(self._add_workings(keys), here)[0]

    def _definition(self, key: Key, here: Place) -> Term:
        node, at = key[0], dict(key[1])
        if node.kind == "parameter":
            return Term(self._parameters[node]) if node in self._parameters else excel.constant(self._value(key))
        if not self._exists(key):
            return MISSING
        if self._is_mean(key):
            term = self._reduced_over([MEMBER], node, at, "mean", 1.0, here)
        elif node.tree is not None:
            term = excel.translate(node.tree, lambda name: self._operand(node.inputs[name], at, here))
        else:
            term = self._operation(node, at, here)
        if node.attributes.valid and not self._is_mean(key):
            term = excel.within_range(term, *node.attributes.valid)
        term = excel.strict(term)
        self._fragile[key] = term.may_fail
        return term

    def _operation(self, node: Node, at: dict[str, Any], here: Place) -> Term:
        if node.text in ("lookup.linear", "lookup.route"):
            return self._looked_up(node, at, here)
        given, values = node.arguments, node.arguments["values"]
        if node.text == "labels.stack":
            return self._operand({str(label): part for label, part in values.items()}[at[given["dim"]]], at, here)
        axes = self._liveness.lookup(original(values)).axes
        how, coverage = given.get("how", "sum"), given.get("coverage", 1.0)
        match node.text:
            case "time.aggregate":
                dim, to = _period(axes), given["to"]
                parts = _parts_of(at[to], to, dim)
                keys = [self._key(values, at | {dim: label}) for label in parts if label in axes[dim]]
                return self._reduced(how, keys, len(keys if given.get("of") == "listed" else parts), coverage, here)
            case "labels.reduce":
                dims = [given["over"]] if isinstance(given["over"], str) else given["over"]
                return self._reduced_over(dims, values, at, how, coverage, here)
            case "labels.among":
                holds, over = self._liveness.lookup(original(given["condition"])), given["over"]
                places = [at | {over: label} for label in holds.axes[over]]
                chosen = [one for one in places if holds(one) != 0 and not is_missing(holds(one))]
                return excel.gathered(how, [self._operand(values, one, here) for one in chosen])
            case "labels.rank":
                return self._rank(values, at, given["over"], given.get("highest_first", True), here)
            case "time.repeat":
                dim, fine = _period(axes), _period(at)
                at[dim] = calendars.labels_of(calendars.days_of(at[fine], fine)[:1], dim)[0]
            case "labels.rename":
                at[given["dim"]] = at[given["to"]]
            case "labels.select" if not isinstance(given["label"], list):
                index = axes[given["dim"]]
                at[given["dim"]] = index[list(index.astype(str)).index(str(given["label"]))]
        return self._operand(values, at, here)

    def _looked_up(self, node: Node, at: dict[str, Any], here: Place) -> Term:
        given = node.arguments
        if node.text == "lookup.linear":
            sought = self._operand(given["at"], at, here)
        else:
            sought = self._operand(given["values"], at, here)
            if (step := at[given["dim"]]) > 1:
                before = self._key(node, at | {given["dim"]: step - 1})
                sought = excel.gathered("sum", [self._reference(before, self._home(before, here), here), sought])
        table = (original(given["x"]), original(given["y"]), here.sheet)
        if table not in self._tables:
            self._tables[table] = self._table(*table[:2], here)
        return excel.interpolated(sought, *self._tables[table], is_held=given.get("outside") == "held")

    def _table(self, x: Node, y: Node, here: Place) -> tuple[list[str], list[str]]:
        """Its complete rows in the order of `x`, as ranges of the workings: see `excel.interpolated`."""
        ((dim, labels),) = self._liveness.lookup(x).axes.items()
        rows = [[self._key(column, {dim: label}) for column in (x, y)] for label in labels]
        rows = [row for row in rows if not any(is_missing(self._value(key)) for key in row)]
        ranges = []
        for keys in zip(*sorted(rows, key=lambda row: self._value(row[0])), strict=True):
            if keys not in self._columns:
                self._columns[keys] = self._add_workings(keys)
            places = self._columns[keys]
            ranges.append([_ranges(part, here)[0] for part in (places[:-1], places[1:])])
        return ranges[0], ranges[1]

    def _reduced(self, how: str, keys: Sequence[Key], expected: int, coverage: float, here: Place) -> Term:
        cells = self._cells(keys, here)
        is_whole = len(keys) == expected and not any(map(self._is_fragile, keys))
        return excel.reduced(how, cells, expected, coverage, is_whole)

    def _reduced_over(self, dims: list[str], values: Node, at: At, how: str, coverage: float, here: Place) -> Term:
        axes = self._liveness.lookup(original(values)).axes
        places = [dict(zip(dims, labels, strict=True)) for labels in itertools.product(*(axes[dim] for dim in dims))]
        return self._reduced(how, [self._key(values, {**at, **one}) for one in places], len(places), coverage, here)

    def _rank(self, values: Node, at: At, over: str, highest_first: bool, here: Place) -> Term:
        axes = self._liveness.lookup(original(values)).axes
        cells = self._cells([self._key(values, {**at, over: label}) for label in axes[over]], here, most=1)
        key = self._key(values, at)
        term = excel.strict(self._reference(key, self._home(key, here), here))
        return Term(f"RANK({term.text},{cells},{int(not highest_first)})", may_fail=term.may_fail)

    def _summary(self, source: Source, here: Place) -> Term | None:
        node = original(source.node)
        if not self._liveness.shows_members(node):
            return None
        keys = [self._key(node, {**source.at, MEMBER: label}) for label in self._liveness.lookup(node).axes[MEMBER]]
        cells = self._cells(keys, here)
        low, high = f"MIN({cells})", f"MAX({cells})"
        text = {
            "spread": f"{high}-{low}",
            "uncertain": f"IF(AND({low}<=0,{high}>0),1,0)",
            "agreed": f"IF({low}={high},{low},{excel.constant(DISPUTED).text})",
        }[source.view]
        return excel.if_counted(cells, len(keys), text)


def _period(dims: Iterable[str]) -> str:
    return next(dim for dim in dims if dim in calendars.PERIODS)


@cache
def _parts_of(label: Any, period: str, shorter: str) -> pd.Index:
    return calendars.labels_of(calendars.days_of(label, period), shorter).unique()


def _address(place: Place, here: Place | None = None) -> str:
    sheet = "" if here is None or place.sheet == here.sheet else place.sheet
    return f"{_column(sheet, place.column)}{place.row}"


@cache
def _column(sheet: str, column: int) -> str:
    from openpyxl.utils import get_column_letter, quote_sheetname

    return (f"{quote_sheetname(sheet)}!" if sheet else "") + get_column_letter(column)


def _ranges(places: Iterable[Place], here: Place) -> list[str]:
    """The cells as runs down a column or along a row."""
    runs: list[list[Place]] = []
    for place in sorted(places, key=lambda place: (place.sheet, place.column, place.row)):
        first, last = runs[-1] if runs else (None, None)
        is_below = first and last and first.column == last.column and place == last._replace(row=last.row + 1)
        is_beside = first and last and first.row == last.row and place == last._replace(column=last.column + 1)
        if is_below or is_beside:
            runs[-1][1] = place
        else:
            runs.append([place, place])
    return [_address(first, here) + ("" if first == last else f":{_address(last)}") for first, last in runs]
