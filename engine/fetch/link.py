"""Requests over a slow link that breaks: retries, waits, tokens, and giving up on a host that is down."""

from __future__ import annotations

import datetime as dt
import logging
import re
import threading
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

import requests
import urllib3

from engine.fetch.failure import Again, Failure, Stopped
from engine.fetch.meter import Meter
from engine.fetch.reply import BLOCKED, Reply, fault_of
from engine.fetch.route import Route, host_of
from engine.fetch.spec import Provider, Signing

T = TypeVar("T")
CONNECT_SECONDS = 10
FIRST_CONTACT_SECONDS = 40  # a mirror that has never answered gets one such silence
FIRST_CONTACT_RETRIES = 2
LONGEST_PAUSE = 30  # times the first
MOST_REDIRECTS = 5
MOST_RENEWALS = 3  # of the token, for one request
MOST_IN_A_ROW = 6  # requests to one host that fail for good, before the rest are not tried
TOKEN_BYTES = 1 << 16
TOKEN_SECONDS = 600  # if its expiry is unreadable or past, as it is by a wrong clock


@dataclass(frozen=True)
class Patience:
    retries: int = 5
    pause: float = 1
    timeout: float = 60
    longest_wait: float = 300


class Link:
    """Threads share one. It follows nothing that `route` does not allow."""

    def __init__(self, route: Route, patience: Patience, meter: Meter) -> None:
        self.route, self.patience, self.meter = route, patience, meter
        self.stopped = threading.Event()
        self._sessions: dict[int, requests.Session] = {}
        self._tokens: dict[str, tuple[str, float]] = {}  # by the address that gave it, with its monotonic expiry
        self._signing = threading.Lock()
        self._turns: dict[str, threading.Lock] = defaultdict(threading.Lock)
        self._not_before: dict[str, float] = defaultdict(float)
        self._answered: set[str] = set()
        self._failures: Counter[str] = Counter()
        self._down: dict[str, Failure] = {}  # by host or by gate

    def close(self) -> None:
        for session in self._sessions.values():
            session.close()

    def call(
        self,
        provider: Provider,
        address: str,
        read: Callable[[Reply], T],
        body: Any = None,
        headers: Callable[[], Mapping[str, str]] = dict,
    ) -> T:
        """What `read` makes of a successful reply to a GET, or to a POST of `body`. `read` may raise `Again`."""
        address = self.route.own(provider, address)
        host, gate = host_of(address), self.route.gate(address)
        started, failed = time.monotonic(), 0
        while True:
            if down := self._down.get(gate) or self._down.get(host):
                raise Failure(str(down), down.kind)
            try:
                with self._turn(provider, host):
                    result = self._try(provider, address, read, body, headers)
            except Again as again:
                failed = 0 if again.has_advanced else failed + 1
                self._give_up_if_due(again, failed, host, gate, time.monotonic() - started)
                if again.wait:
                    self._not_before[host] = max(self._not_before[host], time.monotonic() + again.wait)
                    self.meter.say(f"{again}. Waiting {again.wait:.0f} s, as it asks.")
                elif failed:
                    self._wait(self.patience.pause * min(2 ** (failed - 1), LONGEST_PAUSE))
            else:
                self._failures[host] = 0
                return result

    def _give_up_if_due(self, again: Again, failed: int, host: str, gate: str, seconds: float) -> None:
        if again.wait > self.patience.longest_wait:
            cure = "Run the command again then, or raise fetch.longest_wait."
            self._down[host] = Failure(f"{again}, and asks for a wait of {again.wait / 60:,.0f} min. {cure}")
            raise self._down[host]
        is_stranger = again.is_silent and gate not in self._answered
        most = FIRST_CONTACT_RETRIES if is_stranger else self.patience.retries if again.most is None else again.most
        is_overdue = is_stranger and self.route.mirror and seconds > 1.5 * CONNECT_SECONDS
        if failed <= min(most, self.patience.retries) and not is_overdue:
            return
        if again.is_silent:
            cause = f"{gate} cannot be reached: {again}. Check the address and the link."
            self._down[gate] = Failure(cause, "unreachable")
            raise self._down[gate]
        failure = Failure(f"{again}.")
        self._failures[host] += again.most is None  # a bad file says nothing of its host
        if self._failures[host] >= MOST_IN_A_ROW:
            self._down[host] = failure
        raise failure

    @contextmanager
    def _turn(self, provider: Provider, host: str) -> Iterator[None]:
        if provider.interval is None:
            self._wait(self._not_before[host] - time.monotonic())
            yield
            return
        with self._turns[host]:
            self._wait(self._not_before[host] - time.monotonic())
            self._not_before[host] = time.monotonic() + provider.interval * self.patience.pause
            yield

    def _wait(self, seconds: float) -> None:
        if self.stopped.wait(max(seconds, 0)):
            raise Stopped

    def _count(self, size: int) -> None:
        self.meter.add(size)
        if self.stopped.is_set():
            raise Stopped

    def _try(
        self,
        provider: Provider,
        address: str,
        read: Callable[[Reply], T],
        body: Any,
        headers: Callable[[], Mapping[str, str]],
    ) -> T:
        redirects, renewals, stale = 0, 0, None
        while True:
            token = self._token(provider, address, stale)
            signed = f"{address.partition('?')[0]}?{token}" if token else address
            with self._send(signed, body, headers()) as response:
                reply = Reply(response, host_of(address), self.patience.timeout, self._count)
                if reply.status in (200, 206):
                    return read(reply)
                text = reply.excuse()
            if reply.status in (301, 302, 303, 307, 308) and "Location" in reply.headers:
                if (redirects := redirects + 1) > MOST_REDIRECTS:
                    raise Failure(f"{reply.host} redirects without end.")
                address = self.route.following(provider, address, reply.headers["Location"])
                body = None if reply.status == 303 else body
            elif token and provider.signing and reply.status in (401, 403, 409) and not BLOCKED.search(text):
                if (renewals := renewals + 1) > MOST_RENEWALS:
                    if reply.status == 409 or re.search(provider.signing.rejected, text, re.I):
                        raise Again(f"{reply.host} calls even a new token expired or invalid ({reply.status})", most=1)
                    raise fault_of(reply, "", provider)
                stale = token
            else:
                raise fault_of(reply, "" if token and token in text else text, provider)

    def _send(self, address: str, body: Any, headers: Mapping[str, str]) -> requests.Response:
        if (thread := threading.get_ident()) not in self._sessions:
            self._sessions[thread] = self.route.session()
        gate, timeout = self.route.gate(address), self.patience.timeout
        if self.route.mirror and gate not in self._answered:
            timeout = min(timeout, FIRST_CONTACT_SECONDS)
        try:
            response = self._sessions[thread].request(
                "GET" if body is None else "POST",
                self.route.actual(address),
                json=body,
                headers=headers,
                proxies=self.route.proxies,
                timeout=(min(timeout, CONNECT_SECONDS), timeout),
                stream=True,
                allow_redirects=False,
            )
        except (OSError, ValueError, urllib3.exceptions.HTTPError) as error:  # its own text would show the token
            raise Again(_cause(error), is_silent=True) from None
        self._answered.add(gate)
        return response

    def _token(self, provider: Provider, address: str, stale: str | None) -> str | None:
        """The token for an address that needs one, and never the `stale` one again without asking."""
        if not (signing := provider.signing) or not (match := re.match(signing.files, address)):
            return None
        source = signing.tokens.format(**match.groupdict())
        with self._signing:
            if down := self._down.get(host := host_of(address)):
                raise Failure(str(down), down.kind)
            token, expiry = self._tokens.get(source, ("", 0))
            if token == stale or time.monotonic() >= expiry or not token:
                try:
                    token, _ = self._tokens[source] = self.call(provider, source, partial(_read_token, signing))
                except Failure as failure:  # no file of that host can be had
                    cause = str(failure) if failure.kind == "unreachable" else f"no token was given, as {failure}"
                    self._down[host] = Failure(cause, "broken" if failure.kind == "absent" else failure.kind)
                    raise self._down[host] from None
        return token


