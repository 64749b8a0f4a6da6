"""Results kept on disk under their keys. An entry appears whole or not at all, so runs can share the cache."""

from __future__ import annotations

import hashlib
import json
import math
import os
import pickle
import re
import shutil
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from engine.core.errors import collect_warnings, warn
from engine.graph.node import leaves, map_leaves
from engine.raster.lazy import Raster
from engine.raster.tiles import write_tiles

MANIFEST = "manifest.json"
VALUE = "value.pickle"
KEY, DRAFT_NAME = re.compile(r"[0-9a-f]{32}"), re.compile(r"part-(\w{8}|\w{32})")  # nothing else is ever deleted


class Cache:
    def __init__(self, folder: Path) -> None:
        self.root = folder
        self._usage = folder / "bytes.txt"  # a running total, so that a run need not measure every entry

    def find(self, key: str) -> Path | None:
        """The folder of an intact entry. The warnings given when it was made are given again."""
        folder = self.root / key
        try:
            manifest = json.loads((folder / MANIFEST).read_text("utf-8"))
            is_intact = _describe(folder) == manifest["contents"]
            os.utime(folder)
        except (OSError, ValueError, KeyError, TypeError):
            return None
        if not is_intact:
            return None
        for message in manifest["warnings"]:
            warn(message)
        return folder

    def make(self, key: str, fill: Callable[[Path], None]) -> Path:
        """Make an entry from the files that `fill` writes into a folder, and from the warnings that it gives."""
        folder, draft = self.root / key, self.root / f"part-{uuid.uuid4().hex}"
        draft.mkdir(parents=True)
        try:
            with collect_warnings() as warnings:
                fill(draft)
            (draft / MANIFEST).write_text(json.dumps({"contents": _describe(draft), "warnings": warnings}), "utf-8")
            with self._lock():
                if self.find(key) is None:  # otherwise another run was quicker
                    shutil.rmtree(folder, ignore_errors=True)
                    draft.rename(folder)
                    self._usage.write_text(str(self._bytes_used() + _size(folder)), "utf-8")
        finally:
            shutil.rmtree(draft, ignore_errors=True)
        for message in warnings:
            warn(message)
        return folder

    def value(self, key: str, compute: Callable[[], Any], label: str) -> Any:
        """The value under `key`, computed and stored first if need be. Its rasters read from the entry."""

        def fill(draft: Path) -> None:
            value = compute()
            rasters = list({id(leaf): leaf for leaf in leaves(value) if isinstance(leaf, Raster)}.values())
            if rasters:
                stored = dict(zip(map(id, rasters), write_tiles(rasters, draft, self.root / key, label), strict=True))
                value = map_leaves(lambda leaf: stored.get(id(leaf), leaf), value)
            (draft / VALUE).write_bytes(pickle.dumps(value, pickle.HIGHEST_PROTOCOL))

        folder = self.find(key) or self.make(key, fill)
        return pickle.loads((folder / VALUE).read_bytes())

    @contextmanager
    def in_use(self, limit_bytes: float) -> Iterator[None]:
        """Protect the entries during a run. The last run to end trims the cache to `limit_bytes`."""
        self.root.mkdir(parents=True, exist_ok=True, mode=0o700)
        claim = FileLock(self.root / f"run-{uuid.uuid4().hex}.lock")
        with self._lock():
            claim.acquire()
        try:
            yield
        finally:
            claim.release()
            with suppress(OSError):
                self.trim(limit_bytes)

    def trim(self, limit_bytes: float) -> bool:
        """Drop the entries used longest ago until the rest fit. Returns False, untouched, while a run is under way."""
        if not self.root.is_dir():
            return True
        with self._lock():
            for claim in self.root.glob("run-*.lock"):
                try:
                    with FileLock(claim, timeout=0):
                        pass
                except Timeout:
                    return False
                claim.unlink(missing_ok=True)
            for abandoned in self.root.glob("part-*"):
                if DRAFT_NAME.fullmatch(abandoned.name):
                    shutil.rmtree(abandoned, ignore_errors=True)
            if self._bytes_used() > limit_bytes:
                self._drop_oldest(limit_bytes)
        return True

    def _drop_oldest(self, limit_bytes: float) -> None:
        total = kept = 0
        entries = [entry for entry in self.root.iterdir() if KEY.fullmatch(entry.name)]
        for entry in sorted(entries, key=lambda entry: -entry.stat().st_mtime_ns):
            total += _size(entry)
            if total > limit_bytes:
                shutil.rmtree(entry, ignore_errors=True)
            else:
                kept = total
        self._usage.write_text(str(kept), "utf-8")

    def _bytes_used(self) -> float:
        try:
            return float(self._usage.read_text("utf-8"))
        except (OSError, ValueError):
            return math.inf  # until the next trim has measured it

    def _lock(self) -> FileLock:
        return FileLock(self.root / "cache.lock")


def _size(entry: Path) -> int:
    return sum(file.stat().st_size for file in os.scandir(entry))


def _describe(folder: Path) -> dict[str, Any]:
    """The size of each file. The value has a checksum too, and is tied to the place that its rasters read from."""
    files = (file for file in os.scandir(folder) if file.name != MANIFEST and not file.name.endswith(".part"))
    contents: dict[str, Any] = {file.name: file.stat().st_size for file in files}
    if VALUE in contents:
        contents[VALUE] = [hashlib.sha256((folder / VALUE).read_bytes()).hexdigest(), str(folder.parent)]
    return contents
