"""A data folder and its manifest. A file appears only when it is whole, so a fetch may be killed at any moment."""

from __future__ import annotations

import datetime as dt
import hashlib
import json
import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Literal

from filelock import FileLock, Timeout

from engine.core.errors import UserError
from engine.core.files import move, writing_to
from engine.core.schema import Spec, validate
from engine.fetch.meter import Meter
from engine.graph.keys import files_under

MANIFEST = "manifest.json"
STATE = ".fetch"  # listings, drafts and the journal. Readers pass over hidden folders
FORMAT = 1
CLOUDY = "cloud"  # starts the reason for skipping such a scene


class Entry(Spec):
    dataset: str
    source: str
    date: str  # of the observation
    fetched: str
    licence: str
    sha256: str
    bytes: int
    etag: str = ""
    crs: str = ""  # with `bounds`, the land that the file was cut for
    bounds: tuple[float, float, float, float] | None = None
    pixel: float = 0  # metres, if it is an image that sets the study's grid
    provisional: str = ""  # the first day whose values stand in for final ones


class Skipped(Spec):
    reason: str
    area: str  # that it was judged for


class Lack(Spec):
    faults: list[str]
    excuse: Literal["absent", "refused"] | None = None  # the provider has none of it, or gives none


class _Manifest(Spec):
    format: int
    files: dict[str, Entry] = {}
    skipped: dict[str, Skipped] = {}
    missing: dict[str, Lack] = {}


def has_manifest(root: Path) -> bool:
    return (root / MANIFEST).is_file() or (root / STATE / "journal").is_file()


def today() -> dt.date:
    return dt.datetime.now(dt.UTC).date()


