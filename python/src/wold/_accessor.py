"""Adds ``data.wold`` to xarray's DataArray and Dataset."""

from __future__ import annotations

from typing import Any

import xarray

from . import _commands, _zonal
from ._results import Filled, Model, Validation


class Accessor:
    """wold's functions as methods: ``data.wold.fill()`` is ``wold.fill(data)``."""

    def __init__(self, data: Any) -> None:
        self._data = data

    def fill(self, **options: Any) -> Filled:
        """Fill the gaps. See :func:`wold.fill`."""
        return _commands.fill(self._data, **options)

    def zonal(self, zones: Any = None, **options: Any) -> Any:
        """Means, totals and areas over zones. See :func:`wold.zonal`."""
        return _zonal.zonal(self._data, zones, **options)

    def fit(self, **options: Any) -> Model:
        """Estimate a model. See :func:`wold.fit`."""
        return _commands.fit(self._data, **options)

    def validate(self, **options: Any) -> Validation:
        """Score models on hidden cells. See :func:`wold.validate`."""
        return _commands.validate(self._data, **options)


xarray.register_dataarray_accessor("wold")(Accessor)
xarray.register_dataset_accessor("wold")(Accessor)
