"""One spelling for text that Persian and Arabic keyboards, and spreadsheets, write in several."""

from __future__ import annotations

import re
import unicodedata

_INVISIBLE = "\u200b\u200d\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069\u061c\ufeff\u0640"
_PERSIAN = str.maketrans("يىك", "ییک", _INVISIBLE)
_PLAIN = str.maketrans("۰۱۲۳۴۵۶۷۸۹٠١٢٣٤٥٦٧٨٩−–—‐‑٪", "01234567890123456789-----%", _INVISIBLE)
_ALIKE = str.maketrans("آأإةۀؤئ", "اااههوی")
_BRACKETED = re.compile(r"(.*\S)\s*[(\[]([^()\[\]]*)[)\]]")


def tidy(text: str) -> str:
    """Text to show: Persian yeh and kaf, single spaces, no direction marks."""
    return " ".join(unicodedata.normalize("NFC", text).translate(_PERSIAN).split())


def plain(text: str) -> str:
    """Text to parse: as `tidy`, with Latin digits and signs."""
    return text.strip() if text.isascii() else tidy(text).translate(_PLAIN)


def fold(text: object) -> str:
    """Text to compare: names that differ only in case, spaces, marks or keyboard are equal."""
    letters = plain(unicodedata.normalize("NFKC", str(text))).translate(_ALIKE).casefold()
    is_number = re.fullmatch(r"-?\d+\.?\d*", letters)
    return letters if is_number else re.sub(r"[\W_]+", "", letters) or letters


def split_unit(header: str) -> tuple[str, str]:
    """'Wind (km/h)' as the name and what stands in its brackets."""
    match = _BRACKETED.fullmatch(header)
    return (match[1], match[2].strip()) if match else (header, "")


def identifier(header: str) -> str:
    """A header as a name that a formula can use."""
    return re.sub(r"\W+", "_", plain(split_unit(header)[0]).lower()).strip("_")
