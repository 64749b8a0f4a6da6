"""Writes arrays as the providers of gridded products do: in their formats, units and file names.

Every array is (rows, columns) on a `Grid`, north first and NaN where missing, or a number for all cells. Times come
first where there are several. Each function returns the path of what it wrote.
"""

from __future__ import annotations

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from engine.core import calendars
from engine.core.files import written_plainly
from engine.formats.gridded.netcdf import LOCK
from engine.raster.grid import LONLAT, Bounds, Grid

NODATA = -9999
GLDAS_UNITS = {
    "Tair": "K",
    "Qair": "kg kg-1",
    "Psurf": "Pa",
    "Wind": "m s-1",
    "SWdown": "W m-2",
    "TWS": "mm",
    "Rainf": "kg m-2 s-1",
}
ERA5_UNITS = {"t2m": "K", "d2m": "K", "sp": "Pa", "u10": "m s**-1", "v10": "m s**-1", "ssrd": "J m**-2", "tp": "m"}
ERA5_SUMS = ("ssrd", "tp")


def cells(bounds: Bounds, size: float = 0.25) -> Grid:
    """Cells in degrees over `bounds`. At 0.25 they are those of GLDAS and TRMM."""
    return Grid.covering(bounds, LONLAT, size)


def _marked(values: ArrayLike, shape: tuple[int, ...], mark: float = NODATA) -> np.ndarray:
    return np.nan_to_num(np.broadcast_to(np.asarray(values, float), shape), nan=mark)


@contextmanager
def _netcdf(path: Path, form: Any = "NETCDF4") -> Iterator[Any]:
    from netCDF4 import Dataset

    path.parent.mkdir(parents=True, exist_ok=True)
    with LOCK, written_plainly(path) as name, Dataset(name, "w", format=form) as file:
        yield file


def _axis(file: Any, name: str, values: ArrayLike, kind: str = "f4", **attributes: str) -> None:
    file.createDimension(name, np.size(values))
    variable = file.createVariable(name, kind, (name,))
    variable.setncatts(attributes)
    variable[:] = values


def _field(file: Any, name: str, dims: Sequence[str], stored: np.ndarray, mark: float, **attributes: Any) -> None:
    variable = file.createVariable(name, stored.dtype, dims, fill_value=mark)
    variable.setncatts(attributes)
    variable.set_auto_maskandscale(False)
    variable[:] = stored


def _south_first(file: Any, grid: Grid, lat: str = "lat", lon: str = "lon") -> None:
    _axis(file, lat, grid.y(grid.whole.rows)[::-1], units="degrees_north")
    _axis(file, lon, grid.x(grid.whole.cols), units="degrees_east")


def gldas(
    folder: Path,
    time: dt.datetime | Sequence[dt.datetime],
    grid: Grid,
    values: Mapping[str, ArrayLike],
    kind: Literal["3-hourly", "daily", "monthly"] = "3-hourly",
) -> Path:
    """A granule, cut to `grid`. `values` go by GLDAS's names and units, such as `Tair_f_inst` in K.

    `SWdown_f_tavg` is the mean of the three hours before `time`. Daily files hold `TWS_tavg`, and monthly ones stores.
    A list of 3-hourly times gives one file of them all, as users join them.
    """
    times = [time] if isinstance(time, dt.datetime) else time
    time = times[0]
    name = {
        "3-hourly": f"GLDAS_NOAH025_3H.A{time:%Y%m%d.%H%M}.021.nc4",
        "daily": f"GLDAS_CLSM025_DA1_D.A{time:%Y%m%d}.022.nc4",
        "monthly": f"GLDAS_NOAH025_M.A{time:%Y%m}.021.nc4",
    }[kind]
    name = name if len(times) == 1 else f"GLDAS_NOAH025_3H_from_{time:%Y%m%d}.nc4"
    with _netcdf(folder / name) as file:
        minutes = [(one - dt.datetime(2000, 1, 1, 3)).total_seconds() / 60 for one in times]
        _axis(file, "time", minutes, "f8", units="minutes since 2000-01-01 03:00:00")
        _south_first(file, grid)
        for variable, array in values.items():
            stored = _marked(array, (len(times), *grid.whole.shape))[:, ::-1].astype(np.float32)
            unit = GLDAS_UNITS.get(variable.partition("_")[0], "kg m-2")
            _field(file, variable, ("time", "lat", "lon"), stored, NODATA, units=unit)
    return folder / name


