"""A seeded basin with hills, a lake and cropped plains, whose ET is known at every point on every day."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
import pandas as pd
import shapely

from engine.core import calendars
from engine.core.errors import UserError
from engine.raster.grid import LONLAT, Bounds, Grid, same_crs, transform_bounds, transformer
from engine.simulate.spec import Oval, WorldSpec
from engine.simulate.weather import Weather

LONGEST_DAYS = 15_000


@dataclass(frozen=True)
class Land:
    """What does not change at some points."""

    x: np.ndarray
    y: np.ndarray
    height: np.ndarray
    rise_east: np.ndarray
    rise_north: np.ndarray
    shore: np.ndarray  # the share of the lake's first area at which the point falls dry; above 1 it is never wet
    vigour: np.ndarray  # of the natural cover, 0 to 1
    crop: np.ndarray  # 0 for none, else the place in `spec.crops`, from 1
    supply: np.ndarray  # the field's ET over its need; 0 if it is left to the rain
    rain_factor: np.ndarray  # rain here over that at the station


class Waves:
    """A smooth random field with a spread of about 1, the same at any resolution."""

    def __init__(self, random: np.random.Generator, longest: float, shortest: float, count: int = 8) -> None:
        lengths, heading = np.geomspace(longest, shortest, count), random.uniform(0, np.pi, count)
        self.numbers = 2 * np.pi / lengths * np.array([np.cos(heading), np.sin(heading)])
        self.phases, self.sizes = random.uniform(0, 2 * np.pi, count), lengths**0.7
        self.sizes *= np.sqrt(2 / (self.sizes**2).sum())

    def __call__(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        x, y, total = x.astype(np.float32), y.astype(np.float32), np.zeros(x.shape, np.float32)
        for east, north, phase, size in np.array([*self.numbers, self.phases, self.sizes], np.float32).T:
            total += size * np.sin(east * x + north * y + phase)
        return total


class World:
    """Coordinates `x` and `y` are metres in `crs`, the UTM zone of the basin's centre."""

    def __init__(
        self, spec: WorldSpec, seed: int, resolution: float, clear_days: Collection[pd.Timestamp] = ()
    ) -> None:
        self.spec, self.seed, self.resolution = spec, seed, resolution
        longitude, latitude = spec.basin.centre
        self.crs = f"EPSG:{32601 + int((longitude + 180) // 6) + 100 * (latitude < 0)}"
        self.origin: tuple[float, float] = self.project(longitude, latitude)
        self.days = calendars.day_range(calendars.read_date(spec.start), calendars.read_date(spec.end))
        if not 0 < len(self.days) <= LONGEST_DAYS:
            raise UserError(f"a simulated world must last from 1 to {LONGEST_DAYS:,} days.")
        span = calendars.day_range(self.days[0] - pd.Timedelta(days=365), self.days[-1] + pd.Timedelta(days=60))
        self.weather = Weather(
            spec.climate, span, (longitude, latitude, spec.elevation), clear_days, self.random("weather")
        )
        self.water = self.weather.lake(spec.lake) if spec.lake else None
        self.size = float(np.sqrt(spec.basin.area_km2) * 1000)
        self.field_size = spec.field_km * 1000 if spec.field_km else max(3 * resolution, 240)
        self._hills = Waves(self.random("hills"), self.size / 2, min(self.size / 12, 4000))
        self._vigour = Waves(self.random("vigour"), self.size / 4, self.size / 30)
        self._rain = Waves(self.random("rain"), 3 * self.size, self.size, 3)

    def random(self, *purpose: object) -> np.random.Generator:
        """A generator that depends on the seed and on its purpose alone."""
        return np.random.default_rng([self.seed, *repr(purpose).encode()])

    def project(self, longitude: float, latitude: float) -> tuple[float, float]:
        return transformer(LONLAT, self.crs).transform(longitude, latitude)

    def points(self, grid: Grid) -> tuple[np.ndarray, np.ndarray]:
        """`x` and `y` of the pixel centres of any grid."""
        x, y = np.meshgrid(grid.x(grid.whole.cols), grid.y(grid.whole.rows))
        return (x, y) if same_crs(grid.crs, self.crs) else transformer(grid.crs, self.crs).transform(x, y)

    def bounds(self, crs: str = LONLAT, margin: float = 0.08) -> Bounds:
        """Of the basin, with a margin that is a share of its size."""
        return transform_bounds(self.shape(self.spec.basin).buffer(margin * self.size).bounds, self.crs, crs)

    def shape(self, oval: Oval, share: float = 1.0) -> shapely.Polygon:
        """The outline of an oval, shrunk to a share of its area."""
        angle = np.linspace(0, 2 * np.pi, 120, endpoint=False)
        radius = _edge(oval, angle) * np.sqrt(share)
        x, y = self.project(*oval.centre)
        stretch = np.sqrt(oval.elongation)
        return shapely.Polygon(
            np.transpose([x + radius * np.cos(angle) / stretch, y + radius * np.sin(angle) * stretch])
        )

    def _reach(self, oval: Oval, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """The distance from the oval's centre, as a share of that to its edge."""
        centre, stretch = self.project(*oval.centre), np.sqrt(oval.elongation)
        east, north = ((x - centre[0]) * stretch).astype(np.float32), ((y - centre[1]) / stretch).astype(np.float32)
        return np.sqrt(east**2 + north**2) / _edge(oval, np.arctan2(north, east))

    def height(self, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """Hills rise away from the lake and the plains."""
        hilliness = np.ones(x.shape, np.float32)
        for oval in [*self.spec.plains.values(), *filter(None, [self.spec.lake])]:
            beyond = (self._reach(oval, x, y) - 1) * np.float32(
                np.sqrt(oval.area_km2 / np.pi) * 1000 / (0.2 * self.size)
            )
            ramp = np.clip(beyond, 0, 1)
            hilliness *= ramp * ramp * (3 - 2 * ramp)
        hills = 0.55 + 0.45 * np.tanh(0.6 * self._hills(x - self.origin[0], y - self.origin[1]))
        return self.spec.elevation + self.spec.relief * hilliness * hills

    def land(self, x: np.ndarray, y: np.ndarray) -> Land:
        spec, east, north = self.spec, x - self.origin[0], y - self.origin[1]
        height, step = self.height(x, y), max(self.resolution / 2, 50)
        rises = [(self.height(x + dx, y + dy) - height) / step for dx, dy in ((step, 0), (0, step))]
        shore = self._reach(spec.lake, x, y) ** 2 if spec.lake else np.full(x.shape, np.inf, np.float32)
        chance, choice, health = (
            _scatter(x // self.field_size, y // self.field_size, self.seed + salt) for salt in range(3)
        )
        shares = np.cumsum([crop.share for crop in spec.crops.values()])
        crop, supply = np.zeros(x.shape, np.uint8), np.zeros(x.shape, np.float32)
        for plain in spec.plains.values():
            is_cropped = (self._reach(plain, x, y) < 1) & (chance < plain.cropped_share) & (shore > 1)
            crop[is_cropped] = 1 + np.searchsorted(shares, choice[is_cropped] * shares[-1])
            is_watered = is_cropped & (chance < plain.cropped_share * plain.watered_share)
            supply[is_watered] = plain.supply * (0.92 + 0.16 * health[is_watered])
        vigour = np.clip(0.55 + 0.36 * self._vigour(east, north) + 0.2 * (health - 0.5), 0, 1) * (shore > 1)
        rain_factor = 1 + 0.08 * self._rain(east, north) + 0.00025 * (height - spec.elevation)
        return Land(x, y, height, rises[0], rises[1], shore, vigour, crop, supply, rain_factor)

    def lake_share(self, day: pd.Timestamp) -> float:
        """The lake's area over its first: it shrinks through the study, and swells a little each spring."""
        if self.spec.lake is None:
            return 0.0
        passed = np.clip((day - self.days[0]).days / max(len(self.days) - 1, 1), 0, 1)
        loss = 1 - self.spec.lake.final_share
        return float((1 - loss * passed) * (1 - 0.1 * loss * (1 - np.cos(2 * np.pi * (day.day_of_year - 130) / 365))))

    def crop_cover(self, day: pd.Timestamp) -> np.ndarray:
        """For each crop code, the share of its full cover on this day."""
        return np.array(
            [0, *(np.interp(day.day_of_year, crop.days, [0, 1, 1, 0]) for crop in self.spec.crops.values())], np.float32
        )

    def crop_need(self, day: pd.Timestamp) -> np.ndarray:
        """For each crop code, the ET of a well-watered field over that of grass."""
        full = np.array([0, *(crop.coefficient for crop in self.spec.crops.values())], np.float32)
        return self.crop_cover(day) * full + (1 - self.crop_cover(day)) * self._natural(day, 0.55)

    def _natural(self, day: pd.Timestamp, vigour: np.ndarray | float) -> np.ndarray:
        return np.asarray(0.01 + vigour * (0.1 + 0.95 * float(self.weather.daily.at[day, "wetness"])), np.float32)

    def state(self, land: Land, day: pd.Timestamp) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The land's ET over that of grass, its green cover, and where it is under water."""
        season = self.crop_cover(day)[land.crop] * (land.supply > 0)
        full = np.array([0, *(crop.coefficient for crop in self.spec.crops.values())], np.float32)[land.crop]
        natural = self._natural(day, land.vigour)
        warmth = float(np.clip(0.55 - 0.6 * np.cos(2 * np.pi * (day.day_of_year - 10) / 365), 0.25, 1))
        cover = season * 0.9 * np.minimum(land.supply, 1) + (1 - season) * 0.6 * warmth * natural
        return season * full * land.supply + (1 - season) * natural, cover, land.shore < self.lake_share(day)

    def et(self, land: Land, day: pd.Timestamp) -> np.ndarray:
        """The known ET of one day in mm, which over the lake is its evaporation."""
        ratio, _, is_water = self.state(land, day)
        evaporation = 0 if self.water is None else self.water.at[day, "evaporation"]
        return np.where(is_water, evaporation, ratio * self.weather.daily.at[day, "grass"])

    def known(self, shape: shapely.Geometry, count: int = 3000) -> pd.DataFrame:
        """Daily means over a polygon, in mm: `et_mm` of all of it, `land_et_mm`, `cropped_et_mm` and `rain_mm`."""
        west, south, east, north = shape.bounds
        step = np.sqrt(shape.area / count)
        x, y = (axis.ravel() for axis in np.meshgrid(np.arange(west, east, step), np.arange(south, north, step)))
        x, y = np.array([x, y]) + self.random("known").uniform(0, step, (2, len(x)))
        inside = shapely.contains_xy(shape, x, y)
        land, rows = self.land(x[inside], y[inside]), []
        for day in self.days:
            et = self.et(land, day)
            parts = (et, et[land.shore >= self.lake_share(day)], et[land.crop > 0])
            rows.append([part.mean() if part.size else np.nan for part in parts])
        table = pd.DataFrame(rows, self.days, ["et_mm", "land_et_mm", "cropped_et_mm"])
        return table.assign(rain_mm=self.weather.daily["rain"] * land.rain_factor.mean())


def _edge(oval: Oval, angle: np.ndarray) -> np.ndarray:
    waviness = 1 + 0.07 * np.sin(3 * angle + 7 * oval.centre[0]) + 0.04 * np.sin(5 * angle + 11 * oval.centre[1])
    return float(np.sqrt(oval.area_km2 / np.pi / 1.00325) * 1000) * waviness


def _scatter(col: np.ndarray, row: np.ndarray, salt: int) -> np.ndarray:
    """A number from 0 to 1 for each cell, by hashing its place."""
    mixed = (col.astype(np.int64) * 73_856_093 ^ row.astype(np.int64) * 19_349_663 ^ salt * 83_492_791).astype(
        np.uint32
    )
    for factor in (0x7FEB352D, 0x846CA68B):
        mixed = (mixed ^ mixed >> 15) * np.uint32(factor)
    return (mixed >> 8).astype(np.float32) / np.float32(1 << 24)
