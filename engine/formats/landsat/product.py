"""One Landsat product: its files, and the numbers that turn their digits into physical values."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from engine.core.errors import UserError
from engine.core.messages import Message, say
from engine.core.schema import Spec
from engine.formats.landsat import names
from engine.formats.landsat.bundles import Member
from engine.formats.landsat.mtl import NAME, Metadata

THERMAL, QUALITY, CLASS = "thermal", "quality", "class"
OTHER_KIND = {  # by level, files that end like its bands: gap masks, and bands of another level
    1: re.compile(r"_(GM|SR|ST|TOA|BT)_B", re.IGNORECASE),
    2: re.compile(r"_(GM|L1[A-Z]{2})_", re.IGNORECASE),
}


class Spacecraft(Spec):
    """Band numbers by role, and the constants that old metadata files lack."""

    bands: dict[str, str]
    solar_irradiance: dict[str, float] = {}
    k1: float | None = None
    k2: float | None = None
    high_gain: str | None = None  # the thermal band to take if the usual one is absent
    crossing_hours: dict[int, float] = {}  # mean solar time over the equator, by year


class Quality(Spec):
    """A quality band. A pixel is fill, cloud, water or snow if all the bits of any listed group are set."""

    band: str
    fill: list[list[int]]
    cloud: list[list[int]]
    water: list[list[int]] = []
    snow: list[list[int]] = []


class Scales(Spec):
    """Gain and offset."""

    reflectance: tuple[float, float]
    temperature: tuple[float, float]


class Facts(Spec):
    spacecraft: dict[str, Spacecraft]
    quality: dict[int, Quality]  # by collection; 0 is before the collections
    level_2: Scales | None = None
    flags: dict[str, str] = {}  # further bands that a scene may have: the ending of each one's file, by role


@dataclass(frozen=True)
class Calibration:
    """Level 1: reflectance times the cosine of the sun's zenith, and thermal radiance. Level 2: reflectance, and K."""

    spacecraft: str
    level: int
    collection: int
    time: np.datetime64
    wrs_path: int
    wrs_row: int
    lines: dict[str, tuple[float, float]]  # gain and offset, by role
    k1: float
    k2: float
    is_time_estimated: bool = False


@dataclass(frozen=True)
class Product:
    name: str
    calibration: Calibration
    files: dict[str, Member]
    quality: Quality | None
    is_high_gain: bool = False


def calibrate(metadata: Metadata, facts: Facts) -> Calibration:
    name = metadata.text("SPACECRAFT_ID")
    if metadata.find("LMAX_BAND1"):
        raise UserError(f"{metadata.source} is in the layout used before 2012. Download the scene in Collection 2.")
    if name not in facts.spacecraft or metadata.find("SENSOR_ID") == "MSS":
        sensor = metadata.find("SENSOR_ID")
        raise UserError(
            f"{metadata.source} is from {name} {sensor}. Known: {', '.join(facts.spacecraft)}, but not MSS."
        )
    spacecraft, time = facts.spacecraft[name], metadata.time
    level = 2 if metadata.text("PROCESSING_LEVEL", "DATA_TYPE").startswith("L2") else 1
    lines = {}
    for role, band in spacecraft.bands.items():
        if level == 2:
            kind, band = ("TEMPERATURE", f"ST_B{band.partition('_')[0]}") if role == THERMAL else ("REFLECTANCE", band)
            if role != THERMAL or metadata.find(f"TEMPERATURE_MULT_BAND_{band}"):
                lines[role] = _line(metadata, kind, band, "LEVEL2")
        elif role == THERMAL:
            lines[role] = _radiance_line(metadata, band)
        elif metadata.find(f"REFLECTANCE_MULT_BAND_{band}") or role not in spacecraft.solar_irradiance:
            lines[role] = _line(metadata, "REFLECTANCE", band)
        else:
            nearness = 1 + 0.033 * math.cos(2 * math.pi * pd.Timestamp(time).day_of_year / 365)
            factor = math.pi / (spacecraft.solar_irradiance[role] * nearness)
            gain, offset = _radiance_line(metadata, band)
            lines[role] = gain * factor, offset * factor
    k1 = _constant(metadata, f"K1_CONSTANT_BAND_{spacecraft.bands[THERMAL]}", spacecraft.k1)
    k2 = _constant(metadata, f"K2_CONSTANT_BAND_{spacecraft.bands[THERMAL]}", spacecraft.k2)
    collection = int(metadata.number("COLLECTION_NUMBER")) if metadata.find("COLLECTION_NUMBER") else 0
    wrs_path, wrs_row = (int(metadata.number(key)) for key in ("WRS_PATH", "WRS_ROW"))
    return Calibration(name, level, collection, time, wrs_path, wrs_row, lines, k1, k2)


def _constant(metadata: Metadata, key: str, default: float | None) -> float:
    return metadata.number(key) if metadata.find(key) or default is None else default


def _line(metadata: Metadata, kind: str, band: str, group: str = "") -> tuple[float, float]:
    gain, offset = (metadata.number(f"{kind}_{part}_BAND_{band}", group=group) for part in ("MULT", "ADD"))
    return gain, offset


