"""Providers' exports and typed headers are read with no mapping. Expected values are converted by hand."""

import datetime as dt
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
import xlwt

from engine.core.errors import UserError
from tests.helpers import command, compute, real

SITE = {"latitude": 37.66, "longitude": 45.06, "elevation": 1328}
DAY = {"air_temperature_min": 15, "air_temperature_max": 30, "wind_speed": 2.57, "precipitation": 2.54}
POWER = """-BEGIN HEADER-
NASA/POWER Source Native Resolution {step} Data
Dates (month/day/year): 07/15/2016 through 07/17/2016 in {clock}
Location: latitude  37.66   longitude 45.06
elevation from MERRA-2: Average for 0.5 x 0.625 degree lat/lon region = 1328 meters
parameter(s):
PRECTOTCORR           MERRA-2 Precipitation Corrected (mm/day)
ALLSKY_SFC_SW_DWN     CERES SYN1deg All Sky Surface Shortwave Downward Irradiance ({unit})
-END HEADER-
"""
OPEN_METEO = (
    "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n37.66,45.06,1328,{},a,b\n\n"
)
EXPORTS = {
    "IRIMO": "station_id,data,tmax,tmin,ffm,um,rrr24\n40712,7/15/2016 12:00:00 AM,30,15,2.57,40,2.54\n",
    "NOAA GSOD": "STATION,DATE,DEWP,WDSP,MAX,MIN,PRCP\n1,2016-07-15,9999.9,5.0,86.0,59.0,0.10\n",
    "US units": "STATION,NAME,DATE,AWND,PRCP,TMAX,TMIN\nU1,A,2016-07-15,5.75,0.10,86,59\n",
    "in metric units": "STATION,NAME,DATE,AWND,PRCP,TMAX,TMIN\nU1,A,2016-07-15,2.6,2.5,30.0,15.0\n",
    "tenths": "STATION,DATE,LATITUDE,NAME,AWND,PRCP,PRCP_ATTRIBUTES,TMAX,TMIN\nU1,2016-07-15,37.66,A,26,25,,300,150\n",
    "NASA POWER": POWER.format(step="Daily", clock="LST", unit="MJ/m^2/day")
    + "YEAR,DOY,T2M_MIN,T2M_MAX,WS2M,PRECTOTCORR,RH2M\n2016,197,15,30,2.57,2.54,-999\n",
    "Open-Meteo": OPEN_METEO.format(12600)
    + "time,temperature_2m_max (°F),temperature_2m_min (°F),wind_speed_10m_mean (km/h),precipitation_sum (inch)\n"
    + "2016-07-15,86,59,9.25,0.1\n",
    "سرعت باد [نات]": "تاریخ,حداقل دما,دمای بیشینه,سرعت باد (نات),بارندگی\n1395/04/25,15,30,5,2.54\n",
    "Wind knots [knots]": "date,Tmin,Tmax_F,Wind knots,rain (0.1 mm)\n2016-07-15,15,86,5,25.4\n",
}


def read(content, *names, name="export.csv", warnings=None, nodes=None, **station):
    if content is not None:
        Path(name).write_text(content, "utf-8")
    recipe = {"defaults": ["reference_et"], "station": {"path": str(Path(name).absolute()), **station}}
    return compute(recipe | {"nodes": nodes or {}}, *(names or ["station_record"]), warnings=warnings)


@pytest.mark.parametrize("said", EXPORTS)
def test_one_day_as_each_provider_writes_it(said):
    record = read(EXPORTS[said], **SITE)
    assert {name: record["reported"][name].sel(date="2016-07-15").item() for name in DAY} == pytest.approx(
        DAY, abs=0.05
    )
    assert said in record["recognised"] and not record["flags"]


def test_flags_and_lost_thousands():
    rows = "1,2016-07-15,50,012.1,0.00,I\n1,2016-07-16,50,984.3,0.10,G\n1,2016-07-17,50,999.9,99.99,\n"
    found = read("STATION,DATE,DEWP,STP,PRCP,PRCP_ATTRIBUTES\n" + rows, "station_record.reported", **SITE)
    np.testing.assert_allclose(
        [found["pressure"], found["precipitation"]], [[101.21, 98.43, np.nan], [np.nan, 2.54, np.nan]]
    )


def sunny(middles):
    """Radiation in the hours with these middles in UTC. Solar noon at the site is 09:06."""
    return (750 * np.cos((middles.hour + middles.minute / 60 - 9.1) * np.pi / 12).to_numpy() + 60).clip(0).round(1)


MIDDLES = pd.date_range("2016-07-15 00:30", periods=72, freq="h")


