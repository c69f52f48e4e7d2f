"""What the calls return."""

from __future__ import annotations

import html
import json
import math
import os
from collections.abc import Hashable
from pathlib import Path
from typing import Any

import numpy as np

from ._engine import InputError, WoldWarning
from ._grids import is_a, is_path
from ._job import Job
from ._labelled import retitled, variables_of

File = str | os.PathLike[str]


class Result:
    """What a command found. It prints as the command line's summary.

    Attributes:
        info: The command's JSON, under the keys of the command line. ``result["rows"]`` is short for it.
        summary: The same for people.
        warnings: What limits the trust in the result.
    """

    info: dict[str, Any]
    summary: str
    warnings: list[WoldWarning]

    def __init__(self, reply: dict[str, Any], job: Job | None = None, page: Path | None = None) -> None:
        self.info = reply["json"]
        self.summary = reply["summary"]
        self.warnings = [WoldWarning(each["message"], each["code"]) for each in self.info.get("warnings", [])]
        self._job = job
        self._page = page.read_text("utf-8") if page else None

    def __getitem__(self, key: str) -> Any:
        return self.info[key]

    def __repr__(self) -> str:
        return self.summary.rstrip()

    def report(self, path: File | None = None) -> str:
        """The report, one HTML page that works offline, which is also written to ``path`` if there is one.

        Unless the call had ``report=True``, the first request repeats the work.
        """
        if self._page is None:
            if self._job is None:
                raise InputError("This result has no report of its own. wold.run takes report='page.html'.")
            self._page = self._job.run(report="html")[1]["report"].read_text("utf-8")
        if path is not None:
            Path(path).write_text(self._page, "utf-8")
        return self._page

    def _repr_html_(self) -> str | None:
        return _frame(self.report()) if self._job else None


def _frame(page: str) -> str:
    """A page inside a notebook's, with neither's style or script reaching the other."""
    style = "width:100%;height:720px;border:0"
    return f'<iframe title="wold report" sandbox="allow-scripts" style="{style}" srcdoc="{html.escape(page)}"></iframe>'


class Model(Result):
    """A model of a field, for :func:`fill` or :func:`simulate`. Its ``info`` is the model file."""

    @property
    def family(self) -> str:
        """The family's name, such as ``"matern"``."""
        return str(self.info["family"])

    @property
    def parameters(self) -> dict[str, float]:
        """The parameters by name."""
        return dict(self.info.get("parameters", {}))

    @property
    def standard_errors(self) -> dict[str, float]:
        """The standard errors of those parameters that have one."""
        return dict(self.info.get("standardErrors", {}))

    def save(self, path: File) -> None:
        """Write the model file, which the command line and R read too."""
        Path(path).write_text(json.dumps(self.info, indent=2) + "\n", "utf-8")

    @staticmethod
    def load(path: File) -> Model:
        """Read a model file."""
        try:
            return _model(json.loads(Path(path).read_bytes()))
        except (ValueError, KeyError, TypeError) as problem:
            raise InputError(f"{path} is no model file. Save one from wold.fit.") from problem


def _model(file: dict[str, Any]) -> Model:
    return Model({"json": file, "summary": f"{file['family']} model: {file.get('parameters', {})}"})


