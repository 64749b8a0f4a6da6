"""Results kept on disk under their keys. An entry appears whole or not at all, so runs can share the cache.

An entry holds a hash of all its files, its warnings among them. Whatever fails that check is computed again.
"""

from __future__ import annotations

import math
import os
import pickle
import re
import shutil
import tempfile
import uuid
from collections.abc import Callable, Collection, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

import xxhash
from filelock import FileLock, Timeout

from engine.core.errors import UserError, collect_warnings, warn
from engine.core.files import move, writing_to
from engine.graph.node import leaves, map_leaves
from engine.raster.lazy import Raster
from engine.raster.tiles import write_tiles

PROOF = "proof.txt"
WARNINGS = "warnings.pickle"
VALUE = "value.pickle"
KEY, DRAFT_NAME = re.compile(r"[0-9a-f]{32}"), re.compile(r"part-(\w{8}|\w{32})")  # nothing else is ever deleted
PIXEL_BYTES = 3  # what a stored pixel is expected to take
SLACK = 0.05  # of the limit, freed beyond the need, so that not every new entry has to make room
CURE = "empty the cache with --clear-cache, lower cache.limit_gb, or set cache.dir to a folder on another disk"


class Cache:
    def __init__(self, folder: Path) -> None:
        self.root = folder
        self._usage = folder / "bytes.txt"  # a running total, so that a run need not measure every entry
        self._limit = math.inf
        self._list: Path | None = None  # of the entries that this run uses
        self._has_spare = True  # whether there may be entries that no run uses

    def find(self, key: str) -> Path | None:
        """The folder of an intact entry. The warnings given when it was made are given again."""
        if self._list:
            with self.writing(), self._lock(), self._list.open("a", encoding="utf-8") as stream:
                stream.write(f"{key}\n")
        if (warnings := self._verified(key)) is None:
            return None
        for message in warnings:
            warn(message)
        return self.root / key

    def _verified(self, key: str) -> list[str] | None:
        """The warnings of an entry, if it is intact."""
        folder = self.root / key
        try:
            if _proof(folder, folder) != (folder / PROOF).read_bytes():
                return None
            os.utime(folder)
            return list(pickle.loads((folder / WARNINGS).read_bytes()))
        except OSError:
            return None

    def make(self, key: str, fill: Callable[[Path], None]) -> Path:
        """Make an entry that `find` has not found, from the files that `fill` writes, and the warnings it gives."""
        folder, draft = self.root / key, self.root / f"part-{uuid.uuid4().hex}"
        try:
            with self.writing():
                draft.mkdir(parents=True)
                with collect_warnings() as warnings:
                    fill(draft)
                (draft / WARNINGS).write_bytes(pickle.dumps(warnings))
                (draft / PROOF).write_bytes(_proof(draft, folder))
                with self._lock():
                    if self._verified(key) is None:  # otherwise another run was quicker
                        used = self._bytes_used() - self._drop(folder) + _size(draft)
                        move(draft, folder)
                        self._count(used)
                self.make_room(0)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
        for message in warnings:
            warn(message)
        return folder

    def value(self, key: str, compute: Callable[[], Any], label: str, known: Collection[str] = ()) -> Any:
        """The value under `key`, computed and stored first if need be. Its rasters read from the entry.

        The warnings in `known` are the caller's to give, and are not stored.
        """

        def fill(draft: Path) -> None:
            with collect_warnings() as warnings:
                value = compute()
            for message in warnings:
                if message not in known:
                    warn(message)
            rasters = list({id(leaf): leaf for leaf in leaves(value) if isinstance(leaf, Raster)}.values())
            if rasters:
                self.make_room(sum(PIXEL_BYTES * one.layers * one.grid.width * one.grid.height for one in rasters))
                stored = dict(zip(map(id, rasters), write_tiles(rasters, draft, self.root / key, label), strict=True))
                value = map_leaves(lambda leaf: stored.get(id(leaf), leaf), value)
            (draft / VALUE).write_bytes(pickle.dumps(value, pickle.HIGHEST_PROTOCOL))

        folder = self.find(key) or self.make(key, fill)
        return pickle.loads((folder / VALUE).read_bytes())

    def scratch(self) -> AbstractContextManager[str]:
        """A folder for the length of a block. If a run is killed, the next one removes it."""
        with self.writing():
            return tempfile.TemporaryDirectory(prefix="part-", dir=self.root)

    def writing(self) -> AbstractContextManager[None]:
        """For a block that writes under `root`: a full disk is put down to the cache."""
        return writing_to(self.root, CURE)

    @contextmanager
    def in_use(self, limit_bytes: float) -> Iterator[None]:
        """Protect the entries that a run uses, and drop others as new ones need their room. The last run to end
        trims the cache to `limit_bytes`."""
        claim = FileLock(self.root / f"run-{uuid.uuid4().hex}.lock")
        with self.writing():
            self.root.mkdir(parents=True, exist_ok=True, mode=0o700)
            with self._lock():
                claim.acquire()
        self._limit, self._list = limit_bytes, Path(claim.lock_file).with_suffix(".keys")
        try:
            yield
        finally:
            claim.release()
            self._limit, self._list = math.inf, None
            with suppress(OSError):
                self.trim(limit_bytes)

    def make_room(self, coming: float) -> None:
        """Drop entries that no run uses, until `coming` more bytes fit within the limit and on the disk."""
        if self._list is None or not self._has_spare:
            return
        with self._lock():
            used = self._bytes_used()
            most = min(self._limit, used + shutil.disk_usage(self.root).free) - coming
            if used > most:
                self._has_spare = self._drop_oldest(most * (1 - SLACK), self._keys_in_use() or ())

    def size_of(self, key: str) -> int:
        return _size(self.root / key)

    def require_room(self, needed: float, purpose: str) -> None:
        """Stop unless `needed` bytes could fit: in the free disk, and in all that the cache holds now."""
        with self._lock():
            room = self._bytes_used() + shutil.disk_usage(self.root).free
        if needed > room:
            raise UserError(
                f"{self.root}: {purpose} will need about {needed / 1e9:,.1f} GB in the cache, and its disk has "
                f"room for {room / 1e9:,.1f} GB. Free some space, or set cache.dir to a folder on another disk."
            )

    def trim(self, limit_bytes: float) -> bool:
        """Drop the entries used longest ago until the rest fit. Returns False, untouched, while a run is under way."""
        if not self.root.is_dir():
            return True
        with self._lock():
            if self._keys_in_use() is not None:
                return False
            for abandoned in self.root.glob("part-*"):
                if DRAFT_NAME.fullmatch(abandoned.name):
                    shutil.rmtree(abandoned, ignore_errors=True)
            if self._bytes_used() > limit_bytes:
                self._drop_oldest(limit_bytes)
        return True

    def _keys_in_use(self) -> set[str] | None:
        """None if no run is under way. What ended runs have left is removed."""
        found = None
        for claim in {file.with_suffix(".lock") for file in self.root.glob("run-*") if KEY.fullmatch(file.stem[4:])}:
            listed = claim.with_suffix(".keys")
            try:
                with FileLock(claim, timeout=0):
                    listed.unlink(missing_ok=True)
                claim.unlink(missing_ok=True)
            except Timeout:
                found = {*(found or ()), *(listed.read_text("latin-1").split() if listed.exists() else ())}
        return found

    def _drop_oldest(self, limit_bytes: float, kept: Collection[str] = ()) -> bool:
        """Returns whether the rest fit."""
        sizes = self._sizes()
        used = sum(sizes.values())
        for entry in sorted(sizes, key=lambda entry: entry.stat().st_mtime_ns):
            if used > limit_bytes and entry.name not in kept:
                used -= self._drop(entry)
        self._count(used)
        return used <= limit_bytes

    def _drop(self, entry: Path) -> int:
        """Returns the bytes that it took."""
        size = _size(entry)
        shutil.rmtree(entry, ignore_errors=True)
        return size

    def _sizes(self) -> dict[Path, int]:
        return {entry: _size(entry) for entry in self.root.iterdir() if KEY.fullmatch(entry.name)}

    def _bytes_used(self) -> int:
        with suppress(OSError, ValueError):
            used, again = map(int, self._usage.read_text("utf-8").split())
            if used == again:
                return used
        return sum(self._sizes().values())

    def _count(self, used: int) -> None:
        self._usage.write_text(f"{used} {used}", "utf-8")  # twice, so that damage shows

    def _lock(self) -> FileLock:
        return _lock_of(self.root)


@lru_cache(maxsize=8)  # a lock is slow to make, and each thread holds it for itself
def _lock_of(root: Path) -> FileLock:
    return FileLock(root / "cache.lock")


def _size(entry: Path) -> int:
    return sum(file.stat().st_size for file in entry.iterdir()) if entry.is_dir() else 0


def _proof(folder: Path, final: Path) -> bytes:
    """A hash of an entry's files, and of its place, which its rasters read from."""
    proof = xxhash.xxh3_128(ascii(str(final)).encode())
    for file in sorted(folder.iterdir()):
        if file.name != PROOF and file.suffix != ".part":
            proof.update(ascii((file.name, file.stat().st_size)).encode())
            with file.open("rb", buffering=0) as stream:
                while piece := stream.read(1 << 20):
                    proof.update(piece)
    return proof.hexdigest().encode()
