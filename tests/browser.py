"""Opens pages in Chromium, which can reach nothing but the test's own server."""

import html
import json
import os
import re
import shutil
import subprocess
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest


def chromium(folder, *words):
    browser = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if browser is None:
        pytest.skip("Chromium is not installed")
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"]
    flags += ["--disable-component-update", "--disable-sync", f"--user-data-dir={folder / 'profile'}"]
    flags += ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
    flags += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    return subprocess.run(
        [browser, *flags, *words], capture_output=True, encoding="utf-8", timeout=180, check=True
    ).stdout


def browsed(folder, harness):
    """The JSON that the page `harness` writes into its <pre>, and the paths that the browser asked for."""
    asked = set()
    (folder / "index.html").write_text(harness, "utf-8")

    class Handler(SimpleHTTPRequestHandler):
        def log_message(self, *_):
            asked.add(self.path)

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            address = f"http://127.0.0.1:{server.server_port}/index.html"
            dom = chromium(folder, "--virtual-time-budget=20000", "--dump-dom", address)
        finally:
            server.shutdown()
    return json.loads(html.unescape(re.search("<pre>(.*?)</pre>", dom, re.S)[1])), asked


def printed(page):
    """The text of each printed page. What is cut off at a page's edge is not in it."""
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not installed")
    pdf = page.with_suffix(".pdf")
    chromium(page.parent, "--no-pdf-header-footer", f"--print-to-pdf={pdf}", page.as_uri())
    within = ["-x", "38", "-y", "0", "-W", "520", "-H", "842"]  # points: A4 less its margins at the sides
    return subprocess.check_output(["pdftotext", "-layout", *within, pdf, "-"], encoding="utf-8").split("\f")[:-1]
