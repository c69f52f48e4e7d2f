import dask.array
import numpy as np
import pytest
import rioxarray
import xarray as xr
from numpy.testing import assert_array_equal

import wold


def test_a_series_equals_the_command_lines(series, cli, tmp_path):
    series.to_netcdf(tmp_path / "sst.nc")
    cli("fill", "sst.nc", "-o", "filled.nc", "--se", "se.nc", "--seed", "3")
    result = series.transpose("lon", "time", "lat").wold.fill(seed=3)
    assert result.values.dims == ("lon", "time", "lat")
    for file, array in ("filled.nc", result.values), ("se.nc", result.se):
        written = next(each for each in xr.load_dataset(tmp_path / file).values() if each.ndim == 3)
        assert_array_equal(array.transpose(*series.dims), written)


@pytest.mark.parametrize("dims", [("time", "lat", "lon"), ("lat", "lon", "time"), ("lon", "time", "lat")])
@pytest.mark.parametrize("step", [1, -1])
def test_only_the_gaps_change_whatever_the_order(series, model, dims, step):
    data = series.isel(lat=slice(None, None, step)).transpose(*dims).assign_coords(height=2.0)
    result = wold.fill(data, model=model)
    xr.testing.assert_identical(result.values.where(data.notnull()), data)
    xr.testing.assert_equal(result.se > 0, data.isnull())
    assert result.se.attrs == {"units": "degC", "long_name": "standard error of sst"}
    upright = result.values.transpose(*series.dims).sortby("lat", ascending=False)
    assert_array_equal(upright, wold.fill(series.values[:, ::-1], model=model).values)


@pytest.mark.filterwarnings("ignore::wold.WoldWarning")
@pytest.mark.parametrize("seed", range(4))
def test_observed_cells_stay_in_place_under_any_coordinates(seed, model):
    random = np.random.default_rng(seed)
    axes = [np.arange(5), -np.arange(5.0), np.arange(5) ** 2, (350 + 5 * np.arange(5)) % 360, 200 + np.arange(5)]
    axes += [list("abcde"), np.arange(5).astype("M8[D]").astype("M8[ns]"), None]
    for _ in range(10):
        dims = list(map(str, random.choice(["lon", "lat", "time", "depth", "row"], random.integers(2, 4), False)))
        coords = {dim: axis for dim in dims if (axis := axes[random.integers(len(axes))]) is not None}
        data = xr.DataArray(random.normal(11, 1, [5] * len(dims)), coords, dims).where(lambda cells: cells < 12)
        values = wold.fill(data, model=model, dims=dims[:2] if random.random() < 0.5 else None).values
        xr.testing.assert_identical(values.where(data.notnull()), data)
        assert values.notnull().all()


def test_dimensions_without_telling_names(grid, model):
    expected = wold.fill(grid, model=model).values
    assert_array_equal(wold.fill(xr.DataArray(grid), model=model).values, expected)
    picture = xr.DataArray(np.dstack([grid, grid]), dims=("i", "j", "band"))
    assert_array_equal(wold.fill(picture, model=model).values[..., 1], expected)
    turned = xr.DataArray(grid.T, dims=("across", "down"))
    assert_array_equal(wold.fill(turned, model=model, dims=("down", "across")).values.T, expected)
    with pytest.raises(wold.InputError, match="dims must name"):
        wold.fill(turned, dims=("down", "up"))


@pytest.mark.filterwarnings("ignore:.*no gaps to fill")
def test_a_plain_mask_follows_the_datas_axes(series, model):
    data = series.transpose("lon", "time", "lat")
    keep = (series.lon < 7) & (series.lat < 41.4)
    for mask in keep, keep.values, keep.T.isel(lat=slice(None, None, -1)), keep.drop_vars(["lon", "lat"]):
        values = wold.fill(data, model=model, mask=mask).values
        assert (values.notnull() == (data.notnull() | keep)).all()
    with pytest.raises(wold.InputError, match="mask has the shape"):
        wold.fill(data, mask=keep.values.T)


