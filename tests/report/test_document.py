"""The Word documents, read by python-docx and printed by LibreOffice."""

import re
import zipfile
from pathlib import Path

import docx
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

import engine
from engine.core.errors import Faults, UserError
from engine.report import document
from engine.report.document.markup import Markup
from engine.report.outline.printed import printed as cut_for_print
from engine.report.outline.summary import summarise
from engine.report.tables.formatted import Block, Cell, headings
from engine.report.text.findings import Statement
from engine.report.text.labels import Labels
from engine.report.text.notices import Notice
from engine.report.text.wording import Wording
from engine.report.workbook.worksheet import tab_name
from tests.helpers import command, write_recipe
from tests.office import printed, values_of
from tests.report.gallery import write_gallery

NAMES = ["</script>", "<w:p>", "=1+1"]
TYPED = " & ".join(NAMES)
LATIN = str.maketrans("۰۱۲۳۴۵۶۷۸۹٫−", "0123456789.-", "٬,\u200e")
WORDS = {language: Wording(Labels({}, Faults()), language) for language in ("fa", "en")}
TINY = {"nodes": {"a": 1}, "tables": {"one": {"columns": {"a": "a"}}}}


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("document")
    recipe = write_gallery(
        folder / "study",
        {"map": {"kind": "map", "value": "et", "zones": "plains", "title": {"en": TYPED, "fa": "نقشه"}}},
        title={"en": TYPED},
        report={"author": TYPED, "agency": "Water Board", "date": "1403-07-15", "documents": True},
        labels={"South": {"en": TYPED, "fa": TYPED}, "Water Board": {"fa": "آب منطقه‌ای"}},
        nodes={
            "gap": {
                "expr": "supply - allowed",
                "expect": [{"that": "gap > -5", "otherwise": "Supply is {gap:.0f} short."}],
            },
            "years": {"op": "time.periods", "start": "2001-01-01", "end": "2016-12-31", "period": "month"},
        },
        tables={
            "long": {"columns": {"days": {"value": "years", "total": "sum", "decimals": 0}}},
            "accounts": {"missing": True, "columns": {"need": "need", "supply": "supply", "gap": "gap"}},
            "spare": {"columns": {"share": "share"}},
        },
        findings={
            "plain": {"en": "Just so.", "fa": "چنین است."},
            "doubt": {"part": "caveat", "en": "Mind the gap.", "fa": "خلأ را ببینید."},
            "answer": {"part": "conclusion", "en": "The share is {share:.1f}.", "fa": "سهم {share:.1f} است."},
        },
        warnings={"short": {"en": "Supply is {gap} short.", "fa": "تأمین {gap} کم است.", "bears": True}},
        chapters={
            "own": {"title": {"en": "Accounts", "fa": "حساب‌ها"}, "show": ["sheets.accounts", "figures.map"]},
            "hidden": {"section": "workbook", "show": "sheets.spare"},
            "how": {
                "section": "method",
                "text": {"en": "We allow {share:.0%}.", "fa": "سهم {share:.0%}.", "ref": "own_2020"},
            },
        },
    )
    return engine.run(recipe, [f"hydra.run.dir={folder / 'out'}"])


def opened(run, language):
    return docx.Document(run.directory / f"gallery_{language}.docx")


def styled(book, style):
    return [one.text.replace("\u200e", "") for one in book.paragraphs if one.style.name == style]


def test_a_document_has_the_outline_in_words_own_styles(run):
    book = opened(run, "en")
    assert styled(book, "Title") == [TYPED]
    assert styled(book, "Subtitle") == [f"Author: {TYPED}  |  Agency: Water Board  |  Date: 2024-10-06"]
    assert styled(book, "Heading 1") == [
        *("Summary", "Study area", "Data", "Method", "Results", "Limits", "References", "Appendix: provenance")
    ]
    captions = styled(book, "Caption")
    assert captions[:3] == [f"Figure 1. {TYPED}", "Figure 2. The study area", "Table 1. Extent of the study"]
    assert captions[3:5] == ["Table 2. Accounts", "Table 3. Long"]  # the chapter's, then the rest
    assert "We allow 50% [1]." in styled(book, "Body Text")
    assert styled(book, "Bibliography")[0].startswith("[1] Someone (2020)")
    assert "gap = supply - allowed" in styled(book, "Code")
    assert "not printed here in full: Long, Spare." in styled(book, "Body Text")[-1].replace(
        "Spare, Long", "Long, Spare"
    )
    assert re.findall(r"instrText[^>]*> (SEQ Figure|TOC)", book.element.xml) == ["SEQ Figure", "TOC", "SEQ Figure"]


