"""Finds the wording of every warning in the engine's code and YAML, with `{}` for each value."""

import ast

import yaml

from engine.report.text.catalogue import SLOT
from tests.helpers import ROOT

# A `require` in these files refuses one overpass, and its words are then the reason in the report.
OF_AN_OVERPASS = ("formulas/energy/", "conf/model/", "conf/sensor/", "overpass_weather", "gridded_weather")


def plain(template):
    return " ".join(SLOT.sub("{}", template).replace("{}{}", "{}").split())


def yaml_files():
    paths = sorted(path for folder in ("conf", "recipes") for path in (ROOT / folder).rglob("*.yaml"))
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    return {path.relative_to(ROOT).as_posix(): yaml.load(path.read_text("utf-8"), loader) or {} for path in paths}


def _written(node):
    if isinstance(node, ast.Constant):
        return [str(node.value)]
    if isinstance(node, ast.JoinedStr):
        return ["".join(part.value if isinstance(part, ast.Constant) else "{}" for part in node.values)]
    return _written(node.body) + _written(node.orelse) if isinstance(node, ast.IfExp) else [None]


def in_code(text):
    """None stands for a warning whose words are not written in the call."""
    if "warn(" not in text and "Refusal(" not in text:
        return []
    calls = [node for node in ast.walk(ast.parse(text)) if isinstance(node, ast.Call) and node.args]
    return [
        one and plain(one)
        for call in calls
        if getattr(call.func, "id", getattr(call.func, "attr", "")) in ("warn", "Refusal")
        for one in _written(call.args[0])
    ]


def in_nodes(tree, with_refusals):
    if isinstance(tree, list):
        return [text for part in tree for text in in_nodes(part, with_refusals)]
    found = []
    for key, part in tree.items() if isinstance(tree, dict) else ():
        if key in ("otherwise", "warn", "invalid") and isinstance(part, str):
            found.append(plain(part))
        elif key != "require" or with_refusals:
            found += in_nodes(part, with_refusals)
    return found


def every_wording(files):
    """Each with the file that holds it."""
    found = [
        (path.relative_to(ROOT).as_posix(), text)
        for path in sorted((ROOT / "engine").rglob("*.py"))
        for text in in_code(path.read_text("utf-8"))
    ]
    for name, content in files.items():
        found += [(name, text) for text in in_nodes(content.get("nodes"), any(map(name.__contains__, OF_AN_OVERPASS)))]
    return found
