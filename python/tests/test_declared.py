"""An array hands over what its file would say."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
import rioxarray
import xarray as xr

import wold

pytestmark = pytest.mark.filterwarnings("ignore:.*no gaps to fill")


def placed(cells, **attrs):
    coords = {"y": 5e6 - 30 * np.arange(cells.shape[-2]), "x": 4e5 + 30 * np.arange(cells.shape[-1])}
    return xr.DataArray(cells, coords, ("band", "y", "x")[-cells.ndim :], name="v", attrs=attrs)


@pytest.mark.parametrize("how", [{}, {"masked": True}, {"mask_and_scale": True}])
def test_a_range_in_text_makes_gaps_of_codes(grid, model, tmp_path, how):
    cells = np.nan_to_num(5 * grid, nan=250).astype("u1")
    placed(cells, valid_range="0, 100", scale_factor=0.5).rio.write_nodata(255).rio.to_raster(tmp_path / "in.tif")
    data = rioxarray.open_rasterio(tmp_path / "in.tif", **how)
    result = wold.fill(data[:, 1:], model=model)
    assert result["filled"] == 24
    result.values.rio.to_raster(tmp_path / "out.tif")
    assert np.isnan(rioxarray.open_rasterio(tmp_path / "out.tif").rio.nodata)
    assert wold.fill(placed(cells, valid_range="{0,100}"), model=model)["filled"] == 24


@pytest.mark.parametrize("decoded", [True, False])
@pytest.mark.parametrize("said", [True, False])
def test_unsigned_numbers_lie_in_their_range(grid, model, tmp_path, decoded, said):
    counts = np.nan_to_num(12 * grid, nan=255).astype("u1")
    attrs = (
        {"_Unsigned": "true", "valid_range": np.array([0, -6], "i1")} if said else {"valid_range": np.int16([0, 250])}
    )
    placed(counts.view("i1"), _FillValue=np.int8(-1), **attrs).to_netcdf(tmp_path / "in.nc")
    result = wold.fill(xr.load_dataarray(tmp_path / "in.nc", mask_and_scale=decoded), model=model)
    assert result["filled"] == 24
    assert (result.values.values == counts).sum() >= 476


@pytest.mark.parametrize("change", [11, 10.5])
def test_a_range_that_the_values_have_left_is_dropped_aloud(grid, model, tmp_path, change):
    placed(np.rint(grid), valid_range=np.array([0.0, 100.0])).to_netcdf(tmp_path / "in.nc")
    data = xr.load_dataarray(tmp_path / "in.nc")
    data -= change
    with pytest.warns(wold.WoldWarning, match="outside its valid range"):
        result = wold.fill(data, model=model)
    assert result["filled"] == 24
    assert result.warnings[0].code == "stale-range"
    assert "valid_range" not in result.values.attrs


@pytest.mark.parametrize("crs", ["epsg:32633", 32633, "+init=epsg:32633", "+proj=utm +zone=33 +datum=WGS84"])
def test_a_crs_may_be_an_attribute(grid, model, tmp_path, crs):
    wold.run("fill", placed(grid, crs=crs), model=model, output=tmp_path / "out.tif")
    assert rioxarray.open_rasterio(tmp_path / "out.tif").rio.crs.to_epsg() == 32633


def test_clouds_meet_by_date_however_the_dates_are_kept(series, model):
    data = series.fillna(15)
    later = series.isnull().assign_coords(time=np.roll(series.time, -1)).isel(time=[2, 1, 0])
    for given, clouds, times in (data, later, None), (data.values[:3], later, series.time[:3]):
        with pytest.warns(wold.WoldWarning, match="nothing for 2020-01-01"):
            hidden = np.asarray(wold.fill(given, clouds=clouds, times=times, model=model).se) > 0
        assert not hidden[0].any()
        assert (hidden[1:] == series.isnull()[: len(hidden) - 1]).all()
    bands = placed(series.values, long_name=tuple(f"ndvi_{day:%Y%m%d}" for day in pd.DatetimeIndex(series.time)))
    assert wold.fill(bands, model=model)["bands"][2]["time"] == "2020-01-09"
    with pytest.warns(wold.WoldWarning, match="is of 2020-01-02"):
        wold.fill(data[0], clouds=series.isnull()[1], model=model)


def test_a_quality_bands_gaps_keep_their_code(grid, model, tmp_path):
    placed(np.where(np.isnan(grid), 255, 4).astype("u1")).rio.write_nodata(255).rio.to_raster(tmp_path / "qa.tif")
    flags = rioxarray.open_rasterio(tmp_path / "qa.tif", masked=True)
    assert wold.fill(placed(np.nan_to_num(grid, nan=11)), clouds=flags, cloud_bits=[1], model=model)["filled"] == 24


def test_a_dataset_links_values_errors_and_intervals(series, model, tmp_path):
    series.to_netcdf(tmp_path / "in.nc")
    for data in series, series.to_dataset(), tmp_path / "in.nc":
        wold.fill(data, model=model).to_dataset(0.9).to_netcdf(tmp_path / "out.nc")
        both = xr.load_dataset(tmp_path / "out.nc")
        assert both.sst.ancillary_variables == "sst_se sst_lower sst_upper"
        xr.testing.assert_equal(both.sst.where(both.sst_se == 0), series)
        xr.testing.assert_allclose(both.sst_upper - both.sst_lower, 2 * 1.6448536 * both.sst_se)
    assert list(wold.fill(series.values, model=model).to_dataset()) == ["value", "value_se"]


def test_nothing_is_computed_from_a_file_that_has_changed(grid, model, tmp_path):
    np.save(tmp_path / "in.npy", grid)
    result = wold.fill(tmp_path / "in.npy", model=model)
    np.save(tmp_path / "in.npy", grid + 1)
    for _ in range(2):
        with pytest.raises(wold.InputError, match=r"in\.npy has changed"):
            result.interval()


def test_the_package_runs_the_command_line(root):
    run = subprocess.run([sys.executable, "-m", "wold", "--version"], cwd=root / "python/src", capture_output=True)
    assert run.stdout.startswith(b"wold ")
