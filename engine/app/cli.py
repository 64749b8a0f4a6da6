"""The command line. Status 0: every output was written. 2: a mistake that the user can mend, or data that could
not be fetched. 130: interrupted."""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

from engine import __version__
from engine.compute import own_process
from engine.core.errors import UserError, screenful

if TYPE_CHECKING:
    from engine.app.record import Earlier
    from engine.app.result import Result
    from engine.recipe.compose import Composer

MOST_WARNINGS = 5
USAGE = """\
python -m engine +recipe=NAME [key=value ...]          run a recipe
python -m engine -m +recipe=NAME key=a,b ...           sweep over values
python -m engine +recipe=NAME --help                   list its parameters
python -m engine +recipe=NAME --cfg job [--resolve]    print their values as YAML
python -m engine +recipe=NAME action=check             check the recipe and its files, and compute nothing
python -m engine +recipe=NAME action=fetch             fetch what data_dir lacks; inputs=online does so, and runs
python -m engine +recipe=NAME action=explain [node=N]  trace a node back to the files, or draw the graph
python -m engine +recipe=NAME action=new [name=N]      write a starter recipe into ./recipes
python -m engine --config-dir FOLDER ...               look for recipes in this folder too
python -m engine --repeat RUN.json [key=value ...]     repeat an earlier run
python -m engine --schema                              print the JSON Schema of a recipe, for an editor
python -m engine --clear-cache                         empty the cache"""


class _Parser(argparse.ArgumentParser):
    def __init__(self) -> None:
        super().__init__(add_help=False, allow_abbrev=False, usage=USAGE)
        for flags in ("-h --help", "-m --multirun", "--version", "--repeat", "--clear-cache", "--resolve", "--schema"):
            self.add_argument(*flags.split(), action="store_true")
        self.add_argument("-c", "--cfg", choices=("job", "hydra", "all"))
        self.add_argument("-p", "--package")
        self.add_argument("-cd", "--config-dir", type=Path, action="append", default=[])

    def error(self, message: str) -> NoReturn:
        raise UserError(f"{message}. These are the commands:\n{USAGE}")


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            is_chosen = stream.isatty() or "PYTHONIOENCODING" in os.environ  # Windows would pipe in its code page
            stream.reconfigure(encoding=None if is_chosen else "utf-8", errors="backslashreplace")
    try:
        return _dispatch(list(sys.argv[1:] if arguments is None else arguments), is_alone=arguments is None)
    except UserError as error:
        _warn(error.warnings)
        _report(error.faults)
    except OSError as error:
        _report([f"{error.filename or 'An output'}: {error.strerror or error}. No earlier output was changed."])
    except MemoryError:
        _report(["The memory ran out. Lower compute.workers or compute.block_size, or split the study."])
    except KeyboardInterrupt:
        print("Interrupted. No output was changed; run the same command to go on from here.", file=sys.stderr)
        return 130
    return 2


def _dispatch(arguments: list[str], is_alone: bool) -> int:
    parser = _Parser()
    options, words = parser.parse_known_args(arguments)
    if unknown := [word for word in words if word.startswith("-")]:
        parser.error(f"unknown option {unknown[0]}")
    if (options.resolve or options.package) and not options.cfg:
        parser.error("--resolve and --package go with --cfg")
    if absent := [folder for folder in options.config_dir if not folder.is_dir()]:
        raise UserError(f"--config-dir: {absent[0]} is not a folder.")
    folders = [inner for folder in options.config_dir for inner in (folder, folder / "recipe")]
    is_sweep = options.multirun or "hydra.mode=MULTIRUN" in words
    if options.version:
        print(f"Bilan {__version__}")
    elif options.schema:
        from engine.app.json_schema import schema_text
        from engine.recipe.library import Library

        print(schema_text(Library.default(folders)), end="")
    elif options.clear_cache:
        return _clear_cache(words)
    elif options.repeat and not options.help:
        if is_alone:
            own_process.prepare()
        return _repeat(words, options)
    elif not (words or options.cfg or is_sweep) or (options.help and not any("recipe=" in word for word in words)):
        return _list_recipes(folders)
    else:
        if is_alone and not (options.help or options.cfg):
            own_process.prepare()
        from engine.recipe.compose import Composer

        if is_sweep and (options.help or options.cfg):
            parser.error("--help and --cfg describe one job, so leave out -m")
        composer = Composer(words, is_sweep, "fetch.probe=true" not in words, folders)
        return _sweep(composer) if is_sweep else _one(composer, options)
    return 0


