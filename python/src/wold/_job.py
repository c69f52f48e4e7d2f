"""One call: its arrays, tables and models written to files, and its command, which can be run for more outputs."""

from __future__ import annotations

import csv
import glob
import json
import math
import os
import sys
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from datetime import timedelta
from pathlib import Path
from typing import Any

import numpy as np

from . import _engine
from ._engine import ComputationError, InputError, Listener, WoldWarning
from ._files import Scratch, open_npy
from ._grids import Grid, date_text, is_a, is_path
from ._labelled import beside, grid_of, only_variable, variables_of
from ._polygons import geojson
from ._progress import ProgressLine

_SINGLE_GRIDS = ("mask", "clouds", "truth", "given", "like", "filter", "errors", "zones")


class Job:
    """A command with its inputs. Java turns the options into the command line's, and checks them."""

    def __init__(
        self,
        command: str,
        arguments: Mapping[str, Any],
        options: Mapping[str, Any],
        progress: bool | Listener = True,
        dims: Sequence[Hashable] | None = None,
    ) -> None:
        self.scratch = Scratch()
        self.grid: Grid | None = None
        # What messages start with, where one call makes several jobs.
        self.subject = ""
        self._dims = dims
        self._progress = progress if isinstance(progress, bool) else True
        self._listener = None if isinstance(progress, bool) else progress
        self._names: dict[str, str] = {}
        self._runs = 0
        self._warnings: list[dict[str, str]] = []
        self._inputs: dict[Path, tuple[int, int]] = {}
        self._request: dict[str, Any] = {
            "language": "python",
            "command": command,
            "folder": os.getcwd(),
            "names": self._names,
            "arguments": [self._argument(name, value) for name, value in arguments.items()],
            "options": {name: self._option(name, value) for name, value in options.items() if value is not None},
        }
        if command in ("fill", "validate", "zonal") and self.grid and (times := self.grid.times()) is not None:
            self._request["options"].setdefault("times", self._option("times", times))

    def _argument(self, name: str, value: Any) -> Any:
        if name == "table" and not (is_path(value) or is_a(value, "pandas", "DataFrame")):
            raise InputError(f"table must be a pandas DataFrame or the name of a file, not a {type(value).__name__}.")
        if name == "model" or (name != "data" and (_is_model(value) or is_a(value, "pandas", "DataFrame"))):
            return self._option(name, value)
        grid = grid_of(value, name, self._dims)
        self.grid = self.grid or grid
        return self._save(grid)

    def _option(self, name: str, value: Any) -> Any:
        if value is None or isinstance(value, bool | int):
            return value
        if name == "at" and np.ndim(value) == 0 and not (is_path(value) and os.path.exists(value)):
            value = [np.asarray(value)[()]]
        if is_path(value):
            return os.fspath(value)
        if name == "errors" and isinstance(value, float | np.number):
            return self._plain(name, value)
        if name in ("from", "to"):
            return date_text(np.asarray(value)[()])
        if isinstance(value, timedelta | np.timedelta64):
            return f"{np.timedelta64(value) / np.timedelta64(1, 's'):f}s"
        if name in ("times", "at"):
            return self._text(name, "txt", "".join(f"{date_text(time)}\n" for time in _items(value)))
        if name == "zones" and (polygons := geojson(value)):
            return self._text(name, "geojson", polygons)
        if _is_model(value):
            return self._text(name, "json", json.dumps(getattr(value, "info", value), default=float))
        if is_a(value, "pandas", "DataFrame") and name not in _SINGLE_GRIDS:
            table = value.reset_index() if all(name and name not in value for name in value.index.names) else value
            return self._text(name, "csv", table.to_csv(index=False, quoting=csv.QUOTE_NONNUMERIC))
        if is_a(value, "xarray", "Dataset"):
            if name.startswith(("guide", "covariate")):
                return self._option(name, list(variables_of(value, None, None).values()))
            value = only_variable(value, name)
        if getattr(value, "ndim", 0) >= 2 or name in _SINGLE_GRIDS:
            grid = beside(self.grid, value, name) if self.grid else grid_of(value, name, self._dims)
            self.grid = self.grid or grid
            return self._save(grid)
        return self._plain(name, value)

    def _plain(self, name: str, value: Any) -> Any:
        if isinstance(value, Mapping):
            return {str(key): self._option(name, item) for key, item in value.items()}
        if hasattr(value, "tolist") or hasattr(value, "values"):
            return self._option(name, np.asarray(value).tolist())
        if isinstance(value, float):
            return value if math.isfinite(value) else str(value)
        if isinstance(value, Iterable):
            # An infinite end of a range is an open one.
            return [
                None if isinstance(item, float) and math.isinf(item) else self._option(name, item) for item in value
            ]
        raise InputError(f"{name} cannot be a {type(value).__name__}.")

    def _stem(self, name: str) -> str:
        stem = "".join(letter for letter in name if letter.isalnum() or letter == "_")
        earlier = list(self._names.values()).count(name)
        return f"{stem}-{earlier + 1}" if earlier else stem

    def _save(self, grid: Grid) -> str:
        path = grid.save(self.scratch, self._stem(grid.name))
        self._warnings += grid.warnings
        if path.parent == self.scratch.path:
            self._names[str(path)] = grid.name
        return str(path)

    def _text(self, name: str, extension: str, text: str) -> str:
        path = self.scratch.path / f"{self._stem(name)}.{extension}"
        path.write_bytes(text.encode())
        self._names[str(path)] = name
        return str(path)

    def run(self, more: Mapping[str, Any] | None = None, /, **outputs: str) -> tuple[dict[str, Any], dict[str, Path]]:
        """Run it with more options, and outputs of these extensions, whose files come back. The first run warns."""
        if not self.scratch.path.is_dir():
            raise InputError("This result's inputs are gone, as it was made by another process. Make it again here.")
        options = self._request["options"] | {name: self._option(name, value) for name, value in (more or {}).items()}
        for name in outputs.keys() & options.keys():
            raise InputError(f"{name} comes back in the result. To write files, use wold.run.")
        if "band" in options and "output" in outputs and self.grid and not is_path(self.grid.data):
            raise InputError("band is for files. Index the data, or the result, to have one layer.")
        if self._runs:
            for path, _ in sorted(self._inputs.items() ^ self._files().items()):
                raise InputError(
                    f"{path} has changed since this result was made. Make the result again; "
                    "with level= or report= in that call, nothing is left to compute later."
                )
        self._runs += 1
        files = {name: self.scratch.path / f"out{self._runs}-{name}.{kind}" for name, kind in outputs.items()}
        request = self._request | {"options": options | {name: str(file) for name, file in files.items()}}
        line = ProgressLine()
        listener, self._listener = self._listener or (line if self._progress else lambda *_: None), None
        try:
            reply = _engine.ask(request | {"scratch": str(self.scratch.path)}, listener)
        finally:
            line.wipe()
            self._inputs = self._files()
        if reply["event"] == "error":
            raise (InputError if reply["kind"] == "input" else ComputationError)(self.subject + reply["message"])
        if self._runs == 1 and self.grid and "dates" in reply["json"]:
            self.grid = self.grid.redated(reply["json"]["dates"], len(reply["json"].get("bands", [{}])))
        if self._warnings:
            reply["json"]["warnings"] = self._warnings + reply["json"].get("warnings", [])
        if self._runs == 1:
            for warning in reply["json"].get("warnings", []):
                warnings.warn(
                    WoldWarning(self.subject + warning["message"], warning["code"]), stacklevel=_users_frame()
                )
        return reply, files

    def _files(self) -> dict[Path, tuple[int, int]]:
        return _state([self._request["arguments"], self._request["options"]], self._request["folder"])

    def array(self, file: Path, errors: bool = False) -> Any:
        """An output as the kind of grid that went in."""
        stored = open_npy(self.scratch, file)
        return self.grid.restore(stored, errors) if self.grid else stored.load()

    def stack(self, arrays: list[Any]) -> Any:
        """Several such outputs along a new first axis."""
        return self.grid.stack(arrays) if self.grid else np.stack(arrays)


