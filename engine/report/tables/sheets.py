"""The `sheets` section: which tables a workbook shows, and in what arrangement."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from engine.core.calendars import PERIODS
from engine.core.errors import UserError, suggest
from engine.core.schema import Spec, validate
from engine.graph.node import Entry
from engine.graph.resolve import Graph
from engine.report.tables.spec import Names, Table
from engine.report.text.labels import Text


class ChartSpec(Spec):
    kind: Literal["bar", "line", "scatter"] = "bar"
    columns: Names


class BlockSpec(Spec):
    table: str
    title: Text | None = None
    columns: Names | None = None
    split: Names = []
    across: str | None = None
    sort: str | None = None
    totals: Names | None = None
    chart: ChartSpec | None = None


class _Blocks(Spec):
    blocks: list[BlockSpec]


@dataclass(frozen=True)
class SheetPlan:
    key: str
    name: Text | None
    place: str
    blocks: list[BlockSpec]
    about: Text | None = None


def plan_sheets(
    entries: Mapping[str, Entry], tables: Mapping[str, Table], declared: Collection[str], graph: Graph
) -> list[SheetPlan]:
    """The sheets asked for, then one for each table that none of them shows."""
    sheets = []
    for key, entry in entries.items():
        with graph.faults.caught(entry.place):
            given = dict(validate(dict[str, Any], entry.spec))
            name, about = given.pop("name", None), given.pop("about", None)
            blocks = (
                validate(_Blocks, given).blocks if "blocks" in given else [validate(BlockSpec, {"table": key} | given)]
            )
            for block in blocks:
                if block.table not in declared:
                    raise UserError(f"there is no table '{block.table}'. {suggest(block.table, declared)}")
            blocks = [_checked(block, tables[block.table], graph) for block in blocks if block.table in tables]
            if blocks:
                sheets.append(SheetPlan(key, _text(name, "name"), entry.place, blocks, _text(about, "about")))
    shown = {block.table for sheet in sheets for block in sheet.blocks}
    return sheets + [
        SheetPlan(name, table.spec.title, table.place, [BlockSpec(table=name)])
        for name, table in tables.items()
        if name not in shown
    ]


def _text(given: Any, key: str) -> Text | None:
    return None if given is None else validate(Text, given, key)


def _checked(block: BlockSpec, table: Table, graph: Graph) -> BlockSpec:
    known = {*table.columns, *table.left_out}
    for name in [*(block.columns or ()), *filter(None, [block.sort])]:
        if name not in known:
            raise UserError(f"the table {table.name} has no column '{name}'. {suggest(name, known)}")
    block = validate(BlockSpec, graph.fill(block.model_dump()))
    if (rows := table.spec.rows) is not None:  # otherwise they are known only once the values are
        named = [dim for dim in block.split if dim not in PERIODS]
        for dim in (*named, *filter(None, [block.across]), *(block.totals or ())):
            if dim not in rows:
                raise UserError(f"'{dim}' is not among the rows of {table.name}. {suggest(dim, rows)}")
    if block.chart:
        shown = block.columns or known
        for name in block.chart.columns:
            if name not in shown:
                raise UserError(f"chart: the sheet shows no column '{name}'. {suggest(name, shown)}")
        if block.chart.kind == "scatter" and (len(block.chart.columns) < 2 or block.across):
            raise UserError("chart: a scatter needs two columns or more, and no 'across'.")
    return block.model_copy(update={"sort": None}) if block.sort in table.left_out else block