def _one(composer: Composer, options: argparse.Namespace, earlier: Earlier | None = None) -> int:
    composition, folder = composer.compose(earlier.composition if earlier else None)
    if options.help or options.cfg:
        from engine.app import describe

        settings = composer.hydra_settings(options.resolve) if options.cfg in ("hydra", "all") else {}
        if options.cfg in ("job", "all"):
            settings |= describe.values(composition, options.resolve)
        print(describe.help_text(composition) if options.help else describe.as_yaml(settings, options.package))
    else:
        from engine.app.runner import execute

        result = execute(composition, folder, earlier)
        _show(result)
        _report(result.missing)
        return 2 if result.missing else 0
    return 0


def _sweep(composer: Composer) -> int:
    from engine.app.sweep import sweep

    outcomes, folder = sweep(composer, _show)
    for number, outcome in enumerate(outcomes):
        _report([f"job {number}: {fault}" for fault in outcome.faults])
    if (folder / "sweep.csv").exists():
        print(f"\nThe {len(outcomes)} jobs are compared in {_shortest(folder / 'sweep.xlsx')} and sweep.csv")
    return 2 if any(outcome.result is None or outcome.result.missing for outcome in outcomes) else 0


def _repeat(words: list[str], options: argparse.Namespace) -> int:
    from engine.app.record import Earlier
    from engine.recipe.compose import Composer

    if not words:
        raise UserError("--repeat needs the path of a run.json.")
    earlier, composer = Earlier.read(Path(words[0])), Composer(words[1:], needs_recipe=False)
    if fixed := composer.chosen.keys() & {"recipe", "model", "sensor", "inputs"}:
        raise UserError(f"a repeat keeps the recorded {fixed.pop()}. To change it, run the recipe itself.")
    return _one(composer, options, earlier)


def _clear_cache(words: list[str]) -> int:
    from engine.app.job import cache_folder
    from engine.graph.cache import Cache

    if any(not word.startswith("cache.dir=") for word in words):
        raise UserError("--clear-cache takes only cache.dir=FOLDER.")
    folder = cache_folder(words[-1].partition("=")[2] if words else None)
    if not Cache(folder).trim(-1):
        raise UserError(f"a run is using the cache in {folder}. Clear it when that has ended.")
    print(f"The cache in {folder} is empty.")
    return 0


def _list_recipes(folders: list[Path]) -> int:
    from engine.recipe.library import Library

    library = Library.default(folders)
    print(f"Bilan {__version__}\n\n{USAGE}\n\nRecipes:")
    for name, path in sorted(library.options("recipe").items()):
        try:
            title = library.read(path).values.get("title")
        except UserError as error:
            title = f"(cannot be read: {error})"
        print(f"  {name:<18}{title.get('en', '') if isinstance(title, dict) else title or ''}")
    return 0


def _warn(warnings: Iterable[str]) -> None:
    for message in warnings:
        print(f"warning: {message}", file=sys.stderr, flush=True)


def _show(result: Result) -> None:
    if result.notice:
        print(f"{result.recipe}. {result.notice}.")
    if result.text:
        print(result.text)
    for heading, points in result.summary:
        print(f"\n{heading}", *(f"  - {point}" for point in points), sep="\n")
    print(end="\n" * bool(result.notices), flush=True)
    _warn(result.notices[:MOST_WARNINGS] if result.directory else result.warnings)
    if others := result.notices[MOST_WARNINGS:]:
        print(f"The report has {len(others)} more, and run.json has each in full.", file=sys.stderr, flush=True)
    if result.directory:
        entries = dict.fromkeys(name.split("/")[0] + "/" * ("/" in name) for name in result.outputs)
        print(f"\nThe files are in {_shortest(result.directory)}\n  {'  '.join(entries)}")


def _shortest(folder: Path) -> Path:
    return folder.relative_to(Path.cwd()) if Path.cwd() in folder.parents else folder


def _report(faults: Sequence[str]) -> None:
    for fault in screenful(faults):
        print(f"error: {fault}", file=sys.stderr)
