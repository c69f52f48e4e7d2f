"""Fills the gaps in grids and series of grids, and says how sure it is.

>>> result = wold.fill(data)
>>> result.values, result.se, result.interval(0.9)

Every statistic is computed in Java, by one process that starts at the first call and ends with this one.
"""

from importlib.util import find_spec as _find_spec

from ._commands import fill, fit, run, simulate, trial, validate
from ._engine import ComputationError, InputError, JavaError, WoldError, WoldWarning, stop
from ._results import Filled, Model, Result, Trial, Validation
from ._zonal import zonal

__version__ = "1.0.0"

__all__ = [
    "ComputationError",
    "Filled",
    "InputError",
    "JavaError",
    "Model",
    "Result",
    "Trial",
    "Validation",
    "WoldError",
    "WoldWarning",
    "fill",
    "fit",
    "run",
    "simulate",
    "stop",
    "trial",
    "validate",
    "zonal",
]

for _name in __all__:
    globals()[_name].__module__ = __name__

if _find_spec("xarray"):
    from . import _accessor  # noqa: F401 - importing it adds data.wold
