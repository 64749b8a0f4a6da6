"""Rebuild the accuracy tables of docs/validation.md or, with --refit, first the fitted constants of the models.

python -m tests.validation [--refit] [FOLDER]
"""

import argparse
import re
import sys
from pathlib import Path

import numpy as np
import pandas as pd

from tests.helpers import REAL, ROOT, compute
from tests.validation import band, land, months, screening, seasons
from tests.validation.towers import LANDS, Run, scores

PAGE = ROOT / "docs" / "validation.md"
WITH_BANDS = ("consensus", "ptjpl", "ssebop", "sims")
WITH_ANCHORS = ("sebal", "metric", "sebs")
FILES = ("landsat_towers.csv", "ecostress_towers.csv", "tower_days_continuous.csv")
COVERS = ["All", "Crops", "Grass", "Shrubs", "Forest", "Wetland"]


def rewrite(path, pattern, text):
    """Replace the one part of a file that matches."""
    new, count = re.subn(pattern, lambda _: text, path.read_text("utf-8"), flags=re.MULTILINE | re.DOTALL)
    if count != 1:
        sys.exit(f"{path} has {count} places that match {pattern}, and should have one.")
    path.write_text(new, "utf-8", newline="\n")


def set_values(model, key, values):
    line = f"{key}: {{{', '.join(f'{name}: {value:g}' for name, value in values.items())}}}"
    rewrite(ROOT / "conf" / "model" / f"{model}.yaml", rf"^{key}: [^\n]*", line)
    print(f"{model}.yaml  {line}")


def refit(landsat, continuous):
    for model in WITH_BANDS:
        run = Run(landsat, model)
        if run.weights:
            names = [name.partition(".")[2] for name in run.weights]
            set_values(model, model, dict(zip(names, weights := run.fit().round(3), strict=True)))
            factors = run.factors(run.et_with(weights))
            set_values(model, "cover_factor", {cover: round(factor, 3) for cover, factor in factors.items()})
        set_values(model, "band", band.widths(run, continuous))
    for model in WITH_ANCHORS:
        set_values(model, "band", band.of_any_land(Run(landsat, model), continuous))


def markdown(header, rows):
    lines = [f"| {' | '.join(map(str, row))} |" for row in (header, *rows)]
    return "\n".join([lines[0], "|---" * len(header) + "|", *lines[1:]])


def signed(number):
    return f"{round(number):+d}".replace("-", "−").replace("+0", "0")


def cells(found):
    return [f"{one.rmse:.2f} ({signed(one.bias)}%)" for one in found.itertuples()]


def daily_table(landsat, runs):
    days = runs["consensus"].days
    members = {model: Run(landsat, model).et for model in WITH_ANCHORS}
    estimates = {
        "`consensus`, each site left out": runs["consensus"].left_out,
        "The same, given the `cover`": runs["consensus"].left_out_with_cover,
        **{f"`{model}`": runs[model].et for model in WITH_BANDS[1:]},
        "The plain mean of those three": np.mean([runs[model].et for model in WITH_BANDS[1:]], axis=0),
        **{f"`{model}`": et for model, et in members.items()},
        "`ensemble`": np.mean(list(members.values()), axis=0),
    }
    rows = []
    for name, et in estimates.items():
        found = scores(days, et)
        rows.append([name, f"{found.n['all']:,.0f}", *cells(found)])
    parts = [days, *(days[days["land"] == land] for land in LANDS)]
    rows.append(["Days (sites)", "", *(f"{len(part):,} ({part['site'].nunique()})" for part in parts)])
    rows.append(["The towers' mean, mm", "", *(f"{part['tower_et'].mean():.2f}" for part in parts)])
    return markdown(["Model", "Days", *COVERS], rows)


def input_table(landsat, run):
    changes = {
        "None": {},
        "No moisture index, as on MODIS": {"moisture_index": "missing"},
        "The surface 3 K warmer": {"surface_temperature": "sensed_temperature + 3"},
        "The surface 3 K cooler": {"surface_temperature": "sensed_temperature - 3"},
    }
    rows = []
    for name, nodes in changes.items():
        overrides = {"points.path": landsat, **{f"nodes.{node}": text for node, text in nodes.items()}}
        found = scores(run.days, compute("points", "point_et", overrides=overrides).values)
        rows.append([name, *cells(found)])
    return markdown(["Change", *COVERS], rows)


