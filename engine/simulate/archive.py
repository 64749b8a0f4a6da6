"""Writes the archive that a recipe's `simulation` describes, once for each description."""

from __future__ import annotations

import csv
import importlib
import inspect
import json
import pkgutil
import shutil
import typing
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar

import pandas as pd
from filelock import FileLock
from pydantic import create_model

from engine.core import calendars
from engine.core.errors import Faults, UserError, suggest
from engine.core.files import draft_in, files_in, move, writing_to
from engine.core.progress import progress
from engine.core.schema import Spec, validate
from engine.graph.keys import digest
from engine.graph.node import Entry
from engine.graph.settings import read_setting
from engine.simulate import MARK
from engine.simulate.spec import WorldSpec
from engine.simulate.world import World

F = TypeVar("F", bound=Callable[..., None])
NOTICE = "SIMULATED by Bilan. These files describe no real place. They show how to lay out a data_dir."
MOST_PIXELS = 200_000_000

_writers: dict[str, Callable[..., None]] = {}


def writer(function: F) -> F:
    """Let a `simulation` name this function, as `module.function`."""
    _writers[f"{function.__module__.rpartition('.')[2]}.{function.__name__}"] = function
    return function


def prepare(blocks: Mapping[str, Entry], seed: int, resolution: float, folder: Path | None, parent: Path) -> Path:
    """The folder of the archive: `folder`, or one under `parent` that is named after the description."""
    if "world" not in blocks:
        raise UserError("this recipe has no 'simulation' with a 'world', so it cannot run with inputs=simulated.")
    faults, steps = Faults(), {}
    with faults.caught(blocks["world"].place):
        spec: WorldSpec = validate(WorldSpec, blocks["world"].spec)
        calendars.days_between(spec.start, spec.end)
        if spec.basin.area_km2 * 1e6 / resolution**2 > MOST_PIXELS:
            raise UserError(f"simulate.resolution={resolution:g} gives over {MOST_PIXELS:,} pixels. Raise it.")
    for name, entry in blocks.items():
        if name != "world":
            with faults.caught(entry.place):
                steps[name] = _step(entry)
    faults.raise_any()
    code = [path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py"))]
    key = digest(spec, seed, resolution, [(function.__name__, settings) for function, settings in steps.values()], code)
    folder = folder or parent.with_name(f"{parent.name}-{key[:8]}")
    folder.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(folder.with_name(f".{folder.name}.lock")):
        if _key_of(folder) != key:
            clear_days = [
                pd.Timestamp(one["date"]) for _, settings in steps.values() for one in settings.get("overpasses") or ()
            ]
            _write(World(spec, seed, resolution, clear_days), list(steps.values()), key, folder)
    return folder


def _key_of(folder: Path) -> str | None:
    """The key of the archive in a folder. Refuses a folder that holds anything else."""
    if not folder.exists() or (folder.is_dir() and not any(folder.iterdir())):
        return None
    try:
        mark = json.loads((folder / MARK).read_text("utf-8"))
        key, listed = mark["key"], set(mark["files"])
    except (OSError, ValueError, KeyError, TypeError):
        raise UserError(
            f"{folder} holds other files, and inputs=simulated would write there. Give an empty data_dir, or none; "
            "or use inputs=archive to read it."
        ) from None
    present = set(files_in(folder)) - {MARK}
    if foreign := sorted(present - listed):
        raise UserError(
            f"{folder} is a simulated archive with files added ({foreign[0]}). Read it with inputs=archive."
        )
    return key if present == listed else None


def _write(world: World, steps: list[tuple[Callable[..., None], dict[str, Any]]], key: str, folder: Path) -> None:
    with writing_to(folder, "set data_dir to a folder on another disk"), draft_in(folder.parent) as scratch:
        (draft := Path(scratch, "archive")).mkdir()
        with progress("Writing the simulated archive", len(steps)) as advance:
            for function, settings in steps:
                function(world, draft, **settings)
                advance()
        (draft / MARK).write_text(
            json.dumps({"notice": NOTICE, "key": key, "files": files_in(draft)}, indent=1), "utf-8"
        )
        shutil.rmtree(folder, ignore_errors=True)
        move(draft, folder)


def _step(entry: Entry) -> tuple[Callable[..., None], dict[str, Any]]:
    given = dict(validate(dict[str, Any], entry.spec))
    name = str(given.pop("writer", None))
    modules = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)])]
    for module in [name.partition(".")[0]] if name.partition(".")[0] in modules else modules:
        importlib.import_module(f"{__package__}.{module}")
    if name not in _writers:
        raise UserError(f"unknown writer '{name}'. {suggest(name, _writers)}")
    if given.get("overpasses") is not None:
        given["overpasses"] = _overpasses(given["overpasses"], entry.origin.parent)
    function = _writers[name]
    hints = typing.get_type_hints(function, include_extras=True)
    parameters = list(inspect.signature(function).parameters.values())[2:]
    fields: dict[str, Any] = {
        one.name: (hints[one.name], ... if one.default is one.empty else one.default) for one in parameters
    }
    return function, dict(validate(create_model(name, __base__=Spec, **fields), given))


def _overpasses(given: Any, folder: Path) -> list[dict[str, Any]]:
    if isinstance(given, str):
        with read_setting(Path, given, "overpasses", folder).open(encoding="utf-8-sig") as stream:
            given = list(csv.DictReader(line for line in stream if not line.startswith("#")))
    rows = [row if isinstance(row, dict) else {"date": row} for row in validate(list[Any], given, "overpasses")]
    return [{**row, "date": calendars.read_date(str(row.get("date"))).isoformat()} for row in rows]
