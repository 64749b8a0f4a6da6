"""The report of the painted farm, as a manager and an inspector meet it: on a phone and a desk, in each language."""

import html
import json
import re
import zipfile
from pathlib import Path

import numpy as np
import pytest
import rasterio
import shapely

from engine.core.messages import agreed, say
from engine.formats.vector.kml import placemarks
from engine.recipe.overrides import as_texts
from engine.report.text.labels import rounded
from tests import browser, farm, office
from tests.helpers import command, compute

LONG = "مزرعه کشت و صنعت برادران علی‌زاده آذربایجانی"
NAMES = [LONG, "Value", "wheat", "کریمی 12", "کریمی 120"]  # the last lies outside the images
VIEWS = [(width, language) for width in (390, 1280) for language in ("fa", "en")]
HARNESS = """<meta charset="utf-8"><link rel="icon" href="data:,"><pre></pre>
<iframe src="report.html" width="390" height="760"></iframe>
<iframe src="report.html" width="1280" height="720"></iframe>
<script>
async function look(frame) {
  const page = frame.document, one = id => page.getElementById("map-" + id);
  const all = key => [...page.querySelectorAll(key)];
  const set = (id, value, event) => (one(id).value = value, one(id).dispatchEvent(new frame.Event(event)));
  const layer = (...names) =>
    set("layer", all("#map-layer option").find(it => names.some(name => it.text.startsWith(name))).value, "change");
  const fills = (also = "") => all("#map-view path[fill-opacity='0.9']" + also)
    .map(it => [it.getBoundingClientRect(), it.getAttribute("fill")]);
  const scale = () => page.querySelector(".leaflet-control-scale-line").outerHTML;
  frame.scrollTo(0, 0);
  one("reset").click();
  const report = {
    language: page.documentElement.lang, points: all("#summary li").map(it => it.textContent),
    end: page.querySelector("#summary .points").getBoundingClientRect().bottom, maps: all("#summary img[src]").length,
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    limits: page.getElementById("limits").textContent, names: all("#results tbody th").map(it => it.textContent),
    nameWidth: Math.max(...all("#results tbody th").map(it => it.offsetWidth)),
  };
  layer("Verdict", "نتیجه");
  Object.assign(report, {verdicts: fills().map(it => it[1]), legend: one("legend").textContent});
  layer("Use less", "مصرف منهای");
  const [worst] = fills("[d$='z']").sort(([a], [b]) => a.x + a.y - b.x - b.y);
  report.worst = worst[1];
  layer("Where the ET", "منشأ");
  report.sources = one("legend").textContent;
  layer("Actual ET of the season", "تبخیر-تعرق واقعی فصل");
  await one("view").querySelector("img").decode();
  const at = {clientX: worst[0].x + worst[0].width / 2, clientY: worst[0].y + worst[0].height / 2, bubbles: true};
  one("view").dispatchEvent(new frame.MouseEvent("click", at));
  Object.assign(report, {pixel: one("panel").querySelector(".value b").textContent, range: one("legend").textContent});
  const whole = scale(), wheel = new frame.WheelEvent("wheel", {...at, deltaY: 500, cancelable: true});
  report.scrolls = one("view").dispatchEvent(wheel) && scale() == whole;
  report.matches = ["علي زاده", "كريمي١٢", "کریمی ۱۲۰"].map(text =>
    (set("find", text, "input"), all("#map-matches button bdi").map(it => it.textContent)));
  set("find", "value", "change");
  Object.assign(report, {found: one("panel").querySelector("h3").textContent, moved: scale() != whole});
  one("reset").click();
  return {...report, isReset: scale() == whole};
}
onload = async () => {
  const reports = [];
  try {
    for (const frame of [frames[0], frames[1]]) {
      reports.push(await look(frame));
      frame.document.getElementById("switch").click();
      reports.push(await look(frame));
    }
  } catch (error) { reports.push(error.stack); }
  document.querySelector("pre").textContent = JSON.stringify(reports);
};
</script>"""


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """The first field is far beyond its allocation, and the third beyond its well's licence."""
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("farm"))
        shapes = [
            *map(farm.square, farm.CORNERS),
            shapely.transform(farm.square("crop_1"), lambda xy: np.add(xy, (3000, 0))),
        ]
        middle = shapes[2].centroid
        Path("wells.csv").write_text(f"well,licence,x,y\nW1,20000,{middle.x},{middle.y}\n")
        fields = farm.layer(shapes=shapes, name=NAMES, quota_m3=[5000, 90_000, np.nan, 90_000, 5000])
        given = {"fields.path": fields, "fields.allocation_field": "quota_m3", "wells.path": "wells.csv"}
        given = farm.given(**given, **{"wells.reach": 100, "figures.et_monthly": None, "report.documents": True})
        outcome = command("+recipe=fields", *as_texts(given), "hydra.run.dir=out")
        assert outcome.status == 0, outcome.err
        return Path("out").absolute(), outcome


@pytest.fixture(scope="module")
def views(run):
    reports, _ = browser.browsed(run[0], HARNESS)
    assert len(reports) == len(VIEWS) and isinstance(reports[-1], dict), reports[-1]
    return dict(zip(VIEWS, reports, strict=True))


def latin(text):
    return re.sub("[\u2066-\u2069\u200e]", "", text).translate(str.maketrans("۰۱۲۳۴۵۶۷۸۹٫٬", "0123456789.,"))