def _is_model(value: Any) -> bool:
    return is_a(value, "wold", "Model") or (isinstance(value, dict) and "family" in value)


def _items(times: Any) -> Iterable[Any]:
    return np.ravel(times.values if is_a(times, "xarray", "DataArray") else np.array(list(times)))


def _users_frame() -> int:
    """The stack level of the first caller outside this package, on whose line a warning belongs."""
    level, frame = 1, sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    return level


def _state(value: Any, folder: str) -> dict[Path, tuple[int, int]]:
    """The size and time of each file that a request's values name, by a pattern or with a part after ``#`` too."""
    if isinstance(value, list | dict):
        items = value.values() if isinstance(value, dict) else value
        return {path: state for item in items for path, state in _state(item, folder).items()}
    if not isinstance(value, str) or not value:
        return {}
    names = {os.path.join(folder, name) for name in (value, value.split("#")[0])}
    names |= {found for name in names if "*" in name or "?" in name for found in glob.glob(name)}
    names |= {side for name in names for side in (f"{name}.aux.xml", f"{os.path.splitext(name)[0]}.prj")}
    names |= {str(part) for name in names if name.rstrip("/").endswith(".zarr") for part in Path(name).rglob("*")}
    return {Path(name): (os.path.getsize(name), os.stat(name).st_mtime_ns) for name in names if os.path.isfile(name)}
