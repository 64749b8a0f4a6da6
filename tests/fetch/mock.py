"""A mirror of every provider on loopback, in the shapes of their recorded replies, with faults to inject."""

import datetime as dt
import json
import re
import socket
import threading
import zlib
from contextlib import suppress
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import parse_qsl, urlsplit

from tests.fetch import sky

CATALOGUE = "planetarycomputer.microsoft.com"
SEARCH = f"https://{CATALOGUE}/api/stac/v1/search"
HTML = b"<!DOCTYPE html><html><body>" + b"The page cannot be shown. " * 200 + b"</body></html>"
EXPIRED = b"<?xml version='1.0'?><Error><Code>AuthenticationFailed</Code><Message>Signature not valid</Message></Error>"
BLOCKED = b"<Error><Code>AccessDenied</Code><Details>this service is not available in your location</Details></Error>"


class Answer(NamedTuple):
    status: int
    body: bytes = b""
    headers: dict = {}
    sent: int | None = None  # bytes of the body, before the connection is cut


class Request(NamedTuple):
    method: str
    path: str  # from the provider's host on
    query: dict
    body: dict | None
    headers: dict
    bytes: int = 0  # of the answer's body


@dataclass
class Fault:
    pattern: str
    change: object  # an Answer, or a function of the right one
    times: float = 1
    after: int = 0


def as_json(content, status=200):
    return Answer(status, json.dumps(content).encode(), {"Content-Type": "application/json"})


def cut_short(answer):
    return answer._replace(sent=len(answer.body) // 2)


def free_port():
    """A loopback port on which nothing listens."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Server(ThreadingHTTPServer):
    def __init__(self, handler):
        super().__init__(("127.0.0.1", 0), handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def server_bind(self):
        """Without the look-up of its own name."""
        self.socket.bind(self.server_address)
        self.server_port = self.socket.getsockname()[1]

    def handle_error(self, request, client_address):
        """A client that was killed is no news."""

    def stop(self):
        self.shutdown()
        self.server_close()


class Mock(Server):
    """`files` are bytes by address, and `items` STAC items."""

    def __init__(self, files=(), items=()):
        self.files, self.items = dict(files), list(items)
        self.faults, self.log, self.tokens = [], [], {}
        self.page_size, self.has_empty_last_page, self.honours_ranges = 3, False, True
        self.last_radiation = self.last_daily_radiation = None
        self._lock = threading.Lock()
        super().__init__(_Handler)

    def fail(self, pattern, change, times=1, after=0):
        self.faults.append(Fault(pattern, change, times, after))

    def requests(self, pattern=""):
        return [one for one in self.log if re.search(pattern, one.path)]

    def answer(self, request):
        with self._lock:
            answer = self._right(request)
            faults = [fault for fault in self.faults if re.search(fault.pattern, request.path)]
            due = [fault for fault in faults if fault.after <= 0 < fault.times][:1]
            for fault in faults:
                fault.after -= 1
            for fault in due:
                fault.times -= 1
        for fault in due:
            answer = fault.change(answer) if callable(fault.change) else fault.change
        self.log.append(request._replace(bytes=len(answer.body[: answer.sent])))
        return answer

    def _right(self, request):
        host, _, path = request.path.partition("/")
        if f"https://{request.path}" == SEARCH and request.method == "POST":
            return self._search(request.body)
        if host == CATALOGUE and path.startswith("api/sas/v1/token/"):
            self.tokens[secret := f"SECRET{len(self.log)}"] = path.removeprefix("api/sas/v1/token/")
            expiry = dt.datetime.now(dt.UTC) + dt.timedelta(minutes=45)
            return as_json({"msft:expiry": f"{expiry:%Y-%m-%dT%H:%M:%SZ}", "token": f"sp=rl&sr=c&sig={secret}"})
        if request.path == "power.larc.nasa.gov/api/temporal/hourly/point":
            return as_json(sky.power(request.query, self.last_radiation))
        if request.path == "power.larc.nasa.gov/api/temporal/daily/point":
            return as_json(sky.power_daily(request.query, self.last_daily_radiation or self.last_radiation))
        if request.path == "archive-api.open-meteo.com/v1/archive":
            return as_json(sky.open_meteo(request.query))
        if host.endswith(".blob.core.windows.net"):
            if "sig" not in request.query:
                return Answer(409, b"<Error><Code>PublicAccessNotPermitted</Code></Error>")
            if self.tokens.get(request.query["sig"]) != f"{host.partition('.')[0]}/{path.partition('/')[0]}":
                return Answer(403, EXPIRED)
        if (data := self.files.get(f"https://{request.path}")) is None:
            return Answer(404, b"<Error><Code>BlobNotFound</Code></Error>")
        headers = {"ETag": f'"{zlib.crc32(data[:4096])}"', "Content-Type": "application/octet-stream"}
        if (
            not (span := re.fullmatch(r"bytes=(\d+)-(\d+)", request.headers.get("Range", "")))
            or not self.honours_ranges
        ):
            return Answer(200, data, headers)
        start, last = int(span[1]), min(int(span[2]), len(data) - 1)
        return Answer(206, data[start : last + 1], {**headers, "Content-Range": f"bytes {start}-{last}/{len(data)}"})

    def _search(self, body):
        if not body.get("collections"):
            return as_json({"detail": "collections is required"}, 422)
        west, south, east, north = body["bbox"]
        first, last = body.get("datetime", "0/9").split("/")

        def matches(item):
            left, bottom, right, top = item["bbox"]
            facts = item["properties"]
            start, end = (facts.get("datetime") or facts[f"{edge}_datetime"] for edge in ("start", "end"))
            is_there = left <= east and right >= west and bottom <= north and top >= south
            return item["collection"] in body["collections"] and is_there and start <= last and end >= first

        found, start = list(filter(matches, self.items)), int(body.get("token", "0").rpartition("_")[2])
        end = start + min(self.page_size, body.get("limit", 250))
        links = [{"rel": "self", "href": SEARCH}]
        if end < len(found) or (self.has_empty_last_page and found[start:end]):
            links.append({"rel": "next", "method": "POST", "href": SEARCH, "body": {**body, "token": f"next_{end}"}})
        return as_json({"type": "FeatureCollection", "features": found[start:end], "links": links})


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self):
        address, length = urlsplit(self.path), int(self.headers.get("Content-Length", 0))
        body = json.loads(self.rfile.read(length)) if length else None
        request = Request(self.command, address.path[1:], dict(parse_qsl(address.query)), body, dict(self.headers))
        answer = self.server.answer(request)
        self.send_response(answer.status)
        for name, value in {"Content-Length": len(answer.body), **answer.headers}.items():
            if value is not None:
                self.send_header(name, value)
        self.end_headers()
        with suppress(OSError):
            self.wfile.write(answer.body[: answer.sent])
        self.close_connection = answer.sent is not None

    do_POST = do_GET

    def log_message(self, *_):
        pass