def _read_token(signing: Signing, reply: Reply) -> tuple[str, float]:
    content = reply.json(TOKEN_BYTES)
    token = content.get(signing.token) if isinstance(content, dict) else None
    if not isinstance(token, str) or not re.fullmatch(r"[!\"$-~]+", token):
        raise Again(f"{reply.host} sent no token")
    seconds = 0.0
    with suppress(KeyError, TypeError, ValueError):
        seconds = (dt.datetime.fromisoformat(content[signing.expiry]) - dt.datetime.now(dt.UTC)).total_seconds()
    return token.lstrip("?"), time.monotonic() + (0.9 * seconds if seconds > 0 else TOKEN_SECONDS)


def _cause(error: Exception) -> str:
    text = str(error).lower()
    if isinstance(error, requests.exceptions.SSLError):
        return "its certificate is not trusted" if "certificate" in text else "the secure connection failed"
    if "tunnel connection failed: 407" in text or "authentication failed" in text:
        return "the proxy asks for a login"
    if isinstance(error, requests.exceptions.ProxyError):
        return "the proxy does not answer, or does not pass the request on"
    if isinstance(error, requests.Timeout):
        return "it timed out"
    if isinstance(error, ValueError):
        return "its address or the proxy's is not valid"
    if "resolve" in text:
        return "its name is not found"
    return "the connection was refused" if "refused" in text else "the connection failed"


def _without_queries(record: logging.LogRecord) -> bool:
    record.msg, record.args = re.sub(r"\?\S+", "?...", record.getMessage()), ()
    return True


for _name in ("urllib3.connectionpool", "urllib3.connection", "urllib3.response"):  # they log whole addresses
    logging.getLogger(_name).addFilter(_without_queries)
