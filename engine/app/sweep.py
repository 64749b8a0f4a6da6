"""A multirun: every job through Hydra's launcher, then one table of them all."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from engine.app import run_folder
from engine.app.result import Result
from engine.app.runner import execute
from engine.core.errors import UserError
from engine.recipe.compose import Composer
from engine.recipe.layers import Composition, require_plain
from engine.report import document
from engine.report.workbook.sweep import write_sweep


class Outcome(NamedTuple):
    overrides: dict[str, str]
    result: Result | None
    faults: tuple[str, ...] = ()


def sweep(composer: Composer, show: Callable[[Result], None]) -> tuple[list[Outcome], Path]:
    """Run every job, even after one has failed. Returns their outcomes, and the folder of the sweep."""
    name = require_plain(composer.chosen["recipe"].strip("'").replace(",", "_"))
    folder = composer.sweep_folder() or run_folder.new_folder(name)
    try:
        outcomes = composer.sweep(_job, folder)
    finally:
        with suppress(OSError):
            folder.rmdir()  # only if nothing is in it
    results = [outcome.result for outcome in outcomes if outcome.result]
    for result in results:
        show(result)
    if any(result.directory for result in results):
        swept = [key for key in outcomes[0].overrides if len({outcome.overrides[key] for outcome in outcomes}) > 1]
        rows = [_row(number, outcome, swept) for number, outcome in enumerate(outcomes)]
        with run_folder.staging(folder) as draft:
            write_sweep(rows, "; ".join(dict.fromkeys(result.notice for result in results)), draft)
    return outcomes, folder


def _job(composition: Composition, folder: Path) -> Outcome:
    overrides = {key.lstrip("+"): value for key, _, value in (text.partition("=") for text in composition.overrides)}
    try:
        with document.only_if_asked():
            return Outcome(overrides, replace(execute(composition, folder), tables={}))
    except UserError as error:
        return Outcome(overrides, None, error.faults)


def _row(number: int, outcome: Outcome, swept: list[str]) -> dict[str, Any]:
    row: dict[str, Any] = {"job": number, **{key: _typed(outcome.overrides[key]) for key in swept}}
    if outcome.result is None:
        return {**row, "error": " ".join(outcome.faults)}
    return {
        **row,
        **outcome.result.headlines,
        "warnings": len(outcome.result.warnings),
        "inputs": outcome.result.origin,
    }


def _typed(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text.strip("'")
