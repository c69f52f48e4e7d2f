import datetime

import numpy as np
import pytest
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal

import wold

DAYS = np.array([0, 4, 8, 16, 20])
PATTERN = np.random.default_rng(1).normal(size=(10, 12)).cumsum(0)


def rising(time):
    """A fixed pattern that rises by 1 a day."""
    coords = {"time": time, "y": np.arange(10.0), "x": np.arange(12.0), "orbit": ("time", DAYS)}
    return xr.DataArray(PATTERN + DAYS[:, None, None], coords, ("time", "y", "x"), "level", {"units": "m"})


@pytest.fixture
def passes():
    return rising(np.datetime64("2021-02-20", "ns") + DAYS * np.timedelta64(1, "D"))


@pytest.mark.filterwarnings("ignore::wold.WoldWarning")
class TestNewDates:
    def test_a_data_array_gets_the_new_axis(self, passes):
        data = passes.transpose("x", "time", "y")
        result = wold.fill(data, every=datetime.timedelta(days=2), from_=np.datetime64("2021-02-22"), to="2021-02-28")
        assert result.values.dims == data.dims
        assert_array_equal(result.values.time, np.arange("2021-02-22", "2021-03-01", 2, "datetime64[D]"))
        assert_allclose(result.values.transpose(*passes.dims), PATTERN + np.arange(2, 9, 2)[:, None, None], atol=0.3)
        assert_array_equal(result.se.max(["x", "y"]) > 0, [True, False, True, False])
        assert result.interval(0.9)[0].shape == result.values.shape

    def test_a_models_calendar_is_kept(self):
        time = xr.cftime_range("2021-02-20", periods=21, calendar="360_day")[DAYS]
        result = wold.fill(rising(time).to_dataset(), every="10d")
        assert [date.strftime("%m-%d") for date in result.values.time.values] == ["02-20", "02-30", "03-10"]
        assert_allclose(result.values["level"][1], PATTERN + 10, atol=0.3)

    def test_an_array_takes_listed_dates_and_leaves_far_ones(self, passes):
        at = [datetime.date(2021, 2, 22), datetime.date(2021, 6, 1)]
        result = wold.fill(passes.values, times=passes.time, at=at, max_time_gap="30d")
        assert result["dates"] == ["2021-02-22", "2021-06-01"]
        assert_allclose(result.values[0], PATTERN + 2, atol=0.3)
        assert np.isnan(result.values[1]).all()
