"""What a DataArray's attributes declare of its numbers, as wold would read it from the array's file.

xarray unpacks the values and not their range, and keeps the range when arithmetic in place changes them.
"""

from __future__ import annotations

import re
import warnings
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._grids import floating

MARKERS = ("_FillValue", "missing_value", "nodata")
RANGE = ("valid_range", "valid_min", "valid_max")

_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?")
# The cells along an axis that are compared with the file, and the layers.
_SAMPLE_SIDE, _SAMPLE_LAYERS = 64, 4
# Products keep up to about a dozen numbers for water, night, cloud and the like.
_MOST_CODES = 16


def numbers(value: Any) -> NDArray[Any]:
    """The numbers of an attribute, which GDAL hands on as text."""
    if isinstance(value, str):
        found = _NUMBER.findall(value)
        return np.array(found, float).astype(int if all(re.fullmatch(r"[-+]?\d+", each) for each in found) else float)
    array = np.ravel(value)
    return array if array.dtype.kind in "iuf" else np.empty(0)


def _stated_range(data: Any) -> tuple[NDArray[Any], bool]:
    """The two ends, and whether they are given as whole numbers are."""
    both, low, high = (numbers(data.attrs.get(key)) for key in RANGE)
    given = [both] if both.size == 2 else [low, high]
    ends = both if both.size == 2 else [[*low, -np.inf][0], [*high, np.inf][0]]
    return np.array(ends, float), all(part.dtype.kind in "iu" for part in given if part.size)


def _stored_type(data: Any) -> np.dtype[Any]:
    return np.dtype(data.encoding.get("dtype", data.dtype))


def _span(data: Any) -> int:
    """What a negative stored number lacks, if the file means its signed integers as unsigned; else 0."""
    stored = _stored_type(data)
    said = str(data.encoding.get("_Unsigned", data.attrs.get("_Unsigned"))).lower() == "true"
    # CF 2.2 marks bytes as unsigned by a range that only those can reach.
    (low, high), whole = _stated_range(data)
    implied = stored.itemsize == 1 and whole and not -np.inf < low < 0 and 127 < high <= 255
    return 1 << 8 * stored.itemsize if stored.kind == "i" and (said or implied) else 0


def unsigned(data: Any) -> Any:
    """The array with the numbers that its file means, where xarray has read unsigned integers as signed."""
    span = _span(data)
    if not span or "_Unsigned" in data.encoding:
        return data
    scale, offset = data.encoding.get("scale_factor", 1), data.encoding.get("add_offset", 0)
    cells = data.data.astype(floating(data.dtype))
    mended = data.copy(deep=False, data=np.where((cells - offset) / scale < -0.5, cells + span * scale, cells))
    mended.attrs = {
        key: numbers(value) % span if key in MARKERS else value
        for key, value in data.attrs.items()
        if key != "_Unsigned"
    }
    mended.encoding = data.encoding | {"dtype": _stored_type(data), "_Unsigned": "true"}
    return mended


def markers(data: Any) -> NDArray[Any]:
    """The numbers that stand for gaps among the array's values."""
    return np.hstack([numbers(data.attrs.get(key)) for key in MARKERS])


def code_of_gaps(data: Any) -> float:
    """The code that a quality band had where xarray shows NaN; 0 if that is forgotten."""
    known = np.hstack([numbers(data.encoding.get(key)) for key in MARKERS])
    return float(known[0]) if known.size else 0.0


