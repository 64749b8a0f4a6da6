"""Landsat's metadata file, as text, XML or JSON, from before the collections to Collection 2."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from xml.etree import ElementTree

import numpy as np

from engine.core.errors import UserError
from engine.core.messages import say

NAME = re.compile(r"(?:^|[._ -])MTL\.(txt|xml|json)$", re.IGNORECASE)


@dataclass(frozen=True)
class Metadata:
    """Entries as (group, key, value). A Level-2 file repeats many keys, in its groups for Level 1."""

    source: str
    entries: tuple[tuple[str, str, str], ...]

    def find(self, *keys: str, group: str = "") -> str | None:
        """The first value of the first key that there is, in a group whose name starts with `group`."""
        for wanted in keys:
            for own_group, key, value in self.entries:
                if key == wanted and own_group.startswith(group):
                    return value
        return None

    def text(self, *keys: str, group: str = "") -> str:
        if (value := self.find(*keys, group=group)) is None:
            raise UserError(f"{self.source} has no {keys[0]}. It may be cut short: download it again.")
        return value

    def number(self, *keys: str, group: str = "") -> float:
        text = self.text(*keys, group=group)
        try:
            if math.isfinite(number := float(text)):
                return number
        except ValueError:
            pass
        raise UserError(f"{self.source}: {keys[0]} is '{text:.40}', not a number. Download the file again.")

    @property
    def time(self) -> np.datetime64:
        """The middle of the acquisition, in UTC."""
        text = f"{self.text('DATE_ACQUIRED')}T{self.text('SCENE_CENTER_TIME')}"
        if match := re.fullmatch(r"((?:19|20)\d\d-\d\d-\d\dT\d\d:\d\d:\d\d)(\.\d+)?Z?", text, re.ASCII):
            try:
                return np.datetime64(match[1], "s")
            except ValueError:
                pass
        raise UserError(f"{self.source}: '{text:.60}' is not a date and time. Download the file again.")


def parse(data: bytes, source: str) -> Metadata:
    try:
        text = data.decode("utf-8-sig").replace("\0", "").strip()
        if text.startswith("<"):
            if "<!" in text.replace("<!--", ""):
                raise ValueError("it declares entities")
            root = ElementTree.fromstring(text[text.find("?>") + 2 :] if text.startswith("<?") else text)
            entries = [
                (group.tag, leaf.tag, (leaf.text or "").strip())
                for group in root.iter()
                for leaf in group
                if not len(leaf)
            ]
        else:
            entries = list(_from_json(json.loads(text), "") if text.startswith("{") else _from_text(text, source))
    except (ValueError, ElementTree.ParseError, RecursionError) as error:
        raise UserError(say("damaged_metadata", file=source, cause=error)) from None
    if not entries:
        raise UserError(f"{source} is not a Landsat metadata file.")
    return Metadata(source, tuple(entries))


def _from_json(content: dict[str, Any], group: str) -> Iterator[tuple[str, str, str]]:
    for key, value in content.items():
        if isinstance(value, dict):
            yield from _from_json(value, key)
        else:
            yield group, key, str(value)


def _from_text(text: str, source: str) -> Iterator[tuple[str, str, str]]:
    groups = [""]
    for line in text.splitlines():
        key, equals, value = (part.strip() for part in line.partition("="))
        if key == "GROUP":
            groups.append(value)
        elif key == "END_GROUP":
            groups = groups[:-1] or [""]
        elif equals:
            yield groups[-1], key, value.strip('"')
    if len(groups) > 1:  # the last number may have lost its digits
        raise UserError(say("cut_metadata", file=source, group=groups[-1][:60]))
