"""Every warning and label has Persian, and like warnings are told as one."""

import re
from collections import Counter
from pathlib import Path

import pytest
import xarray as xr

from engine.core.errors import Faults
from engine.core.messages import SLOT, Message, joined, own_kinds, say
from engine.graph.checks import labels_of
from engine.graph.each import of_items
from engine.graph.node import Entry
from engine.report.text.catalogue import Catalogue, checked
from engine.report.text.labels import Labels
from engine.report.text.notices import notices_of
from engine.report.text.wording import PERSIAN_LETTER
from tests.helpers import ROOT, compute
from tests.report.wordings import OF_AN_OVERPASS, in_code, in_nodes, yaml_files

PLACES = labels_of(xr.DataArray([[True]], {"plain": ["Salmas"], "jalali_month": ["1395-02"]}))
SPAN = "from 2016-03-20 to 2016-03-22"
OVERPASSES = {"overpass": [frozenset(f"p{number}" for number in range(83))]}


def with_values(key, *values):
    return Message.of(key, SLOT.split(own_kinds()[key]["en"])[::2], values)


@pytest.fixture(scope="module")
def files():
    return yaml_files()


@pytest.fixture(scope="module")
def catalogue(files):
    labels = {key: Entry(spec, Path(), key) for file in files.values() for key, spec in blocks(file, "labels")}
    return Catalogue({}, Labels(labels, Faults()), Faults())


def blocks(file, section):
    return [(key, spec) for key, spec in (file.get(section) or {}).items() if spec not in ("", "null")]


def is_persian(text):
    """Or else a symbol or a name, such as NDVI, Rn or WaPOR, with no English word in it."""
    return bool(PERSIAN_LETTER.search(text)) or not re.search(r"\b[A-Z]?[a-z]{3}", SLOT.sub("", text))


def mappings(tree):
    parts = list(tree.values() if isinstance(tree, dict) else tree if isinstance(tree, list) else ())
    return [tree] * isinstance(tree, dict) + [found for part in parts for found in mappings(part)]


def merged(spec):
    """With what YAML's `<<` brings in."""
    below = spec.get("<<", [])
    below = below if isinstance(below, list) else [below]
    return {key: value for part in [*map(merged, reversed(below)), spec] for key, value in part.items()}


def test_every_warning_is_raised_by_a_key_with_its_values(files):
    calls = list(in_code())
    assert len(calls) > 100 and [key for key, _ in calls if key not in own_kinds()] == []
    for key, names in calls:
        assert names in (None, {slot.partition(":")[0] for slot in SLOT.findall(own_kinds()[key]["en"])}), key
    for name, file in files.items():
        assert set(in_nodes(file.get("nodes"), any(map(name.__contains__, OF_AN_OVERPASS)))) <= set(own_kinds()), name


def test_each_kind_is_written_once_is_used_and_has_persian(files, catalogue):
    keys = Counter(key for name, file in files.items() if name.startswith("conf/warnings") for key in file["warnings"])
    texts = [path.read_text("utf-8") for path in (ROOT / "engine").rglob("*.py")]
    used = set(re.findall(r"\w+", repr([texts, [file for name, file in files.items() if "conf/warnings" not in name]])))
    assert [key for key, count in keys.items() if count > 1 or key not in used] == []
    for key, kind in own_kinds().items():
        message = with_values(key, *["12.5"] * len(SLOT.findall(kind["en"])))
        assert is_persian(checked(kind).fa) and (key == "label" or "12.5" not in catalogue.say(message, "fa")), key


@pytest.mark.parametrize("otherwise", ["high_draw", "The draw is {draw:.0f} mm, above ${most}."])
def test_a_recipe_gives_its_own_warning_by_its_key_or_by_its_words(catalogue, otherwise):
    kind = {"en": "The draw is {draw:.0f} mm, above {most}.", "fa": "برداشت {draw} است و سقف {2}."}
    recipe = {"nodes": {"draw": {"expr": 61.4, "expect": [{"that": "draw < most", "otherwise": otherwise}]}}}
    compute(recipe | {"parameters": {"most": 50}, "warnings": {"high_draw": kind}}, "draw", warnings=(said := []))
    own = Catalogue({"high_draw": Entry(kind, Path(), "")}, catalogue.labels, Faults())
    assert said == ["The draw is 61 mm, above 50."] and own.say(said[0], "fa") == "برداشت ۶۱ است و سقف ۵۰."


def test_every_label_has_persian(files, catalogue):
    lacking = []
    for name, file in files.items():
        texts = [one for one in map(merged, mappings(file)) if isinstance(one.get("en"), str)]
        texts += [spec if isinstance(spec, dict) else {"en": spec} for _, spec in blocks(file, "labels")]
        lacking += [(name, one) for one in texts if not is_persian(one.get("fa", one.get("en")))]
        bare = []  # texts that are looked up in `labels`
        for key, table in blocks(file, "tables"):
            bare.append(merged(table).get("title", key))
            for column, spec in merged(merged(table)["columns"]).items():
                spec = merged(spec) if isinstance(spec, dict) else {}
                bare += [spec.get("label", column), spec.get("group"), *spec.get("words", {}).values()] * (
                    column != "<<"
                )
        bare += [merged(figure).get("title", key) for key, figure in blocks(file, "figures")]
        bare += [f"map.{key}" for key, _ in blocks(file, "maps")]
        lacking += [
            (name, one) for one in bare if isinstance(one, str) and not is_persian(catalogue.labels.text(one, "fa"))
        ]
    assert lacking == []