def band_table(run):
    held = {"day": band.left_out_coverage(run)}
    for period in ("month", "season", "land"):
        errors = band.errors(run, "month" if period == "month" else "season", has_cover=period != "land")
        held[period] = errors.assign(is_held=errors["width"] <= run.band[period])
    rows = []
    for period, frame in held.items():
        parts = [frame, *(frame[frame["land"] == land] for land in LANDS)]
        margin = 100 * run.band[period] * run.margin([5.0])[0] / 5
        rows.append(
            [f"`band.{period}`", f"±{margin:.0f}%", f"{len(frame):,}", *(f"{p['is_held'].mean():.0%}" for p in parts)]
        )
    return markdown(["Band", "At 5 mm a day", "Cases", *COVERS], rows)


def month_table(continuous):
    rows = []
    for revisit in (16, 8):
        for site, part in months.estimates(continuous, revisit).groupby("site"):
            errors = part[list(months.METHODS)].sub(part["measured"], axis=0)
            mean = part["measured"].mean()
            results = [
                f"{np.sqrt((errors[name] ** 2).mean()):.1f} ({signed(100 * errors[name].mean() / mean)}%)"
                for name in months.METHODS
            ]
            rows.append([site, revisit, part["month"].nunique(), f"{mean:.0f}", *results])
    header = ["Tower", "Days between overpasses", "Months", "Mean, mm", *(f"`{name}`" for name in months.METHODS)]
    return markdown(header, rows)


def flux_table(ecostress):
    days = pd.read_csv(ecostress)
    own = compute("points", "point_latent_heat", overrides={"points.path": ecostress, "model": "ptjpl"}).values
    as_in_maps = {"nodes.highest_absorbed_light": "missing", "nodes.optimum_temperature": "missing"}
    plain = compute("points", "point_latent_heat", overrides={"points.path": ecostress, "model": "ptjpl", **as_in_maps})
    estimates = {
        "`ptjpl`, with the table's `fapar_max` and `topt`": own,
        "`ptjpl` without them, as in a map": plain.values,
        "JPL's own PT-JPL-SM, Collection 2": days["c2_ptjplsm"],
    }
    errors = {name: (values - days["tower_le"]).dropna() for name, values in estimates.items()}
    rows = [[name, len(e), f"{np.sqrt((e**2).mean()):.0f}", signed(e.mean())] for name, e in errors.items()]
    return markdown(["Latent heat", "Overpasses", "RMSE, W/m²", "Bias, W/m²"], rows)


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.validation", description=__doc__.splitlines()[0])
    parser.add_argument("folder", nargs="?", type=Path, default=REAL / "towers", help="of the towers' tables")
    parser.add_argument("--refit", action="store_true", help="write new constants into conf/model first")
    arguments = parser.parse_args()
    landsat, ecostress, continuous = paths = [arguments.folder.absolute() / name for name in FILES]
    if absent := [path.name for path in paths if not path.exists()]:
        parser.error(f"{arguments.folder} lacks {', '.join(absent)}. Give the folder of the towers' tables.")
    if arguments.refit:
        refit(landsat, continuous)
    runs = {model: Run(landsat, model) for model in WITH_BANDS}
    tables = {
        "days": daily_table(landsat, runs),
        "inputs": input_table(landsat, runs["consensus"]),
        "bands": band_table(runs["consensus"]),
        "months": month_table(continuous),
        "fluxes": flux_table(ecostress),
    }
    tables |= {name: markdown(*table) for name, table in seasons.tables(landsat.parent.parent / "seasons").items()}
    for own in (land, screening):
        tables |= {name: markdown(*table) for name, table in own.tables(landsat.parent.parent).items()}
    for name, table in tables.items():
        start, end = f"<!-- make validate: {name} -->", "<!-- end -->"
        rewrite(PAGE, f"{start}.*?{end}", f"{start}\n{table}\n{end}")
        print(f"\n{table}")


if __name__ == "__main__":
    main()
