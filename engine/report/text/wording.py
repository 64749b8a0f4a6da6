"""Words, units and numbers in one language, for the figures and the page."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from engine.report.text.labels import LANGUAGES, Labels, Text, number

LEFT_TO_RIGHT, RIGHT_TO_LEFT, END = "\u2066", "\u2067", "\u2069"  # Unicode's directional isolates
PERSIAN_LETTER = re.compile("[\u0621-\u064a\u067e-\u06d5]")
# Among Persian words, a sign would move to the other end of its number, and the parts of a date would change places.
_FIGURE = r"\d+(?:[.,٫٬]\d+)*"
ORDERED_NUMBER = re.compile(
    rf"(?<![\w.\u2066])(?:\u200e?[-−+]?{_FIGURE}٪? ± {_FIGURE}٪?|[-−+]{_FIGURE}|\d+(?:-\d+)+(?!\w))"
)

# A Persian number would join the Latin word before it, and so be read first.
AFTER_LATIN, RIGHT_TO_LEFT_MARK = re.compile(r"(?<=[A-Za-z])(?=،? \u2066?[۰-۹])"), "\u200f"


@dataclass(frozen=True)
class Wording:
    labels: Labels
    language: str

    def __call__(self, text: Text | Mapping[str, str]) -> str:
        return self.labels.text(text, self.language)

    @property
    def is_rtl(self) -> bool:
        return self.language == "fa"

    def heading(self, key: str) -> str:
        """The label of a key or, if it has none, the key itself made readable."""
        return self.labels.dimension(key, self.language)

    def label(self, dim: str, label: Any, short: bool = False) -> str:
        return self.labels.label(dim, label, self.language, short)

    def place(self, at: Mapping[str, Any]) -> str:
        """The words for one label of each dimension."""
        return self.listed(*(self.label(dim, label) for dim, label in at.items()))

    def listed(self, *texts: str) -> str:
        return ("، " if self.is_rtl else ", ").join(filter(None, texts))

    def unit(self, unit: str) -> str:
        return self.labels.unit(unit, self.language)

    def with_unit(self, text: str, unit: str) -> str:
        unit = self.unit(unit)
        return f"{text} ({unit})" if text and unit else text or unit

    def number(self, value: float, figures: int = 10) -> str:
        """A number to at most this many significant figures, without trailing zeros."""
        return number(float(f"{round(value, 12):.{figures}g}"), ",.10g", self.language).replace("-", "−")

    def ordered(self, text: str) -> str:
        """The text, with its signed numbers and dates marked to read from left to right."""
        if not PERSIAN_LETTER.search(text):
            return text
        text = ORDERED_NUMBER.sub(f"{LEFT_TO_RIGHT}\\g<0>{END}", text)
        return self.parted(text.replace(f"{END}، {LEFT_TO_RIGHT}", f"{END}{RIGHT_TO_LEFT_MARK}، {LEFT_TO_RIGHT}"))

    def parted(self, text: str) -> str:
        return AFTER_LATIN.sub(RIGHT_TO_LEFT_MARK, text)

    def directed(self, text: str) -> str:
        """For a picture, where each line would otherwise take its direction from its first letter."""
        if not PERSIAN_LETTER.search(text):
            return text
        start = RIGHT_TO_LEFT if self.is_rtl else LEFT_TO_RIGHT
        return "\n".join(f"{start}{self.ordered(line)}{END}" for line in text.split("\n"))


def in_each(labels: Labels, say: Callable[[Wording], str]) -> str | dict[str, str]:
    """A text by language, or the text itself if it is the same in all."""
    texts = {language: say(Wording(labels, language)) for language in LANGUAGES}
    return texts if len(set(texts.values())) > 1 else texts[LANGUAGES[0]]
