"""Arrays on disk, read and written by windows so that none has to fit in memory."""

from __future__ import annotations

import itertools
import math
import os
import shutil
import struct
import tempfile
import weakref
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Window = tuple[slice, ...]

# 32 MB of doubles: small beside any memory, and large enough that the cost of a window does not show.
_CELLS_IN_A_WINDOW = 1 << 22
_BYTES_WORTH_MAPPING = 1 << 28


class Scratch:
    """A temporary folder that lasts as long as anything refers to it."""

    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="wold-")).resolve()
        weakref.finalize(self, _remove, self.path, os.getpid())


def _remove(folder: Path, owner: int) -> None:
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


@dataclass(eq=False, repr=False)
class Stored:
    """The cells of a file, which may be indexed like an array. Only the window at hand is ever mapped."""

    scratch: Scratch
    path: Path
    offset: int
    shape: tuple[int, ...]
    dtype: np.dtype[Any]

    @property
    def ndim(self) -> int:
        """The number of axes, which Dask asks for."""
        return len(self.shape)

    def __getitem__(self, window: Window) -> NDArray[Any]:
        return np.array(np.memmap(self.path, self.dtype, "r", self.offset, self.shape)[window])

    def __setitem__(self, window: Window, block: Any) -> None:
        if np.ma.is_masked(block):
            block = np.ma.asarray(block, dtype=self.dtype).filled(np.nan)
        np.memmap(self.path, self.dtype, "r+", self.offset, self.shape)[window] = block

    def load(self) -> NDArray[Any]:
        """All of it, as an array that may be changed. A large one is paged in as it is used."""
        if math.prod(self.shape) * self.dtype.itemsize < _BYTES_WORTH_MAPPING:
            return self[()]
        return np.asarray(np.memmap(self.path, self.dtype, "c", self.offset, self.shape))

    def lazy(self, chunks: Any) -> Any:
        """All of it, as a Dask array."""
        import dask.array

        return dask.array.from_array(self, chunks, name=False, meta=np.empty((0,) * self.ndim, self.dtype))


def is_dask(array: Any) -> bool:
    """Whether it is a Dask array, told without importing Dask."""
    return hasattr(array, "dask") and hasattr(array, "store")


def windows(shape: tuple[int, ...], chunk: tuple[int, ...] | None = None) -> Iterator[Window]:
    """Cover an array with windows of whole chunks, so that no chunk is unpacked twice."""
    sides = list(chunk or (1,) * len(shape))
    for axis in reversed(range(len(shape))):
        sides[axis] = min(shape[axis], sides[axis] * max(1, _CELLS_IN_A_WINDOW // math.prod(sides)))
    cuts = [[slice(at, at + side) for at in range(0, size, side)] for size, side in zip(shape, sides, strict=True)]
    return itertools.product(*cuts)


def write(
    scratch: Scratch, path: Path, header: bytes, array: Any, dtype: np.dtype[Any], chunk: tuple[int, ...] | None
) -> None:
    """Write a header and then an array's cells, with NaN for those that are masked."""
    stored = Stored(scratch, path, len(header), tuple(array.shape), dtype)
    size = len(header) + math.prod(stored.shape) * dtype.itemsize
    with path.open("wb") as file:
        file.write(header)
        file.truncate(size)
        # A full disk must be an error now: on a mapped page it would be a crash.
        if shutil.disk_usage(scratch.path).free < size:
            raise OSError(f"{scratch.path.parent} has no room for {size >> 20} MB. Set TMPDIR to a larger disk.")
    if is_dask(array):
        array.store(stored, lock=False)
    else:
        for window in windows(stored.shape, chunk):
            stored[window] = np.asanyarray(array[window])


def npy_header(shape: tuple[int, ...], dtype: np.dtype[Any]) -> bytes:
    """What precedes the cells of a .npy file."""
    text = repr({"descr": dtype.str, "fortran_order": False, "shape": tuple(map(int, shape))}).encode().ljust(245)
    return b"\x93NUMPY\1\0" + struct.pack("<H", len(text) + 1) + text + b"\n"


def open_npy(scratch: Scratch, path: Path) -> Stored:
    """The cells of a .npy file that wold wrote."""
    with path.open("rb") as file:
        file.seek(len(b"\x93NUMPY\1\0"))
        (length,) = struct.unpack("<H", file.read(2))
        offset = file.tell() + length
    mapped = np.load(path, mmap_mode="r")
    return Stored(scratch, path, offset, mapped.shape, mapped.dtype)


@dataclass
class Variable:
    """A NetCDF variable: its name, its axes, its attributes and its values: numbers, or bytes in fours."""

    name: str
    dims: tuple[str, ...]
    attributes: Mapping[str, Any]
    values: Any


def netcdf_header(sizes: Mapping[str, int], small: list[Variable], grid: Variable, dtype: np.dtype[Any]) -> bytes:
    """All of a classic NetCDF file with 64-bit offsets but the cells of its grid, which come last.

    It is written here because xarray needs a further library to write NetCDF, and users of Zarr have none.
    """
    texts = {variable.name for variable in small if np.asarray(variable.values).dtype.kind == "S"}
    bodies = [np.asarray(variable.values, None if variable.name in texts else ">f8").tobytes() for variable in small]
    cells = math.prod(sizes[dim] for dim in grid.dims)

    def listing(start: int) -> bytes:
        entries = []
        for variable, body in zip([*small, grid], [*bodies, b""], strict=True):
            kind = _TEXT if variable.name in texts else _FLOAT if variable is grid and dtype.itemsize == 4 else _DOUBLE
            axes = _integers(len(variable.dims), *map(list(sizes).index, variable.dims))
            length = min(len(body) or cells * dtype.itemsize, 0xFFFFFFFF)
            place = _integers(kind, length) + struct.pack(">Q", start)
            entries.append(_text(variable.name) + axes + _attributes(variable.attributes) + place)
            start += len(body)
        dimensions = [_text(name) + _integers(size) for name, size in sizes.items()]
        return b"CDF\2" + _integers(0) + _list(_DIMENSIONS, dimensions) + _attributes({}) + _list(_VARIABLES, entries)

    return listing(len(listing(0))) + b"".join(bodies)


_TEXT, _FLOAT, _DOUBLE, _DIMENSIONS, _VARIABLES, _ATTRIBUTES = 2, 5, 6, 10, 11, 12


def _integers(*values: int) -> bytes:
    return struct.pack(f">{len(values)}I", *values)


def _text(text: str) -> bytes:
    data = text.encode()
    return _integers(len(data)) + data + bytes(-len(data) % 4)


def _list(tag: int, entries: list[bytes]) -> bytes:
    return _integers(tag if entries else 0, len(entries)) + b"".join(entries)


def _attributes(attributes: Mapping[str, Any]) -> bytes:
    entries = []
    for name, value in attributes.items():
        if isinstance(value, str):
            entries.append(_text(name) + _integers(_TEXT) + _text(value))
        elif (numbers := np.ravel(value)).dtype.kind in "iuf":
            entries.append(_text(name) + _integers(_DOUBLE, numbers.size) + numbers.astype(">f8").tobytes())
    return _list(_ATTRIBUTES, entries)
