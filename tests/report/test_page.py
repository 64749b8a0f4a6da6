"""report.html, as text and in a real browser."""

import html
import re

import pandas as pd
import pytest
import shapely

import engine
from tests import browser
from tests.report.gallery import FIGURES, GRID, write_gallery, write_zones

TYPED = '<img src="/typed.png"><script>document.title = "ran"</script> & "so on"'
LONG_NAME = "مزرعه کشت و صنعت برادران علی‌زاده آذربایجانی"
PARTS = ["summary", "area", "data", "method", "results", "limits", "references", "provenance", "workings"]
POLICY = re.compile(r'<meta http-equiv="Content-Security-Policy"[^>]*>')
# Loads each page into a frame as narrow as a phone, and reports on it.
HARNESS = """<meta charset="utf-8"><link rel="icon" href="data:,"><pre></pre>
<iframe src="fa.html" width="360"></iframe><iframe src="en.html" width="360"></iframe>
<iframe src="control.html"></iframe><iframe src="fields.html" width="360" height="700"></iframe>
<script>
function explore(frame) {
  const page = frame.document, one = id => page.getElementById("map-" + id), canvas = page.querySelector("canvas");
  const click = (across, down) => {
    const box = one("view").getBoundingClientRect();
    const at = {clientX: box.x + box.width * across, clientY: box.y + box.height * down, bubbles: true};
    canvas.dispatchEvent(new frame.MouseEvent("click", at));
    return [...one("panel").querySelectorAll("h3, tr")].map(row => [...row.children].map(cell => cell.textContent));
  };
  const set = (id, value) => (one(id).value = value, one(id).dispatchEvent(new frame.Event("change")));
  const scale = () => page.querySelector(".leaflet-control-scale-line").textContent;
  const picture = () => one("view").querySelector("img")?.src;
  const report = {clicked: click(0.31, 0.41), scales: [scale()], layers: [...one("layer").options].map(it => it.text)};
  set("find", "<IMG");
  Object.assign(report, {found: click(0.5, 0.5), scales: [...report.scales, scale()], title: page.title});
  set("layer", report.layers.length - 1);
  report.steps = [...one("step").options].map(it => it.text);
  report.pictures = [picture(), (set("step", 1), picture())];
  report.overflow = page.documentElement.scrollWidth - page.documentElement.clientWidth;
  return {...report, requests: frame.performance.getEntriesByType("resource").map(entry => entry.name)};
}
onload = () => document.querySelector("pre").textContent = JSON.stringify([...Array(4).keys()].map(number => {
  if (number == 3) return explore(frames[3]);
  const page = frames[number].document, all = selector => [...page.querySelectorAll(selector)];
  const folded = all("details:not([open]) summary").map(summary => summary.textContent);
  all("details").forEach(details => details.open = true);
  return {
    folded, title: page.title,
    requests: frames[number].performance.getEntriesByType("resource").map(entry => entry.name),
    direction: frames[number].getComputedStyle(page.body).direction,
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    parts: all("section").map(section => section.id),
    pictures: all("img").map(picture => picture.naturalWidth),
    columns: all("#results thead tr")[0] && [...all("#results thead tr")[0].cells].map(cell => cell.offsetLeft),
    dead: all("a").filter(link => !page.getElementById(link.hash.slice(1))).length,
  };
}));
</script>"""


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    """The page's text, by language."""
    folder = tmp_path_factory.mktemp("page")
    recipe = write_gallery(
        folder / "study",
        {"steps": {**FIGURES["sensitivity"], "title": TYPED, "note": TYPED}},
        title={"en": TYPED},
        labels={"South": {"en": TYPED, "fa": TYPED}},
        functions={"doubled": {"args": ["x"], "expr": "2 * x"}},
        nodes={
            "days": {"op": "time.periods", "start": "2014-01-01", "end": "2016-12-31"},
            "twice": "doubled(days)",
            "gap": {"expr": "supply - allowed", "expect": [{"that": "gap > 0", "otherwise": TYPED}]},
        },
        tables={
            "accounts": {"missing": True, "columns": {"need": "need", "supply": "supply", "gap": "gap"}},
            "cover": {"quality": True, "columns": {"days": "twice"}},
        },
        findings={"first": {"en": "The share is {share:.1f}. " + TYPED, "fa": "سهم {share:.1f} است."}},
    )
    texts = {}
    for language in ("fa", "en"):
        engine.run(recipe, [f"report.language={language}", f"hydra.run.dir={folder / language}"])
        texts[language] = (folder / language / "report.html").read_text("utf-8")
    return texts


