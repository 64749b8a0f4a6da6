"""Arranges the filled tables as the sheets ask: split, pivoted, totalled and footnoted."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from engine.core import calendars
from engine.core.errors import UserError, suggest
from engine.graph.each import MEMBER
from engine.graph.evaluate import Evaluator
from engine.operators.time import holders
from engine.report.tables.formatted import Block, Cell, Heading, PlainColumn, Series, Sheet, Source, headings
from engine.report.tables.frames import Field, Filled, viewed
from engine.report.tables.long import MOST_LIVE_LINES, Pivot
from engine.report.tables.sheets import BlockSpec, ChartSpec, SheetPlan
from engine.report.tables.spec import TOTALS
from engine.report.tables.values import At, Lookup, array_of, is_missing, label_text
from engine.report.text.catalogue import Catalogue
from engine.report.text.findings import CROP_YEAR, Statement, crop_year, statements
from engine.report.text.labels import digits, number

MOST_ROWS = 50_000  # of one table in a workbook
MOST_ACROSS = 200
MARKS = "*†‡§¶"
TOTAL_NAMES = dict(zip(TOTALS, ("Total", "Mean", "Lowest", "Highest"), strict=True))


def lay_out(
    plans: list[SheetPlan], tables: Mapping[str, Filled], evaluator: Evaluator, catalogue: Catalogue, language: str
) -> list[Sheet]:
    sheets, labels = [], catalogue.labels
    for plan in plans:
        name = labels.text(plan.name, language) if plan.name else labels.dimension(plan.key, language)
        blocks: list[Block] = []
        for spec in (spec for spec in plan.blocks if spec.table in tables):
            own = _Arranger(spec, plan.place, tables[spec.table], evaluator, catalogue, language).blocks()
            about = plan.about if plan.about and not blocks else tables[spec.table].table.spec.about
            if about and spec.table not in [block.table for block in blocks]:
                own[0].about = " ".join(labels.text(about, language).split())
            blocks += own
        if blocks:
            sheets.append(Sheet(name, blocks, plan.key))
    return sheets


class _Arranger:
    """One table, as one block for each label of `split`."""

    def __init__(
        self, spec: BlockSpec, place: str, filled: Filled, evaluator: Evaluator, catalogue: Catalogue, language: str
    ) -> None:
        self.catalogue, labels = catalogue, catalogue.labels
        self.spec, self.filled, self.evaluator, self.labels, self.language = spec, filled, evaluator, labels, language
        self.place, self.table = place, filled.table
        self.fields = [
            field for name in spec.columns or self.table.columns for field in filled.fields if field.column.name == name
        ]
        self.period = next((dim for dim in filled.dims if dim in calendars.PERIODS), None)
        self.side = [dim for dim in filled.dims if dim not in (*spec.split, spec.across)]
        self.across = [spec.across] if spec.across else []
        self.totals = self.side if spec.totals is None else spec.totals
        others = [dim for dim in filled.dims if dim not in spec.split]
        for dim in (*self.across, *self.totals):
            if dim not in others:
                raise UserError(f"{place}: '{dim}' is not among the rows of {self.table.name}. {suggest(dim, others)}")
        self.notes = [(note.spec, said) for note in self.table.notes for said in statements(note, evaluator, labels)]
        self.words = {
            field.name: {value: labels.text(text, language) for value, text in field.words.items()}
            for field in self.fields
        }

    def say(self, key: str) -> str:
        return self.labels.text(key, self.language)

    def blocks(self) -> list[Block]:
        frame = self.filled.frame
        if len(frame) > MOST_LIVE_LINES and self._can_be_plain():
            ordered = frame.sort_values(self.spec.sort, kind="stable") if self.spec.sort else frame
            pivot = Pivot(ordered, self.side, self.spec.across)
            if MOST_LIVE_LINES < len(pivot) <= MOST_ROWS and len(pivot.heads) <= MOST_ACROSS:
                return [self._plain_block(ordered, pivot)]
        if frame.empty or len(frame) > MOST_ROWS:
            note = self.say("no_rows") if frame.empty else f"{self.say('too_many_rows')} {self.table.name}.csv"
            header = self._header([])
            return [Block(self.table.name, self._title({}), header, [], [note], self.table.spec.quality)]
        named = [dim for note, _ in self.notes for dim in note.at]
        longer = {dim: self._longer(dim) for dim in (*self.spec.split, *named) if dim not in self.filled.dims}
        groups: dict[tuple[Any, ...], list[dict[str, Any]]] = {}
        for place, values in enumerate(frame.to_dict("records")):
            at = {dim: values[dim] for dim in self.filled.dims} | {dim: index[place] for dim, index in longer.items()}
            groups.setdefault(tuple(at[dim] for dim in self.spec.split), []).append({"at": at, "values": values})
        return [self._block(dict(zip(self.spec.split, key, strict=True)), rows) for key, rows in groups.items()]

    def _can_be_plain(self) -> bool:
        """Whether it is one block of names and numbers, with no chart, no marked cell and no total from a node."""
        has_dates = any(dtype.kind == "M" for dtype in self.filled.frame.dtypes)
        is_marked = any(note.column or note.at for note, _ in self.notes)
        has_node = any(one.column.total_node for one in self.fields)
        return bool(self.side) and not (self.spec.split or self.spec.chart or has_dates or is_marked or has_node)

    def _plain_block(self, frame: pd.DataFrame, pivot: Pivot) -> Block:
        slots = self._slots(pivot.heads)
        columns = [PlainColumn([self._name(dim, label) for label in pivot.labels[dim]]) for dim in self.side]
        tables = {one.name: pivot.values(one.name) for one in self.fields}
        for one, head, how in slots:
            table = tables[one.name]
            values = getattr(np, how)(table, axis=1) if how else table[:, pivot.heads.index(head)]
            if table.dtype.kind == "f" and not self.words[one.name]:
                is_shown = not how or one.view in ("value", "mean")
                columns.append(PlainColumn(np.where(is_shown, values, np.nan).tolist(), one.column.spec.decimals))
            else:
                texts = {value: self._cell(one, value).text for value in pd.unique(values)}
                columns.append(PlainColumn([texts.get(value, "") for value in values]))
        rows = [
            [self._plain_cell(column, line, place < len(self.side)) for place, column in enumerate(columns)]
            for line in range(MOST_LIVE_LINES)
        ]
        for how in self._totals_down():
            cells = self._total_label(self.say(TOTAL_NAMES[how]))
            for (one, _, _), column in zip(slots, columns[len(self.side) :], strict=True):
                is_due = how in _kinds(one) and one.view in ("value", "mean")
                cells.append(self._cell(one, float(getattr(np, how)(column.values))) if is_due else Cell())
                cells[-1].is_total = True
            rows.append(cells)
        notes = [said.text[self.language] for _, said in self.notes]
        notes += [self.say("ensemble_note")] * any(one.view == "spread" for one in self.fields)
        notes += [self.say("blank_note")] * any(frame[one.name].isna().any() for one in self.fields)
        header = self._header(pivot.heads)
        return Block(self.table.name, self._title({}), header, rows, notes, self.table.spec.quality, plain=columns)

    def _plain_cell(self, column: PlainColumn, line: int, is_label: bool) -> Cell:
        value = column.values[line]
        if isinstance(value, str):
            return Cell(value, value, is_label=is_label)
        return Cell(
            value, "" if is_missing(value) else number(value, f",.{column.decimals}f", self.language), is_number=True
        )

    def _longer(self, dim: str) -> pd.Index:
        """For each row, the label of a period that holds the row's own."""
        if self.period is None or dim not in calendars.PERIODS:
            hint = suggest(dim, self.filled.dims)
            raise UserError(f"{self.place}: '{dim}' is not among the rows of {self.table.name}. {hint}")
        try:
            return holders(pd.Index(self.filled.frame[self.period]), self.period, dim)
        except UserError:
            raise UserError(f"{self.place}: a {self.period} does not lie within one {dim}.") from None

    def _block(self, split: At, records: list[dict[str, Any]]) -> Block:
        if order := self.spec.sort:
            records = sorted(records, key=lambda one: _last_if_missing(one["values"][order]))
        lines: dict[Any, dict[Any, dict[str, Any]]] = {}
        for place, record in enumerate(records):
            key = tuple(record["at"][dim] for dim in self.side) if self.filled.dims else place
            lines.setdefault(key, {})[record["at"].get(self.spec.across)] = record
        heads = list(dict.fromkeys(record["at"].get(self.spec.across) for record in records))
        if len(heads) > MOST_ACROSS:
            raise UserError(f"{self.place}: {self.spec.across} has {len(heads):,} labels: too many for 'across'.")
        marked: dict[str, str] = {}
        rows, slots = [], self._slots(heads)
        for line in lines.values():
            at = next(iter(line.values()))["at"]
            side = {dim: at[dim] for dim in self.side}
            cells = [self._label(dim, at, marked) for dim in self.side]
            for one, head, how in slots:
                if how:
                    cells.append(self._total(one, how, cells[-len(heads) :], {**split, **side}))
                else:
                    cells.append(self._datum(one, line.get(head), marked))
            rows.append(cells)
        rows += self._total_rows(rows, slots, split, records)
        notes = [f"{mark} {text}" for text, mark in marked.items()] + self._general_notes(records, rows)
        block = Block(self.table.name, self._title(split), self._header(heads), rows, notes)
        block.is_quality = self.table.spec.quality
        if not self.filled.dims and not self.table.records:
            return self._upright(block)
        if self.spec.chart and self.side:
            block.chart, block.series = self.spec.chart.kind, self._series(self.spec.chart, slots)
        return block

    def _slots(self, heads: list[Any]) -> list[tuple[Field, Any, str]]:
        """The columns of numbers: each one's field, its label across and, for a total across, its kind."""
        return [
            (one, head, how)
            for one in self.fields
            for head, how in [*((head, "") for head in heads), *((None, how) for how in self._totals_across(one))]
        ]

    def _totals_across(self, one: Field) -> list[str]:
        return _kinds(one)[:1] if self.spec.across in self.totals else []

    def _label(self, dim: str, at: At, marked: dict[str, str]) -> Cell:
        text = self._name(dim, at[dim])
        is_date = isinstance(at[dim], pd.Timestamp) and self.language == "en"
        cell = Cell(at[dim].to_pydatetime(False) if is_date else text, text, is_label=True)
        cell.marks = self._marks(dim, at, marked)
        return cell

    def _name(self, dim: str, label: Any) -> str:
        is_short = any(other.endswith("year") and other != dim for other in self.spec.split)
        return self.labels.label(dim, label, self.language, is_short)

    def _datum(self, one: Field, record: dict[str, Any] | None, marked: dict[str, str]) -> Cell:
        if record is None:
            return Cell()
        cell = self._cell(one, record["values"][one.name])
        cell.source = Source(one.column.node, record["at"], one.view) if one.column.node else None
        cell.marks = self._marks(one.name, record["at"], marked)
        return cell

    def _cell(self, one: Field, value: Any) -> Cell:
        words, decimals = self.words[one.name], one.column.spec.decimals
        if is_missing(value):
            is_number = not words and self.filled.frame[one.name].dtype.kind == "f"
            return Cell(decimals=decimals, is_number=is_number, words=words)
        if words:
            return Cell(words[value], words[value], words=words)
        if isinstance(value, float):
            return Cell(value, number(value, f",.{decimals}f", self.language), decimals, is_number=True)
        text = self.labels.label(one.name, value, self.language)
        if self.language == "fa" and isinstance(value, str) and text in (value, digits(value, "fa")):
            said = self.catalogue.cell(value, is_jalali=self.period not in ("month", "dekad"))
            text = text if said == value else said
        is_date = isinstance(value, pd.Timestamp) and self.language == "en"
        return Cell(value.to_pydatetime(False) if is_date else text, text)

    def _marks(self, column: str, at: At, marked: dict[str, str]) -> str:
        marks = []
        for spec, said in self.notes:
            if spec.column == column and _applies(spec.at, said, at):
                count = len(marked)
                marks.append(marked.setdefault(said.text[self.language], MARKS[count % 5] * (1 + count // 5)))
        return " ".join(marks)

    def _general_notes(self, records: list[dict[str, Any]], rows: list[list[Cell]]) -> list[str]:
        notes = [
            said.text[self.language]
            for spec, said in self.notes
            if spec.column is None and any(_applies(spec.at, said, record["at"]) for record in records)
        ]
        if any(one.view == "spread" for one in self.fields):
            notes.append(self.say("ensemble_note"))
        if any(cell.is_number and cell.value is None for row in rows for cell in row):
            notes.append(self.say("blank_note"))
        return notes

    def _total(self, one: Field, how: str, parts: Sequence[Cell], at: At) -> Cell:
        cell, node = Cell(), one.column.total_node
        if how == "sum" and node:
            lookup = Lookup(viewed(array_of(node, self.evaluator), one.view))
            if set(lookup.axes) == set(at):
                cell = self._cell(one, lookup(at))
                cell.source = Source(node, at, one.view)
        elif one.view in ("value", "mean") and all(part.is_number for part in parts):
            numbers = np.array([np.nan if part.value is None else part.value for part in parts], float)
            cell = self._cell(one, float(getattr(np, how)(numbers)))
            cell.how, cell.parts = how, parts
        cell.is_total = True
        return cell

    def _total_rows(
        self, rows: list[list[Cell]], slots: list[tuple[Field, Any, str]], split: At, records: list[dict[str, Any]]
    ) -> list[list[Cell]]:
        totals = []
        for how in self._totals_down():
            cells = self._total_label(self.say(TOTAL_NAMES[how]) + self._shortfall(split, records))
            for place, (one, head, across) in enumerate(slots, len(self.side)):
                at = {**split, **({} if across else dict.fromkeys(self.across, head))}
                parts = [row[place] for row in rows]
                cells.append(self._total(one, how, parts, at) if how in _kinds(one) else Cell(is_total=True))
            totals.append(cells)
        return totals

    def _totals_down(self) -> list[str]:
        if not (set(self.side) <= set(self.totals) and self.side) or MEMBER in self.side:
            return []
        return [how for how in TOTALS if any(how in _kinds(one) for one in self.fields)]

    def _total_label(self, text: str) -> list[Cell]:
        others = [Cell(is_label=True, is_total=True) for _ in self.side[1:]]
        return [Cell(text, text, is_label=True, is_total=True), *others]

    def _shortfall(self, split: At, records: list[dict[str, Any]]) -> str:
        """' (5 months)', if the rows do not fill the period that the title names."""
        longer = [dim for dim in split if dim not in self.filled.dims]
        if not longer or self.period not in self.side:
            return ""
        count = len({record["at"][self.period] for record in records})
        whole = min(calendars.labels_of(calendars.days_of(split[dim], dim), self.period).nunique() for dim in longer)
        noun = "days" if self.period == "date" else f"{self.period.rpartition('_')[2]}s"
        noun = self.say(noun).removesuffix("s" if count == 1 else "")
        return "" if count == whole else f" ({digits(str(count), self.language)} {noun})"

    def _title(self, split: At) -> str:
        given = self.spec.title or self.table.spec.title
        title = (
            self.labels.text(given, self.language) if given else self.labels.dimension(self.table.name, self.language)
        )
        names = {dim: self.labels.label(dim, label, self.language) for dim, label in split.items()}
        if "jalali_year" in split and f"{{{CROP_YEAR}}}" in title:
            title = title.replace(f"{{{CROP_YEAR}}}", crop_year(split["jalali_year"], self.language))
            del names["jalali_year"]
        for dim in names:  # {month} stands for the month of either calendar
            plain = dim.removeprefix("jalali_")
            title = title if plain in names else title.replace(f"{{{plain}}}", f"{{{dim}}}")
        rest = [name for dim, name in names.items() if f"{{{dim}}}" not in title]
        title = re.sub(r"\{(\w+)\}", lambda match: names.get(match[1], "…"), title)
        return f"{title}: {('، ' if self.language == 'fa' else ', ').join(rest)}" if rest else title

    def _caption(self, one: Field) -> tuple[str, str]:
        """A field's label and unit."""
        given = one.column.spec.label
        label = (
            self.labels.text(given, self.language) if given else self.labels.dimension(one.column.name, self.language)
        )
        if one.view in ("spread", "uncertain"):
            label = self.say("Spread" if one.view == "spread" else "Sign")
        return label, "" if one.words else self.labels.unit(one.column.unit, self.language)

    def _header(self, heads: list[Any]) -> list[list[Heading]]:
        across = self.spec.across if heads else None
        paths: list[list[str]] = [[self.labels.dimension(dim, self.language)] for dim in self.side]
        for one, head, how in self._slots(heads) if across else [(one, None, "") for one in self.fields]:
            label, unit = self._caption(one)
            path = [self.labels.text(one.column.spec.group, self.language)] if one.column.spec.group else []
            path.append(f"{label}\n({unit})" if unit else label)
            if across:
                path.append(self.say(TOTAL_NAMES[how]) if how else self._name(across, head))
            paths.append(path)
        return headings(paths)

    def _upright(self, block: Block) -> Block:
        """A table of one row reads better as a list."""
        rows = []
        for one, cell in zip(self.fields, block.rows[0], strict=True):
            label, unit = self._caption(one)
            if group := one.column.spec.group:
                label = f"{self.labels.text(group, self.language)}: {label}"
            rows.append([Cell(label, label, is_label=True), cell, Cell(unit, unit)])
        block.header, block.rows = [[Heading(self.say(key)) for key in ("Quantity", "Value", "Unit")]], rows
        return block

    def _series(self, chart: ChartSpec, slots: list[tuple[Field, Any, str]]) -> list[Series]:
        series = []
        for name in chart.columns:
            for place, (one, head, how) in enumerate(slots, len(self.side)):
                if one.name == name and not how:
                    label, unit = self._caption(one)
                    group = one.column.spec.group
                    parts = [label] * (len(chart.columns) > 1 or not self.across)
                    parts = [self.labels.text(group, self.language), *parts] if group and parts else parts
                    parts += [self._name(dim, head) for dim in self.across]
                    series.append(Series(": ".join(parts), place, unit))
        return series


def _kinds(one: Field) -> list[str]:
    """The kinds of total that a field has. A node stands in the row of the sums."""
    return [how if how in TOTALS else "sum" for how in one.column.spec.total]


def _last_if_missing(value: Any) -> tuple[Any, ...]:
    return (1,) if is_missing(value) else (0, value)


def _applies(wanted: Mapping[str, Any], said: Statement, at: At) -> bool:
    for dim, labels in wanted.items():
        listed = labels if isinstance(labels, list) else [labels]
        if label_text(at[dim]) not in map(str, listed):
            return False
    return any(all(at.get(dim, label) == label for dim, label in place.items()) for place in said.places)
