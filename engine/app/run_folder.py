"""The folder of a run. Outputs are written aside and moved in together, so a failed run changes nothing."""

from __future__ import annotations

import datetime as dt
import itertools
import json
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from engine.core.errors import UserError
from engine.core.files import draft_in, files_in, move, writing_to

RECORD = "run.json"
CURE = "send the outputs elsewhere with hydra.run.dir=FOLDER"


def new_folder(recipe: str) -> Path:
    """Claim `outputs/<recipe>/<time>`, which no other run has."""
    stamp = f"{dt.datetime.now():%Y-%m-%d_%H-%M-%S}"
    for number in itertools.count(1):
        folder = Path.cwd() / "outputs" / recipe / (stamp if number == 1 else f"{stamp}_{number}")
        with suppress(FileExistsError), writing_to(folder.parent, CURE):
            folder.parent.mkdir(parents=True, exist_ok=True)
            folder.mkdir()
            break
        if not folder.parent.is_dir():
            raise UserError(f"{folder.parent} is a file, so the outputs cannot go there. Give hydra.run.dir=FOLDER.")
    return folder


@contextmanager
def staging(folder: Path, left: list[str] | None = None) -> Iterator[Path]:
    """Yield a draft folder. If the block succeeds, its files replace those of an earlier run in `folder`.

    `left` is given the files that the earlier record lists, and that stay as nothing shows that its run wrote them.
    """
    if folder.is_file():
        raise UserError(f"{folder} is a file. hydra.run.dir must name a folder.")
    try:
        with writing_to(folder, CURE):
            folder.mkdir(parents=True, exist_ok=True)
            _check_closed(folder)
            with draft_in(folder) as scratch:
                (draft := scratch / "new").mkdir()
                yield draft
                stale, doubtful = _not_replaced(folder, files_in(draft))
                _swap(draft, folder, scratch / "old", stale)
                if left is not None:
                    left += doubtful
    finally:
        with suppress(OSError):
            folder.rmdir()  # only if nothing is in it


def _check_closed(folder: Path) -> None:
    """Before any computing. Windows refuses to rename an open file, even to its own name."""
    for file in (folder / name for name in _earlier_outputs(folder)):
        try:
            os.rename(file, file)  # noqa: PTH104
        except PermissionError:
            raise _in_use(file) from None
        except OSError:
            continue


def _in_use(file: Path) -> UserError:
    return UserError(
        f"{file} cannot be replaced. If it is open in Excel or a GIS, close it and run again. "
        "The earlier outputs are unchanged."
    )


def stamp_of(file: Path) -> list[int]:
    """What shows that a file is the very one that a run wrote. Whoever writes a record elsewhere cannot know it."""
    status = file.stat()
    return [status.st_size, status.st_mtime_ns]


def _not_replaced(folder: Path, new: list[str]) -> tuple[list[str], list[str]]:
    """The earlier outputs that have no new one: those that are as their run wrote them, and the others.

    Left beside new outputs, the first would pass for one of them. The others may be the user's own.
    """
    if RECORD not in new:
        return [], []
    earlier = _earlier_outputs(folder)
    if foreign := [name for name in new if name not in earlier and (folder / name).exists()]:
        raise UserError(
            f"{folder / foreign[0]} is in the way of an output, and no run of Bilan wrote it. Move it, or {CURE}."
        )
    others = [name for name in earlier if name not in new and (folder / name).is_file()]
    stale = [name for name in others if earlier[name] == stamp_of(folder / name)]
    return stale, [name for name in others if name not in stale]


def _swap(draft: Path, folder: Path, aside: Path, stale: list[str]) -> None:
    new = sorted(files_in(draft), key=lambda name: name == RECORD)  # the record comes last, and marks a whole run
    old = [name for name in dict.fromkeys([*reversed(new), *stale]) if (folder / name).is_file()]
    moves = [*((folder / name, aside / name) for name in old), *((draft / name, folder / name) for name in new)]
    done: list[tuple[Path, Path]] = []
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            move(source, target)
            done.append((source, target))
    except BaseException as error:
        for source, target in reversed(done):
            move(target, source)
        if isinstance(error, PermissionError):
            raise _in_use(folder / [*old, *new][len(done)]) from None
        raise


def _earlier_outputs(folder: Path) -> dict[str, object]:
    """What the record in a folder says that its run wrote there, with each file's stamp if it has one."""
    try:
        record = json.loads((folder / RECORD).read_text("utf-8"))
        names = [name for name in [*record["outputs"], RECORD] if folder.resolve() in (folder / name).resolve().parents]
        return dict.fromkeys(names) | {name: one for name, one in record.get("stamps", {}).items() if name in names}
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return {}
