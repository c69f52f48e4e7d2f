"""An xarray DataArray, which goes to wold as a NetCDF file so that its place, dates and units count."""

from __future__ import annotations

import math
import re
from collections.abc import Hashable, Sequence
from dataclasses import replace
from operator import attrgetter
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._declared import MARKERS, RANGE, code_of_gaps, markers, unsigned, valid_range
from ._engine import InputError
from ._files import Scratch, Stored, Variable, netcdf_header, write
from ._grids import Grid, floating, is_a, is_path, require_numbers

_X = re.compile(r"(?i)x|r?lon(gitude)?|easting|col(umn)?s?|degrees?_?e(ast)?|projection_x_coordinate|grid_longitude")
_Y = re.compile(r"(?i)y|r?lat(itude)?|northing|rows?|degrees?_?n(orth)?|projection_y_coordinate|grid_latitude")
_LAYERS = re.compile(r"(?i)t|time|dates?|bands?|channels?|variable")
_ROWS = re.compile(r"(?i)rows?")

_CRS = ("crs", "crs_wkt", "spatial_ref", "proj:epsg", "epsg", "proj4", "pyproj_srs")
_WITHOUT_PLACE = (".npy", ".csv", ".tsv", ".txt", ".xlsx", ".png", ".jpg", ".jpeg", ".pgm")
_MEANING = ("units", "long_name", "standard_name", "axis", "calendar", "positive", "flag_values", "flag_meanings")


def _named(pattern: re.Pattern[str], data: Any, dim: Hashable) -> bool:
    said = [data[dim].attrs.get(key) for key in ("axis", "standard_name", "units")]
    return any(isinstance(word, str) and pattern.fullmatch(word) for word in [dim, *said])


def _dates(data: Any, dim: Hashable) -> NDArray[Any] | None:
    """The dates along a dimension, in any calendar: its own coordinate's, or else another's."""
    along = [axis.values for axis in (data[dim], *data.coords.values()) if axis.dims == (dim,) and axis.size]
    return next((values for values in along if values.dtype.kind == "M" or hasattr(values[0], "calendar")), None)


def _is_time(data: Any, dim: Hashable) -> bool:
    return _dates(data, dim) is not None


def map_dims(data: Any, dims: Sequence[Hashable] | None, name: str) -> tuple[Hashable, ...]:
    """The dimensions of the rows and the columns: those given, those whose names say so, or else the last two."""
    if dims is not None:
        if isinstance(dims, str) or len(dims) != 2 or len(set(dims) & set(data.dims)) != 2:
            raise InputError(f"dims must name the rows and the columns among {tuple(data.dims)}, not {dims!r}.")
        return tuple(dims)
    if len(data.dims) < 2:
        raise InputError(f"{name} has the dimensions {tuple(data.dims)}. It needs rows and columns.")
    down, across = ([dim for dim in data.dims if _named(pattern, data, dim)] for pattern in (_Y, _X))
    if len(down) == len(across) == 1 and down != across:
        return down[0], across[0]

    def likelihood(dim: Hashable) -> int:
        return 1 if dim in down + across else -1 if _is_time(data, dim) or _named(_LAYERS, data, dim) else 0

    chosen = sorted(data.dims, key=likelihood)[-2:]
    return tuple(dim for dim in data.dims if dim in chosen)


def _mapping_name(data: Any) -> Hashable | None:
    stated = data.attrs.get("grid_mapping") or data.encoding.get("grid_mapping")
    return next((name for name in (stated, "spatial_ref", "crs") if name in data.coords), None)


def _crs(data: Any) -> dict[str, Any]:
    """The attributes of the grid mapping, or of one made from a code, a text or an object of pyproj or rasterio."""
    mapping = _mapping_name(data)
    if mapping and any(isinstance(value, str) for value in data[mapping].attrs.values()):
        return dict(data[mapping].attrs)
    scalars = {key: data[key].item() for key in ("epsg", "proj:epsg") if key in data.coords and data[key].ndim == 0}
    stated: Any = next((value for key in _CRS if (value := (scalars | data.attrs).get(key)) is not None), None)
    text = str(stated.to_wkt() if hasattr(stated, "to_wkt") else stated)
    return {} if stated is None else {"crs_wkt": f"EPSG:{text}" if text.isdigit() else text}


def retitled(array: Any, words: str) -> Any:
    """An array's ``long_name`` after some words. rioxarray keeps one for each band."""
    title = array.attrs.get("long_name", array.name or "the fill")
    return tuple(f"{words} {each}" for each in title) if isinstance(title, tuple | list) else f"{words} {title}"


