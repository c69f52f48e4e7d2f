"""Statistics over zones, as a table."""

from __future__ import annotations

import contextlib
from collections.abc import Hashable, Sequence
from typing import Any

from ._commands import _job, _run
from ._engine import Listener
from ._grids import is_a
from ._labelled import only_variable
from ._results import File, _table

_PARTS = {"value": "", "standardError": "Se", "lower": "Lower", "upper": "Upper"}


def zonal(
    data: Any,
    zones: Any = None,
    *,
    zone_name: str | None = None,
    above: float | None = None,
    period: str | None = None,
    level: float | None = None,
    report: File | None = None,
    dims: Sequence[Hashable] | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: bool | Listener = True,
    **options: Any,
) -> Any:
    """Fill the gaps, and give each zone's mean and total in each layer, with errors that hold for such sums.

    Args:
        data: A grid or a stack, of any kind that :func:`fill` takes; of a Dataset, its only grid.
        zones: Anything with ``__geo_interface__``, such as a GeoDataFrame; a list of such shapes, or a dictionary of
            them by name; a grid of whole numbers, whose gaps belong to no zone; or a file. Default: the whole grid.
        zone_name: The field that names the polygons. Default: ``name``, or else their index.
        above: Add the area whose values are above this.
        period: Average over the dates of each ``"month"`` or ``"year"``, or over ``"all"``.
        level: The level of the intervals. Default: 0.95.
        report: Write a page with the zones' map and series to this file.
        dims: The dimensions of the rows and the columns, where their names do not tell.
        seed: The seed of every random choice. Default: 1.
        threads: The most threads to use. Results do not depend on it.
        progress: Whether long work shows a bar; or a function of the stage, the steps done and their total.
        **options: The options of :func:`fill` that say what to fill and how, such as ``seen_only=True``.

    Returns:
        A DataFrame, or without pandas a list of dictionaries, with a row for each zone and layer or period: ``zone``,
        ``band``, ``time``, ``cells``, ``observed``, ``observed_share``, ``area``, and ``mean``, ``total`` and
        ``area_above``, each also with ``_se``, ``_lower`` and ``_upper``.
    """
    given = dict(locals())
    if is_a(data, "xarray", "Dataset"):
        given["data"] = only_variable(data, "data")
    reply, _ = _run(_job("zonal", "data", given), report or False)
    table = _table([_flat(row) for row in reply["json"]["zones"]])
    if is_a(table, "pandas", "DataFrame") and period is None:
        table["time"] = _typed(table["time"])
    return table


def _flat(row: dict[str, Any]) -> dict[str, Any]:
    sums = {key: value for key, value in row.items() if isinstance(value, dict)}
    return row | {key + ending: own[part] for key, own in sums.items() for part, ending in _PARTS.items()}


def _typed(times: Any) -> Any:
    """Times as numbers or dates. Those that pandas cannot hold, such as 30 February, stay text."""
    import pandas

    with contextlib.suppress(ValueError):
        return pandas.to_numeric(times)
    with contextlib.suppress(ValueError):
        return times.astype("datetime64[ns]") if times.str.match(r"(1[7-9]|2[01])\d\d-").all() else times
    return times