def test_every_table_of_results_says_what_it_shows(files):
    told = {"aquifer_years", "hydrograph"}  # by their chapter
    for content in files.values():
        for name, table in blocks(content, "tables"):
            if not (merged(table).get("quality") or "visit" in name or name in told):
                assert set(table.get("about", ())) == {"en", "fa"}, name


def test_no_finding_names_a_parameter_or_a_node(files):
    texts = [merged(spec) for file in files.values() for _, spec in blocks(file, "findings") if isinstance(spec, dict)]
    texts += [kind["bears"] for kind in own_kinds().values() if isinstance(kind.get("bears"), dict)]
    said = [SLOT.sub("", one.get(language, "")) for one in texts for language in ("en", "fa")]
    assert [text for text in said if re.search(r"[a-z][._][a-z]", text)] == []


def test_every_sheets_name_fits_its_tab(files, catalogue):
    sheets = {key: merged(spec) for file in files.values() for key, spec in blocks(file, "sheets")}
    shown = {block.get("table", key) for key, spec in sheets.items() for block in spec.get("blocks", [spec])}
    names = [merged(spec).get("name", key) for file in files.values() for key, spec in blocks(file, "sheets")]
    tables = [(key, merged(spec)) for file in files.values() for key, spec in blocks(file, "tables")]
    names += [spec.get("title", key) for key, spec in tables if key not in shown]
    said = [catalogue.labels.text(name, language) for name in names for language in ("en", "fa")]
    assert [name for name in said if len(name) > 31] == []


def test_like_warnings_are_told_as_one(catalogue):
    shares = enumerate(("95%", "9%", "91%", "88%"))
    warnings = [
        *(of_items("overpass", [f"p{n}"], with_values("cloudy", share, "5%", "10%"), True) for n, share in shares),
        of_items("overpass", [f"p{number}" for number in range(42)], say("cold_fallback"), False),
        of_items("overpass", [f"p{number}" for number in range(25)], say("cold_fallback"), False),  # of another model
    ]
    fallback, cloudy = notices_of(warnings, catalogue, OVERPASSES)
    assert fallback.caveat == {
        "en": "In 42 of 83 overpasses: The cold anchor fell back to percentiles.",
        "fa": "در ۴۲ از ۸۳ گذر: پیکسل سرد به‌ناچار با روش صدک‌ها انتخاب شد.",
    }
    assert cloudy.text["en"].startswith("Not used, 4 of 83 overpasses: The scene is too cloudy") and not cloudy.caveat
    assert "covers 9% to 95% of it, and 5% is" in cloudy.text["en"] and "۹٪ تا ۹۵٪ آن ابری" in cloudy.text["fa"]


def test_a_warning_of_no_known_kind_stays_as_it_is(catalogue):
    notices = notices_of([f"Well {number} is dry." for number in range(5)] + ["So {1} <b>."], catalogue, {})
    assert [notice.text["en"] for notice in notices] == ["Well 0 is dry. (4 more are like it.)", "So {1} <b>."]
    assert notices[1].text["fa"] == "So {1} <b>." and notices[1].key == ""


@pytest.mark.parametrize(
    ("text", "persian"),
    [
        (
            with_values(
                "weather_gaps", "a.csv", "3", say("gaps_filled"), "wind_speed", "from 2016-03-20 to 2016-03-22"
            ),
            "a.csv: ۳ خلأ کوتاه پر شد. بلندترین آن‌ها در سرعت باد است، از ۱۳۹۵/۰۱/۰۱ تا ۱۳۹۵/۰۱/۰۳.",
        ),
        (
            say("valid_value", name="depth", value=7, cause=joined("", [say("fell_outside", low=0, high=5), PLACES])),
            "مقدار depth (۷) بیرون از بازه ۰ تا ۵ بود (سلماس، اردیبهشت ۱۳۹۵) و خالی ماند.",
        ),
        (say("no_image", listed="2015-10, 1395-02"), "در این دوره‌ها هیچ تصویری نیست: اکتبر ۲۰۱۵، اردیبهشت ۱۳۹۵."),
        (say("outside_area"), "بیرون از محدوده مطالعه است."),
        ("2016-03-20 2016-04-05", "۱۳۹۵/۰۱/۰۱ ۱۳۹۵/۰۱/۱۷"),
        ("The field of Ali", "The field of Ali"),
    ],
)
def test_the_values_in_a_text_are_put_in_persian_too(catalogue, text, persian):
    catalogue.meet([text])
    assert catalogue.cell(f"{text}", is_jalali=True).replace("\u200e", "") == persian