class Filled(Result):
    """A filled grid.

    Attributes:
        values: The data with its gaps filled, of the kind that went in, with its coordinates and attributes.
        se: The standard errors, of the same kind: 0 where a cell was observed.
    """

    values: Any
    se: Any

    def __init__(self, reply: dict[str, Any], job: Job, files: dict[str, Path], level: float | None) -> None:
        super().__init__(reply, job, files.get("report"))
        self._fill = job
        self._level = level
        self.values = job.array(files["output"])
        self.se = job.array(files["se"], errors=True)
        self._intervals = {level: (job.array(files["lower"]), job.array(files["upper"]))} if level else {}

    @property
    def model(self) -> Model:
        """The model that filled the grid; of several layers, the first's."""
        if "model" not in self.info:
            raise AttributeError("This result has no single model. See its info.")
        return _model(self.info["model"])

    def interval(self, level: float = 0.95) -> tuple[Any, Any]:
        """The lower and upper ends of the intervals that hold the true values with a probability.

        They follow any transform and range, so they are not always the values plus and minus a multiple of ``se``.
        Unless the call had this ``level``, the first request repeats the fill.
        """
        if level not in self._intervals:
            _, files = self._fill.run({"level": level}, output="npy", lower="npy", upper="npy")
            files["output"].unlink()
            self._intervals[level] = self._fill.array(files["lower"]), self._fill.array(files["upper"])
        return self._intervals[level]

    def draws(self, count: int = 20) -> Any:
        """Plausible fills along a new first axis, ``draw``, whose errors go together as those of the gaps do.

        Any sum or other function of the data varies among them as much as it is in doubt. A draw depends only on the
        call's ``seed`` and its number. Each request repeats the fill.
        """
        reply, _ = self._fill.run({"members": count}, ensemble="npy")
        return self._fill.stack([self._fill.array(Path(file)) for file in reply["json"]["ensemble"]])

    def chance_above(self, limit: float) -> Any:
        """The chance that each cell is above a limit: 0 or 1 where it was observed. Each request repeats the fill."""
        chance = self._fill.array(self._fill.run({"above": limit}, chance="npy")[1]["chance"])
        if is_a(chance, "xarray", "DataArray"):
            kept = {key: value for key, value in chance.attrs.items() if key == "grid_mapping"}
            chance.attrs = kept | {"long_name": retitled(chance, f"chance of more than {limit:g} in"), "units": "1"}
        return chance

    def to_dataset(self, level: float | None = None) -> Any:
        """The values, standard errors and intervals as one xarray Dataset, linked by CF's ``ancillary_variables``.

        The variables are ``NAME``, ``NAME_se``, ``NAME_lower`` and ``NAME_upper``. For data that were given as a
        file's name the fill is repeated, to bring the file's coordinates.

        Args:
            level: That of the intervals. Default: the call's ``level``; without either, there are no intervals.
        """
        import xarray

        level, grid = level or self._level, self._fill.grid
        assert grid is not None
        if not is_path(grid.data):
            arrays = [self.values, self.se, *(self.interval(level) if level else ())]
            name = getattr(self.values, "name", None)
            return xarray.Dataset(_linked("value" if name is None else name, list(map(grid.labelled, arrays)), level))
        kinds = dict.fromkeys(["output", "se", *(["lower", "upper"] if level else [])], "nc")
        files = self._fill.run({"level": level} if level else {}, **kinds)[1]
        parts = [xarray.load_dataset(file, decode_coords="all") for file in files.values()]
        grids = [variables_of(part, None, None) for part in parts]
        for name, *arrays in zip(grids[0], *(each.values() for each in grids), strict=False):
            parts[0].update(_linked(name, arrays, level))
        return parts[0]

    def plot(self, layer: int | None = None, *, variable: Hashable | None = None, cmap: str = "viridis") -> Any:
        """Draw the input, the fill and the standard errors with Matplotlib, and return the figure.

        Args:
            layer: Which layer of a stack, from 0. Default: the one with the most cells filled.
            variable: Which variable of a Dataset. Default: the first.
            cmap: The colours of the values.
        """
        from matplotlib import pyplot

        grid = self._fill.grid
        assert grid is not None
        filled = [band.get("filled", 0) for band in self.info.get("bands", [{}])]
        if variable is not None:
            raise InputError("variable is for the fill of a Dataset.")
        if layer is not None and not -len(filled) <= layer < len(filled):
            raise InputError(f"layer must be from 0 to {len(filled) - 1}, not {layer}.")
        at = filled.index(max(filled)) if layer is None else layer % len(filled)
        (after, facts), (errors, _) = grid.picture(self.values, at), grid.picture(self.se, at)
        at_hand = hasattr(grid.data, "shape") and "dates" not in self.info
        before = grid.picture(grid.data, at)[0] if at_hand else np.where(errors > 0, np.nan, after)
        figure, axes = pyplot.subplots(1, 3, figsize=(13, 4), sharex=True, sharey=True, layout="constrained")
        finite = after[np.isfinite(after)]
        shared = {"cmap": cmap, "vmin": finite.min(), "vmax": finite.max()} if finite.size else {}
        panels = ("Input", before, shared), ("Filled", after, shared), ("Standard error", errors, {"cmap": "magma"})
        for axis, (title, cells, colours) in zip(axes, panels, strict=True):
            step = math.ceil(max(cells.shape) / 2000)
            extent = facts.get("extent", (-0.5, cells.shape[1] - 0.5, cells.shape[0] - 0.5, -0.5))
            image = axis.imshow(cells[::step, ::step], extent=extent, interpolation="nearest", **colours)
            axis.set(title=title, xlabel=facts.get("xlabel", "column"), facecolor="0.85")
            if title != "Input":
                figure.colorbar(image, ax=axis, shrink=0.8, label=facts.get("units", ""))
        axes[0].set_ylabel(facts.get("ylabel", "row"))
        figure.suptitle(facts.get("title") or (f"layer {at}" if len(filled) > 1 else ""))
        return figure


def _linked(name: Hashable, arrays: list[Any], level: float | None) -> dict[Hashable, Any]:
    """The values, the errors and any ends of the intervals, by their names in a Dataset."""
    values, se, *ends = arrays
    others: dict[Any, Any] = {f"{name}_se": se}
    for side, end in zip(("lower", "upper"), ends, strict=False):
        title = retitled(values, f"{side} end of the {100 * (level or 0):g}% interval of")
        others[f"{name}_{side}"] = bound = end.assign_attrs(long_name=title)
        bound.attrs.pop("standard_name", None)
    for other in others.values():
        other.attrs.pop("ancillary_variables", None)
    return {name: values.assign_attrs(ancillary_variables=" ".join(others)), **others}


