"""What every output says about the run that made it."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

Origin = Literal["published", "simulated", "archive"]

ORIGINS: dict[str, dict[str, str]] = {
    "published": {
        "en": "PUBLISHED inputs: computed from the figures printed in the study's report, not from imagery",
        "fa": "ورودی منتشرشده (PUBLISHED): محاسبه از ارقام چاپ‌شده در گزارش مطالعه، نه از تصاویر",
    },
    "simulated": {
        "en": "SIMULATED inputs: generated data that tests the processing and describes no real place",
        "fa": "ورودی شبیه‌سازی‌شده (SIMULATED): داده ساختگی برای آزمون پردازش، که هیچ مکان واقعی را توصیف نمی‌کند",
    },
    "archive": {
        "en": "ARCHIVE inputs: computed from the user's own files",
        "fa": "ورودی بایگانی (ARCHIVE): محاسبه از پرونده‌های کاربر",
    },
}
FETCHED = {
    "en": "ARCHIVE inputs: computed from fetched data, for the user's own outlines",
    "fa": "ورودی بایگانی (ARCHIVE): محاسبه از داده‌های دریافت‌شده، برای محدوده‌های کاربر",
}


@dataclass(frozen=True)
class UsedParameter:
    value: Any
    unit: str = ""
    doc: str = ""
    label: dict[str, str] = field(default_factory=dict)  # by language; may be empty


@dataclass
class About:
    recipe: str
    title: dict[str, str]  # by language; may be empty
    origin: Origin
    choices: dict[str, str]  # the model and the sensor, if the outputs depend on them
    parameters: dict[str, UsedParameter]  # those that the outputs depend on
    references: dict[str, str]  # the citation for each `ref`
    version: str
    started: str
    files: dict[Path, dict[str, Any]]  # inputs and their fingerprints; grows as nodes are computed
    warnings: list[str]  # grows likewise
    credits: dict[str, str] = field(default_factory=dict)  # of the fetched datasets that the run reads

    def origin_line(self, language: str = "en") -> str:
        return (FETCHED if self.credits and self.origin == "archive" else ORIGINS[self.origin])[language]
