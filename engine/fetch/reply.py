"""One reply: its body within a limit, and what a status other than success means."""

from __future__ import annotations

import datetime as dt
import json
import re
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from email.utils import parsedate_to_datetime
from typing import Any

import requests
import urllib3

from engine.fetch.failure import Again, Failure
from engine.fetch.spec import Provider

CHUNK = 1 << 16
SLOWEST = 200  # bytes a second; a reply that only drips must end too
BLOCKED = re.compile(r"your (location|country|region)|geo.?(block|restrict)|sanction|embargo|export control", re.I)
ELSEWHERE = "Use a proxy (fetch.proxy) or a mirror (fetch.mirror), or fetch elsewhere and copy the folder."


class Reply:
    """`count` is told of all the bytes that arrive."""

    def __init__(self, response: requests.Response, host: str, timeout: float, count: Callable[[int], None]) -> None:
        self.status, self.headers, self.host = response.status_code, response.headers, host
        self._raw, self._timeout, self._count = response.raw, timeout, count

    def chunks(self, limit: int) -> Iterator[bytes]:
        too_large = Failure(f"{self.host} sent a reply above the limit of {limit:,} bytes.")
        if (stated := self.headers.get("Content-Length", "")).isdecimal() and int(stated) > limit:
            raise too_large
        started, size, counted = time.monotonic(), 0, 0
        try:
            while chunk := self._raw.read1(CHUNK, decode_content=True):
                size += len(chunk)
                arrived = self._raw.tell() or size  # it stays 0 for a reply in chunks
                self._count(arrived - counted)
                counted = arrived
                if size > limit:
                    raise too_large
                yield chunk
                if time.monotonic() - started > self._timeout + size / SLOWEST:
                    raise Again(f"the transfer from {self.host} all but stood still")
        except (urllib3.exceptions.HTTPError, OSError):
            raise Again(f"the transfer from {self.host} was cut short") from None

    def body(self, limit: int) -> bytes:
        data = b"".join(self.chunks(limit))
        self.refuse_page(data)
        return data

    def json(self, limit: int) -> Any:
        try:
            return json.loads(self.body(limit))
        except (ValueError, RecursionError):
            raise Again(f"{self.host} sent a reply that is not whole JSON") from None

    def refuse_page(self, start: bytes) -> None:
        """A filter, a login page or a broken store answers with HTML, and calls it a success."""
        if re.match(rb"(\xef\xbb\xbf)?\s*<(!doctype|html|head|body|\?xml)", start[:200], re.I):
            if BLOCKED.search(start[:CHUNK].decode(errors="replace")):
                raise Failure(f"{self.host} is blocked for your country or network. {ELSEWHERE}", "refused")
            raise Again(f"{self.host} sent a web page (HTML) in place of the data", most=2)

    def excuse(self) -> str:
        """The start of an error's body."""
        data = b""
        with suppress(Again, Failure):
            for chunk in self.chunks(CHUNK):
                data += chunk
        return data.decode(errors="replace")


def fault_of(reply: Reply, text: str, provider: Provider) -> Exception:
    """What to make of a status other than success, where no token is to blame."""
    said = f"{reply.host} answered {reply.status}{_reason(text)}"
    if reply.status in (408, 425, 429) or reply.status >= 500:
        named = [wait for word, wait in provider.waits.items() if word in text.lower() and reply.status == 429]
        return Again(said, wait=_retry_after(reply.headers.get("Retry-After", ""), max(named, default=0)))
    if reply.status in (404, 410):
        return Failure(f"{said}: it does not have this.", "absent")
    if reply.status == 407:
        return Failure("the proxy asks for a login (407). Give it as http://USER:PASSWORD@HOST:PORT.", "refused")
    if reply.status in (401, 403, 451):
        surely = "is" if BLOCKED.search(text) or reply.status == 451 else "is probably"
        return Failure(f"{said}. Your country or network {surely} blocked. {ELSEWHERE}", "refused")
    return Failure(f"{said}.")


def _reason(text: str) -> str:
    """The server's own words, less anything that could be a token."""
    try:
        content = json.loads(text)
        found = next(content[key] for key in ("reason", "messages", "detail", "description") if content.get(key))
        words = "; ".join(map(str, found)) if isinstance(found, list) else str(found)
    except (ValueError, AttributeError, StopIteration, RecursionError):
        words = match[1] if (match := re.search(r"<Code>(\w{1,60})</Code>", text)) else ""
    words = " ".join(word for word in words.split() if "=" not in word and word.isprintable() and len(word) < 40)
    return f" ({words[:200].rstrip('.')})" if words else ""


def _retry_after(header: str, otherwise: float) -> float:
    with suppress(ValueError):
        return max(0.0, float(header))
    with suppress(ValueError, TypeError):
        return max(0.0, (parsedate_to_datetime(header) - dt.datetime.now(dt.UTC)).total_seconds())
    return otherwise