def test_the_summary_leads_everywhere_and_holds_the_weighty_warning(run):
    assert run.findings == ["The share is 0.5.", "Mind the gap.", "Just so."]
    first = openpyxl.load_workbook(run.directory / "gallery_en.xlsx").worksheets[0]
    on_sheet = [text[2:] for text in values_of(first).values() if str(text).startswith("• ")]
    assert on_sheet[::2] == run.findings[:2] and len(on_sheet) == 3
    assert re.match(r"Supply is -\d+ short\. This is so at North, Khordad 1394", on_sheet[1])
    assert styled(opened(run, "en"), "List Bullet")[:3] == on_sheet
    assert first.page_setup.fitToHeight == 1 and first.max_row < 25
    assert re.match("تأمین −[۰-۹]+ کم است. موارد: شمالی، خرداد ۱۳۹۴", styled(opened(run, "fa"), "List Bullet")[1])


def test_the_persian_document_runs_from_right_to_left(run):
    book = opened(run, "fa")
    assert styled(book, "Subtitle")[0].endswith("سازمان: آب منطقه‌ای  |  تاریخ: ۱۴۰۳/۰۷/۱۵")
    assert book.element.xpath("//w:sectPr/w:bidi")
    assert len(book.element.xpath("//w:tblPr/w:bidiVisual")) == len(book.tables)
    for paragraph in book.paragraphs:
        for one in paragraph.runs:
            if re.search("[آ-ی]", one.text):
                assert one.font.rtl and paragraph._p.xpath("w:pPr/w:bidi[not(@w:val)]")
            assert not (one.font.rtl and re.search("[A-Za-z]", one.text))


def test_each_document_has_the_figures_in_its_own_language(run):
    pictures = {}
    for language in ("fa", "en"):
        with zipfile.ZipFile(run.directory / f"gallery_{language}.docx") as file:
            pictures[language] = {file.read(name) for name in file.namelist() if name.endswith(".png")}
    assert pictures["fa"] == {path.read_bytes() for path in run.directory.glob("figures/*.png")}
    assert len(pictures["en"]) == 2 and not pictures["en"] & pictures["fa"]
    assert not [name for name in run.outputs if name.startswith("tmp")]


@pytest.mark.parametrize("language", ["fa", "en"])
def test_the_numbers_are_those_of_the_csv_files(run, language):
    accounts, long = (
        [[cell.text.translate(LATIN) for cell in row.cells] for row in table.rows[1:]]
        for table in opened(run, language).tables[1:3]
    )
    written = pd.read_csv(run.directory / "tables" / "accounts.csv")[["need", "supply", "gap"]]
    assert [row[2:] for row in accounts] == [
        ["" if one != one else f"{one:.2f}" for one in row] for row in written.values
    ]
    assert TYPED in [row[0] for row in accounts]
    assert len(long) == 31 and long[-1][1] == "5844"  # the first 30 months, and the days of all 16 years


def test_libreoffice_prints_the_origin_on_every_page_and_numbers_the_contents(run):
    persian, english = printed(*(run.directory / f"gallery_{language}.docx" for language in ("fa", "en")))
    assert all("SIMULATED" in page for page in [*persian, *english])
    assert all(name in english[0] for name in NAMES)
    assert "Mind the gap." in english[0] and "Contents" in english[1]
    page = int(re.search(r"Limits\.+ ?(\d+)", english[1])[1])
    assert re.search(r"^ *Limits$", english[page - 1], re.M)