def variables_of(dataset: Any, names: Sequence[Hashable] | None, dims: Sequence[Hashable] | None) -> dict[Any, Any]:
    """A Dataset's grids by name, each with the variable that holds its CRS: those asked for, or else all."""
    if names is None:
        grids = [array for array in dataset.values() if array.ndim >= 2 and array.dtype.kind in "iuf"]
        bounds = {axis.attrs.get("bounds") for axis in dataset.coords.values()}
        grids = [array for array in grids if array.name not in bounds]
        wanted = dims or (map_dims(max(grids, key=attrgetter("size")), None, "data") if grids else ())
        names = [array.name for array in grids if set(wanted) <= set(array.dims)]
    names = [names] if isinstance(names, str) else list(names)
    if not names or not set(names) <= set(dataset.data_vars):
        raise InputError(f"variables must name numeric grids of the Dataset, which has {list(dataset.data_vars)}.")
    mappings = {array.attrs.get("grid_mapping") for array in dataset.values()} | {"spatial_ref", "crs"}
    placed = dataset.set_coords([name for name in dataset.data_vars if name in mappings and name not in names])
    return {name: placed[name] for name in names}


class Labelled(Grid):
    """A DataArray with its dimensions in any order. wold sees it with time first, the map last, and north up."""

    def __init__(self, data: Any, name: str, dims: Sequence[Hashable] | None = None) -> None:
        require_numbers(data, name)
        super().__init__(unsigned(data), name)
        self._given = data
        self._bounded = False
        self._map = map_dims(data, dims, name)
        layers = [dim for dim in data.dims if dim not in self._map]
        self._order = (*sorted(layers, key=lambda dim: not _is_time(data, dim)), *self._map)
        down = self._map[0]
        self._placed = down in data.coords and data[down].dtype.kind in "iuf" and not _ROWS.fullmatch(str(down))
        rising = self._placed and data[down].values[0] < data[down].values[-1]
        self._flip = {down: slice(None, None, -1)} if rising else {}

    def _upright(self, array: Any) -> Any:
        return array.transpose(*self._order).isel(self._flip)

    def save(self, scratch: Scratch, stem: str) -> Path:
        upright = self._upright(self.data)
        # With dims=, a layers' dimension may be called as the map's are, and wold would take it for one.
        hidden = [dim for dim in self._order[:-2] if _named(_X, upright, dim) or _named(_Y, upright, dim)]
        # Likewise it would take columns that are called time, or are dates, for layers.
        across = self._map[1]
        timed = str(across).lower() == "time" or " since " in str(upright[across].attrs.get("units"))
        hidden += [across] if upright.ndim > 2 and (timed or _is_time(upright, across)) else []
        axes = tuple(f"along_{dim}" if dim in hidden else str(dim) for dim in self._order)
        small = [axis for dim in self._order if dim not in hidden and (axis := self._axis(upright, dim))]
        attributes = {key: upright.attrs[key] for key in _MEANING if key in upright.attrs}
        ends = valid_range(upright, self._given, self.name, self.warnings)
        attributes |= {key: end for key, end in zip(RANGE[1:], ends, strict=True) if np.isfinite(end)}
        self._bounded = bool(np.isfinite(ends).any())
        gaps = markers(upright)
        if self.name == "clouds" and upright.dtype.kind == "f":
            # A rule may name the code of the gaps. Without a rule it must still be no flag.
            code = code_of_gaps(upright)
            upright, gaps = upright.copy(data=upright.fillna(code).data), np.append(gaps, [code] if code else [])
        attributes["missing_value"] = gaps if gaps.size else None
        sizes = dict(zip(axes, upright.shape, strict=True))
        extra = self._labels(upright, axes, sizes) + self._scalar_date(upright)
        small += extra
        attributes["coordinates"] = " ".join(variable.name for variable in extra) or None
        if crs := _crs(upright):
            small.append(Variable("wold_crs", (), crs, 0))
            attributes["grid_mapping"] = "wold_crs"
        label = re.sub(r"\W", "_", str(upright.name)) if upright.name not in (None, "", *axes) else "values"
        dtype = floating(upright.dtype).newbyteorder(">")
        header = netcdf_header(sizes, small, Variable(label, axes, attributes, None), dtype)
        preferred = upright.encoding.get("preferred_chunks", {})
        chunk = tuple(preferred.get(dim, 1) for dim in self._order)
        path = scratch.path / f"{stem}.nc"
        write(scratch, path, header, upright.data if upright.chunks else upright.variable, dtype, chunk)
        return path

    def _labels(self, upright: Any, axes: tuple[str, ...], sizes: dict[str, int]) -> list[Variable]:
        """The names along the layers' axes: a coordinate of text, or the band descriptions that rioxarray lists."""
        found = []
        for dim, axis in zip(self._order[:-2], axes, strict=False):
            names = upright[dim].values if upright[dim].dtype.kind in "UO" else upright.attrs.get("long_name")
            listed = isinstance(names, np.ndarray) or (isinstance(names, tuple | list) and dim == "band")
            if listed and len(names) == sizes[axis] and not _is_time(upright, dim):
                texts = [str(name).encode() for name in names]
                sizes[f"{axis}_letters"] = width = max(map(len, texts)) // 4 * 4 + 4
                found.append(Variable(f"{axis}_name", (axis, f"{axis}_letters"), {}, np.array(texts, f"S{width}")))
        return found

    def _scalar_date(self, upright: Any) -> list[Variable]:
        """The date that a layer keeps when it is selected from a series."""
        if "time" not in upright.coords or upright["time"].ndim > 0 or upright["time"].isnull():
            return []
        clock = upright["time"].expand_dims("time")
        axis = self._axis(clock, "time") if _is_time(clock, "time") else None
        return [replace(axis, dims=())] if axis else []

    def _axis(self, upright: Any, dim: Hashable) -> Variable | None:
        """A dimension's coordinate as CF has it."""
        dates = None if dim in self._map else _dates(upright, dim)
        values = upright[dim].values if dates is None else dates
        attributes = {key: value for key, value in upright[dim].attrs.items() if key in _MEANING}
        if dim == self._map[0] and not self._placed:
            # Without a falling coordinate, a NetCDF file's first row would be the bottom one.
            values, attributes = -np.arange(len(values)), {}
        elif (dates is None and dim not in upright.coords) or (dim == self._map[1] and not self._placed):
            return None
        elif values.dtype.kind == "M":
            if np.isnat(values).any():
                raise InputError(f"The coordinate {dim} of {self.name} has NaT. Give each layer a date.")
            values = (values - np.datetime64("1970-01-01")) / np.timedelta64(1, "s")
            attributes |= {"units": "seconds since 1970-01-01", "calendar": "proleptic_gregorian"}
        elif dates is not None:
            start = values[0].replace(microsecond=0)
            attributes |= {"units": f"seconds since {start.isoformat(' ')}", "calendar": start.calendar}
            values = np.array([(date - start).total_seconds() for date in values])
        return Variable(str(dim), (str(dim),), attributes, values) if values.dtype.kind in "iuf" else None

    def times(self) -> Any:
        if "time" not in self._order[:-2] or "time" not in self.data.coords or self.data.sizes["time"] == 1:
            return None
        axis = self.data["time"]
        if axis.dtype.kind == "m":
            return axis.values / np.timedelta64(1, "D")
        numbers = axis.dtype.kind in "iuf" and " since " not in str(axis.attrs.get("units"))
        spelt = not _is_time(self.data, "time") and re.match(r"\d{4}-\d\d-\d\d", str(axis.values[0]))
        return axis.values if numbers or spelt else None

    def beside(self, helper: Any, name: str) -> Grid:
        """A helper with coordinates keeps them. One without has the data's order of axes, and gets its coordinates."""
        import xarray

        if not is_a(helper, "xarray", "DataArray"):
            cells = Grid(helper, name).data
            own = [dim for dim in self.data.dims if dim in self._map]
            layers = [f"layer{axis}" for axis in range(cells.ndim - 2)]
            dims = self.data.dims if cells.shape == self.data.shape else [*layers, *own]
            if cells.ndim < 2 or any(self.data.sizes.get(d, n) != n for d, n in zip(dims, cells.shape, strict=True)):
                raise InputError(
                    f"{name} has the shape {cells.shape}, and {self.name} {self.data.shape}. "
                    "Give it the same, or make it a DataArray with coordinates."
                )
            helper = xarray.DataArray(cells, dims=dims)
        shared = [dim for dim in self.data.indexes if helper.sizes.get(dim) == self.data.sizes[dim]]
        helper = helper.assign_coords({dim: self.data[dim].variable for dim in shared if dim not in helper.coords})
        for dim in set(shared) - set(self._map):
            labels = self.data.indexes[dim]
            # wold itself pairs dates, and a guide's other dates are of use.
            if not _is_time(helper, dim) and labels.is_unique and labels.isin(helper.indexes[dim]).all():
                helper = helper.sel({dim: labels.values})
        return Labelled(helper, name, self._map if set(self._map) <= set(helper.dims) else None)

    def redated(self, dates: list[str], layers: int) -> Grid:
        data = self.data if self.data.ndim > 2 else self.data.expand_dims("time")
        dim = self._order[0] if self.data.ndim > 2 else "time"
        own = _dates(data, dim)
        repeats = layers // len(dates) // math.prod(data.sizes[other] for other in self._order[1:-2])
        axis = np.repeat([_parsed(date, None if own is None else own[0]) for date in dates], repeats)
        timeless = data.drop_vars([name for name, coordinate in data.coords.items() if dim in coordinate.dims])
        # Only its shape, labels and chunks are used.
        blank = timeless.isel({dim: np.zeros(len(axis), int)}).assign_coords({dim: axis})
        other = Labelled(blank, self.name, self._map)
        other._bounded = self._bounded
        return other

    def restore(self, stored: Stored, errors: bool = False) -> Any:
        upright = self._upright(self.data)
        stored = replace(stored, shape=upright.shape)
        cells = stored.lazy(upright.chunks) if upright.chunks else stored.load()
        result = self.data.copy(
            deep=False, data=upright.copy(deep=False, data=cells).isel(self._flip).transpose(*self.data.dims).data
        )
        # How the input was packed into its file would round or wrap the results.
        result.encoding = {key: value for key, value in self.data.encoding.items() if key == "grid_mapping"}
        result.encoding["_FillValue"] = np.nan
        repacked = self.data.encoding.keys() & {"scale_factor", "_Unsigned"}
        outdated = (*MARKERS, "actual_range", *(RANGE if errors or repacked or not self._bounded else ()))
        result.attrs = {key: value for key, value in self.data.attrs.items() if key not in outdated}
        if errors:
            for key in ("add_offset", "flag_values", "flag_meanings"):
                result.attrs.pop(key, None)
            result.attrs["long_name"] = retitled(result, "standard error of")
            if "standard_name" in result.attrs:
                result.attrs["standard_name"] += " standard_error"
        return result

    def labelled(self, array: Any) -> Any:
        return array

    def stack(self, draws: list[Any]) -> Any:
        import xarray

        return xarray.concat(draws, "draw")

    def picture(self, array: Any, layer: int) -> tuple[NDArray[Any], dict[str, Any]]:
        upright = self._upright(array)
        shown = upright[np.unravel_index(layer, upright.shape[:-2])] if upright.ndim > 2 else upright
        down, across = (shown[dim].values for dim in self._map)
        facts = {
            "ylabel": self._map[0],
            "xlabel": self._map[1],
            "units": array.attrs.get("units", ""),
            "title": ", ".join(
                f"{dim} = {upright.get_index(dim)[at]}"
                for dim, at in zip(
                    self._order[:-2],
                    np.unravel_index(layer, upright.shape[:-2]) if upright.ndim > 2 else (),
                    strict=True,
                )
            ),
        }
        if self._placed and across.dtype.kind in "iuf":
            facts["extent"] = (*_edges(across), *_edges(down)[::-1])
        cells = np.asarray(shown.values, float)
        return np.where(np.isin(cells, markers(array)), np.nan, cells), facts


