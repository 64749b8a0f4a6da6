"""Where a request really goes: only to a provider's own hosts, through any mirror and proxy."""

from __future__ import annotations

import re
import ssl
from functools import cached_property
from typing import Any
from urllib.parse import SplitResult, unquote, urljoin, urlsplit

import requests
from requests.adapters import HTTPAdapter

from engine import __version__
from engine.core.errors import UserError
from engine.fetch.failure import Failure
from engine.fetch.spec import Provider

PROXY_SCHEMES = ("http", "https", "socks4", "socks4a", "socks5", "socks5h")


class Route:
    """Addresses are the providers' own everywhere else, so that a folder does not depend on how it was fetched."""

    def __init__(self, mirror: str | None = None, proxy: str | None = None) -> None:
        self.mirror, self._proxy, self._login = None, proxy, None
        if mirror:
            parts = _parsed(mirror, ("http", "https"), "fetch.mirror", "https://HOST/PATH")
            self.mirror = f"{_without_login(parts)}{parts.path.rstrip('/')}"
            self._login = (unquote(parts.username), unquote(parts.password or "")) if parts.username else None
        if proxy:
            _parsed(proxy, PROXY_SCHEMES, "fetch.proxy", "http://HOST:PORT or socks5h://HOST:PORT")

    def own(self, provider: Provider, address: object) -> str:
        """The address, if it is one of the provider's. A mirror may have put itself in front of it."""
        text = str(address)
        if self.mirror and text.startswith(f"{self.mirror}/"):
            text = f"https://{text.removeprefix(f'{self.mirror}/')}"
        host = re.match(r"https://([a-z0-9.-]+)(?::443)?/[!-\[\]-~]*\Z", text)
        if not host or host[1] not in provider.hosts:
            named = re.match(r"\w+://(?:[^/@]*@)?([\w.:-]{1,100})", text, re.ASCII)
            where = f"{text.partition(':')[0]}://{named[1]}" if named else "an address that cannot be read"
            raise Failure(f"a reply points to {where}, which is not a host of {provider.title}. It was not followed.")
        if ".." in re.split(r"[/\\]", unquote(urlsplit(text).path)):
            raise Failure(f"a reply points to a path on {host[1]} that climbs with '..'. It was not followed.")
        return text

    def following(self, provider: Provider, address: str, link: str) -> str:
        """Where a link or a redirect in the reply to `address` leads."""
        try:
            try:
                return self.own(provider, urljoin(self.actual(address), link))
            except Failure:
                return self.own(provider, urljoin(address, link))
        except ValueError:
            raise Failure("a reply points to an address that cannot be read. It was not followed.") from None

    def actual(self, address: str) -> str:
        return f"{self.mirror}/{address.removeprefix('https://')}" if self.mirror else address

    def gate(self, address: str) -> str:
        """What has to answer first, in words."""
        name = f"the mirror {self.mirror}" if self.mirror else host_of(address)
        actual = self.actual(address)
        proxy = self._proxy or requests.utils.select_proxy(actual, requests.utils.get_environ_proxies(actual))
        shown = re.sub(r"(^|(?<=//))[^/]*@", "", proxy or "")
        return f"{name}, through the proxy {shown}," if proxy else name

    @property
    def proxies(self) -> dict[str, str]:
        return dict.fromkeys(("http", "https"), self._proxy) if self._proxy else {}

    def session(self) -> requests.Session:
        session = _Session()
        session.headers["User-Agent"] = f"Bilan/{__version__}"
        session.auth = self._login or (lambda request: request)  # or else the passwords of .netrc would be sent
        session.mount("https://", _SystemTrust())
        return session


def host_of(address: str) -> str:
    return urlsplit(address).hostname or ""


def _parsed(text: str, schemes: tuple[str, ...], name: str, form: str) -> SplitResult:
    try:
        parts = urlsplit(text)
        if parts.scheme in schemes and parts.hostname and parts.port != 0 and not (parts.query or parts.fragment):
            return parts
    except ValueError:
        pass
    raise UserError(f"{name} is not an address. Write it as {form}.")


def _without_login(parts: SplitResult) -> str:
    return f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}"


class _Session(requests.Session):
    def get_redirect_target(self, resp: requests.Response) -> None:
        """Even when told not to follow a redirect, requests would read its body with no limit."""


class _SystemTrust(HTTPAdapter):
    """Trusts the system's certificates too, among which an office's proxy has its own."""

    def build_connection_pool_key_attributes(self, request: Any, verify: Any, cert: Any = None) -> tuple[Any, Any]:
        host, pool = super().build_connection_pool_key_attributes(request, verify, cert)
        return host, {**pool, "ssl_context": self._context} if verify is True else pool

    @cached_property
    def _context(self) -> ssl.SSLContext:
        import truststore

        return truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