def test_a_run_writes_documents_and_a_job_of_a_sweep_only_if_asked():
    write_recipe({**TINY, "parameters": {"x": {"default": 1}}, "nodes": {"a": "x"}})
    token = document.BY_DEFAULT.set(True)  # as it is outside the tests
    try:
        assert command("+recipe=trial", "hydra.run.dir=single").status == 0
        assert command("-m", "+recipe=trial", "report.documents=null,true,false", "hydra.sweep.dir=sweep").status == 0
    finally:
        document.BY_DEFAULT.reset(token)
    found = sorted(path.as_posix() for path in Path().rglob("*_fa.docx"))
    assert found == ["single/trial_fa.docx", "sweep/1/trial_fa.docx"]
    assert "The recipe states no findings" in styled(docx.Document("single/trial_en.docx"), "Body Text")[0]


def test_mistakes_in_a_recipes_report_are_found_by_the_check():
    chapters = {"a": {"show": "sheets.onne"}, "b": {"text": "{shar}"}, "c": {"section": "result"}}
    warnings = {"w": {"en": "Only {a}.", "fa": "تنها {b}."}}
    with pytest.raises(UserError) as caught:
        recipe = write_recipe({**TINY, "chapters": chapters, "warnings": warnings, "report.date": "soon"})
        engine.run(recipe, ["action=check"])
    for told in (
        "Did you mean sheets.one?",
        "no parameter 'shar'",
        "chapters.c: section",
        "no value {b}",
        "'soon' is not",
    ):
        assert told in str(caught.value)


@given(st.text(st.sampled_from("<>&\"'/w:p ]aب۱-=\n\t\x00\u200e"), max_size=30), st.booleans())
def test_any_text_stays_text(text, is_rtl):
    runs = Markup(WORDS["fa"]).runs(text, is_rtl)
    paragraph = etree.fromstring(f'<p xmlns:w="w">{runs}</p>')
    assert {element.tag for element in paragraph.iterdescendants()} <= {
        f"{{w}}{tag}" for tag in ("r", "rPr", "rtl", "t", "br")
    }
    kept = re.sub("[\n\u200e]", "", text).replace("\x00", "\ufffd")
    assert re.sub("[\u200e\u200f]", "", "".join(paragraph.itertext())) == kept


@given(st.lists(st.integers(1, 9), min_size=1, max_size=8), st.integers(1, 14))
def test_a_wide_table_is_printed_in_parts_that_lose_no_cell(groups, digits):
    paths = [["Plain"], *([f"G{group}", f"C{one}"] for group, count in enumerate(groups) for one in range(count))]
    row = [Cell(text="North", is_label=True), *(Cell(text="8" * digits, is_number=True) for _ in paths[1:])]
    parts = cut_for_print(Block("t", "T", headings(paths), [row], ["note"]), WORDS["en"])
    assert [cell for part in parts for cell in part.rows[0][1:]] == row[1:]
    assert all(part.rows[0][0] is row[0] and part.width == len(part.rows[0]) for part in parts)
    assert all(digits * (part.width - 1) < 110 for part in parts)
    assert [note for part in parts for note in part.notes] == ["note"]


@given(st.lists(st.sampled_from(["conclusion", "volumes", "caveat", None]), max_size=60), st.integers(0, 30))
def test_the_summary_has_five_points_and_loses_no_finding(parts, caveats):
    said = [Statement({"en": f"{number} " + "word " * 30}, [], part) for number, part in enumerate(parts)]
    notices = [Notice("kind", {}, {"en": f"Caveat {number}."}) for number in range(caveats)]
    summary = summarise(said, notices, WORDS["en"])
    shown = [text for _, texts in summary.parts for text in texts]
    assert len(shown) <= 5
    told = [text.removesuffix(" summary_more_caveats") for text in [*shown, *summary.rest, *summary.caveats]]
    assert sorted(text for text in told if "word" in text) == sorted(one.text["en"] for one in said)
    is_short = bool(summary.caveats) or sum(text.startswith("Caveat") for text in shown) < caveats
    assert any(text.endswith("summary_more_caveats") for text in shown) == is_short


def test_no_tab_is_cut_in_the_middle_of_a_phrase():
    assert tab_name("Water use of each field in the season") == "Water use of each field"
    assert tab_name("تبخیر-تعرق واقعی محدوده‌ها در سال آبی شمسی") == "تبخیر-تعرق واقعی محدوده‌ها"
    assert tab_name("Rejected weather and weather that was filled", "Weather checks") == "Weather checks"
    assert tab_name("Rejected weather and weather that was filled") == "Rejected weather and weather…"
