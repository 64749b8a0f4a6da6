import pytest

from engine.core.errors import UserError, collect_warnings, screenful, warn
from engine.operators.time import periods

LONG = f"rain.nc lacks {', '.join(f'hour {hour}' for hour in range(3000))}. Download what is lacking."


def test_a_long_message_keeps_its_cause_and_its_cure():
    with collect_warnings() as warnings:
        warn(LONG)
    for message in (str(UserError(LONG)), *warnings):
        assert len(message) <= 1000
        assert message.startswith("rain.nc lacks hour 0, ") and message.endswith("2999. Download what is lacking.")


def test_many_faults_fit_a_screen_and_each_kind_is_shown():
    shown = screenful([*(f"rain_{year}.tif is damaged." for year in range(1800, 2100)), "dem.tif is rotated."])
    assert shown == ["rain_1800.tif is damaged. (299 more are like it.)", "dem.tif is rotated."]
    shown = screenful([f"{'x' * length} is wrong." for length in range(60)])
    assert len(shown) <= 25 and shown[-1].startswith(f"Faults not shown: {61 - len(shown)}.")


def test_a_period_of_ninety_years_is_refused_and_a_long_record_is_not():
    with pytest.raises(UserError, match="2016-04-01 to 2106-04-01 is 90 years long"):
        periods("2016-04-01", "2106-04-01")
    assert len(periods("1959-01-01", "2018-12-31")) == 21915
