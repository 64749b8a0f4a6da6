"""A workbook's first sheet: the findings, the parameters, and where the data came from."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from openpyxl.utils import quote_sheetname
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation

from engine.report.about import About
from engine.report.text.labels import Labels, digits
from engine.report.workbook import excel
from engine.report.workbook.worksheet import BOXED, HEADING, NOTE, TITLE, SheetWriter, Style

MOST_LISTED = 40  # of the warnings, and of the files
EDITABLE = Style(bold=True, fill="FFF2B3", boxed=True, centred=True)
FIXED = Style(colour="595959", fill="F2F2F2", boxed=True, centred=True)


@dataclass(frozen=True)
class Cover:
    about: About
    labels: Labels
    findings: Mapping[str, Sequence[str]]  # by language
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
    about, language = cover.about, writer.book.language

    def say(key: str) -> str:
        return cover.labels.text(key, language)

    def section(title: str, lines: Sequence[str], more: str = "") -> None:
        if lines:
            writer.start_section()
            writer.line(say(title), TITLE)
            for line in lines[:MOST_LISTED] if more else lines:
                writer.line(line, Style())
            if more and len(lines) > MOST_LISTED:
                writer.line(f"{digits(str(len(lines) - MOST_LISTED), language)} {say(more)}", NOTE)

    writer.line(cover.labels.text(about.title, language) or about.recipe, TITLE._replace(size=14))
    section("Findings", [f"• {text}" for text in cover.findings[language]])
    _parameters(writer, cover, editable, say)
    section("Warnings", about.warnings, "more_warnings")
    choices = [f"{cover.labels.dimension(group, language)}: {choice}" for group, choice in about.choices.items()]
    facts = {
        "Recipe": about.recipe,
        "Version": f"Bilan {about.version}",
        "Started": about.started[:16].replace("T", " "),
    }
    section("Run", [*choices, *(f"{say(key)}: \u200e{value}" for key, value in facts.items())])
    section("Input files", [str(path) for path in about.files], "more_files")
    section("Sources", cover.citations)


def _parameters(writer: SheetWriter, cover: Cover, editable: set[str], say: Callable[[str], str]) -> None:
    language, names = writer.book.language, defined_names(cover.about)
    given = {
        name: used
        for name, used in cover.about.parameters.items()
        if used.value not in (None, {}, []) and not name.startswith(("report.", "title"))
    }
    if not given:
        return
    writer.start_section()
    writer.line(say("Parameters"), TITLE)
    writer.line(say("editable_note" if editable else "no_editable_note"), NOTE)
    writer.append(map(say, ("Parameter", "Value", "Unit", "Status", "Name")), HEADING)
    for name in sorted(given, key=lambda name: name not in editable):
        used, is_editable = given[name], name in editable
        label = cover.labels.text(used.label, language) or used.doc.strip() or name
        unit, status = cover.labels.unit(used.unit, language), say("editable" if is_editable else "fixed")
        row = writer.row
        writer.append([label, None, unit, status, name], BOXED)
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