def _parsed(text: str, like: Any) -> Any:
    """A date as wold spells it, in the calendar of another; or a plain number."""
    if not re.match(r"\d+-\d\d-\d\d", text):
        return float(text)
    if not hasattr(like, "calendar"):
        return np.datetime64(text, "ns")
    units = ("year", "month", "day", "hour", "minute", "second")
    return like.replace(**dict(zip(units, map(int, [*re.findall(r"\d+", text), 0, 0, 0]), strict=False)))


def _edges(centres: NDArray[Any]) -> tuple[float, float]:
    first, last = float(centres[0]), float(centres[-1])
    half = (last - first) / (len(centres) - 1) / 2 if len(centres) > 1 else 0.5
    return first - half, last + half


def grid_of(data: Any, name: str, dims: Sequence[Hashable] | None = None) -> Grid:
    """Whichever kind of grid the data are. A Dataset must hold only one."""
    if is_a(data, "xarray", "Dataset"):
        data = only_variable(data, name, dims)
    if is_a(data, "xarray", "DataArray"):
        return Labelled(data, name, dims)
    if dims is not None:
        raise InputError(f"dims is for xarray. The last two axes of {name} are its rows and columns.")
    return Grid(data, name)


def beside(data: Grid, helper: Any, name: str) -> Grid:
    """A mask, guide or other grid of the data's place. Beside data without coordinates, cells meet by position."""
    if isinstance(data, Labelled) and not is_path(helper):
        return data.beside(helper, name)
    if not is_a(helper, "xarray", "DataArray"):
        return Grid(helper, name)
    if is_path(data.data) and not Path(data.data).name.lower().endswith(_WITHOUT_PLACE):
        return Labelled(helper, name)
    dates = _dates(helper, helper.dims[0]) if helper.ndim == 3 else None
    return Grid(helper.data, name, [] if dates is None else list(dates))


def only_variable(dataset: Any, name: str, dims: Sequence[Hashable] | None = None) -> Any:
    """The one grid of a Dataset."""
    found = variables_of(dataset, None, dims)
    if len(found) > 1:
        raise InputError(f"{name} is a Dataset of several grids, {list(found)}. Pass one of them.")
    return next(iter(found.values()))