class Folder:
    """Files are named by their path under `root`. With `rehashes`, each is read to see that it is unchanged."""

    def __init__(self, root: Path, rehashes: bool = False) -> None:
        self.root, self._rehashes = root, rehashes
        self._journal, self._drafts = root / STATE / "journal", root / STATE / "drafts"
        self._lock = threading.Lock()
        self._is_open = False
        self._states: dict[str, Any] = {}
        self._sound: set[str] = set()
        self._load()

    def _load(self) -> None:
        path = self.root / MANIFEST
        try:
            content: Any = json.loads(path.read_bytes()) if path.exists() else {"format": FORMAT}
            if content["format"] > FORMAT:
                raise UserError(f"{path} is from a later Bilan. Upgrade to use it.")
            for line in self._journal.read_bytes().splitlines() if self._journal.exists() else ():
                with suppress(ValueError):  # a line that a kill has torn
                    section, name, value = json.loads(line)
                    content.setdefault(section, {})[name] = value
        except (ValueError, KeyError, TypeError, RecursionError):
            raise UserError(f"{path} is not the manifest of a fetch. Move it away, or use another data_dir.") from None
        manifest: _Manifest = validate(_Manifest, content, str(path))
        self.files, self.skipped, self.missing = manifest.files, manifest.skipped, manifest.missing

    @contextmanager
    def opened(self, meter: Meter) -> Iterator[None]:
        """For writing, by one fetch at a time. Otherwise nothing reaches the disk."""
        with writing_to(self.root, "give a data_dir on another disk"):
            (self.root / STATE).mkdir(parents=True, exist_ok=True)
            lock = FileLock(self.root / STATE / "lock")
            try:
                lock.acquire(timeout=0)
            except Timeout:
                meter.say(f"Another fetch is filling {self.root}. Waiting for it to end.")
                lock.acquire()
            try:
                self._load()
                self._is_open = True
                yield
            finally:
                if self._is_open:
                    self._is_open = False
                    self._close()
                lock.release()

    def _close(self) -> None:
        files = {name: entry for name, entry in self.files.items() if (self.root / name).exists()}
        manifest = _Manifest(format=FORMAT, files=files, skipped=self.skipped, missing=self.missing)
        if files or self.skipped or (self.root / MANIFEST).exists():
            _replace(self.root / MANIFEST, manifest.model_dump(exclude_defaults=True), self.root / STATE / "part", 1)
        self._journal.unlink(missing_ok=True)

    def discard_drafts(self) -> None:
        shutil.rmtree(self._drafts, ignore_errors=True)

    def name_of(self, path: Path) -> str:
        return path.relative_to(self.root).as_posix()

    def under(self, path: Path) -> list[str]:
        """The files that are at this path, or in this folder."""
        return [self.name_of(file) for file in (files_under(path) if path.is_dir() else [path] * path.exists())]

    def entry(self, name: str) -> Entry | None:
        """That of a file that is as it was fetched."""
        entry, path = self.files.get(name), self.root / name
        if entry is None or not path.is_file() or path.stat().st_size != entry.bytes:
            return None
        if name not in self._sound and (self._rehashes or path.suffix == ".csv") and _hash(path) != entry.sha256:
            return None
        self._sound.add(name)
        return entry

    def draft(self, name: str) -> Path:
        """Where a file is written, until it is published."""
        path = self._drafts / hashlib.sha256(name.encode()).hexdigest()[:16]  # short, for Windows
        path.parent.mkdir(parents=True, exist_ok=True)
        return path

    def describe(self, name: str, **facts: Any) -> None:
        """Mark a draft as whole."""
        path = self.draft(name)
        entry = Entry(**facts, fetched=str(today()), sha256=_hash(path), bytes=path.stat().st_size)
        path.with_suffix(".json").write_text(entry.model_dump_json(exclude_defaults=True), "utf-8")

    def drafted(self, name: str) -> Entry | None:
        """That of a whole draft, which an earlier fetch may have left."""
        path = self.draft(name)
        with suppress(OSError, ValueError):
            entry = Entry.model_validate_json(path.with_suffix(".json").read_bytes())
            return entry if _hash(path) == entry.sha256 else None
        return None

    def discard(self, name: str) -> None:
        for suffix in (".json", ""):
            self.draft(name).with_suffix(suffix).unlink(missing_ok=True)

    def publish(self, name: str) -> None:
        """Move a draft into place, if there is one. The journal hears first: a file that it lacks is the user's."""
        draft, path = self.draft(name), self.root / name
        if not draft.with_suffix(".json").exists():
            return
        entry = self.files[name] = Entry.model_validate_json(draft.with_suffix(".json").read_bytes())
        path.parent.mkdir(parents=True, exist_ok=True)
        path.unlink(missing_ok=True)
        self._note("files", name, entry)
        try:
            move(draft, path)
        except OSError:  # the folder is a link to another disk
            shutil.copyfile(draft, path.with_name(f".{draft.name}"))
            move(path.with_name(f".{draft.name}"), path)
        self._sound.add(name)
        self.discard(name)

    def keep_only(self, path: Path, names: set[str]) -> None:
        """Remove what was fetched into a folder for another area, or from another dataset."""
        for name in self.under(path) if self._is_open else ():
            if name in self.files and name not in names:
                (self.root / name).unlink()

    def skip(self, label: str, skipped: Skipped) -> None:
        self.skipped[label] = skipped
        self._note("skipped", label, skipped)

    def _note(self, section: str, name: str, value: Spec) -> None:
        with self._lock, self._journal.open("a", encoding="utf-8") as journal:
            journal.write(f"\n{json.dumps([section, name, value.model_dump(exclude_defaults=True)])}")

    def recall(self, name: str, kind: Any) -> Any:
        """What a fetch has kept under this name, or None. It can always be fetched again."""
        if name in self._states:
            return self._states[name]
        with suppress(OSError, ValueError):
            return kind.model_validate_json((self.root / STATE / f"{name}.json").read_bytes())
        return None

    def remember(self, name: str, state: Spec | None) -> None:
        path = self.root / STATE / f"{name}.json"
        if not self._is_open:
            self._states[name] = state
        elif state is None:
            path.unlink(missing_ok=True)
        else:
            _replace(path, state.model_dump(mode="json"), path.with_suffix(".part"))


def _hash(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _replace(path: Path, content: Any, part: Path, indent: int | None = None) -> None:
    data = f"{json.dumps(content, indent=indent, sort_keys=True, ensure_ascii=False)}\n".encode(errors="replace")
    if not path.exists() or path.read_bytes() != data:
        part.write_bytes(data)
        move(part, path)
