"""The user's grids: each kind knows how to go into a file, and how a result comes back as the same kind."""

from __future__ import annotations

import os
import sys
import weakref
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._engine import InputError
from ._files import Scratch, Stored, Variable, is_dask, netcdf_header, npy_header, windows, write


def is_a(value: Any, module: str, name: str) -> bool:
    """Whether a value is of an optional library's class, told without importing the library."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def is_path(value: Any) -> bool:
    """Whether a value names a file."""
    return isinstance(value, str | os.PathLike)


def floating(dtype: np.dtype[Any]) -> np.dtype[Any]:
    """The type that wold's results have for data of a type."""
    return np.dtype("f4" if dtype.kind == "f" and dtype.itemsize == 4 else "f8")


def date_text(time: Any) -> str:
    """A date of any library as ISO 8601 spells it, or a number as it is."""
    if isinstance(time, np.datetime64):
        return str(time.astype("datetime64[s]"))
    return str(time.isoformat() if hasattr(time, "isoformat") else time)


def require_numbers(array: Any, name: str) -> None:
    """Refuse what no grid can be made of."""
    if array.dtype.kind not in "biuf":
        raise InputError(f"{name} must hold real numbers, not {array.dtype}. Use NaN or a mask for gaps.")
    if len(array.shape) == 0 or 0 in array.shape:
        raise InputError(f"{name} has the shape {array.shape}. It needs rows and columns.")


class Grid:
    """A file, or an array whose last two axes are rows and columns."""

    def __init__(self, data: Any, name: str, dates: Iterable[Any] = ()) -> None:
        if is_a(data, "pandas", "DataFrame"):
            raise InputError(
                f"{name} is a table, not a grid. Use its to_numpy() or to_xarray(), "
                "or for scattered points wold.run('fill', table, cell_size=..., output=...)."
            )
        self.name = name
        # What saving it has raised, as the JSON has its warnings.
        self.warnings: list[dict[str, str]] = []
        self._dates = list(dates)
        self.data = data if is_path(data) or hasattr(data, "dtype") else np.asarray(data)

    def save(self, scratch: Scratch, stem: str) -> Path:
        """Write the grid for wold to read."""
        if is_path(self.data):
            return Path(self.data)
        data = self.data
        require_numbers(data, self.name)
        chunk = data.chunks if is_a(data, "zarr", "Array") else None
        if len(data.shape) > 3:
            dtype = floating(data.dtype).newbyteorder(">")
            sizes = {f"axis{axis}" if axis else "time": size for axis, size in enumerate(data.shape)}
            # Without a falling coordinate, a NetCDF file's first row would be the bottom one.
            rows = Variable(list(sizes)[-2], tuple(sizes)[-2:-1], {}, -np.arange(data.shape[-2]))
            header = netcdf_header(sizes, [rows], Variable("values", tuple(sizes), {}, None), dtype)
            path = scratch.path / f"{stem}.nc"
        else:
            plain = type(data) is np.ndarray and data.dtype.kind in "iu"
            dtype = data.dtype if plain else floating(data.dtype)
            header, path = npy_header(data.shape, dtype), scratch.path / f"{stem}.npy"
        write(scratch, path, header, data, dtype, chunk)
        if self._dates:
            bands = (
                f'<PAMRasterBand band="{band}"><Description>{date_text(date)}</Description></PAMRasterBand>'
                for band, date in enumerate(self._dates, 1)
            )
            Path(f"{path}.aux.xml").write_text(f"<PAMDataset>{''.join(bands)}</PAMDataset>")
        return path

    def times(self) -> Any:
        """The times of its layers, if it has some that its file does not give as dates."""
        return None

    def redated(self, dates: list[str], layers: int) -> Grid:
        """A grid of this kind in the shape of results that have so many layers, at other dates."""
        if is_path(self.data):
            return self
        shape = (len(dates), *self.data.shape[1:]) if self.data.ndim > 3 else (layers, *self.data.shape[-2:])
        blank = np.broadcast_to(np.nan, shape)
        return Grid(np.ma.asarray(blank) if np.ma.isMaskedArray(self.data) else blank, self.name)

    def restore(self, stored: Stored, errors: bool = False) -> Any:
        """A result as the kind of thing that went in."""
        if is_path(self.data):
            return stored.load()
        stored = replace(stored, shape=tuple(self.data.shape))
        if is_dask(self.data):
            return stored.lazy(self.data.chunks)
        if is_a(self.data, "zarr", "Array"):
            return self._zarr(stored)
        return np.ma.masked_invalid(stored.load(), copy=False) if np.ma.isMaskedArray(self.data) else stored.load()

    def _zarr(self, stored: Stored) -> Any:
        import zarr

        home, chunk = Scratch(), self.data.chunks
        array = zarr.open_array(
            str(home.path), mode="w", shape=stored.shape, chunks=chunk, dtype=stored.dtype, fill_value=np.nan
        )
        array.attrs.update(self.data.attrs)
        for window in windows(stored.shape, chunk):
            array[window] = stored[window]
        weakref.finalize(array, lambda kept: None, home)
        return array

    def labelled(self, array: Any) -> Any:
        """A result as a DataArray."""
        import xarray

        layers = ["layer"] if array.ndim == 3 else [f"layer{axis + 1}" for axis in range(array.ndim - 2)]
        cells = array[...] if is_a(array, "zarr", "Array") else array
        return xarray.DataArray(cells, dims=[*layers, "row", "col"][: array.ndim])

    def stack(self, draws: list[Any]) -> Any:
        """Several results along a new first axis."""
        return np.ma.stack(draws) if np.ma.isMaskedArray(self.data) else np.stack(draws)

    def picture(self, array: Any, layer: int) -> tuple[NDArray[Any], dict[str, Any]]:
        """One layer of the data or of a result, north up, with what a plot of it should know."""
        cells = np.ma.asarray(array[np.unravel_index(layer, array.shape[:-2])] if array.ndim > 2 else array[...], float)
        return cells.filled(np.nan).reshape(len(cells), -1), {}