@pytest.mark.parametrize(("clock", "hours", "unit", "scale"), [("UTC", 0, "Wh/m^2", 1), ("LST", 3, "MJ/hr", 0.0036)])
def test_hours_that_start_at_their_stamp(clock, hours, unit, scale):
    starts, warnings = MIDDLES + pd.Timedelta(hours=hours - 0.5), []
    rows = "".join(
        f"{at:%Y,%m,%d,%H},{sun * scale:.6f},24,3,2\n" for at, sun in zip(starts, sunny(MIDDLES), strict=True)
    )
    text = (
        POWER.format(step="Hourly", clock=clock, unit=unit) + "YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN,PRECTOTCORR,WS10M,WS2M\n"
    )
    names = ("station_record.readings", "site_latitude", "site_elevation", "station_wind_height")
    found, *site = read(text + rows, *names, warnings=warnings, timezone="Asia/Tehran")
    np.testing.assert_allclose(found["solar_radiation"].sel(time=MIDDLES), sunny(MIDDLES), atol=0.01)
    assert (found["precipitation"].max().item(), found["wind_speed"].max().item()) == pytest.approx((1, 2))
    assert [value.item() for value in site] == [37.66, 1328, 2] and not warnings


def test_hours_that_end_at_their_stamp_beside_instants():
    ends, warnings = MIDDLES + pd.Timedelta(hours=4), []
    rows = "".join(f"{at:%FT%R},{sun},{n / 4}\n" for n, (at, sun) in enumerate(zip(ends, sunny(MIDDLES), strict=True)))
    text = OPEN_METEO.format(12600) + "time,shortwave_radiation (W/m²),temperature_2m (°C)\n" + rows
    found = read(text + "\ntime,rain_sum (mm)\n2016-07-15,0\n", "station_record.readings", warnings=warnings)
    np.testing.assert_allclose(found["solar_radiation"].sel(time=MIDDLES), sunny(MIDDLES))
    np.testing.assert_allclose(found["air_temperature"].sel(time=MIDDLES[1:]), (np.arange(1, 72) - 0.5) / 4)
    assert len(warnings) == 1 and "a second table starts here" in warnings[0]


def test_hourly_reports_in_utc_with_quality_codes():
    rows = "I1|2016-07-15T06:00:00|25|1|8\nI1|2016-07-15T09:00:00|45|3|8\nI1|2016-07-15T12:00:00|31|1|8\n"
    text = "STATION|DATE|temperature|temperature_Quality_Code|dew_point_temperature\n" + rows
    assert read(text, "reading_temperature", **SITE).sel(time="2016-07-15 09:00") == 28


IRIMO = "station_id,lat,data,tmax,tmin,um,ffm,sshn,radglo24\n40712,37.66,7/15/2016,30,15,40,2,11:12,2592\n"


def test_the_run_says_how_it_read_an_export():
    Path("irimo.csv").write_text(IRIMO)
    status, out, err = command(
        "+recipe=reference_et", "station.path=irimo.csv", "station.elevation=1328", "hydra.run.dir=o"
    )
    assert status == 0 and "irimo.csv (IRIMO): tmin [degC]" in out and "ffm [m/s, 10 m]" in out and "warning" not in err
    assert pd.read_csv("o/tables/weather.csv").loc[0, ["radiation_w_m2", "wind_2m_m_s"]].tolist() == pytest.approx(
        [300, 1.496], abs=0.001
    )
    assert "J/cm2" in pd.read_csv("o/tables/weather_columns.csv").unit.tolist()


def test_the_users_word_comes_first():
    warnings, options = [], {"columns": {"sunshine": "sshn"}, "units": {"wind_speed": "knots"}, "latitude": 35.7}
    found = read(IRIMO, "station_record.reported", warnings=warnings, **options)
    assert (found["sunshine"].item(), found["wind_speed"].item()) == pytest.approx((11.2, 1.029), abs=0.001)
    assert found["solar_radiation"].isnull() and "the latitude is 37.66. But 35.7 is set" in warnings[0]


def test_a_recipe_adds_a_provider_in_yaml():
    own = {"source": "station.provider", "title": "Farm", "signs": ["A1", "B2"]}
    own["columns"] = {"wind_speed": [{"names": ["A1"], "unit": "km/h"}]}
    record = read("date,A1,B2\n2016-07-15,9,1\n", nodes={"other_provider": own}, **SITE)
    assert record["reported"]["wind_speed"].item() == pytest.approx(2.5)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (IRIMO + "40706,38.1,7/16/2016,25,15,40,2,11,2500\n", {}, "2 stations .* station.where.station_id=40712"),
        ("lat,date,tmax\n37,2016-07-15,30\n38,2016-07-16,31\n", {}, "several stations.*station.where"),
        ("date,tmax\n2016-07-15,30\n", {}, "station.latitude is not set"),
        ("date,wind_speed (Beaufort)\n2016-07-15,3\n", SITE, "'Beaufort' is not a known unit.*station.units"),
        (IRIMO, {"recognise": False}, "has no column 'time'"),
    ],
)
def test_refusals(text, options, message):
    with pytest.raises(UserError, match=message):
        read(text, **options)