def test_a_geotiff_keeps_its_crs_and_loses_its_nodata(grid, model, tmp_path):
    coords = {"y": 5e6 - 30 * np.arange(20), "x": 4e5 + 30 * np.arange(25)}
    whole = xr.DataArray(np.nan_to_num(grid, nan=-1).astype("i2"), coords, ("y", "x"))
    whole.rio.write_crs(32633).rio.write_nodata(-1).rio.to_raster(tmp_path / "in.tif")
    data = rioxarray.open_rasterio(tmp_path / "in.tif")
    result = wold.fill(data, model=model)
    assert result["filled"] == 24
    assert_array_equal(result.values[0].astype("f4"), wold.fill(tmp_path / "in.tif", model=model).values)
    wold.run("fill", data, model=model, output=tmp_path / "out.tif")
    for array in result.values, result.se, rioxarray.open_rasterio(tmp_path / "out.tif"):
        assert array.rio.crs.to_epsg() == 32633
        assert array.rio.transform() == data.rio.transform()


def test_a_packed_file_is_saved_again_unpacked(series, model, tmp_path):
    packing = {"dtype": "i2", "scale_factor": 0.01, "add_offset": 15.0, "_FillValue": -999}
    series.assign_attrs(valid_range=np.array([-500, 400], "i2")).to_netcdf(
        tmp_path / "in.nc", encoding={"sst": packing}
    )
    with xr.open_dataarray(tmp_path / "in.nc") as data:
        result = wold.fill(data, model=model)
    assert result["filled"] == wold.fill(tmp_path / "in.nc", model=model)["filled"] > series.isnull().sum()
    result.values.to_netcdf(tmp_path / "out.nc")
    xr.testing.assert_identical(xr.load_dataarray(tmp_path / "out.nc"), result.values)


def test_a_range_that_outlived_its_units_hides_no_data(series, model):
    with pytest.warns(wold.WoldWarning, match="valid range"):
        assert wold.fill(series.assign_attrs(valid_min=270.0), model=model)["filled"] == series.isnull().sum()


def test_a_dataset_keeps_its_other_variables(series, model):
    data = xr.Dataset({"sst": series, "depth": series[0].drop_vars("time").T, "count": series.count(["lat", "lon"])})
    data.attrs["title"] = "A survey"
    result = data.wold.fill(model=model)
    xr.testing.assert_identical(result.values.sst, wold.fill(series, model=model).values)
    assert result.values.attrs == data.attrs
    assert result.values["count"].equals(data["count"])
    assert result["filled"] == 5 * 16
    assert (result.interval(0.8)[0].depth < result.values.depth).sum() == 16
    some = wold.fill(data, model=model, variables=["depth"])
    assert some.values.sst.equals(series)
    assert "sst" not in some.se
    with pytest.warns(wold.WoldWarning, match="^depth: .*no gaps"):
        wold.fill(data[["depth"]].fillna(15), model=model)
    with pytest.raises(wold.InputError, match="several grids"):
        wold.fit(data)


def test_a_zarr_store_stays_lazy(series, model, tmp_path):
    series.transpose("lat", "lon", "time").chunk({"lat": 5, "time": 3}).to_dataset().to_zarr(tmp_path / "store")
    data = xr.open_zarr(tmp_path / "store")
    values = wold.fill(data, model=model).values
    assert isinstance(values.sst.data, dask.array.Array)
    assert values.chunks == data.chunks
    values.to_zarr(tmp_path / "filled")
    expected = wold.fill(series, model=model).values
    xr.testing.assert_identical(xr.open_zarr(tmp_path / "filled").sst.transpose(*series.dims).load(), expected)


def test_the_plot_shows_input_fill_and_errors_north_up(series, model):
    result = wold.fill(series.transpose("lon", "time", "lat"), model=model)
    figure = result.plot(2)
    images = [axis.images[0] for axis in figure.axes[:3]]
    for image, array in zip(images, [series, result.values, result.se], strict=True):
        assert_array_equal(image.get_array().filled(np.nan), array.transpose(*series.dims)[2, ::-1])
        assert tuple(image.get_extent()) == (4.875, 8.375, 39.875, 42.875)
    assert "2020-01-09" in figure.texts[0].get_text()
    with pytest.raises(wold.InputError, match="from 0 to 3"):
        result.plot(4)
