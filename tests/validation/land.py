"""The recipe `land` on surveyed fields and points, through its table of NDVI."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from sklearn.metrics import f1_score

from tests.helpers import compute

PER_CROP, FOLDS = 50, 3


def classed(series, first, last, *names, samples=None):
    """Each of `names` by field, in the year for which the field has dates."""
    with tempfile.TemporaryDirectory() as folder:
        series.to_csv(Path(folder, "ndvi.csv"), index=False)
        given = {"series.path": Path(folder, "ndvi.csv"), "period.start": first, "period.end": last}
        if samples is not None:
            samples.to_csv(Path(folder, "samples.csv"), index=False)
            given["samples.path"] = Path(folder, "samples.csv")
        dates, *found = compute("land", "field_greenness.dates", *names, overrides=given | {"cache.enabled": False})
    year = dates.argmax("study_year")
    return [one.isel(study_year=year).to_pandas() for one in found]


def central_asia(folder):
    fields = pd.read_csv(folder / "central_asia/fields.csv", dtype={"field": str}).set_index("field", drop=False)
    series = fields.melt(["field", "year"], list(fields.filter(like="ndvi_")), value_name="ndvi").dropna()
    days = pd.to_timedelta(series["variable"].str[5:].astype(int) - 1, "D")
    return fields, series.assign(date=pd.to_datetime(series["year"].astype(str)) + days)[["field", "date", "ndvi"]]


def scores(true, found):
    found = found.reindex(true.index)
    return (true == found).mean(), f1_score(true, found, labels=sorted(set(true)), average="macro")


def seasons(folder):
    """The surveyed and the mapped season of each field, and whether it was mapped as cropland."""
    fields, series = central_asia(folder)
    found, is_cropland = classed(series, "2011-01-01", "2018-12-31", "field_season", "field_greenness.is_cropland")
    true = fields["season"][fields["season"] != "unclear"].replace("fallow", "none")
    return true, found[true.index], is_cropland[true.index]


def cropland(folder, region, sensor):
    rows = pd.read_csv(folder / "cropland_points/months.csv").query("region == @region")
    red, nir = rows[f"{sensor}_red"], rows[f"{sensor}_nir"]
    series = pd.DataFrame({"field": rows["point"], "date": rows["month"] + "-15", "ndvi": (nir - red) / (nir + red)})
    (found,) = classed(series, "2019-07-01", "2020-06-30", "field_greenness.is_cropland")
    true = rows.groupby("point")["cropland"].first()
    return (found[true.index] == true).mean(), len(true)


def crops(folder):
    """The surveyed crop, and that from a forest with at most 50 samples a crop, none in the field's square of 0.1°."""
    fields, series = central_asia(folder)
    fields = fields.dropna(subset="crop").sample(frac=1, random_state=0)
    blocks = fields.groupby([np.floor(fields["longitude"] * 10), np.floor(fields["latitude"] * 10)]).ngroup()
    folds, found = np.random.default_rng(0).integers(0, FOLDS, blocks.max() + 1)[blocks], []
    for fold in range(FOLDS):
        samples = fields[folds != fold].groupby("crop").head(PER_CROP)[["field", "crop", "longitude", "latitude"]]
        (classes,) = classed(series, "2011-01-01", "2018-12-31", "field_class", samples=samples)
        found.append(classes[fields.index[folds == fold]])
    return fields["crop"], pd.concat(found)[fields.index]


def tables(folder):
    """The header and the rows of each table, by its name."""
    (true, found, is_cropland), (crop, classes) = seasons(folder), crops(folder)

    def row(title, true, found):
        return [title, len(true), *(f"{score:.2f}" for score in scores(true, found))]

    rows = [row("Season by the rules, Central Asia", true, found)]
    for place, region in (("Khuzestan", "iran"), ("Gezira, Sudan", "sudan")):
        for name, sensor in (("Sentinel-2", "s2"), ("Landsat", "l8")):
            accuracy, count = cropland(folder, region, sensor)
            rows.append([f"Cropland by the rules, {place}, {name}", count, f"{accuracy:.2f}", ""])
    sown = is_cropland[true != "none"]
    rows.append(["Sown fields taken for cropland, Central Asia", len(sown), f"{(sown == 1).mean():.2f}", ""])
    rows.append(row("Crop by the forest, Central Asia", crop, classes))
    each = []
    for name, own in classes.groupby(crop):
        other = own[own != name].mode().iloc[0]
        right = (crop[classes == name] == name).mean()
        each.append([name, len(own), f"{(own == name).mean():.0%}", f"{np.nan_to_num(right):.0%}", other])
    return {
        "land": (["", "Places", "Accuracy", "Macro F1"], rows),
        "crops": (["Crop", "Fields", "Found", "Right, where named", "Most often taken for"], each),
    }
