"""Holds each table against a pandera schema before anything is written."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from engine.core.errors import UserError, warn
from engine.core.messages import joined, say
from engine.graph.blank import why_blank
from engine.graph.checks import MOST_LABELS
from engine.graph.evaluate import Evaluator
from engine.graph.expression import Tree, names
from engine.graph.formula import Formula
from engine.report.tables.frames import Field, Filled
from engine.report.tables.values import label_text

if TYPE_CHECKING:
    import pandera.pandas as pa


def faults_in(filled: Filled, evaluator: Evaluator) -> list[str]:
    """All that is wrong with a table."""
    from pandera.errors import SchemaErrors

    frame, name = filled.frame, filled.table.name
    blank = _blank_fields(filled)
    if blank and len(blank) == len(filled.fields):
        return [f"The table {name} would be blank. {_cause(blank[0], evaluator)}"]
    try:
        _schema(filled).validate(frame, lazy=True)
    except SchemaErrors as errors:
        faults = []
        for error in errors.schema_errors:
            field = next((field for field in filled.fields if field.name == error.schema.name), None)
            cause = _cause(field, evaluator) if field and field in blank else ""
            if problem := _problem(error, field, filled):
                faults.append(f"The table {name} fails its check: {problem} {cause}".strip())
        return faults
    return []


def warn_of_blank_columns(tables: Iterable[Filled], evaluator: Evaluator) -> None:
    """One warning for all the columns that may be missing and are wholly so, as one lack often blanks many."""
    blank = {
        filled.table.name: own
        for filled in tables
        if (own := [one for one in _blank_fields(filled) if one.column.node and one.name == one.column.name])
    }
    if blank:
        listed = {table: ", ".join(one.name for one in own) for table, own in blank.items()}
        parts = [say("columns_of_table", columns=columns, table=table) for table, columns in listed.items()]
        warn("blank_columns", listed=joined("; ", parts), cause=_cause(next(iter(blank.values()))[0], evaluator))


def _blank_fields(filled: Filled) -> list[Field]:
    return [field for field in filled.fields if len(filled.frame) and filled.frame[field.name].isna().all()]


def _cause(field: Field, evaluator: Evaluator) -> str:
    return why_blank(field.column.node, evaluator) if field.column.node else ""


def _schema(filled: Filled) -> pa.DataFrameSchema:
    import pandera.pandas as pa

    columns = {dim: pa.Column(nullable=False) for dim in filled.dims}
    numeric = {name for tree, _ in filled.table.checks for name in names(tree)}
    for field in filled.fields:
        spec, checks = field.column.spec, []
        is_number = filled.frame[field.name].dtype.kind == "f"
        if is_number:
            checks.append(pa.Check(np.isfinite, error="is infinite"))
            if spec.valid and field.view in ("value", "mean"):
                checks.append(pa.Check.in_range(*spec.valid, error="lies outside {:g} to {:g}".format(*spec.valid)))
            if field.words:
                checks.append(pa.Check.isin(list(field.words), error="has a value that 'words' lacks"))
        needs_number = spec.valid or spec.total or spec.words or field.name in numeric
        columns[field.name] = pa.Column(float if is_number or needs_number else None, checks, nullable=spec.missing)
    is_usable = all(filled.frame[name].dtype.kind == "f" for name in numeric)
    checks = [pa.Check(partial(_holds, tree), error=message) for tree, message in filled.table.checks if is_usable]
    return pa.DataFrameSchema(columns, checks, unique=filled.dims or None, strict=True, ordered=True)


def _holds(tree: Tree, frame: pd.DataFrame) -> pd.Series:
    result = Formula(tree, {})({name: frame[name].to_numpy(float, copy=True) for name in names(tree)})
    return pd.Series(np.broadcast_to(result != 0, len(frame)), frame.index)


def _problem(error: Any, field: Field | None, filled: Filled) -> str:
    cases, reason = error.failure_cases, error.reason_code.name
    rows = list(dict.fromkeys(cases["index"].dropna())) if isinstance(cases, pd.DataFrame) else []
    where = _where(rows, filled)
    if reason == "WRONG_DATATYPE":
        return f"{error.schema.name} must hold numbers."
    if reason == "SERIES_CONTAINS_NULLS":
        if field and field.name != field.column.name:
            return ""  # said already, of the column that it goes with
        return f"{error.schema.name} is missing{where}. Supply its inputs there, or give the column 'missing: true'."
    if reason == "DUPLICATES":
        return f"rows are repeated{where}."
    if reason != "DATAFRAME_CHECK":
        raise UserError(f"The table {filled.table.name} cannot be checked: {error}")
    if field:
        return f"{field.name} {error.check.error}{where}. The first is {filled.frame[field.name][rows[0]]:g}."
    return f"{error.check.error} This is so{where}." if where else str(error.check.error)


def _where(rows: list[int], filled: Filled) -> str:
    if not rows or not (filled.dims or filled.table.records):
        return ""
    shown = [
        ", ".join(f"{dim} {label_text(filled.frame[dim][row])}" for dim in filled.dims) or f"row {row + 1}"
        for row in rows[:MOST_LABELS]
    ]
    return f" at {'; '.join(shown)}" + (f" and {len(rows) - MOST_LABELS:,} more" if len(rows) > MOST_LABELS else "")
