import gc
import tempfile
import tracemalloc
import warnings

import dask.array
import numpy as np
import pandas as pd
import pytest
import zarr
from numpy.testing import assert_allclose, assert_array_equal

import wold
from wold import _files


def test_a_fill_equals_the_command_lines(grid, cli, tmp_path):
    np.save(tmp_path / "grid.npy", grid)
    outputs = "-o v.npy --se s.npy --lower l.npy --upper u.npy --level 0.9 --transform log --seed 7"
    info = cli("fill", "grid.npy", *outputs.split())
    result = wold.fill(grid, transform="log", seed=7)
    for name, array in zip("vslu", [result.values, result.se, *result.interval(0.9)], strict=True):
        assert type(array) is np.ndarray
        assert_array_equal(array, np.load(tmp_path / f"{name}.npy"))
    assert result["filled"] == info["filled"] == 24
    assert result.model.parameters == info["model"]["parameters"]
    assert np.isnan(grid).sum() == 24


def test_a_fill_is_kriging(grid):
    exponential = {"family": "matern", "parameters": {"range": 4, "smoothness": 0.5, "intercept": 11}}
    result = wold.fill(grid, model=exponential, level=0.9)
    cells, gaps = np.argwhere(np.ones_like(grid)), np.isnan(grid).ravel()
    covariance = np.exp(-np.linalg.norm(cells[:, None] - cells, axis=2) / 4)
    weights = np.linalg.solve(covariance[~gaps][:, ~gaps], covariance[~gaps][:, gaps])
    assert_allclose(result.values.ravel()[gaps], 11 + (grid.ravel()[~gaps] - 11) @ weights, rtol=1e-5)
    assert_allclose(result.interval(0.9)[1], result.values + 1.6448536 * result.se, rtol=1e-6)


def test_masked_integers_come_back_masked(grid, model):
    whole = np.ma.array(np.nan_to_num(grid, nan=-5).astype("i2"), mask=np.isnan(grid))
    result = wold.fill(whole, model=model, max_distance=1)
    expected = wold.fill(np.trunc(grid), model=model, max_distance=1).values
    assert 0 < result.values.mask.sum() < 24
    assert_array_equal(result.values.filled(np.nan), expected)
    assert_array_equal(result.se.mask, result.values.mask)


@pytest.mark.parametrize("change", [np.asfortranarray, lambda a: a.astype(">f8"), np.ndarray.tolist, lambda a: a[None]])
def test_layout_in_memory_changes_nothing(grid, model, change):
    values = wold.fill(change(grid), model=model).values
    assert values.shape == np.shape(change(grid))
    assert_array_equal(values.squeeze(), wold.fill(grid, model=model).values)


def test_four_axes_and_single_precision(grid, model):
    cube = np.stack([grid, grid + 1, grid[::-1], grid[:, ::-1]]).astype("f4")
    values = wold.fill(cube.reshape(2, 2, 20, 25), model=model).values
    assert values.dtype == "f4"
    assert_array_equal(values, wold.fill(cube, model=model).values.reshape(2, 2, 20, 25))


def test_dask_and_zarr_come_back_as_they_went(grid, model):
    expected = wold.fill(grid, model=model).values
    lazy = wold.fill(dask.array.from_array(grid, (7, 9)), model=model).values
    stored = zarr.array(grid, chunks=(7, 9))
    stored.attrs["units"] = "m"
    kept = wold.fill(stored, model=model).values
    gc.collect()
    assert lazy.chunksize == kept.chunks == (7, 9)
    assert kept.attrs["units"] == "m"
    assert_array_equal(lazy.compute(), expected)
    assert_array_equal(kept[:], expected)


@pytest.mark.parametrize("kind", ["dask", "zarr"])
def test_a_chunked_array_is_never_held_whole(kind, model, monkeypatch, tmp_path):
    monkeypatch.setattr(_files, "_CELLS_IN_A_WINDOW", 1 << 14)
    cells = np.random.default_rng(3).normal(11, 1, (1000, 1000))
    cells[500, 500] = np.nan
    stored = zarr.array(cells, chunks=(100, 125), store=str(tmp_path))
    data = dask.array.from_zarr(stored) if kind == "dask" else stored
    with dask.config.set(num_workers=2):
        tracemalloc.start()
        values = wold.fill(data, model=model, tile=128).values
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    assert peak < cells.nbytes / 4
    assert_array_equal(np.asarray(values) != cells, np.isnan(cells))
    assert np.isfinite(values[500, 500])


def test_helpers_are_arrays_too(grid, model):
    keep = np.ones(grid.shape, bool)
    keep[:, 18:] = False
    clouds = np.zeros(grid.shape, bool)
    clouds[15, :5] = True
    result = wold.fill(grid, model=model, mask=keep, clouds=clouds, truth=np.nan_to_num(grid, nan=11))
    assert result["filled"] == 16 + 5
    assert np.isnan(result.values[3:7, 18:20]).all()
    assert result["scores"]["rmse"] > 0


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (np.full((5, 5), np.nan), {}, "observed"),
        (np.zeros((0, 5)), {}, "shape"),
        (np.ones((5, 5), complex), {}, "real numbers"),
        (None, {}, "real numbers"),
        (pd.DataFrame(np.eye(5)), {}, "table, not a grid"),
        ("absent.tif", {}, "absent.tif"),
        (np.eye(5), {"mask": np.ones((4, 4))}, "mask"),
        (np.eye(5), {"max_distanse": 2}, "Did you mean max_distance"),
        (np.eye(5), {"max_distance": "far"}, "`max_distance`"),
        (np.eye(5), {"level": float("nan")}, "`level`"),
        (np.ones((2, 5, 5)), {"band": 2}, "band is for files"),
        (np.eye(5), {"threads": 0}, "`threads`"),
        (np.eye(5), {"model": "absent.json"}, "`wold.fit`"),
        (np.eye(5), {"output": "mine.tif"}, "wold.run"),
        (np.eye(5), {"model": {"family": "matern"}, "trend": "linear"}, "`model`.*`trend`"),
    ],
)
def test_errors_name_pythons_arguments(data, options, message):
    with pytest.raises(wold.InputError, match=message) as caught:
        wold.fill(data, **options)
    assert isinstance(caught.value, ValueError)
    assert "--" not in str(caught.value)
    assert ".npy" not in str(caught.value)


def test_a_warning_has_its_code_and_points_at_the_call():
    flat = np.full((8, 8), 3.0)
    flat[2, 2] = np.nan
    with pytest.warns(wold.WoldWarning) as caught:
        result = wold.fill(flat)
    assert caught[0].message.code == result.warnings[0].code == "constant-field"
    assert caught[0].filename == __file__
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert result.interval(0.5)[0][2, 2] == 3


def test_files_go_with_the_result(grid, model, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    result = wold.fill(grid, model=model)
    assert len(list(tmp_path.iterdir())) == 1
    values = result.values
    del result
    assert list(tmp_path.iterdir()) == []
    assert np.isfinite(values).all()
