"""Does what `action` says with one composed recipe."""

from __future__ import annotations

import tempfile
import time
from pathlib import Path

from engine.app import fetching, record, run_folder
from engine.app.job import Job, opened
from engine.app.result import Result
from engine.core.files import TEMPORARY_CURE, writing_to
from engine.graph.node import ancestry
from engine.recipe.layers import Composition


def execute(composition: Composition, folder: Path | None = None, earlier: record.Earlier | None = None) -> Result:
    """Outputs go to `folder`, or to a new one under `outputs`. `earlier` is the run that this one repeats."""
    started = time.perf_counter()
    prepared = fetching.prepare(composition, is_repeat=earlier is not None)
    composition = prepared.composition
    if prepared.is_done:
        name = composition.choices.get("recipe", "")
        return Result(name, text=prepared.text, warnings=prepared.warnings, missing=prepared.missing)
    with opened(composition, warnings_so_far=prepared.warnings) as job:
        action = job.study.values["action"]
        if action in ("explain", "new"):
            return Result(job.study.name, text=_explain(job, folder) if action == "explain" else _start_new(job))
        job.check(job.delivery.nodes)
        about = job.about()
        about.credits = prepared.credits
        result = Result(about.recipe, about.origin, about.origin_line(), warnings=job.warnings)
        result.missing = prepared.missing
        if earlier:
            earlier.warn_of_changes()
        if action == "check":
            passed = f"The recipe and its files pass the check: {len(ancestry(job.delivery.nodes))} nodes."
            result.text = f"{prepared.text}\n{passed}".strip()
            return result
        left: list[str] = []
        result.directory = folder or run_folder.new_folder(about.recipe)
        temporary = writing_to(Path(tempfile.gettempdir()), TEMPORARY_CURE, is_sure=False)
        with run_folder.staging(result.directory, left) as draft, temporary:
            delivered = job.delivery.write(job.evaluator, about, draft)
            result.outputs = [*run_folder.files_in(draft), run_folder.RECORD]
            seconds = {"total": time.perf_counter() - started, **job.evaluator.seconds}
            record.write(draft / run_folder.RECORD, composition, about, delivered, result.outputs, seconds)
    if left:
        result.text = f"These files are not from this run, and were left in its folder: {', '.join(left)}."
    result.tables, result.findings, result.headlines = delivered.tables, delivered.findings, delivered.headlines
    result.summary, result.notices = delivered.summary, delivered.notices
    return result


def _explain(job: Job, folder: Path | None) -> str:
    from engine.app.explain import explain

    node = job.study.values["node"]
    return explain(job, node, folder or (Path() if node else run_folder.new_folder(job.study.name)))


def _start_new(job: Job) -> str:
    from engine.app.starter import write_starter

    path = write_starter(job, job.study.values["name"], Path("recipes").absolute())
    return f"Wrote {path}. Fill it in, then run:\n  python -m engine +recipe={path.stem} action=check"