def _radiance_line(metadata: Metadata, band: str) -> tuple[float, float]:
    """From the limits of the band, since old files round RADIANCE_MULT to two digits."""
    high, low = (metadata.number(f"RADIANCE_{end}_BAND_{band}") for end in ("MAXIMUM", "MINIMUM"))
    top, bottom = (metadata.number(f"QUANTIZE_CAL_{end}_BAND_{band}") for end in ("MAX", "MIN"))
    if high <= low or top <= bottom:
        raise UserError(f"{metadata.source}: band {band} has no calibration, so the sensor took no data in it.")
    gain = (high - low) / (top - bottom)
    return gain, low - gain * bottom


def assemble(metadata: Metadata, name: str, beside: Sequence[Member], facts: Facts) -> Product:
    """The product of a metadata file. `beside` are the files that may be its bands, under their names or others."""
    calibration = calibrate(metadata, facts)
    if metadata.find("SUN_ELEVATION") and (sun := metadata.number("SUN_ELEVATION")) < 0:
        raise UserError(say("night_scene", file=metadata.source, angle=-sun))
    if THERMAL not in calibration.lines or metadata.find("PROCESSING_LEVEL") == "L2SR":
        raise UserError(say("no_temperature", file=metadata.source))
    lacking = say("lacking_bands", file=metadata.source, bands="{}")
    own = facts.spacecraft[calibration.spacecraft]
    if calibration.level == 1 and own.high_gain:
        usual, high = (_band_file(beside, name, _endings(band)[:2], 1) for band in (own.bands[THERMAL], own.high_gain))
        if high and not usual:
            bands = {**own.bands, THERMAL: own.high_gain}
            spacecraft = {calibration.spacecraft: own.model_copy(update={"bands": bands})}
            facts = facts.model_copy(update={"spacecraft": spacecraft})
            return replace(with_files(calibrate(metadata, facts), name, beside, facts, lacking), is_high_gain=True)
    return with_files(calibration, name, beside, facts, lacking)


def _endings(band: str) -> list[str]:
    """Of a Level-1 band: B6_VCID_1, B61 and B6."""
    return [f"B{band}", f"B{band.replace('_VCID_', '')}", f"B{band.partition('_')[0]}"]


def with_files(calibration: Calibration, name: str, beside: Sequence[Member], facts: Facts, fault: Message) -> Product:
    """The product with a file for each band. Otherwise `fault` is raised, with the bands that lack one at its {}."""
    files: dict[str, Member] = {}
    lacking = []
    for role, band in facts.spacecraft[calibration.spacecraft].bands.items():
        prefix = "ST_" if role == THERMAL else "SR_"
        endings = _endings(band) if calibration.level == 1 else [prefix + _endings(band)[-1]]
        if found := _band_file(beside, name, endings, calibration.level):
            files[role] = found
        else:
            lacking.append(endings[0])
    if lacking:
        raise UserError(fault.changed(lambda value: ", ".join(lacking) if value == "{}" else value))
    quality = facts.quality.get(calibration.collection)
    if quality and (found := _band_file(beside, name, [quality.band], 0)):
        files[QUALITY] = found
    files |= {role: found for role, ending in facts.flags.items() if (found := _band_file(beside, name, [ending], 0))}
    return Product(name, calibration, files, quality if QUALITY in files else None)


def _band_file(beside: Sequence[Member], name: str, endings: Sequence[str], level: int) -> Member | None:
    for ending in endings:
        spelled = re.sub(r"B(?=\d)", "(?:B|BAND[_ ]?)0?", ending)
        if level == 2:
            spelled = re.sub(r"^S[RT]_", r"(?:\g<0>)?", spelled)
        pattern = re.compile(rf"(?:^|[._ -]){spelled}(?:[._ -][a-z]{{3,}})?\.tiff?$", re.IGNORECASE)
        found = [member for member in beside if pattern.search(member.name)]
        found = [member for member in found if not (level and OTHER_KIND[level].search(member.name))]
        found = [member for member in found if not member.layer] or found  # a file of its own, before a stack
        exact = [member for member in found if member.name.upper().rpartition(".")[0] == f"{name}_{ending}".upper()]
        if len(found := exact or found) > 1:
            raise UserError(f"{found[0]} and {found[1].name} could both be band {ending}. Keep one in the folder.")
        if found:
            return found[0]
    return None


def by_product(members: Sequence[Member]) -> Mapping[Member, list[Member]]:
    """For one metadata file of each product among files that lie together, the files that may belong to it."""
    chosen: dict[str, Member] = {}
    for member in sorted(members, key=lambda member: not member.name.lower().endswith(".txt")):
        if NAME.search(member.name):
            chosen.setdefault(product_name(member), member)
    return {
        metadata: [member for member in members if names.may_belong(member.name, name, len(chosen) == 1)]
        for name, metadata in chosen.items()
    }


def product_name(metadata: Member) -> str:
    return NAME.sub("", metadata.name)