def words_of(page, part):
    section = re.search(f'<section id="{part}">(.*?)</section>', page, re.S)[1]
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", section)).split())


def test_the_page_tells_the_results_and_the_method(pages):
    page = pages["en"]
    assert re.findall(r'<section id="(\w+)"', page) == PARTS
    assert "SIMULATED inputs" in page
    assert "The share is 0.5." in words_of(page, "summary")
    assert "Table 1. Accounts" in words_of(page, "results")
    assert "North Ordibehesht 1394 10.00 14.00 9.00" in words_of(page, "results")
    assert "North Ordibehesht 1395 30.00 North" in words_of(page, "results")  # missing stays blank
    assert "All are in tables/cover.csv" in words_of(page, "workings")
    for told in ("Share 0.5 share", "allowed = share * need [mm] What may be drawn own_2020", "doubled(x) = 2 * x"):
        assert told in words_of(page, "workings")
    assert "Someone (2020)" in words_of(page, "references") and "Allen" not in page
    assert "months.csv" in words_of(page, "workings")


def test_the_persian_page_has_persian_words_and_digits(pages):
    assert '<html lang="fa" dir="rtl">' in pages["fa"]
    assert "سهم ۰٫۵ است." in words_of(pages["fa"], "summary")
    assert "شمالی اردیبهشت ۱۳۹۴ ۱۰٫۰۰ ۱۴٫۰۰" in words_of(pages["fa"], "results")
    assert not re.search(
        r"\b(page|figure|report|summary|warning)_[a-z]", re.sub(r'src="data:[^"]*"', "", pages["fa"])
    )  # no key lacks words


def test_the_users_text_stays_text(pages):
    assert pages["en"].count("<script") == 2 and '<img src="/' not in pages["en"]
    for part in ("summary", "results", "limits", "workings"):
        assert TYPED in words_of(pages["en"], part)


def test_the_page_points_at_nothing_outside_itself(pages):
    for page in pages.values():
        assert "default-src 'none'" in POLICY.search(page)[0]
        assert all(target.startswith(("data:", "#")) for target in re.findall(r'(?:src|href)="([^"]*)"', page))
        assert not re.search(r"url\(|@import", page)


@pytest.fixture(scope="module")
def fields(tmp_path_factory):
    """The page of 5,000 fields that tile the gallery's grid, and their table."""
    folder = tmp_path_factory.mktemp("fields")
    recipe = write_gallery(
        folder / "study",
        {},
        nodes={
            "fields": {"source": "vector.zones", "path": "fields.geojson", "dim": "field"},
            "days": {"op": "time.periods", "start": "2016-01-01", "end": "2016-12-31", "period": "month"},
            "monthly": {"expr": "et * days", "unit": "mm"},
            "season": {"op": "zonal.summary", "values": "et", "zones": "fields"},
        },
        maps={"monthly": "monthly"},
        tables={
            "fields": {"missing": True, "columns": {"et_mm": {"value": "season.mean", "unit": "mm", "label": "ET"}}},
            "months": {"missing": True, "rows": ["field", "month"], "columns": {"et_mm": "season.mean * days"}},
            "wide": {
                "missing": True,
                "columns": {f"v{number}": f"season.mean * {37 * number}" for number in range(1, 15)},
            },
        },
    )
    west, south = GRID.bounds[:2]
    corners = [(west + 200 * col, south + 300 * row) for row in range(50) for col in range(100)]
    boxes = {f"F{number}": shapely.box(x, y, x + 200, y + 300) for number, (x, y) in enumerate(corners)}
    boxes[TYPED] = boxes.pop("F2070")
    boxes = {f"{LONG_NAME} {name}" if len(name) == 2 else name: box for name, box in boxes.items()}
    write_zones(folder / "study" / "fields.geojson", boxes)
    result = engine.run(recipe, ["report.language=en", f"hydra.run.dir={folder / 'out'}"])
    page = result.directory / "report.html"
    return page.read_text("utf-8"), result.tables["fields"].set_index("field").et_mm, page


