"""Files inside a zip archive, named as if the archive were a folder. No name from an archive is ever used to write."""

from __future__ import annotations

import shutil
import tempfile
import weakref
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from engine.core.errors import UserError
from engine.core.files import writing_to
from engine.core.messages import say

LARGEST_MEMBER = 2_000_000_000


def is_zip(path: Path) -> bool:
    return path.suffix.lower() == ".zip" and path.is_file()


def archive_of(path: Path) -> Path | None:
    return next(filter(is_zip, path.parents), None)


@contextmanager
def _opened(archive: Path) -> Iterator[zipfile.ZipFile]:
    try:
        with zipfile.ZipFile(archive) as opened:
            yield opened
    except (zipfile.BadZipFile, zlib.error, EOFError, KeyError, RuntimeError) as error:
        raise UserError(say("damaged_archive", file=archive, cause=error)) from None


def members(archive: Path) -> list[Path]:
    with _opened(archive) as opened:
        names = [one.filename for one in opened.infolist() if not one.is_dir() and one.file_size <= LARGEST_MEMBER]
    return [archive / name for name in names if not any(part[:1] in ("", ".") for part in name.split("/"))]


@contextmanager
def stream(path: Path) -> Iterator[IO[bytes]]:
    """The bytes of a file, in an archive or not."""
    if (archive := archive_of(path)) is None:
        with path.open("rb") as own:
            yield own
    else:
        with _opened(archive) as opened, opened.open(path.relative_to(archive).as_posix()) as member:
            yield member


def gdal_name(path: Path) -> str:
    """For a raster's header."""
    archive = archive_of(path)
    return str(path) if archive is None else f"/vsizip/{{{archive}}}/{path.relative_to(archive).as_posix()}"


class Copy:
    """A member as a temporary file, for its pixels. It lasts as long as this."""

    def __init__(self, path: Path) -> None:
        folder = Path(tempfile.mkdtemp(prefix="bilan-"))
        weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
        self.file = folder / "band"
        cure = "unpack the zip archives, or set the environment variable TMPDIR to a folder on another disk"
        with writing_to(folder.parent, cure), stream(path) as source, self.file.open("wb") as target:
            shutil.copyfileobj(source, target)
