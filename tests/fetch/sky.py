"""A cloudless sky, as each weather provider would report it."""

import numpy as np
import pandas as pd

ELEVATION = 1300.0


def solar_hours(times, longitude):
    """With the equation of time of FAO-56, eq. 32."""
    b = 2 * np.pi * (times.day_of_year.values - 81) / 364
    return (
        times.hour.values
        + times.minute.values / 60
        + longitude / 15
        + 0.1645 * np.sin(2 * b)
        - 0.1255 * np.cos(b)
        - 0.025 * np.sin(b)
    )


def weather(times, longitude, latitude):
    """degC, degC, kPa, m/s and W/m2, at these instants of UTC."""
    hours, phi = solar_hours(times, longitude), np.radians(latitude)
    sun = 0.409 * np.sin(2 * np.pi * times.day_of_year.values / 365 - 1.39)
    height = np.sin(phi) * np.sin(sun) + np.cos(phi) * np.cos(sun) * np.cos(np.pi / 12 * (hours - 12))
    wave, drift = np.cos(np.pi / 12 * (hours - 15)), np.sin(times.day_of_year.values + hours / 24)
    warmth = 14 + 25 * sun * np.sign(latitude) + 7 * wave + drift
    columns = (
        warmth,
        4 + 10 * sun + wave,
        86.6 + 0.1 * wave + 0.2 * drift,
        3 + wave + drift / 2,
        950 * np.maximum(height, 0),
    )
    return [np.round(column, 2) for column in columns]


def hours_of(first, last):
    return pd.date_range(first, pd.Timestamp(last) + pd.Timedelta(hours=23), freq="h")


def power(query, last_radiation=None):
    """Means of the hour that starts at the key. Without time-standard, the hours are solar."""
    longitude, latitude = float(query["longitude"]), float(query["latitude"])
    times, is_utc = hours_of(query["start"], query["end"]), query.get("time-standard") == "UTC"
    shift = pd.Timedelta(hours=0.5 - (0 if is_utc else round(longitude / 15)))
    units = {"T2M": "C", "T2MDEW": "C", "PS": "kPa", "WS10M": "m/s", "ALLSKY_SFC_SW_DWN": "Wh/m^2"}
    values = dict(zip(units, weather(times + shift, longitude, latitude), strict=True))
    values["ALLSKY_SFC_SW_DWN"][times.normalize() > (last_radiation or "2200")] = -999
    units["PRECTOTCORR"], values["PRECTOTCORR"] = "mm/day", np.full(len(times), 1.2)  # a rate, in some versions
    keys, names = times.strftime("%Y%m%d%H"), query["parameters"].split(",")
    return {
        "type": "Feature",
        "geometry": {"type": "Point", "coordinates": [longitude, latitude, ELEVATION]},
        "properties": {"parameter": {name: dict(zip(keys, values[name].tolist(), strict=True)) for name in names}},
        "header": {"fill_value": -999.0, "time_standard": "UTC" if is_utc else "LST"},
        "messages": [],
        "parameters": {name: {"units": units[name]} for name in names},
    }


def power_daily(query, last_day):
    """The radiation of the same sky, in kWh a day."""
    hours = power(query | {"time-standard": "UTC"})["properties"]["parameter"]["ALLSKY_SFC_SW_DWN"]
    days = pd.Series(hours).groupby(lambda key: key[:8]).sum() / 1000
    days[days.index > f"{pd.Timestamp(last_day):%Y%m%d}"] = -999
    units = {"ALLSKY_SFC_SW_DWN": {"units": "kW-hr/m^2/day"}}
    return {"properties": {"parameter": {"ALLSKY_SFC_SW_DWN": days.to_dict()}}, "parameters": units}


def open_meteo(query):
    """Radiation is of the hour that ends at the stamp, and the rest are instants. The wind is in km/h by default."""
    longitude, latitude = float(query["longitude"]), float(query["latitude"])
    times, is_metres = hours_of(query["start_date"], query["end_date"]), query.get("wind_speed_unit") == "ms"
    warmth, dew, pressure, wind, _ = weather(times, longitude, latitude)
    columns = {
        "temperature_2m": ("°C", warmth),
        "dew_point_2m": ("°C", dew),
        "surface_pressure": ("hPa", 10 * pressure),
        "wind_speed_10m": ("m/s", wind) if is_metres else ("km/h", 3.6 * wind),
        "shortwave_radiation": ("W/m²", weather(times - pd.Timedelta(hours=0.5), longitude, latitude)[-1]),
        "precipitation": ("mm", 0 * wind),
    }
    names = query["hourly"].split(",")
    return {
        **{"latitude": latitude, "longitude": longitude, "utc_offset_seconds": 0, "elevation": ELEVATION},
        "hourly_units": {"time": "iso8601", **{name: columns[name][0] for name in names}},
        "hourly": {
            "time": list(times.strftime("%Y-%m-%dT%H:%M")),
            **{name: columns[name][1].tolist() for name in names},
        },
    }
