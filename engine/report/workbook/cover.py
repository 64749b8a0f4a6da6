"""A workbook's sheets about its run: the summary first, and the warnings, parameters and sources after the tables."""

from __future__ import annotations

import itertools
import json
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from openpyxl.utils import quote_sheetname
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation

from engine.report.about import About
from engine.report.outline.facts import OF_THE_REPORT, run_facts
from engine.report.outline.summary import Summary
from engine.report.text.labels import Labels, digits
from engine.report.text.notices import Notice
from engine.report.text.wording import Wording
from engine.report.workbook import excel
from engine.report.workbook.worksheet import BOXED, HEADING, NOTE, TITLE, SheetWriter, Style

MOST_FILES = 40
WIDEST = 36  # characters of a column of the first sheet, which would otherwise print too small
EDITABLE = Style(bold=True, fill="FFF2B3", boxed=True, centred=True)
FIXED = Style(colour="595959", fill="F2F2F2", boxed=True, centred=True)


@dataclass(frozen=True)
class Cover:
    about: About
    labels: Labels
    summaries: Mapping[str, Summary]  # by language
    notices: Sequence[Notice]
    citations: Sequence[str]
    ranges: Mapping[str, tuple[float, float]]  # of the parameters that have one


def defined_names(about: About) -> dict[str, str]:
    """A name in the workbook for each parameter that is a number. None can be taken for a cell's address."""
    names: dict[str, str] = {}
    for parameter, used in about.parameters.items():
        if isinstance(used.value, int | float) and not isinstance(used.value, bool):
            name = re.sub(r"\W", "_", parameter)
            while "_" not in name or name.lower() in map(str.lower, names.values()):
                name += "_"
            names[parameter] = name
    return names


def write_cover(writer: SheetWriter, cover: Cover, editable: set[str]) -> None:
    """The summary and the parameters that can be edited. It prints on one page."""
    words = Wording(cover.labels, writer.book.language)
    writer.is_one_page, writer.widest = True, WIDEST
    writer.line(words(cover.about.title) or cover.about.recipe, TITLE._replace(size=14))
    for heading, texts in cover.summaries[words.language].parts:
        _section(writer, heading, [f"• {words.parted(text)}" for text in texts])
    _parameters(writer, cover, words, [name for name in cover.about.parameters if name in editable], is_editable=True)
    writer.start_section()
    writer.line(cover.labels.filled("summary_elsewhere", words.language, words("Details")), NOTE)
    for credit in cover.about.credits.values():  # their licences ask that they be seen
        writer.line(credit, NOTE)


def write_details(writer: SheetWriter, cover: Cover, editable: set[str]) -> None:
    """All else that is to be said of the run."""
    about, words = cover.about, Wording(cover.labels, writer.book.language)
    rest = [*cover.summaries[words.language].rest, *cover.summaries[words.language].caveats]
    _section(writer, words("Other findings"), [f"• {words.parted(text)}" for text in rest])
    _section(writer, words("Warnings"), [f"• {notice.text[words.language]}" for notice in cover.notices])
    _section(writer, words("Run"), [f"{name}: \u200e{value}" for name, value in run_facts(about, words)])
    fixed = [
        name
        for name, used in about.parameters.items()
        if name not in editable and used.value not in (None, {}, []) and not name.startswith(OF_THE_REPORT)
    ]
    _parameters(writer, cover, words, fixed, is_editable=False)
    _section(writer, words("Input files"), [str(path) for path in itertools.islice(about.files, MOST_FILES)])
    if len(about.files) > MOST_FILES:
        writer.line(f"{digits(str(len(about.files) - MOST_FILES), words.language)} {words('more_files')}", NOTE)
    _section(writer, words("Sources"), cover.citations)


def _section(writer: SheetWriter, title: str, lines: Sequence[str]) -> None:
    if lines:
        writer.start_section()
        writer.line(title, TITLE)
        for line in lines:
            writer.line(line, Style())


def _parameters(writer: SheetWriter, cover: Cover, say: Wording, listed: Sequence[str], is_editable: bool) -> None:
    if not listed:
        return
    names = defined_names(cover.about)
    writer.start_section()
    writer.line(say("Parameters"), TITLE)
    writer.line(say("editable_note" if is_editable else "no_editable_note"), NOTE)
    writer.append(map(say, ("Parameter", "Value", "Unit", "Status", "Name")), HEADING)
    for name in listed:
        used, row = cover.about.parameters[name], writer.row
        label, status = say(used.label) or used.doc.strip() or name, say("editable" if is_editable else "fixed")
        writer.append([label, None, say.unit(used.unit), status, name], BOXED)
        value = used.value if name in names else _described(used.value)
        cell = writer.put(row, 2, value, EDITABLE if is_editable else FIXED, shown=str(value))
        rule = _rule(cover.ranges.get(name), say) if is_editable else _refusal(say)
        rule.add(cell)
        writer.sheet.add_data_validation(rule)
        if name in names:  # a fixed one is a named constant, so that no edit can reach only some of the tables
            target = f"{quote_sheetname(writer.name)}!$B${row}" if is_editable else excel.constant(used.value).text
            writer.book.workbook.defined_names[names[name]] = DefinedName(names[name], attr_text=target)


def _described(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False, default=str)


def _rule(valid: tuple[float, float] | None, say: Callable[[str], str]) -> DataValidation:
    low, high = (excel.constant(max(-1e300, min(1e300, bound))).text for bound in valid or (-1e300, 1e300))
    error = f"{say('Give a number')}: {low} {say('to')} {high}" if valid else say("Give a number")
    return DataValidation("decimal", low, high, showErrorMessage=True, operator="between", error=error)


def _refusal(say: Callable[[str], str]) -> DataValidation:
    return DataValidation("custom", "FALSE", showErrorMessage=True, error=say("fixed_note"))