class FilledDataset(Filled):
    """The fills of a Dataset's variables. Its other variables are carried into the values."""

    def __init__(self, dataset: Any, parts: dict[Hashable, Filled]) -> None:
        info = {
            "variables": {name: part.info for name, part in parts.items()},
            "observed": sum(part["observed"] for part in parts.values()),
            "filled": sum(part["filled"] for part in parts.values()),
            "warnings": [warning for part in parts.values() for warning in part["warnings"]],
        }
        summary = "\n".join(f"{name}\n{part.summary}" for name, part in parts.items())
        Result.__init__(self, {"json": info, "summary": summary})
        self._first = next(iter(parts.values()))
        if "dates" in self._first.info:
            info["dates"] = self._first["dates"]
            old, new = dataset[next(iter(parts))], self._first.values
            for dim in [
                dim for dim in new.dims if dim not in old.dims or not old[dim].variable.equals(new[dim].variable)
            ]:
                dataset = dataset.drop_dims(dim, errors="ignore").assign_coords({dim: new[dim].variable})
        self._dataset, self._parts = dataset, parts
        self.values = dataset.assign({name: part.values.variable for name, part in parts.items()})
        self.se = self._of([part.se for part in parts.values()])

    def _of(self, arrays: list[Any]) -> Any:
        others = [name for name, array in self._dataset.items() if array.ndim >= 2]
        grids = {name: array.variable for name, array in zip(self._parts, arrays, strict=True)}
        return self._dataset.drop_vars(others).assign(grids)

    def interval(self, level: float = 0.95) -> tuple[Any, Any]:
        ends = [part.interval(level) for part in self._parts.values()]
        return self._of([lower for lower, _ in ends]), self._of([upper for _, upper in ends])

    def draws(self, count: int = 20) -> Any:
        return self._of([part.draws(count) for part in self._parts.values()])

    def chance_above(self, limit: float) -> Any:
        return self._of([part.chance_above(limit) for part in self._parts.values()])

    def to_dataset(self, level: float | None = None) -> Any:
        parts = [part.to_dataset(level) for part in self._parts.values()]
        added = {name: part[name].variable for part in parts for name in part.data_vars}
        for name in added.keys() & self.values.keys() - self._parts.keys():
            raise InputError(f"The Dataset already has a variable {name}. Drop or rename it, and fill again.")
        return self.values.assign(added)

    def plot(self, layer: int | None = None, *, variable: Hashable | None = None, cmap: str = "viridis") -> Any:
        if variable is not None and variable not in self._parts:
            raise InputError(f"variable must be one of {list(self._parts)}, not {variable!r}.")
        return self._parts.get(variable, self._first).plot(layer, cmap=cmap)

    def report(self, path: File | None = None) -> str:
        if len(self._parts) == 1:
            return self._first.report(path)
        frames = (f"<h2>{html.escape(str(name))}</h2>{_frame(part.report())}" for name, part in self._parts.items())
        self._page = '<!DOCTYPE html><meta charset="utf-8"><title>wold</title>' + "".join(frames)
        return super().report(path)

    def _repr_html_(self) -> str:
        return _frame(self.report())


def _table(rows: list[dict[str, Any]]) -> Any:
    """A pandas table with its columns in Python's spelling, or without pandas a list of dictionaries."""

    def spelt(key: str) -> str:
        return "".join("_" + letter.lower() if letter.isupper() else letter for letter in key)

    rows = [{spelt(key): value for key, value in row.items() if not isinstance(value, dict)} for row in rows]
    try:
        import pandas
    except ImportError:
        return rows
    return pandas.DataFrame(rows)


class Validation(Result):
    """How well models and baselines predicted cells that were hidden from them."""

    @property
    def candidates(self) -> Any:
        """A table with a row for each: ``name``, ``rmse``, ``mae``, ``crps``, ``coverage`` and more."""
        return _table(self.info["candidates"])


class Trial(Result):
    """The analysis of a field trial. ``info`` also holds ``test``, ``averageSed`` and ``heritability``.

    Attributes:
        means: A table of the treatments' adjusted means: ``level``, ``mean`` and ``standard_error``.
        contrasts: A table of the differences that were asked for: ``estimate``, ``standard_error`` and ``p``.
        plots: The input DataFrame with each plot's fitted ``trend``, ``residual`` and ``score``.
    """

    means: Any
    contrasts: Any
    plots: Any

    def __init__(self, reply: dict[str, Any], job: Job, files: dict[str, Path], table: Any, treatment: str) -> None:
        super().__init__(reply, job, files.get("report"))
        traits = self.info.get("traits", [self.info])
        self.means, self.contrasts = (
            _table([({"trait": one["value"]} if len(traits) > 1 else {}) | row for one in traits for row in one[key]])
            for key in ("means", "contrasts")
        )
        self.plots = None
        if "plots" in files:
            import pandas

            self.plots = pandas.read_csv(files["plots"])
            # The input's own columns keep their types and index, and the treatments their labels.
            if len(table) == len(self.plots):
                added = self.plots.columns[-3 * len(traits) :]
                self.plots = table.assign(**{name: self.plots[name].to_numpy() for name in added})
            labels = {str(label): label for label in table.get(treatment, ())}
            self.means["level"] = [labels.get(level, level) for level in self.means["level"]]

    @property
    def model(self) -> Model:
        """The model of the field."""
        return _model(self.info["model"])
