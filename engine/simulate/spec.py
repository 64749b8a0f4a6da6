"""What a recipe says about its simulated world. Lengths are in km, and points are [longitude, latitude]."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from engine.core.schema import Spec

Relative = Annotated[str, Field(pattern=r"^\w[\w.-]*(/\w[\w.-]*)*$")]  # a name that stays inside the archive


class Oval(Spec):
    """An oval with a wavy edge."""

    centre: tuple[float, float]
    area_km2: float = Field(gt=0, le=5e5)
    elongation: float = Field(1.0, ge=0.1, le=10)  # north-south over east-west


class Lake(Oval):
    """Its area is that at the start. What it gives up as it shrinks is a dry, bright bed."""

    final_share: float = Field(1.0, gt=0, le=1)
    depth: float = Field(3.0, gt=0)  # m of water that warm and cool together
    activity: float = Field(1.0, gt=0, le=1)  # below 1 for brine


class Plain(Oval):
    cropped_share: float = Field(0.85, ge=0, le=1)
    supply: float = Field(0.8, ge=0, le=1.3)  # its crops' ET over their need
    watered_share: float = Field(1.0, ge=0, le=1)  # the other fields are sown, and then get no water


class Crop(Spec):
    """Cover rises between the first two days of the year, and falls between the last two."""

    days: tuple[int, int, int, int]
    coefficient: float  # its need at full cover, over the grass reference
    share: float = 1.0


class Climate(Spec):
    temperature: float = 12.0  # yearly mean at the plains' height, °C
    season: float = 13.0  # half the range between January and July, K
    daily_range: float = 13.0
    wind: float = 2.8  # at 10 m, m/s
    rain: float = Field(default=360.0, ge=0)  # mm a year, little of it in summer


class WorldSpec(Spec):
    """A basin in the northern subtropics."""

    basin: Oval
    start: str
    end: str
    elevation: float = 1280.0  # of the lake and the plains, m
    relief: float = 700.0  # of the hills above them
    utc_offset: float = 3.5
    climate: Climate = Climate()
    lake: Lake | None = None
    plains: dict[str, Plain] = {}
    crops: dict[str, Crop] = {
        "wheat": Crop(days=(60, 120, 170, 205), coefficient=1.15, share=0.25),
        "sugar_beet": Crop(days=(100, 160, 255, 295), coefficient=1.2, share=0.08),
        "alfalfa": Crop(days=(70, 110, 280, 315), coefficient=1.1, share=0.17),
        "orchard": Crop(days=(85, 130, 270, 310), coefficient=1.05, share=0.35),
        "other_irrigated": Crop(days=(110, 160, 245, 280), coefficient=1.1, share=0.15),
    }
    field_km: float | None = Field(None, gt=0)  # side of a field; by default three pixels, and at least 0.24
    cloud_share: float = Field(0.12, ge=0, le=1)  # of an image, as a mean over the year; more in winter
