"""One spelling for text that Persian and Arabic keyboards, and spreadsheets, write in several."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from engine.core.errors import warn

_INVISIBLE = "\u200b\u200d\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069\u061c\ufeff\u0640"
_PERSIAN = str.maketrans("يىك", "ییک", _INVISIBLE)
_PLAIN = str.maketrans("۰۱۲۳۴۵۶۷۸۹٠١٢٣٤٥٦٧٨٩−–—‐‑٪", "01234567890123456789-----%", _INVISIBLE)
_PLAIN |= {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # the wide forms of East Asian keyboards
_ARABIC_VOWELS = "".join(map(chr, (*range(0x64B, 0x660), 0x670)))  # optional in writing, unlike those of other scripts
_ALIKE = str.maketrans("آأإةۀؤئ’′", "اااههوی''", _ARABIC_VOWELS)
_SIGNS = "#*'%&@"
_BRACKETED = re.compile(r"(.*\S)\s*[(\[]([^()\[\]]*)[)\]]")


def tidy(text: str) -> str:
    """Text to show: Persian yeh and kaf, single spaces, no direction marks."""
    return " ".join(unicodedata.normalize("NFC", text).translate(_PERSIAN).split())


def plain(text: str) -> str:
    """Text to parse: as `tidy`, with Latin digits and signs."""
    return text.strip() if text.isascii() else tidy(text).translate(_PLAIN)


def fold(text: object) -> str:
    """A header or a word to compare. Case, spaces, punctuation and the keyboard do not count."""
    return _folded(str(text), False)


def name_key(text: object) -> str:
    """A name to compare: as `fold`, but signs count, since A, A+ and A' are three fields."""
    return _folded(str(text), True)


@lru_cache(maxsize=8192)
def _folded(text: str, keeps_signs: bool) -> str:
    """What stands between digits is kept, so that 1-11 is not 11-1. So are the vowel signs of scripts such as Thai."""
    letters = plain(unicodedata.normalize("NFKC", text)).translate(_ALIKE).casefold()
    if re.fullmatch(r"-?\d+\.?\d*", letters):
        return letters

    def kept(gap: re.Match[str]) -> str:
        before, after, signs = letters[: gap.start()][-1:], letters[gap.end() :][:1], gap[0].replace(" ", "")
        if before.isdigit() and after.isdigit():
            return signs or " "
        kinds = "MS" if keeps_signs else "M"
        also = _SIGNS + "-" * (not before or not after) if keeps_signs else ""
        return "".join(sign for sign in signs if unicodedata.category(sign)[0] in kinds or sign in also)

    return re.sub(r"[\W_]+", kept, letters) or letters


def joined(texts: Iterable[str], subject: str) -> dict[str, str]:
    """For each text, the first spelling of its name. Spellings that are taken as one name are warned of."""
    spellings: dict[str, list[str]] = {}
    for text in dict.fromkeys(texts):
        spellings.setdefault(name_key(text), []).append(text)
    written = [dict.fromkeys(" ".join(text.split()) for text in group) for group in spellings.values()]
    if several := [" = ".join(f"'{text}'" for text in group) for group in written if len(group) > 1]:
        warn("spellings", file=subject, count=len(several), listed="; ".join(several)[:300])
    return {text: plain(group[0]) for group in spellings.values() for text in group}


def split_unit(header: str) -> tuple[str, str]:
    """'Wind (km/h)' as the name and what stands in its brackets."""
    match = _BRACKETED.fullmatch(header)
    return (match[1], match[2].strip()) if match else (header, "")


def identifier(header: str) -> str:
    """A header as a name that a formula can use."""
    return re.sub(r"\W+", "_", plain(split_unit(header)[0]).lower()).strip("_")