def era5(
    folder: Path,
    times: Sequence[dt.datetime],
    grid: Grid,
    values: Mapping[str, ArrayLike],
    layout: Literal["old", "new"] = "new",
    preliminary: int = 0,
) -> Path:
    """One download, in `folder`. `values` go by ERA5's short names and units. The last `preliminary` times are ERA5T.

    The old layout is one packed file along `time`. The new one runs along `valid_time`, with the sums in a second file.
    """
    shape = (len(times), *grid.whole.shape)
    arrays = {name: np.broadcast_to(np.asarray(array, float), shape) for name, array in values.items()}
    is_final = np.arange(len(times)) < len(times) - preliminary
    if layout == "old":
        _old_era5(folder / "era5.nc", times, grid, arrays, is_final)
        return folder
    for kind in ("instant", "accum"):
        with _netcdf(folder / f"data_stream-oper_stepType-{kind}.nc") as file:
            seconds = [(time - dt.datetime(1970, 1, 1)).total_seconds() for time in times]
            _axis(file, "valid_time", seconds, "i8", units="seconds since 1970-01-01", calendar="proleptic_gregorian")
            _axis(file, "latitude", grid.y(grid.whole.rows), "f8", units="degrees_north")
            _axis(file, "longitude", grid.x(grid.whole.cols), "f8", units="degrees_east")
            file.createVariable("number", "i8")[...] = 0
            file.createVariable("expver", str, ("valid_time",))[:] = np.where(is_final, "0001", "0005").astype(object)
            for name, array in arrays.items():
                if (name in ERA5_SUMS) == (kind == "accum"):
                    dims = ("valid_time", "latitude", "longitude")
                    _field(file, name, dims, array.astype(np.float32), np.nan, units=ERA5_UNITS[name])
    return folder


def _old_era5(
    path: Path, times: Sequence[dt.datetime], grid: Grid, arrays: Mapping[str, np.ndarray], is_final: np.ndarray
) -> None:
    with _netcdf(path, "NETCDF3_64BIT_OFFSET") as file:
        _axis(file, "longitude", grid.x(grid.whole.cols), units="degrees_east")
        _axis(file, "latitude", grid.y(grid.whole.rows), units="degrees_north")
        hours = [(time - dt.datetime(1900, 1, 1)).total_seconds() / 3600 for time in times]
        _axis(file, "time", hours, "i4", units="hours since 1900-01-01 00:00:00.0", calendar="gregorian")
        dims = ["time", "latitude", "longitude"]
        if not is_final.all():
            _axis(file, "expver", [1, 5], "i4")
            dims.insert(1, "expver")
        for name, array in arrays.items():
            low, high = np.nanmin(array), np.nanmax(array)
            scale, offset = (high - low) / 65532 or 1.0, (high + low) / 2
            if not is_final.all():
                array = np.where(np.stack([is_final, ~is_final], 1)[..., None, None], array[:, None], np.nan)
            stored = _marked(np.round((array - offset) / scale), array.shape, -32767).astype(np.int16)
            _field(file, name, dims, stored, -32767, scale_factor=scale, add_offset=offset, units=ERA5_UNITS[name])


