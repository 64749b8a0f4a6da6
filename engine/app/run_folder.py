"""The folder of a run. Outputs are written aside and moved in together, so a failed run changes nothing."""

from __future__ import annotations

import datetime as dt
import itertools
import json
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from engine.core.errors import UserError

RECORD = "run.json"


def new_folder(recipe: str) -> Path:
    """Claim `outputs/<recipe>/<time>`, which no other run has."""
    stamp = f"{dt.datetime.now():%Y-%m-%d_%H-%M-%S}"
    for number in itertools.count(1):
        folder = Path.cwd() / "outputs" / recipe / (stamp if number == 1 else f"{stamp}_{number}")
        with suppress(FileExistsError):
            folder.parent.mkdir(parents=True, exist_ok=True)
            folder.mkdir()
            break
        if not folder.parent.is_dir():
            raise UserError(f"{folder.parent} is a file, so the outputs cannot go there. Give hydra.run.dir=FOLDER.")
    return folder


def files_in(folder: Path) -> list[str]:
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())


@contextmanager
def staging(folder: Path) -> Iterator[Path]:
    """Yield a draft folder. If the block succeeds, its files replace those of an earlier run in `folder`."""
    if folder.is_file():
        raise UserError(f"{folder} is a file. hydra.run.dir must name a folder.")
    folder.mkdir(parents=True, exist_ok=True)
    scratch = Path(tempfile.mkdtemp(prefix=".unfinished-", dir=folder))
    try:
        (draft := scratch / "new").mkdir()
        yield draft
        _swap(draft, folder, scratch / "old")
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
        with suppress(OSError):
            folder.rmdir()  # only if nothing is in it


def _swap(draft: Path, folder: Path, aside: Path) -> None:
    new = sorted(files_in(draft), key=lambda name: name == RECORD)  # the record comes last, and marks a whole run
    earlier = _earlier_outputs(folder) if RECORD in new else []
    old = [name for name in dict.fromkeys([*reversed(new), *earlier]) if (folder / name).is_file()]
    moves = [*((folder / name, aside / name) for name in old), *((draft / name, folder / name) for name in new)]
    done: list[tuple[Path, Path]] = []
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            source.replace(target)
            done.append((source, target))
    except BaseException as error:
        for source, target in reversed(done):
            target.replace(source)
        if isinstance(error, PermissionError):
            raise UserError(
                f"{error.filename} cannot be replaced. If it is open in Excel or a GIS, close it and run again. "
                "The earlier outputs are unchanged."
            ) from None
        raise


def _earlier_outputs(folder: Path) -> list[str]:
    """What an earlier run wrote here. Left beside new outputs, it would pass for one of them."""
    try:
        listed = json.loads((folder / RECORD).read_text("utf-8"))["outputs"]
        return [name for name in listed if folder.resolve() in (folder / name).resolve().parents]
    except (OSError, ValueError, KeyError, TypeError):
        return []
