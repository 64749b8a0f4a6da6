"""GeoTIFFs that hold all the bands of a scene, as Earth Engine exports them. Each named band stands in for a file."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from engine.core.errors import UserError
from engine.formats.landsat import names
from engine.formats.landsat.bundles import Member
from engine.formats.raster_file import header_of

# Not b1 or Band_1, with which programs count the layers of a file whatever they hold.
_BAND = re.compile(r"(?:^|_)(?:(?i:S[RT]_B\d\d?|QA_PIXEL|BQA|ST_QA|SR_QA_AEROSOL|QA_RADSAT)|B\d\d?(?:_VCID_\d)?)$")


def unstacked(members: Sequence[Member]) -> tuple[list[Member], dict[Member, str]]:
    """The members with each stack as its bands, and what is wrong with the files that may be stacks."""
    found, faults = [], {}
    for member in members:
        tile = match[0] if (match := names.TILE.search(member.name)) else ""
        member = replace(member, name=names.TILE.sub("", member.name), tile=tile)
        is_band = names.BAND.search(member.name) and names.identity(member.name)
        try:
            bands = [] if is_band or member.path.suffix.lower() not in (".tif", ".tiff") else _bands(member)
        except UserError as error:
            bands, faults[member] = [], " ".join(error.faults)
        found += bands or [member]
    return found, faults


def _bands(member: Member) -> list[Member]:
    with header_of(member.gdal_name, "GTiff") as dataset:
        labels = [(label or "").strip() for label in dataset.descriptions]
    stem = member.name.rpartition(".")[0]
    bands = [
        replace(member, name=f"{label}.tif" if names.identity(label) else f"{stem}_{label}.tif", layer=layer)
        for layer, label in enumerate(labels, 1)
        if len(labels) > 1 and _BAND.search(label)
    ]
    if len(labels) > 4 and not bands:
        raise UserError(
            f"{member.path} has {len(labels)} bands, but none bears a name such as SR_B4 or B4, so they cannot be told "
            "apart. Export it with the bands' own names, or as one file for each band."
        )
    return bands
