"""What only reaches Java through the files that stand for arguments: dates, places and ranges."""

import cftime
import numpy as np
import pytest
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal

import wold

pytestmark = pytest.mark.filterwarnings("ignore::wold.WoldWarning")


@pytest.fixture
def lost_day(series):
    """The second date is empty, and lies a day from the first and a week from the third."""
    return series.where(series.time != series.time[1])


def test_the_dates_count_however_they_are_given(lost_day):
    expected = wold.fill(lost_day).values
    plain = lost_day.values[:, ::-1]
    assert abs(wold.fill(lost_day.drop_vars("time")).values - expected).max() > 0.01
    assert_allclose(wold.fill(plain, times=lost_day.time).values[:, ::-1], expected, atol=1e-3)
    assert_array_equal(
        wold.fill(lost_day.drop_vars("time").rename(time="scene"), times=list(lost_day.indexes["time"].date)).values,
        expected,
    )
    assert_array_equal(
        wold.fill(lost_day.assign_coords(band=("time", range(4))).swap_dims(time="band")).values, expected
    )


def test_times_may_be_numbers_and_dates_may_have_bands(lost_day):
    bands = xr.concat([lost_day, 1000 * lost_day], "band").assign_coords(time=[0, 1, 8, 60])
    values = wold.fill(bands).values
    assert_allclose(values[1], 1000 * values[0], rtol=0.01)
    plain = bands.transpose("time", ...).values[..., ::-1, :]
    assert_allclose(
        wold.fill(plain, times=[0, 1, 8, 60]).values[..., ::-1, :], values.transpose("time", ...), rtol=1e-3
    )


def test_another_calendar_equals_the_command_lines(lost_day, cli, tmp_path):
    dates = [cftime.Datetime360Day(2020, month, day) for month, day in [(2, 28), (2, 30), (3, 9), (5, 1)]]
    data = lost_day.assign_coords(time=dates)
    data.to_netcdf(tmp_path / "sst.nc")
    cli("fill", "sst.nc", "-o", "filled.nc")
    assert_array_equal(wold.fill(data).values, xr.load_dataset(tmp_path / "filled.nc").sst)


def test_a_guide_meets_the_data_by_its_coordinates(series):
    data, guide = series[0], series[3].drop_vars("time")
    helped = wold.fill(data, guides=[guide])
    assert helped.se.sum() < wold.fill(data).se.sum() / 2
    elsewhere = guide.pad(lon=1).assign_coords(lon=4.75 + np.arange(16) / 4).T.isel(lat=slice(None, None, -1))
    for same in elsewhere, guide.values, guide.to_dataset():
        assert_allclose(wold.fill(data, guides=same).values, helped.values, atol=1e-6)


def test_the_globe_is_joined_unless_told_otherwise(grid, model):
    globe = xr.DataArray(grid, {"lat": 19 - 2.0 * np.arange(20), "lon": 14.4 * np.arange(25)}, ("lat", "lon"))
    globe[8:12, :2] = np.nan
    joined = wold.fill(globe, model=model).se[10, 0]
    assert joined < wold.fill(globe, model=model, wrap=False).se[10, 0] - 1e-3


@pytest.mark.parametrize("top", [None, np.inf])
def test_a_range_holds_fills_and_intervals(grid, top):
    result = wold.fill(np.maximum(grid - 10, 0), range=(0, top), level=0.99)
    assert result.interval(0.99)[0].min() == 0


def test_classes_and_the_check(grid):
    classes = np.ma.array(np.nan_to_num(grid) > 11, mask=np.isnan(grid)).astype(int) * 5
    assert set(wold.fill(classes, classes=True).values.ravel()) == {0, 5}
    assert wold.fill(grid, check=True)["check"]["cells"] > 0


def test_known_errors_are_a_number_or_a_grid(grid, model):
    noisy = model | {"parameters": model["parameters"] | {"nugget": 0.25}}
    expected = wold.fill(grid, model=noisy).values
    assert_allclose(wold.fill(grid, model=model, errors=0.5).values, expected, atol=1e-5)
    assert_allclose(wold.fill(grid, model=model, errors=np.full(grid.shape, 0.5)).values, expected, atol=1e-5)
    with pytest.raises(wold.InputError, match="row 1, column 2"):
        wold.fit(grid, errors=np.where(np.indices(grid.shape)[1] == 1, -1, 0.5))


def test_directions_are_filled_on_the_circle(grid):
    angles = (grid - np.nanmean(grid)) % 360
    named = xr.DataArray(angles, dims=("y", "x"), attrs={"standard_name": "wind_from_direction", "units": "degree"})
    for filled in (wold.fill(angles, circular=360), wold.fill(named)):
        assert filled["circular"] == 360
        assert np.cos(np.radians(filled.values)).min() > 0.9
