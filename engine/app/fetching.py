"""Fetching, as a step before a run: who may turn it on, where it may write, and what a run makes of fetched files."""

from __future__ import annotations

import datetime as dt
import os
import re
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from engine.app import latest
from engine.core.errors import Faults, UserError, collect_warnings, suggest, warn
from engine.core.home import HOME
from engine.fetch.folder import CLOUDY, MANIFEST, Folder, has_manifest, today
from engine.recipe.layers import Composition
from engine.recipe.preview import values_of
from engine.recipe.study import Study

if TYPE_CHECKING:
    from engine.app.needs import Needs
    from engine.fetch.link import Link
    from engine.fetch.plan import Want
    from engine.fetch.transfer import Outcome

ONLINE = HOME / "conf" / "inputs" / "online.yaml"


@dataclass
class Prepared:
    """A composition that is ready to run, unless `is_done`."""

    composition: Composition
    text: str = ""
    is_done: bool = False
    warnings: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)  # the run can do without it, but another try may bring it
    credits: dict[str, str] = field(default_factory=dict)


def prepare(composition: Composition, is_repeat: bool) -> Prepared:
    """Fetch if the command line says so. In any case, see to what a fetch has put in data_dir."""
    with collect_warnings() as warnings:
        try:
            return replace(_prepare(composition, is_repeat), warnings=warnings)
        except UserError as error:
            error.warnings = warnings
            raise


def _prepare(composition: Composition, is_repeat: bool) -> Prepared:
    action, inputs = composition.typed.get("action", "run"), composition.choices["inputs"]
    is_typed = any(text.partition("=")[0] == "inputs" for text in composition.overrides) and not is_repeat
    if action == "fetch":
        if is_repeat:
            raise UserError("a repeat fetches nothing. Run the recipe itself with action=fetch.")
        if is_typed and inputs not in ("online", "archive"):
            raise UserError(f"inputs={inputs} has nothing to fetch. Leave it out.")
        files = [(group, ONLINE if group == "inputs" else path) for group, path in composition.files]
        composition = replace(composition, files=files)
    if _typed(composition, "probe") is True:
        if action != "fetch":
            raise UserError("fetch.probe goes with action=fetch.")
        return _probe(composition)
    if action == "fetch" or (is_typed and inputs == "online" and action in ("run", "check")):
        composition = _with_data_dir(composition)
        return _fetch(_fetched_to_latest(composition, action) if latest.is_asked(composition) else composition, action)
    if inputs == "online" and not is_typed and not is_repeat:
        warn("recipe_cannot_fetch")
    if action in ("run", "check") and latest.is_asked(composition):
        composition = _at_latest(composition)
    return _as_it_is(composition) if inputs in ("online", "archive") and action != "new" else Prepared(composition)


def _typed(composition: Composition, name: str) -> Any:
    """Straight from the command line, so that no parameter of a recipe can come between."""
    block = composition.typed.get("fetch")
    return block.get(name) if isinstance(block, dict) else None


@contextmanager
def _link(composition: Composition, values: Mapping[str, Any]) -> Iterator[Link]:
    from engine.fetch.link import Link, Patience
    from engine.fetch.meter import Meter
    from engine.fetch.route import Route

    mirror, proxy = _typed(composition, "mirror") or os.environ.get("BILAN_FETCH_MIRROR"), _typed(composition, "proxy")
    given = {name: values[f"fetch.{name}"] for name in ("retries", "pause", "timeout", "longest_wait")}
    patience = Patience(**{name: value for name, value in given.items() if value is not None})
    with closing(Link(Route(mirror and str(mirror), proxy and str(proxy)), patience, Meter())) as link:
        yield link


def _probe(composition: Composition) -> Prepared:
    from engine.app.needs import sources
    from engine.fetch.probe import probe

    values = Study(composition, faults := Faults()).values
    faults.raise_any()
    with _link(composition, {**values, "fetch.retries": _typed(composition, "retries") or 0}) as link:
        lines, failed = probe(sources(), link)
    return Prepared(composition, "\n".join(lines), is_done=True, missing=failed)