def test_the_page_of_5000_fields_is_small_and_prints_few_of_them(fields):
    page = fields[0]
    assert len(page.encode()) < 15e6
    assert "These are the first 30 of 5,000 rows." in words_of(page, "results")
    assert page.count("</script>") == 3  # the other language, the data, and the script
    assert "Figure 1." in words_of(page, "summary") and "Field 5,000 300" in words_of(page, "area")  # 20 km by 15 km


@pytest.mark.parametrize("language", ["en", "fa"])
def test_every_printed_number_is_whole_beside_a_long_name(fields, language):
    text, _, page = fields
    if language == "fa":
        text = text.replace("</body>", "<script>document.getElementById('switch').click()</script></body>")
    (copy := page.with_name(f"{language}.html")).write_text(POLICY.sub("", text), "utf-8")
    found = " ".join(browser.printed(copy)).translate(str.maketrans("۰۱۲۳۴۵۶۷۸۹٫٬", "0123456789.,"))
    numbers = set(re.findall(r"\d[\d,]*\.\d+", re.sub("[\u200e-\u202e]", "", found)))
    table = pd.read_csv(page.with_name("tables") / "wide.csv").head(30)
    assert table["field"].str.contains(LONG_NAME).any()
    expected = {f"{value:,.2f}" for value in table.select_dtypes("number").stack().dropna()}
    assert len(expected) > 200 and expected <= numbers


@pytest.fixture(scope="module")
def browsed(pages, fields, tmp_path_factory):
    """What Chromium makes of the three pages and a control, and what it asks the server for."""
    folder = tmp_path_factory.mktemp("browser")
    (folder / "fields.html").write_text(fields[0], "utf-8")  # with its policy, which must let the map run
    (folder / "control.html").write_text('<img src="control.png">')
    for language, page in pages.items():  # without the policy, which would hide an attempt
        (folder / f"{language}.html").write_text(POLICY.sub("", page), "utf-8")
    reports, asked = browser.browsed(folder, HARNESS)
    return dict(zip(("fa", "en", "control", "fields"), reports, strict=True)), asked


@pytest.mark.parametrize(("language", "direction"), [("fa", "rtl"), ("en", "ltr")])
def test_chromium_lays_the_page_out_in_its_direction_on_a_phone(browsed, language, direction):
    report = browsed[0][language]
    assert report["direction"] == direction
    assert report["columns"] == sorted(set(report["columns"]), reverse=direction == "rtl")
    assert report["parts"] == PARTS
    assert report["overflow"] == 0
    assert report["pictures"] == [1350]
    assert report["dead"] == 0
    assert report["title"] == {"fa": "نگارخانه", "en": TYPED}[language]
    assert [any(name in text for text in report["folded"]) for name in ("Cover", "Accounts")] == [True, False]


def test_chromium_makes_no_request_for_the_page(browsed):
    reports, asked = browsed
    assert reports["fa"]["requests"] == reports["en"]["requests"] == reports["fields"]["requests"] == []
    assert len(reports["control"]["requests"]) == 1
    assert asked == {"/index.html", "/fa.html", "/en.html", "/fields.html", "/control.html", "/control.png"}


def test_a_click_on_a_field_shows_its_et_and_its_months(browsed, fields):
    report, et = browsed[0]["fields"], fields[1]
    for (name,), total, *rows in (report["clicked"], report["found"]):
        assert total == ["ET (mm)", f"{et[name]:.2f}"]
        assert rows[-12] == ["January 2016", f"{31 * et[name]:.2f}"]
    row, col = divmod(int(report["clicked"][0][0][1:]), 100)
    assert 24 < col < 34 and 26 < row < 36  # it was clicked left of the middle, and above it
    assert report["found"][0] == [TYPED] and report["title"] != "ran"


def test_the_map_zooms_and_switches_layer_and_month_on_a_phone(browsed):
    report = browsed[0]["fields"]
    assert report["scales"][0].endswith(" km") and report["scales"][1].endswith(" m")
    assert [report["layers"][0], *report["layers"][-2:]] == ["ET (mm)", "Et mm", "monthly (mm)"]
    assert report["steps"][:2] == ["January 2016", "February 2016"]
    assert len(set(report["pictures"])) == 2 and report["pictures"][0].startswith("data:image/png")
    assert report["overflow"] == 0
