"""Files inside a folder or a tar archive, read where they lie. No name from an archive is ever used to write."""

from __future__ import annotations

import gzip
import shutil
import tarfile
import tempfile
import weakref
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from engine.core.errors import UserError
from engine.core.files import writing_to
from engine.core.messages import say

ARCHIVES = (".tar", ".tar.gz", ".tgz")
LARGEST_TEXT = 2_000_000
LARGEST_MEMBER = 4_000_000_000


@dataclass(frozen=True)
class Member:
    """A file by itself or, with an `offset`, inside the archive at `path`."""

    path: Path
    name: str
    offset: int | None = None
    size: int = 0
    layer: int = 0  # from 1, for a band of a stack
    tile: str = ""  # the ending by which Earth Engine tells the parts of a large export apart

    def __str__(self) -> str:
        if self.layer:
            return f"{self.path} (band {self.layer})"
        return str(self.path) if self.offset is None else f"{self.path} ({self.name})"

    @property
    def is_compressed(self) -> bool:
        return self.offset is not None and self.path.suffix.lower() != ".tar"

    @property
    def gdal_name(self) -> str:
        if self.offset is None:
            return str(self.path)
        assert not self.is_compressed, "unpack it first"
        return f"/vsisubfile/{self.offset}_{self.size},{self.path}"


def is_archive(path: Path) -> bool:
    return path.name.lower().endswith(ARCHIVES)


def list_archive(path: Path, is_text: Callable[[str], bool]) -> tuple[list[Member], dict[Member, bytes]]:
    """The plain files of an archive, and the content of those that `is_text` picks by name."""
    members, texts = [], {}
    try:
        with tarfile.open(path, "r:" if path.suffix.lower() == ".tar" else "r:gz") as archive:
            for info in archive:
                name = PurePosixPath(info.name).name
                if not info.isfile() or info.issparse() or name.startswith(".") or info.size > LARGEST_MEMBER:
                    continue
                members.append(Member(path, name, info.offset_data, info.size))
                if is_text(name) and info.size <= LARGEST_TEXT and (stream := archive.extractfile(info)):
                    texts[members[-1]] = stream.read()
    except (tarfile.TarError, EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise UserError(say("damaged_archive", file=path, cause=error)) from None
    return members, texts


class Unpacked:
    """Members of a compressed archive, which has no random access, as temporary files that last as long as this."""

    def __init__(self, members: Sequence[Member]) -> None:
        folder = Path(tempfile.mkdtemp(prefix="bilan-"))
        weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
        self.files: dict[Member, Path] = {}
        cure = "unpack the .tar.gz archives, or set the environment variable TMPDIR to a folder on another disk"
        with writing_to(folder.parent, cure), gzip.open(members[0].path) as stream:
            for number, member in enumerate(sorted(members, key=lambda member: member.offset or 0)):
                self.files[member] = folder / f"{number}.tif"
                stream.seek(member.offset or 0)
                with self.files[member].open("wb") as file:
                    for start in range(0, member.size, 1 << 24):
                        file.write(stream.read(min(1 << 24, member.size - start)))


_unpacked: weakref.WeakValueDictionary[object, Unpacked] = weakref.WeakValueDictionary()


def locate(member: Member, together_with: Sequence[Member] = ()) -> tuple[str, Unpacked | None]:
    """The name by which GDAL opens a member, and what to hold on to while it is in use."""
    if not member.is_compressed:
        return member.gdal_name, None
    wanted = tuple(dict.fromkeys([*together_with, member]))
    key = (frozenset(wanted), member.path.stat().st_mtime_ns)
    unpacked = _unpacked.get(key) or _unpacked.setdefault(key, Unpacked(wanted))
    return str(unpacked.files[member]), unpacked
