"""Chooses the lanes to reserve for automated trucks that delay general traffic least.

Each function is one of the `truckway` commands. It takes an optional study file, and any study
key as a keyword. An input is a path, a pandas, geopandas or polars table, or NumPy arrays:

    result = truckway.design(network="links.csv", demand=trips, tasks=tasks, seed=1)
    result.reserved_links, result.links, result.routes

`Solver` re-solves a network after small changes, and `sweep` runs a grid of settings.
"""

from ._ending import Interrupted
from ._errors import (
    Error,
    InfeasibleError,
    InputError,
    InputWarning,
    MachineError,
    Problem,
)
from ._jobs import Solver, assign, check, design, evaluate, paths, tradeoff
from ._native import __version__
from ._progress import Progress
from ._result import Result
from ._results import Assignment, Check, Design, Evaluation, Paths, Tradeoff
from ._settings import Settings
from ._sweep import sweep

__all__ = [
    "Assignment",
    "Check",
    "Design",
    "Error",
    "Evaluation",
    "InfeasibleError",
    "InputError",
    "InputWarning",
    "Interrupted",
    "MachineError",
    "Paths",
    "Problem",
    "Progress",
    "Result",
    "Settings",
    "Solver",
    "Tradeoff",
    "__version__",
    "assign",
    "check",
    "design",
    "evaluate",
    "paths",
    "sweep",
    "tradeoff",
]
