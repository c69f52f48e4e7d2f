"""The functions. Their arguments are the command line's options, spelt as Python spells them."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from pathlib import Path
from typing import Any

from ._engine import Listener
from ._grids import is_a
from ._job import Job
from ._labelled import variables_of
from ._progress import in_notebook
from ._results import File, Filled, FilledDataset, Model, Result, Trial, Validation

AnyModel = Model | Mapping[str, Any] | File
Order = int | Sequence[int]


def _job(command: str, first: str, given: Mapping[str, Any]) -> Job:
    """The job for a function's own arguments, as ``locals()`` gives them."""
    own = (first, "options", "report", "progress", "dims", "variables")
    options = {name: value for name, value in given.items() if name not in own}
    # False is the default of every switch. Only wrap has a default that False overrides.
    options = {name: value for name, value in options.items() if value is not False or name == "wrap"}
    return Job(command, {first: given[first]}, options | given["options"], given["progress"], given.get("dims"))


def _run(job: Job, report: bool | File | None, **outputs: str) -> tuple[dict[str, Any], dict[str, Path]]:
    """Run a job, with its report if that is asked for or is about to be shown."""
    wanted = in_notebook() if report is None else report is not False
    reply, files = job.run(**outputs, **({"report": "html"} if wanted else {}))
    if not (report is None or isinstance(report, bool)):
        Path(report).write_bytes(files["report"].read_bytes())
    return reply, files


def fill(
    data: Any,
    *,
    guides: Any = None,
    times: Any = None,
    every: Any = None,
    from_: Any = None,
    to: Any = None,
    at: Any = None,
    max_time_gap: Any = None,
    mask: Any = None,
    clouds: Any = None,
    errors: Any = None,
    covariates: Any = None,
    range: tuple[float | None, float | None] | str | None = None,
    classes: bool = False,
    circular: float | None = None,
    transform: str | None = None,
    separately: bool = False,
    seen_only: bool = False,
    holes_only: bool = False,
    footprint: bool = False,
    max_distance: float | None = None,
    max_hole: int | None = None,
    keep_outliers: bool = False,
    wrap: bool | None = None,
    model: AnyModel | None = None,
    family: str | None = None,
    order: Order | None = None,
    trend: str | None = None,
    check: bool = False,
    truth: Any = None,
    level: float | None = None,
    report: bool | File | None = None,
    dims: Sequence[Hashable] | None = None,
    variables: Sequence[Hashable] | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: bool | Listener = True,
    **options: Any,
) -> Filled:
    """Fill the gaps of a grid, or of a stack of grids jointly, with a standard error for each.

    Args:
        data: A NumPy, masked, Dask or Zarr array whose last two axes are rows and columns; a DataArray with its
            dimensions in any order; a Dataset; or a file's name. Gaps are NaN or masked.
        guides: Other grids of the same place that may help, one or a list. They may have gaps and many layers.
        times: A date or number for each layer. Default: the time coordinate, or else even steps.
        every: Give results at even steps, such as ``"5d"``, ``"1month"`` or a timedelta, in place of the data's dates.
        from_: The first date of the results. Default: the data's first.
        to: The last date that they may have. Default: the data's last.
        at: Give results at these dates instead. ``result["dates"]`` lists those of the results.
        max_time_gap: Leave a date empty that is farther than this, such as ``"30d"``, from any date with data.
        mask: Cells that are 0, False or gaps in this grid are neither filled nor used.
        clouds: Cells that this grid flags, by True or a number other than 0, become gaps.
        errors: The known standard error of each observation: a number, or a grid like ``data``.
        covariates: Grids without gaps that enter the mean, one or a list.
        range: The lowest and highest possible value; either may be None. ``"none"`` turns off the detection of one.
        classes: The values are classes: each gap gets the likeliest, and ``se`` is the chance that it is wrong.
        circular: The values are angles, with this full turn, such as 360. Implied by a CF name for a direction.
        transform: ``"log"``, ``"sqrt"``, ``"reciprocal"`` or ``"boxcox"``. Results come back in your units.
        separately: Fill each layer alone.
        seen_only: Leave the cells that no layer observes, such as land.
        holes_only: Leave the gaps that reach the edge.
        footprint: Leave the collar around a tilted scene.
        max_distance: Fill only within so many cells of the data.
        max_hole: Leave whole any gap of more cells than this.
        keep_outliers: Use every cell. Otherwise wild ones are named in a warning and take no part.
        wrap: Join the east and west edges. Default: where the longitudes span 360 degrees.
        model: A model to use as it is: from :func:`fit`, a dictionary, or a file. Default: fit one.
        family: The family to fit, such as ``"matern"``.
        order: Its order, such as ``(2, 2)``.
        trend: ``"none"``, ``"constant"`` (default), ``"linear"``, ``"quadratic"`` or ``"polish"``.
        check: Hide observed cells as the gaps hide them, and put the scores in ``result["check"]``.
        truth: The true values, to put the fill's scores in ``result["scores"]``.
        level: Compute the intervals of this level now, so that :meth:`Filled.interval` has them at no cost.
        report: Make the report now, and write it if this is a file's name. Default: only in a notebook.
        dims: The dimensions of the rows and the columns, where their names do not tell.
        variables: Which variables of a Dataset to fill, each by itself. Default: all that lie on its map.
        seed: The seed of every random choice. Default: 1.
        threads: The most threads to use. Results do not depend on it.
        progress: Whether long work shows a bar; or a function of the stage, the steps done and their total.
        **options: Any other option of ``wold fill``, such as ``cloud_bits=[3, 4]`` or ``tile=512``.

    Returns:
        The filled ``values`` and their ``se``, both of the kind that went in.
    """
    given = dict(locals())
    given["from"] = given.pop("from_")
    if is_a(data, "xarray", "Dataset"):
        return _fill_dataset(given)
    return _fill(given | {"variable": variables})