def _with_data_dir(composition: Composition) -> Composition:
    """A recipe may choose the folder only near itself or the user. By default it is named after the outline."""
    from engine.app.needs import sources

    values = values_of(composition)
    if values.get("data_dir") is None:
        outlines = (Path(values[name]).stem for name in sources().outlines if values.get(name))
        name = re.sub(r"^[. ]+|[. ]+$", "", next(outlines, "")) or composition.choices["recipe"]
        return composition.having(data_dir=str(composition.folder / "data" / name))
    root, recipe = Path(values["data_dir"]), dict(composition.files)["recipe"]
    is_near = any(root.resolve().is_relative_to(near.resolve()) for near in (composition.folder, recipe.parent))
    if "${" in str(composition.typed.get("data_dir") or "${") and not is_near:
        raise UserError(f"the recipe would have files fetched into {root}. If you want that, add data_dir={root}.")
    return composition


def _at_latest(composition: Composition) -> Composition:
    with collect_warnings():  # the run gives them
        whole = _as_it_is(latest.ending(composition, today())).composition
        return latest.ending(composition, latest.settled(whole).typed["period"]["end"])


def _fetched_to_latest(composition: Composition, action: str) -> Composition:
    """The weather is fetched up to today, to see how far it reaches. A plan assumes ten days ago."""
    from engine.app.needs import needs_of
    from engine.fetch.transfer import Transfer

    if action == "check":
        return latest.ending(composition, today() - dt.timedelta(10))
    folder = Folder(Path(values_of(composition)["data_dir"]))
    needs = needs_of(latest.ending(composition, today()), folder)
    has_weather = any(want.need.form for want in needs.wants)
    wants = [
        want for want in needs.wants if (want.need.form if has_weather else not (want.need.images or want.need.retired))
    ]
    with _link(composition, needs.values) as link:
        outcomes = Transfer(wants, link, folder, needs.values["fetch.connections"] or 1).run()
    if faults := [fault for one in outcomes if not (one.had or one.want.is_optional) for fault in one.faults()]:
        raise UserError(*faults)
    return _at_latest(composition)


def _fetch(composition: Composition, action: str) -> Prepared:
    from engine.app.needs import needs_of, sources
    from engine.fetch.meter import in_words
    from engine.fetch.transfer import Transfer

    root = Path(values_of(composition)["data_dir"])
    if root.exists() and not root.is_dir():
        raise UserError(f"data_dir: {root} is a file. Give a folder.")
    folder = Folder(root, rehashes=action == "fetch")
    needs = needs_of(composition, folder)
    if needs.faults and (action == "run" or not needs.wants):
        raise UserError(*needs.faults)
    skipped, names = needs.values["fetch.skip"] or [], {need.name for need in sources().needs}
    for name in (name for name in map(str, skipped) if name not in names):
        raise UserError(f"fetch.skip: unknown source '{name}'. {suggest(name, names)}")
    wants = [want for want in needs.wants if want.need.name not in skipped and not want.need.retired]
    with _link(composition, needs.values) as link:
        transfer = Transfer(wants, link, folder, needs.values["fetch.connections"] or 1)
        outcomes = transfer.plans() if action == "check" else transfer.run() if wants else []
    prepared = _with_fetched(composition, needs, folder)
    stopping, lacking = _sorted_out(outcomes, action)
    if action == "check":
        prepared.text = transfer.summary(outcomes)
        excused = {label for label, lack in folder.missing.items() if lack.excuse}
        pending = [one for one in outcomes if not (one.want.is_optional and one.want.label in excused)]
        prepared.is_done = any(one.plan.tasks or one.failures for one in pending)
        prepared.missing = [*stopping, *lacking, *needs.faults] if prepared.is_done else []
    elif stopping or (lacking and action == "fetch"):
        listed = f" {root / MANIFEST} lists all that is missing." if (root / MANIFEST).exists() else ""
        cure = f"Run the same command to go on from here, or use inputs=archive data_dir={root} with what is there."
        raise UserError(*stopping, *lacking, f"the fetch is not complete.{listed} {cure}")
    elif action == "fetch":
        prepared.is_done = True
        for fault in needs.faults:
            warn("run_needs_more", fault=fault)
        done = f"{in_words(link.meter.total)} were fetched." if link.meter.total else "There was nothing to fetch."
        prepared.text = f"{done} To run offline, here or elsewhere: inputs=archive data_dir={root}"
    else:
        prepared.missing = lacking
        for fault in lacking:
            warn("fetched_in_part", fault=fault)
    return prepared


