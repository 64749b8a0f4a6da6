"""Where requests may go, and where files may land. Every server here is the tests' own, on loopback."""

import json
import re
import select
import socket
import socketserver
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.app.needs import sources
from engine.core.errors import UserError
from engine.fetch.catalogue import file_name
from engine.fetch.failure import Failure
from engine.fetch.route import Route
from tests.fetch.mock import SEARCH, Answer, Mock, Server, as_json, free_port
from tests.helpers import ROOT


def test_the_suite_refuses_all_but_loopback():
    """Only the audit events are raised: no socket is opened, and no name is looked up."""
    for event, *arguments in (("socket.connect", None, ("192.0.2.1", 9)), ("socket.getaddrinfo", "a.invalid", 9)):
        with pytest.raises(PermissionError):
            sys.audit(event, *arguments)
    sys.audit("socket.connect", None, ("127.0.0.1", 9))
    code = "import sys; sys.audit('socket.getaddrinfo', 'a.invalid', 9)"
    assert "loopback only" in subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr


def test_the_code_names_no_provider():
    names = r"(?i)planetary|landsat|modis|\bnasa|meteo|chirps|wapor|worldcover|copernicus|windows\.net"
    assert [
        path.name for path in (ROOT / "engine/fetch").glob("*.py") if re.search(names, path.read_text("utf-8"))
    ] == []


def test_links_and_redirects_lead_only_to_the_providers_hosts(mock, fetch):
    other = Mock()
    mock.fail("search", as_json({"features": [], "links": [{"rel": "next", "href": f"{other.url}/page"}]}))
    mock.fail("power", Answer(302, b"", {"Location": f"{other.url}/weather"}))
    mock.fail("chirps", Answer(302, b"", {"Location": SEARCH}), times=99)  # the host of another provider
    for item in mock.items[-2:]:
        item["assets"]["data"]["href"] = f"{other.url}/{item['id']}.tif"
    faults = fetch(mock.url)
    other.stop()
    assert faults.count("It was not followed") == 4 and not other.log and not mock.requests("token")


def test_a_redirect_within_them_is_followed_through_the_mirror(mock, fetch):
    for month, form in (("04", "/moved/04"), ("05", f"{mock.url}/data.chc.ucsb.edu/moved/05")):
        address = next(one for one in mock.files if one.endswith(f"2024.{month}.cog"))
        mock.files[f"https://data.chc.ucsb.edu/moved/{month}"] = mock.files.pop(address)
        mock.fail(f"2024.{month}.cog", Answer(307, b"", {"Location": form}), times=9)
    assert fetch(mock.url, "rain") == "" and len(list(Path("data/rain").iterdir())) == 8  # and six months before


@pytest.mark.parametrize("ending", ["../../../x.tif", "..%2F..%2Fx.tif", "..\\..\\x.tif", "C:x.tif", "nul.tif", "x.py"])
def test_a_name_in_a_reply_chooses_no_path(mock, fetch, ending):
    asset = mock.items[-1]["assets"]["data"]
    address = f"{asset['href'].rpartition('/')[0]}/{ending}"
    mock.files[address], asset["href"] = mock.files[asset["href"]], address
    mock.items[-2]["id"] = "../../escaped"
    assert "could not be fetched" in fetch(mock.url, "elevation", root="a/b/c/data")
    written = {path.name for path in Path().rglob("*") if path.is_file() and ".fetch" not in path.parts}
    assert written == {"manifest.json", "Copernicus_DSM_COG_30_N37_00_E044_00_DEM.tif"}


@given(
    st.lists(
        st.sampled_from(["https://", "data.chc.ucsb.edu", "a", "/", "..", "%2e", "@", ":", "\\", "#", "?", ".tif"])
    )
)
def test_any_address_is_refused_or_stays_under_its_host(parts):
    route, provider = Route("http://127.0.0.1:1/m"), sources().providers["chc"]
    for address in ("".join(parts), "https://data.chc.ucsb.edu" + "".join(parts)):
        try:
            path = urlsplit(route.actual(route.own(provider, address))).path
            assert path.startswith("/m/data.chc.ucsb.edu/") and ".." not in path.replace("%2e", ".").split("/")
            assert Path(name := file_name(address)).name == name and name[0] != "."
        except Failure:
            pass


@pytest.mark.parametrize("mirror", ["127.0.0.1:80", "ftp://127.0.0.1", "http://", "http://127.0.0.1:port", "${a}"])
def test_a_mirror_that_is_no_address_is_refused(mirror):
    with pytest.raises(UserError, match=r"fetch\.mirror is not an address"):
        Route(mirror)


def test_a_manifest_cannot_have_a_file_outside_removed(mock, fetch):
    Path("kept.tif").write_text("mine")
    assert fetch(mock.url, "elevation") == ""
    manifest = json.loads(Path("data/manifest.json").read_text("utf-8"))
    manifest["files"]["dem/../../kept.tif"] = next(iter(manifest["files"].values()))
    Path("data/manifest.json").write_text(json.dumps(manifest))
    assert fetch(mock.url, "elevation") == "" and Path("kept.tif").exists()


class Proxy(socketserver.BaseRequestHandler):
    """An HTTP or SOCKS 5 proxy, which passes everything to one port of loopback."""

    def handle(self):
        first = self.request.recv(1 << 16)
        if first[0] == 5:
            self.request.sendall(b"\x05\x00")
            self.request.recv(1 << 16)
            self.request.sendall(b"\x05\x00\x00\x01" + bytes(6))
        self.server.kinds.add("socks" if first[0] == 5 else "http")
        with socket.create_connection(("127.0.0.1", self.server.target)) as onward:
            onward.sendall(b"" if first[0] == 5 else first)
            ends = {self.request: onward, onward: self.request}
            while data := (source := select.select(list(ends), [], [])[0][0]).recv(1 << 16):
                ends[source].sendall(data)


@pytest.mark.parametrize(("variable", "scheme"), [("http_proxy", "http"), ("ALL_PROXY", "socks5h"), (None, "socks5")])
def test_proxies_are_honoured(mock, fetch, monkeypatch, variable, scheme):
    proxy = Server(Proxy)
    proxy.target, proxy.kinds = mock.server_port, set()
    address = proxy.url.replace("http", scheme)
    monkeypatch.delenv("no_proxy")
    if variable:
        monkeypatch.setenv(variable, address)
    faults = fetch(f"http://127.0.0.1:{free_port()}", "rain", proxy=None if variable else address)
    proxy.stop()
    assert faults == "" and proxy.kinds == {scheme.rstrip("5h")}


def test_a_dead_proxy_is_named_without_its_password(mock, fetch):
    port = free_port()
    faults = fetch(mock.url, "rain", proxy=f"http://me:PASSWORD@127.0.0.1:{port}")
    assert f"through the proxy http://127.0.0.1:{port}, cannot be reached" in faults and "PASSWORD" not in faults