def _fill(given: dict[str, Any], subject: str = "") -> Filled:
    job = _job("fill", "data", given)
    job.subject = subject
    bounds = {} if given["level"] is None else {"lower": "npy", "upper": "npy"}
    reply, files = _run(job, given["report"], output="npy", se="npy", **bounds)
    return Filled(reply, job, files, given["level"])


def _fill_dataset(given: dict[str, Any]) -> Filled:
    dataset, report = given["data"], given["report"]
    parts = {}
    for name, array in variables_of(dataset, given["variables"], given["dims"]).items():
        own = {key: given[key][name] for key in ("truth", "mask", "clouds", "errors") if _holds(given[key], name)}
        parts[name] = _fill(given | own | {"data": array, "report": report and True}, f"{name}: ")
    result = FilledDataset(dataset, parts)
    if not (report is None or isinstance(report, bool)):
        result.report(report)
    return result


def _holds(helper: Any, name: Hashable) -> bool:
    return is_a(helper, "xarray", "Dataset") and name in helper


def fit(
    data: Any,
    *,
    family: str | None = None,
    order: Order | None = None,
    max_order: Order | None = None,
    select: str | None = None,
    method: str | None = None,
    trend: str | None = None,
    covariates: Any = None,
    errors: Any = None,
    transform: str | None = None,
    symmetry: str | None = None,
    memory: str | None = None,
    nugget: bool = False,
    fix: Mapping[str, float] | None = None,
    report: bool | File | None = None,
    dims: Sequence[Hashable] | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: bool | Listener = True,
    **options: Any,
) -> Model:
    """Estimate a model of a grid, with standard errors. The grid may have gaps.

    Args:
        data: One grid, of any kind that :func:`fill` takes.
        family: ``"tempered"`` (default), ``"matern"``, ``"exp"``, ``"car"``, ``"sar"``, ``"arma"`` and more.
        order: The lags in rows and columns, such as ``(2, 2)``, or a neighbourhood's order. Default: selected.
        max_order: The highest order searched.
        select: The criterion of that search, such as ``"aic"`` or ``"bic"``.
        method: ``"auto"`` (default), ``"ml"``, ``"reml"``, ``"vecchia"``, ``"whittle"``, ``"bayes"`` and more.
        trend: ``"none"``, ``"constant"`` (default), ``"linear"``, ``"quadratic"`` or ``"polish"``.
        covariates: Grids without gaps that enter the mean, one or a list.
        errors: The known standard error of each observation: a number, or a grid like ``data``.
        transform: ``"log"``, ``"sqrt"``, ``"reciprocal"`` or ``"boxcox"``.
        symmetry: ``"none"``, ``"reflection"``, ``"complete"``, ``"separable"`` or ``"quadrant"``.
        memory: Long memory: ``"isotropic"``, ``"separable"`` or ``"line:K"``.
        nugget: Add white noise to the model.
        fix: Parameters to hold at given values, such as ``{"smoothness": 1.5}``.
        report: Make the report now, and write it if this is a file's name. Default: only in a notebook.
        dims: The dimensions of the rows and the columns, where their names do not tell.
        seed: The seed of every random choice. Default: 1.
        threads: The most threads to use. Results do not depend on it.
        progress: Whether long work shows a bar; or a function of the stage, the steps done and their total.
        **options: Any other option of ``wold fit``, such as ``taper=0.1``.
    """
    job = _job("fit", "data", locals())
    reply, files = _run(job, report)
    return Model(reply, job, files.get("report"))