DATES = pd.date_range("2016-01-01", "2016-03-31")
WINDS = (1 + np.arange(len(DATES)) * 37 % 100 / 50).tolist()


def workbook(dates):
    book = openpyxl.Workbook()
    for row in [("date", "wind_speed"), *zip(dates, WINDS, strict=True)]:
        book.active.append(row)
    book.save("export.xlsx")
    return read(None, "station_record.reported.wind_speed", name="export.xlsx", **SITE)


@pytest.mark.parametrize("rest", ["%d/%m/%Y", "%m/%d/%Y", "%Y-%m-%d"])
def test_days_and_months_that_excel_swapped_are_put_back(rest):
    found = workbook([dt.datetime(2016, day.day, day.month) if day.day <= 12 else f"{day:{rest}}" for day in DATES])
    assert found.get_index("date").equals(DATES) and found.values.tolist() == pytest.approx(WINDS)


def test_swapped_dates_that_were_then_sorted_are_refused():
    dates = sorted(dt.datetime(2016, day.day, day.month) for day in DATES if day.day <= 12)
    with pytest.raises(UserError, match="day and month may be swapped"):
        workbook(dates + [f"{day:%d/%m/%Y}" for day in DATES if day.day > 12])


def test_old_workbooks_and_those_that_are_html_or_xml():
    book = xlwt.Workbook()
    sheet = book.add_sheet("data")
    for column, (header, value, pattern) in enumerate(
        [("تاریخ", dt.date(2016, 7, 15), "m/d/yy"), ("sunshine", dt.time(11, 12), "h:mm"), ("rh", 0.41, "0%")]
    ):
        sheet.write(0, column, header)
        sheet.write(1, column, value, xlwt.easyxf(num_format_str=pattern))
    book.save("export.xls")
    html = (
        "<html><table><tr><td colspan=4>Urmia</td></tr><tr><th>date<th>x<th>sunshine<th>rh</tr>"
        "<tr><td colspan=2>2016-07-15</td><td><b>11.2</b></td><td>41&nbsp;</td></tr></table></html>"
    )
    xml = (
        '<?xml version="1.0"?><Workbook><Worksheet ss:Name="a"><Table><Row><Cell><Data>date</Data></Cell>'
        '<Cell ss:Index="3"><Data>sunshine</Data></Cell><Cell><Data>rh</Data></Cell></Row>'
        '<Row><Cell ss:MergeAcross="1">'
        "<Data>2016-07-15T00:00:00.000</Data></Cell><Cell><Data>11.2</Data></Cell><Cell><Data>41</Data></Cell></Row>"
        "</Table></Worksheet></Workbook>"
    )
    for content in (None, html, xml):
        found = read(content, "station_record.reported", name="export.xls", **SITE)
        assert [found[name].sel(date="2016-07-15") for name in ("sunshine", "relative_humidity")] == [11.2, 41]
    with pytest.raises(UserError, match="truncated"):
        read(html[:-30], name="export.xls", **SITE)


def exported(pattern, *names, **options):
    return read(None, *names, name=next(real("providers", "stations").glob(pattern)), **options)


def test_real_exports_of_gsod_and_nasa_power():
    """The expected values here and below are those of the files' own notes."""
    days, latitude = exported("0122*", "station_record.reported", "site_latitude")
    assert [round(days[f"air_temperature_{end}"][0].item(), 2) for end in ("min", "max")] == [-0.11, 3.11]
    assert days["dew_point"].count() == 287 and latitude.item() == pytest.approx(62.4667, abs=1e-4)
    record = exported("POWER*")
    assert round(record["reported"]["solar_radiation"][0].item(), 2) == 150.69
    assert record["stated"] == {"latitude": -2.9196, "longitude": -79.0017, "elevation": 2496.1, "wind_height": 2}


def test_real_exports_of_open_meteo():
    warnings, names = [], ("daily_temperature_min", "daily_temperature_max", "daily_radiation")
    found = exported("44.04*", *names, warnings=warnings, start="2023-06-01", end="2023-07-31")
    assert [one.sel(date="2023-07-01").item() for one in found] == pytest.approx([17.45, 27.75, 249.0], abs=0.05)
    assert not warnings  # so radiation peaks at solar noon
    assert exported("open-meteo*", "station_wind_height", end="2023-01-05") == 10


def test_ramsars_radiation_disagrees_with_its_sunshine():
    warnings, year = [], {"start": "1995-01-01", "end": "1995-12-31", "latitude": 36.9, "elevation": -20}
    assert exported("Ramsar*", "eto_daily", warnings=warnings, **year).count() == 365
    assert any("radiation and the sunshine" in text and "disagree" in text for text in warnings)
