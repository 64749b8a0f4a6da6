"""The `tables` section, resolved against the graph."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from engine.core.errors import UserError, suggest
from engine.core.schema import Spec, validate
from engine.graph.expression import Tree, names, parse
from engine.graph.node import Condition, Entry, Node
from engine.graph.resolve import Graph
from engine.report.text.findings import Sentence, is_wanted, plan_sentence
from engine.report.text.labels import Text

ORIGIN_COLUMN = "inputs"
TOTALS = ("sum", "mean", "min", "max")

Names = Annotated[list[str], BeforeValidator(lambda given: given if isinstance(given, list) else [given])]
Decimals = Annotated[int, Field(ge=0, le=12)]


class ColumnSpec(Spec):
    value: str
    label: Text | None = None
    group: Text | None = None
    unit: str | None = None
    decimals: Decimals = 2
    valid: tuple[float, float] | None = None
    missing: bool = False
    total: Names = []
    words: dict[float, Text] = {}
    excess: bool = False
    spread: bool = True
    optional: bool = False  # left out if it has no value
    published: bool = False  # only a publication's own tables print it; the CSV file always has it
    when: Names | None = None


class VisitSpec(Spec):
    """A printed page for each row of a table that has polygons."""

    tables: Names = []  # more tables along the same dimension, whose rows of that label the page shows too
    over: str | None = None  # a raster to draw under the polygons
    label: Text = ""  # of that raster
    around: str | None = None  # other features to draw
    bars: str | None = None  # a column of the first of `tables`, charted against
    line: str | None = None  # another


class TableSpec(Spec):
    title: Text | None = None
    about: Text | None = None  # what it shows, in a sentence or two
    rows: Names | None = None
    columns: dict[str, Any]
    records: str | None = None
    keep: str | None = None
    sort: str | None = None
    headers: dict[str, str] = {}  # other names for dimensions, in the CSV file
    polygons: str | None = None  # a node of features, which are written with the rows as a GeoPackage
    kml: bool = False  # and as KML
    visit: VisitSpec | None = None
    when: Names | None = None
    missing: bool = False
    decimals: Decimals = 2
    optional: bool = False  # left out if it has no rows
    quality: bool = False  # tells of the data's quality, and is not a result
    checks: list[Condition] = []
    notes: list[Any] = []


@dataclass(frozen=True)
class Column:
    name: str
    spec: ColumnSpec
    node: Node | None  # none for a field of records
    total_node: Node | None = None

    @property
    def unit(self) -> str:
        return self.spec.unit if self.spec.unit is not None else self.node.unit if self.node else ""


@dataclass
class Table:
    name: str
    place: str
    spec: TableSpec
    columns: dict[str, Column]
    records: Node | None
    keep: Node | None
    sort: Node | None
    checks: list[tuple[Tree, str]]
    notes: list[Sentence] = field(default_factory=list)
    left_out: frozenset[str] = frozenset()  # columns that their `when` turns off
    polygons: Node | None = None
    scenery: dict[str, Node] = field(default_factory=dict)  # a visit's `over` and `around`

    @property
    def nodes(self) -> list[Node]:
        of_columns = [node for column in self.columns.values() for node in (column.node, column.total_node)]
        of_notes = [node for note in self.notes for node in note.nodes]
        return [
            *filter(None, (*of_columns, self.records, self.keep, self.sort, self.polygons)),
            *of_notes,
            *self.scenery.values(),
        ]

    def add_note(self, note: Sentence) -> None:
        column = note.spec.column
        if column is not None and column not in {*self.columns, *self.left_out, *(self.spec.rows or ())}:
            raise UserError(f"the table {self.name} has no column '{column}'. {suggest(column, self.columns)}")
        if column not in self.left_out:
            self.notes.append(note)


def plan_tables(entries: Mapping[str, Entry], graph: Graph) -> dict[str, Table]:
    tables: dict[str, Table] = {}
    for name, entry in entries.items():
        with graph.faults.caught(entry.place):
            if clash := next((other for other in tables if other.lower() == name.lower()), None):
                raise UserError(f"on some systems its file would replace that of '{clash}'. Rename one.")
            if is_wanted(entry.spec, graph):
                tables[name] = _plan_table(name, entry, graph)
    return tables


def _plan_table(name: str, entry: Entry, graph: Graph) -> Table:
    given = validate(dict[str, Any], entry.spec)
    apart = {key: given[key] for key in ("columns", "notes") if key in given}  # each is filled only if it is wanted
    spec: TableSpec = validate(TableSpec, graph.fill({key: given[key] for key in given if key not in apart}) | apart)
    if spec.records and (spec.rows or spec.keep or spec.sort):
        raise UserError("a table of 'records' takes no 'rows', 'keep' or 'sort'.")
    if not spec.columns:
        raise UserError("a table needs at least one column.")
    columns, left_out = {}, set(spec.columns)
    for key, column in spec.columns.items():
        place = f"{entry.place}.columns.{key}"
        with graph.faults.caught(place):
            if is_wanted(column, graph):
                columns[key] = _plan_column(key, column, spec, place, graph)
                left_out.remove(key)
    checks = []
    for check in spec.checks:
        tree = parse(check.that, graph.definitions.functions)
        if unknown := [one for one in names(tree) if one not in spec.columns]:
            raise UserError(*(f"checks: there is no column '{one}'. {suggest(one, spec.columns)}" for one in unknown))
        if left_out.isdisjoint(names(tree)):
            checks.append((tree, " ".join(check.otherwise.split())))
    records, keep, sort, polygons = (
        graph.expression(text, entry.place) if text else None
        for text in (spec.records, spec.keep, spec.sort, spec.polygons)
    )
    table = Table(name, entry.place, spec, columns, records, keep, sort, checks, [], frozenset(left_out), polygons)
    if spec.visit:
        if not polygons:
            raise UserError("a table with 'visit' needs 'polygons'.")
        wanted = {"over": spec.visit.over, "around": spec.visit.around}
        table.scenery = {key: graph.expression(text, entry.place) for key, text in wanted.items() if text}
    for note in spec.notes:
        with graph.faults.caught(f"{entry.place}.notes"):
            if is_wanted(note, graph):
                table.add_note(plan_sentence(note, f"{entry.place}.notes", graph))
    return table


def _plan_column(name: str, given: Any, table: TableSpec, place: str, graph: Graph) -> Column:
    if name == ORIGIN_COLUMN or name in (table.rows or ()):
        raise UserError("the table has such a column already. Choose another name.")
    if not re.fullmatch(r"\w+", name):
        raise UserError("the name of a column may hold letters, digits and '_' only. Give the rest as 'label'.")
    given = given if isinstance(given, dict) else {"value": name if given is None else given}
    defaults = {"value": name, "missing": table.missing, "decimals": table.decimals}
    spec: ColumnSpec = validate(ColumnSpec, defaults | graph.fill(given))
    formulas = [text for text in spec.total if text not in TOTALS]
    if len(formulas) + ("sum" in spec.total) > 1:
        raise UserError("'total' may hold one node or 'sum', beside 'mean', 'min' and 'max'.")
    total_node = graph.expression(formulas[0], f"{place}.total", f"{name}_total", spec.unit) if formulas else None
    node = None if table.records else graph.expression(spec.value, place, name, spec.unit)
    return Column(name, spec, node, total_node)