@pytest.mark.parametrize("view", VIEWS)
def test_the_first_screen_holds_the_summary_and_a_long_name_hides_no_number(views, view):
    report, (width, language) = views[view], view
    assert (report["language"], report["maps"], report["overflow"]) == (language, 1, 0)
    assert 3 <= len(report["points"]) <= 5 and report["end"] < 720
    assert {LONG, "Value", "wheat"} <= set(report["names"])
    assert report["nameWidth"] < width / 2
    assert {"en": "1 of 5 fields has no ET", "fa": "از ۵ قطعه"}[language] in report["limits"]


@pytest.mark.parametrize("view", VIEWS)
def test_trouble_is_red_and_a_legend_says_what_it_shows(views, view):
    report, is_english = views[view], view[1] == "en"
    assert report["verdicts"].count("#d7191c") == 3  # two fields and the well
    assert ("Well: beyond" if is_english else "چاه: بیش از پروانه") in report["legend"]
    red, _, blue = map(int, re.findall(r"\d+", report["worst"]))
    assert red > 2 * blue
    assert ("Observed" if is_english else "برگرفته از تصویر") in report["sources"]
    assert not re.search(r"\d", report["sources"])
    assert ("or more" if is_english else "و بیشتر") in report["range"]


@pytest.mark.parametrize("view", VIEWS)
def test_a_click_gives_a_pixel_and_the_map_is_not_lost(views, view, run):
    report = views[view]
    with rasterio.open(run[0] / "maps" / "et_season.tif") as file:
        ((value,),) = file.sample(farm.square("crop_1").centroid.coords)
    assert float(re.search(r"[\d.]+", latin(report["pixel"]))[0]) == pytest.approx(value, rel=0.01)
    assert report["scrolls"] and report["moved"] and report["isReset"]
    assert report["matches"] == [[LONG], ["کریمی 12", "کریمی 120"], ["کریمی 120"]]
    assert report["found"] == "Value"


def test_every_warning_of_the_record_is_in_the_page_the_documents_and_the_workbooks(run):
    folder, outcome = run
    warnings = json.loads((folder / "run.json").read_text("utf-8"))["warnings"]
    assert any("1 of 5 fields has no ET" in one for one in warnings)
    texts = {}
    for language in ("en", "fa"):
        document = zipfile.ZipFile(folder / f"fields_{language}.docx").read("word/document.xml").decode()
        book = office.stored(folder / f"fields_{language}.xlsx")
        cells = [str(cell) for sheet in book for cell in office.values_of(sheet).values()]
        texts[language] = [html.unescape(re.sub("<[^>]*>", "", document)), " ".join(cells)]
    page = (folder / "report.html").read_text("utf-8")
    english = html.unescape(json.loads(re.search('id="other-page"[^>]*>(.*?)</script>', page, re.S)[1])["body"])
    for text in (english, *texts["en"], outcome.err):
        assert [one for one in warnings if one not in text] == []
    listed = re.findall("<li>(.*?)</li>", re.search('<ul class="warnings">.*?</ul>', page, re.S)[0])
    assert len(listed) == len(warnings)
    for text in texts["fa"]:
        assert all(latin(html.unescape(one))[:30] in latin(text) for one in listed)


def test_the_console_gives_the_summary_and_the_ranking_sums_excesses_alone(run):
    folder, outcome = run
    assert re.findall(r"^\w.*[a-z]$", outcome.out, re.M)[:3] == ["Conclusion", "How sure this is", "What to do next"]
    assert outcome.out.count("\n  - ") == 5 and "(s)" not in outcome.out + outcome.err
    rows = list(office.stored(folder / "fields_en.xlsx")["Beyond the allocation"].values)
    total = next(row for row in rows if row[0] == "Total")
    assert min(value for value in total[1:] if value is not None) > 0


def test_each_visit_has_one_printed_page_and_a_mark(run):
    folder, _ = run
    shapes, marks = placemarks((folder / "visits.kml").read_bytes())
    assert [mark["name"] for mark in marks] == ["چاه: W1", f"قطعه: {LONG}", "قطعه: wheat"]
    pages = browser.printed(folder / "visits_en.html")
    assert len(pages) == 3
    middle = shapes[0]
    for words in (f"{middle.y:.5f}, {middle.x:.5f}", "July 2016", "2016-07-15", "20,000", "90% band"):
        assert words in pages[0]


def test_a_field_that_is_named_gets_the_only_sheet():
    given = farm.given(**{"visits.fields": ["FALLOW_1"]})
    assert compute("fields", "is_field_visited", overrides=given).to_pandas().pipe(
        lambda own: list(own[own > 0].index)
    ) == ["fallow_1"]


@pytest.mark.parametrize(
    ("value", "margin", "text"),
    [(90_704, 34_000, "90,000"), (336.4, 128, "340"), (13.204, 0.9, "13.2"), (4.4, 900, "4"), (5.678, np.nan, "5.68")],
)
def test_a_figure_is_rounded_to_what_its_band_supports(value, margin, text):
    assert format(*rounded(value, ",.2f", margin)) == text


def test_words_agree_with_their_counts():
    assert say("zones_outside", count=1, names="A(s)") == "1 zone lies outside the imagery, and has no result: A(s)."
    assert agreed(["", " of ", " field(s) (has|have) none"], ["1", "7"]) == "1 of 7 fields has none"
