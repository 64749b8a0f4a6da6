"""Every warning and label has Persian, and like warnings are told as one."""

import re
from collections import Counter
from pathlib import Path

import pytest

from engine.core.errors import Faults
from engine.graph.node import Entry
from engine.report.text.catalogue import SLOT, Catalogue, own_kinds
from engine.report.text.labels import Labels
from engine.report.text.notices import notices_of
from engine.report.text.wording import PERSIAN_LETTER
from tests.report.wordings import every_wording, in_code, plain, yaml_files

# These hand on words that are written elsewhere.
RELAYS = ("app/", "graph/", "raster/blocks", "raster/sampling", "report/maps", "sources/gridded", "sources/requirement")
RELAYS += ("sources/swath", "sources/weather", "operators/entries", "report/figures/__init__")
CLOUDY = (
    "The scene is too cloudy or too incomplete: cloud covers {}% of it, and 5% is clear, where scene.min_clear_share"
    " asks for 10%."
)
FALLBACK = "Too little water lies in the cold window, so the cold anchor is taken by percentiles."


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


def test_a_wording_is_found_in_any_form():
    code = "warn(f'{n:,} rows ' 'are bad.')\nerrors.warn('A.' if x else 'B.')\nraise Refusal(text)"
    assert sorted(in_code(code), key=str) == ["A.", "B.", None, "{} rows are bad."]


def test_every_warning_has_persian(files):
    known, wordings = {plain(kind.spec.en) for kind in own_kinds()}, every_wording(files)
    assert len(wordings) > 150
    assert [(file, text) for file, text in wordings if text and text not in known] == []
    assert [file for file, text in wordings if not text and not any(map(file.__contains__, RELAYS))] == []
    assert [name for name, count in Counter(kind.name for kind in own_kinds()).items() if count > 1] == []


def test_each_kind_knows_its_own_words_and_says_them_in_persian(catalogue):
    for kind in own_kinds():
        text = SLOT.sub("12.5", " ".join(kind.spec.en.split()))
        reading = catalogue.read(text, is_value=kind.spec.fragment)
        assert reading.kind.pieces == kind.pieces, kind.name
        assert catalogue.say(reading, "en") == text
        assert PERSIAN_LETTER.search(kind.spec.fa) and "12.5" not in catalogue.say(reading, "fa"), kind.name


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


def test_no_finding_names_a_parameter_or_a_node(files):
    texts = [merged(spec) for file in files.values() for _, spec in blocks(file, "findings") if isinstance(spec, dict)]
    texts += [kind.spec.bears.model_dump() for kind in own_kinds() if not isinstance(kind.spec.bears, bool)]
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
    lists = {"overpass": [frozenset(f"p{number}" for number in range(83))]}
    warnings = [
        *(f"overpass p{number} is not used: {CLOUDY.format(share)}" for number, share in enumerate((95, 9, 91, 88))),
        f"overpass {', '.join(f'p{number}' for number in range(20))} and 22 more: {FALLBACK}",
        "every overpass: The wind at overpass, 0.40 m/s, is raised to the floor of 1 m/s.",
    ]
    fallback, cloudy, wind = notices_of(warnings, catalogue, lists)
    assert fallback.kind == "cold_fallback"
    assert fallback.caveat == {
        "en": "In 42 of 83 overpasses: The cold anchor fell back to percentiles.",
        "fa": "در ۴۲ از ۸۳ گذر: پیکسل سرد به‌ناچار با روش صدک‌ها انتخاب شد.",
    }
    assert cloudy.text["en"] == f"Not used, 4 of 83 overpasses: {CLOUDY.format('9% to 95')}" and cloudy.caveat is None
    assert "۹٪ تا ۹۵٪ آن ابری" in cloudy.text["fa"]
    assert wind.text["fa"].startswith("در همه گذرهای به‌کاررفته: باد در زمان گذر ۰٫۴۰ متر بر ثانیه")


def test_items_that_are_not_named_are_not_counted_twice(catalogue):
    named = ", ".join(f"p{number}" for number in range(20))
    warnings = [f"overpass {named} and {more} more: {FALLBACK}" for more in (22, 5)]  # as two models may give
    (notice,) = notices_of(warnings, catalogue, {"overpass": [frozenset(f"p{number}" for number in range(83))]})
    assert notice.text["en"].startswith("In at least 42 of 83 overpasses")


def test_a_warning_of_no_known_kind_stays_as_it_is(catalogue):
    notices = notices_of([f"Well {number} is dry." for number in range(5)] + ["So {1} <b>."], catalogue, {})
    assert [notice.text["en"] for notice in notices] == ["Well 0 is dry. (4 more are like it.)", "So {1} <b>."]
    assert notices[1].text["fa"] == "So {1} <b>." and notices[1].kind == ""


@pytest.mark.parametrize(
    ("text", "persian"),
    [
        (
            "a.csv: 3 short gap(s) were filled. The longest is in wind_speed, from 2016-03-20 to 2016-03-22.",
            "a.csv: ۳ خلأ کوتاه پر شد. بلندترین آن‌ها در سرعت باد است، از ۱۳۹۵/۰۱/۰۱ تا ۱۳۹۵/۰۱/۰۳.",
        ),
        (
            "a.csv: 2 impossible value(s) were set missing. The first is pressure 999 at 2016-03-20, line 7: gap.",
            "a.csv: ۲ مقدار ناممکن حذف شد. نخستین آن‌ها فشار هوا ۹۹۹ در ۱۳۹۵/۰۱/۰۱، سطر ۷ است: خلأ.",
        ),
        (
            "depth (7) fell outside 0 to 5 at plain Salmas, jalali_month 1395-02, and is left missing.",
            "مقدار depth (۷) بیرون از بازه ۰ تا ۵ (سلماس، اردیبهشت ۱۳۹۵) بود و خالی ماند.",
        ),
        ("There is no image in 2015-10, 1395-02.", "در این دوره‌ها هیچ تصویری نیست: اکتبر ۲۰۱۵، اردیبهشت ۱۳۹۵."),
        ("it lies outside the study area.", "بیرون از محدوده مطالعه است."),
        ("2016-03-20 2016-04-05", "۱۳۹۵/۰۱/۰۱ ۱۳۹۵/۰۱/۱۷"),
        ("The field of Ali", "The field of Ali"),
    ],
)
def test_the_values_in_a_text_are_put_in_persian_too(catalogue, text, persian):
    assert catalogue.cell(text, is_jalali=True).replace("\u200e", "") == persian