def _sorted_out(outcomes: list[Outcome], action: str) -> tuple[list[str], list[str]]:
    """The faults that stop a run, and those that it can do without. What is just not to be had is a warning."""
    stopping, lacking = [], []
    for fault in (fault for one in outcomes for fault in one.faults(of_lost=True)):
        warn("left_out_of_fetch", fault=fault)
    for one in (one for one in outcomes if one.failures):
        if not one.want.is_optional:
            stopping += one.faults()
        elif one.excuse == "absent" or (one.excuse and action == "run"):
            for fault in one.faults():
                warn("not_to_be_fetched", fault=fault)
        else:
            lacking += [f"{fault} To do without it, add fetch.skip=[{one.want.need.name}]." for fault in one.faults()]
    return stopping, lacking


def _as_it_is(composition: Composition) -> Prepared:
    """A fetched folder, used offline. It may have been fetched for less than this run reads."""
    try:
        root = values_of(composition).get("data_dir")
        if not root or not has_manifest(Path(root)):
            return Prepared(composition)
        from engine.app.needs import needs_of

        folder = Folder(Path(root))
        needs = needs_of(composition, folder)
    except UserError:  # the run says what is wrong with the recipe; a manifest of another kind is not ours
        return Prepared(composition)
    prepared = _with_fetched(composition, needs, folder)
    for want in needs.wants:
        entries = [folder.files[name] for name in folder.under(want.target) if name in folder.files]
        first, last = map(str, want.reach)
        read = [one for one in entries if len(one.date) < len(first) or first <= one.date <= last]
        cuts = {(one.crs, one.bounds, one.pixel) for one in read if one.bounds and one.dataset == want.key}
        if not all(want.area.lies_within(*cut) for cut in cuts):
            warn("fetched_for_less_land", label=want.label)
        if (lack := folder.missing.get(want.label)) and entries:
            for fault in lack.faults:
                warn("last_fetch_incomplete", fault=fault)
    return prepared


def _cloudy_scenes(want: Want, folder: Folder) -> int:
    first, last = (f"{want.key} {day}" for day in want.reach)
    reasons = [one.reason for label, one in folder.skipped.items() if first <= label[: len(last)] <= last]
    return sum(reason.startswith(CLOUDY) for reason in reasons)


def _with_fetched(composition: Composition, needs: Needs, folder: Folder) -> Prepared:
    """The settings, notes and credits that go with the fetched files that the run reads."""
    from engine.app.needs import sources, with_values

    prepared, settings = Prepared(composition), dict[str, Any]()
    firsts: list[str] = []
    for want in needs.wants:
        entries = [folder.files[name] for name in folder.under(want.target) if name in folder.files]
        firsts += [one.provisional for one in entries if "" < one.provisional <= str(want.end)]
        own = {want.key, *(want.need.cases.values() if want.need.form else ()), (want.stand_in or want).key}
        for key in sorted({one.dataset for one in entries} & own):
            dataset = sources().datasets[key]
            by = sources().providers[dataset.provider].title
            if not want.need.retired:
                prepared.credits[key] = f"{dataset.credit}. Fetched from {by}. Licence: {dataset.licence}."
            if cloudy := _cloudy_scenes(want, folder):
                prepared.credits[key] += f" Scenes not fetched, as cloudy over the area: {cloudy}."
            if want.need.warn:
                warn(want.need.warn)
            settings |= {name: key if value == "{dataset}" else value for name, value in want.need.settings.items()}
            settings |= {want.need.parameter: str(want.target)} if want.need.folder else {}
    if firsts and "period.provisional" in needs.values:
        settings["period.provisional"] = min(firsts)
        warn("provisional", date=min(firsts))
    changed = {
        name: value
        for name, value in settings.items()
        if name not in needs.typed and needs.values.get(name, value) != value
    }
    prepared.composition = with_values(composition, changed)
    return prepared