def _geotiff(path: Path, grid: Grid, stored: np.ndarray, scale: float = 1.0) -> Path:
    import rasterio

    path.parent.mkdir(parents=True, exist_ok=True)
    profile = {"width": grid.width, "height": grid.height, "count": 1, "dtype": stored.dtype, "nodata": NODATA}
    with rasterio.open(path, "w", driver="GTiff", crs=grid.crs, transform=grid.transform, **profile) as file:
        file.write(stored, 1)
        file.scales = (scale,)
    return path


def rain_map(folder: Path, label: str, grid: Grid, millimetres: ArrayLike) -> Path:
    """The rain of a month or a day, Gregorian or Jalali, as a GeoTIFF on any grid."""
    return _geotiff(folder / f"rain_{label}.tif", grid, _marked(millimetres, grid.whole.shape).astype(np.float32))


def wapor(
    folder: Path, label: str, grid: Grid, millimetres: ArrayLike, variable: str = "AETI", version: Literal[2, 3] = 2
) -> Path:
    """The total of a month (`2016-03`) or a dekad (`2016-03-2`), as a file from FAO's portal."""
    year, month, *dekad = map(int, label.split("-"))
    tenths = 10 * np.asarray(millimetres, float) / (len(calendars.days_of(label, "dekad")) if dekad else 1)
    if version == 3:
        name = f"WAPOR-3.L1-{variable}-{'D' if dekad else 'M'}.{year}-{month:02}{f'-D{dekad[0]}' if dekad else ''}"
    else:
        name = f"L1_{variable}_{year % 100:02}{f'{3 * month - 3 + dekad[0]:02}' if dekad else f'{month:02}M'}"
    stored = _marked(np.round(tenths), grid.whole.shape).astype(np.int16)
    return _geotiff(folder / f"{name}.tif", grid, stored, 0.1 if version == 3 else 1.0)


def trmm(
    folder: Path, month: str, grid: Grid, millimetres: ArrayLike, form: Literal["netcdf", "hdf"] = "netcdf"
) -> Path:
    """A month of 3B43 on cells of 0.25 degrees: a netCDF cut-out, or the whole HDF4 file, missing beyond `grid`."""
    rate = np.asarray(millimetres, float) / (24 * len(calendars.days_of(month, "month")))
    stored = _marked(rate, grid.whole.shape, -9999.9)[::-1].T.astype(np.float32)
    path = folder / f"3B43.{month.replace('-', '')}01.7.HDF"
    if form == "hdf":
        from engine.simulate import hdf4

        whole = np.full((1440, 400), -9999.9, np.float32)
        col, row = round((grid.west + 180) * 4), round((grid.bounds[1] + 50) * 4)
        whole[col : col + grid.width, row : row + grid.height] = stored
        return hdf4.write(path, {"precipitation": hdf4.Layer(whole, {"units": "mm/hr"}, ("nlon", "nlat"))})
    path = path.with_name(f"{path.name}.nc4")
    with _netcdf(path) as file:
        _south_first(file, grid, "nlat", "nlon")
        _field(file, "precipitation", ("nlon", "nlat"), stored, -9999.9, units="mm/hr")
    return path


def grace(folder: Path, times: Sequence[dt.datetime], grid: Grid, millimetres: ArrayLike) -> Path:
    """JPL's mascon file, cut to `grid`: the stored water at the middle of each solution."""
    path = folder / f"GRCTellus.JPL.{times[0]:%Y%m}_{times[-1]:%Y%m}.GLO.RL06.3M.MSCNv04CRI.nc"
    with _netcdf(path) as file:
        days = [(time - dt.datetime(2002, 1, 1)).total_seconds() / 86400 for time in times]
        _axis(file, "time", days, "f8", units="days since 2002-01-01T00:00:00Z", calendar="gregorian")
        _south_first(file, grid)
        stored = _marked(np.asarray(millimetres, float) / 10, (len(times), *grid.whole.shape), -99999)[:, ::-1]
        _field(file, "lwe_thickness", ("time", "lat", "lon"), stored, -99999, units="cm")
    return path