def valid_range(data: Any, source: Any, name: str, doubts: list[dict[str, str]]) -> NDArray[Any]:
    """The valid range in the array's own units, which is open if the values are no longer those that it describes.

    Args:
        data: The array, with its map last.
        source: The same as the user gave it.
        name: What a warning calls it.
        doubts: Where that warning is put.
    """
    ends, whole = _stated_range(data)
    unbounded = np.array([-np.inf, np.inf])
    if _span(data):
        ends = np.where(np.isfinite(ends) & (ends < 0), ends + _span(data), ends)
    if not np.isfinite(ends).any() or ends[0] > ends[1]:
        return unbounded
    if whole or ("rasterio_dtype" in data.encoding and (ends == np.rint(ends)).all()):
        # As xarray unpacks the values, so that one on the edge of the range stays inside.
        ends = ends.astype(floating(data.dtype))
        ends *= data.encoding.get("scale_factor", 1)
        ends += data.encoding.get("add_offset", 0)
    elif _stored_type(data).kind in "iu":
        ends = (ends - data.attrs.get("add_offset", 0)) / data.attrs.get("scale_factor", 1)
    ends = np.sort(ends)
    unchanged = _is_unchanged(source)
    if unchanged:
        return ends
    cells = data.variable.where(~data.isin(markers(data)).variable)
    outside = (cells < ends[0]) | (cells > ends[1])
    count = int(outside.sum())
    if count == 0:
        return unbounded if unchanged is False else ends
    if unchanged is None and _are_codes(np.asarray(cells.data[outside.data]), ends):
        return ends
    message = (
        f"{name} has {count} cells outside its valid range of {ends[0]:g} to {ends[1]:g}, but seems to have changed"
        " since it was read, so they count as data. If they are not, make them NaN; if they are, drop the attribute."
    )
    doubts.append({"code": "stale-range", "message": message})
    return unbounded


def _are_codes(outside: NDArray[Any], ends: NDArray[Any]) -> bool:
    """Whether values are a few numbers that recur. Those that arithmetic has moved out start right at the range."""
    codes = np.unique(outside)
    beyond = np.maximum(ends[0] - codes, codes - ends[1])
    return bool(
        codes.size <= min(_MOST_CODES, outside.size / 2) and (codes.size < 3 or beyond.min() > np.diff(codes).min())
    )


def _is_unchanged(data: Any) -> bool | None:
    """Whether most of a sample of cells are as their file has them; None if there is nothing to go by."""
    if not data.encoding.keys() & {"source", "dtype"}:
        return None
    few = sorted(data.dims, key=data.sizes.get)[:-2]
    sample = data.isel(
        {
            dim: slice(None, None, size // (_SAMPLE_LAYERS if dim in few else _SAMPLE_SIDE) + 1)
            for dim, size in data.sizes.items()
        }
    )
    cells = np.asarray(sample.values, float)
    seen = np.isfinite(cells) & ~np.isin(cells, markers(data))
    stored = _from_file(sample)
    if stored is not None:
        return bool(np.isclose(cells, stored, rtol=1e-6, atol=0)[seen].sum() * 2 >= seen.sum())
    if _stored_type(data).kind not in "iu" or "scale_factor" not in data.encoding:
        return None
    counts = (cells[seen] - data.encoding.get("add_offset", 0)) / data.encoding["scale_factor"]
    return bool((np.abs(counts - np.rint(counts)) < 0.05).all())


def _from_file(sample: Any) -> NDArray[Any] | None:
    """The same cells as they are in the file, if that can still be read and they can be found in it."""
    import xarray

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            if "rasterio_dtype" in sample.encoding:
                import rioxarray

                file = rioxarray.open_rasterio(
                    sample.encoding["source"], mask_and_scale="scale_factor" in sample.encoding
                )
            else:
                file = xarray.open_dataset(
                    sample.encoding["source"],
                    mask_and_scale=not set(MARKERS) & set(sample.attrs) and "scale_factor" not in sample.attrs,
                )
            with file:
                array = file[sample.name] if isinstance(file, xarray.Dataset) else file
                found = array.sel({dim: sample[dim].values for dim in array.dims if dim in sample.coords})
                return np.asarray(found.transpose(*sample.dims).values, float).reshape(sample.shape)
    except Exception:  # Any reader may fail in its own way, and then the file is no witness.
        return None
