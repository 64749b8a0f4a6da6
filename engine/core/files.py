"""Writing and opening files in ways that hold on Windows, and on a disk that fills up."""

from __future__ import annotations

import atexit
import ctypes
import errno
import os
import re
import shutil
import sys
import tempfile
import threading
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

from engine.core.errors import UserError

LONGEST_PATH = 259  # characters, on a Windows that has not been told to allow more
PAUSES = (0.05, 0.2, 0.5)  # seconds; a virus scanner or an indexer holds a new file for a moment
MOST_ALIASES = 32
_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_SAYS_FULL = re.compile("No space|disk is full|disk I/O|File too large|IO_E(NOSPC|FBIG)")
LEAST_ROOM = 1 << 20  # bytes
TEMPORARY_CURE = "set the environment variable TMPDIR to a folder on another disk"
_aliases: dict[tuple[Path, int, int], Path] = {}
_ALIASING = threading.Lock()


class NoRoom(OSError):
    """A full disk. It is no `UserError`, so that nothing takes it for the fault of one input, and goes on."""


@contextmanager
def writing_to(folder: Path, cure: str, is_sure: bool = True) -> Iterator[None]:
    """If the block finds the disk full, or a path too long, the error names `folder` and ends with `cure`.

    Unless it `is_sure` to write only there, the folder is blamed only if it has no room left.
    """
    try:
        yield
    except (NoRoom, UserError):
        raise
    except Exception as error:
        if _is_full(folder, error, is_sure):
            raise NoRoom(errno.ENOSPC, f"the disk is full. Free some space, or {cure}", str(folder)) from None
        if isinstance(error, OSError) and _is_too_long(error) and str(error.filename).startswith(str(folder)):
            cause = f"the paths of the files in it would be too long. Use a shorter one: {cure}"
            raise NoRoom(errno.ENAMETOOLONG, cause, str(folder)) from None
        raise


def _is_full(folder: Path, error: Exception, is_sure: bool) -> bool:
    """Libraries such as GDAL and lxml have errors of their own for it."""
    with suppress(OSError):
        if shutil.disk_usage(folder).free < LEAST_ROOM:
            return True
    return is_sure and (getattr(error, "errno", None) in _FULL or bool(_SAYS_FULL.search(str(error))))


def _is_too_long(error: OSError) -> bool:
    longest = max(len(str(name)) for name in (error.filename, error.filename2))
    is_lost = sys.platform == "win32" and isinstance(error, FileNotFoundError)
    return error.errno == errno.ENAMETOOLONG or (is_lost and longest > LONGEST_PATH - 12)  # a folder's limit is lower


def files_in(folder: Path) -> list[str]:
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())


def move(source: Path, target: Path) -> None:
    """Rename a file or folder, over any file of that name."""
    for pause in PAUSES if sys.platform == "win32" else ():
        with suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(pause)
    source.replace(target)


@contextmanager
def draft_in(folder: Path) -> Iterator[Path]:
    """A hidden folder that is removed afterwards. Unlike `tempfile`'s, it inherits the permissions of `folder`."""
    draft = folder / f".unfinished-{uuid.uuid4().hex[:8]}"
    draft.mkdir()
    try:
        yield draft
    finally:
        shutil.rmtree(draft, ignore_errors=True)


@contextmanager
def temporary_folder() -> Iterator[Path]:
    """A private folder for the copy of a file that a library reads."""
    with (
        writing_to(Path(tempfile.gettempdir()), TEMPORARY_CURE),
        tempfile.TemporaryDirectory(prefix="bilan-", ignore_cleanup_errors=True) as folder,
    ):
        yield Path(folder)


def is_plain(path: Path | str) -> bool:
    """Whether netCDF and HDF4 can open this path. On Windows they take it in the system's code page."""
    return str(path).isascii() and len(str(path)) <= LONGEST_PATH


def plain_name(path: Path) -> str:
    """A plain path to read a file by: its own, its short name on Windows, a link, or else a copy."""
    if is_plain(name := _short_name(path.absolute())):
        return name
    status = path.stat()
    key = path.absolute(), status.st_size, status.st_mtime_ns
    with _ALIASING:
        alias = _aliases.pop(key, None) or _alias(path)
        _aliases[key] = alias
        if len(_aliases) > MOST_ALIASES:
            with suppress(OSError):
                _aliases.pop(next(iter(_aliases))).unlink()
    return str(alias)


@contextmanager
def written_plainly(path: Path) -> Iterator[str]:
    """A plain path to write a file by. After the block the file is at `path`."""
    if is_plain(path.absolute()):
        yield str(path)
        return
    draft = _plain_folder(os.getpid()) / uuid.uuid4().hex
    try:
        yield str(draft)
        shutil.copyfile(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def _short_name(path: Path) -> str:
    if sys.platform == "win32" and not is_plain(path):
        name = ctypes.create_unicode_buffer(32_768)
        if ctypes.windll.kernel32.GetShortPathNameW(str(path), name, len(name)):
            return name.value
    return str(path)


def _alias(path: Path) -> Path:
    folder = _plain_folder(os.getpid())
    alias = folder / uuid.uuid4().hex
    for link in (alias.symlink_to, alias.hardlink_to):
        with suppress(OSError):
            link(path.resolve())
            return alias
    with writing_to(folder, "keep the data in a folder whose path has only Latin letters"):
        return shutil.copyfile(path, alias)


@cache
def _plain_folder(process: int) -> Path:
    """The usual temporary folder lies under the user's name, which may itself be Persian."""
    parents = [tempfile.gettempdir(), *filter(None, map(os.environ.get, ("ProgramData", "PUBLIC"))), "/tmp"]
    for parent in filter(is_plain, map(_short_name, map(Path, parents))):
        with suppress(OSError):
            folder = Path(tempfile.mkdtemp(prefix="bilan-", dir=parent))
            atexit.register(shutil.rmtree, folder, ignore_errors=True)
            return folder
    raise NoRoom(errno.ENOENT, "it needs a path of Latin letters. Set the environment variable TMPDIR", parents[0])


def changed_at(file: Path, status: os.stat_result) -> int:
    """When a file last changed, which copies and editors do not set back. On Windows, `st_ctime` is its creation."""
    if sys.platform == "win32":
        import msvcrt

        times = (ctypes.c_int64 * 5)()  # FILE_BASIC_INFO: creation, access, write, change, attributes
        with suppress(OSError), file.open("rb") as stream:
            handle = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno()))
            if ctypes.windll.kernel32.GetFileInformationByHandleEx(handle, 0, times, ctypes.sizeof(times)):
                return int(times[3])
    return status.st_ctime_ns
