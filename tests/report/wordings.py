"""Finds the key of every warning in the engine's code and YAML."""

import ast

import yaml

from tests.helpers import ROOT

# A `require` in these files refuses one overpass, and its words are then the reason in the report.
OF_AN_OVERPASS = ("formulas/energy/", "conf/model/", "conf/sensor/", "overpass_weather", "gridded_weather")


def yaml_files():
    paths = sorted(path for folder in ("conf", "recipes") for path in (ROOT / folder).rglob("*.yaml"))
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    return {path.relative_to(ROOT).as_posix(): yaml.load(path.read_text("utf-8"), loader) or {} for path in paths}


def _written(node):
    if isinstance(node, ast.IfExp):
        return _written(node.body) + _written(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) else [ast.unparse(node)] * isinstance(node, ast.JoinedStr)


def in_code():
    """What each call of `warn` or `say` writes first, with the names of its values unless it unpacks some."""
    for path in sorted((ROOT / "engine").rglob("*.py")):
        text = path.read_text("utf-8")
        callers = ("warn", "say") if "core.messages import" in text else ("warn",)
        for call in ast.walk(ast.parse(text)):
            if isinstance(call, ast.Call) and getattr(call.func, "id", "") in callers and call.args:
                names = {keyword.arg for keyword in call.keywords}
                yield from ((key, None if None in names else names) for key in _written(call.args[0]))


def in_nodes(tree, with_refusals):
    if isinstance(tree, list):
        return [text for part in tree for text in in_nodes(part, with_refusals)]
    found = []
    for key, part in tree.items() if isinstance(tree, dict) else ():
        if key in ("otherwise", "warn", "invalid") and isinstance(part, str):
            found.append(part)
        elif key != "require" or with_refusals:
            found += in_nodes(part, with_refusals)
    return found