def simulate(
    model: AnyModel,
    *,
    size: tuple[int, int] | None = None,
    given: Any = None,
    count: int | None = None,
    covariates: Any = None,
    dims: Sequence[Hashable] | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: bool | Listener = True,
    **options: Any,
) -> Any:
    """Draw fields from a model, freely or so that they agree with a grid's observed cells.

    Args:
        model: From :func:`fit`, a dictionary such as ``{"family": "matern", "parameters": {"range": 5}}``, or a file.
        size: The rows and columns of a free field.
        given: A grid whose gaps are drawn, in place of ``size``.
        count: The number of fields, which then lie along a new first axis, ``draw``. Default: one, with no such axis.
        covariates: The grids that the model's mean uses, in the order of the fit.
        dims: The dimensions of the rows and the columns, where their names do not tell.
        seed: A draw depends only on this and on its number. Default: 1.
        threads: The most threads to use. Results do not depend on it.
        progress: Whether long work shows a bar; or a function of the stage, the steps done and their total.
        **options: Any other option of ``wold simulate``.

    Returns:
        The kind of grid that ``given`` or the first covariate is, or else a NumPy array.
    """
    job = _job("simulate", "model", {"given": given} | locals())
    reply, _ = job.run(output="npy")
    draws = [job.array(Path(file)) for file in reply["json"]["files"]]
    return draws[0] if count is None else job.stack(draws)


def validate(
    data: Any,
    *,
    candidates: str | Sequence[str] | None = None,
    models: AnyModel | Sequence[AnyModel] | None = None,
    gaps: str | None = None,
    rounds: int | None = None,
    mask: Any = None,
    trend: str | None = None,
    transform: str | None = None,
    report: bool | File | None = None,
    dims: Sequence[Hashable] | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: bool | Listener = True,
    **options: Any,
) -> Validation:
    """Hide observed cells in the shapes of gaps, and rank models and simple baselines by how well they predict them.

    Args:
        data: A grid or a stack, of any kind that :func:`fill` takes.
        candidates: Families to fit, such as ``["matern", "rsd:2,1"]``. Default: five usual ones.
        models: Models to score as they are.
        gaps: ``"clouds"``, ``"stripes"`` or ``"scattered"``. Default: the grid's own.
        rounds: How many times cells are hidden.
        mask: Leave out the cells that are 0, False or gaps in this grid.
        trend: The trend of the fitted candidates, as in :func:`fit`.
        transform: Their transform, as in :func:`fit`.
        report: Make the report now, and write it if this is a file's name. Default: only in a notebook.
        dims: The dimensions of the rows and the columns, where their names do not tell.
        seed: The seed of every random choice. Default: 1.
        threads: The most threads to use. Results do not depend on it.
        progress: Whether long work shows a bar; or a function of the stage, the steps done and their total.
        **options: Any other option of ``wold validate``.
    """
    job = _job("validate", "data", locals())
    reply, files = _run(job, report)
    return Validation(reply, job, files.get("report"))


def trial(
    table: Any,
    *,
    value: str | Sequence[str],
    treatment: str,
    fixed: str | Sequence[str] | None = None,
    random: str | Sequence[str] | None = None,
    covariates: str | Sequence[str] | None = None,
    field: str | None = None,
    contrasts: Sequence[Sequence[Any]] | None = None,
    level: float | None = None,
    coordinates: tuple[str, str] | None = None,
    family: str | None = None,
    report: bool | File | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: bool | Listener = True,
    **options: Any,
) -> Trial:
    """Analyse a field trial by REML, allowing for the field's own trend.

    Args:
        table: A pandas DataFrame with a row for each plot, or a file's name.
        value: The column of the response, such as ``"yield"``; or several, which the results' column ``trait`` names.
        treatment: The column of the treatments.
        fixed: Further columns to take as fixed terms.
        random: Further columns to take as random terms. The treatment's own name gives BLUPs and heritability.
        covariates: Columns of numbers that each get a slope.
        field: The column that tells apart fields that number their own rows and columns. Default: detected.
        contrasts: Pairs of treatments whose difference is tested, such as ``[("A", "B")]``.
        level: The level of the intervals. Default: 0.95.
        coordinates: The columns of a plot's column and row, where they are not named ``col`` and ``row``.
        family: The model of the field. Default: AR1 by AR1 with a nugget.
        report: Make the report now, and write it if this is a file's name. Default: only in a notebook.
        seed: The seed of every random choice. Default: 1.
        threads: The most threads to use. Results do not depend on it.
        progress: Whether long work shows a bar; or a function of the stage, the steps done and their total.
        **options: Any other option of ``wold trial``.
    """
    job = _job("trial", "table", locals())
    reply, files = _run(job, report, **({"plots": "csv"} if is_a(table, "pandas", "DataFrame") else {}))
    return Trial(reply, job, files, table, treatment)


def run(command: str, *arguments: Any, progress: bool | Listener = True, **options: Any) -> Result:
    """Run any command, as in ``wold.run("sites", data, count=5)["sites"]``.

    Args:
        command: Its name, as on the command line.
        *arguments: Its grids, tables and models: objects, or the names of files.
        progress: Whether long work shows a bar; or a function of the stage, the steps done and their total.
        **options: Its options, with ``_`` for ``-``. A switch is True, ``K,L`` a tuple, and a repeated option a list.
            Outputs are the names of files. ``help=True`` lists them all.
    """
    named = {f"argument {number}": argument for number, argument in enumerate(arguments, 1)}
    return Result(Job(command, named, options, progress).run()[0])
