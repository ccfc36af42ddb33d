"""The jobs, and the solver that keeps its flows between solves."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeVar, Unpack

from . import _native
from ._ending import callback_for, conclude
from ._errors import Error, InputError
from ._ids import id_text
from ._progress import Observer
from ._result import Result
from ._results import Assignment, Check, Design, Evaluation, Paths, Tradeoff
from ._settings import Id, Path, Settings
from ._study import Loader, build, to_json

if TYPE_CHECKING:
    import pandas as pd
    from distributed import Client

_R = TypeVar("_R", bound=Result)


def assign(
    study: Path | None = None, *, progress: Observer = None, **settings: Unpack[Settings]
) -> Assignment:
    """Solves the user equilibrium, or the system optimum, with no new lanes.

    Args:
        study: A study file. Keywords overrule it.
        progress: True for a status line, or a function that is given each `Progress`. It can
            raise StopIteration to end the run with the result so far.
        **settings: Study keys: `network` and `demand`, and such as `gap`, `algorithm`,
            `classes`, `turns`, `select_link`, `compare`, `threads` or `out`.

    Raises:
        InputError: An input or a setting cannot be used.
        Interrupted: On Ctrl-C. It holds the flows so far.
    """
    return _run(Assignment, "assign", study, progress, settings)


def design(
    study: Path | None = None,
    *,
    progress: Observer = None,
    client: Client | None = None,
    **settings: Unpack[Settings],
) -> Design:
    """Chooses the lanes that meet every deadline and delay general traffic least.

    Args:
        study: A study file. Keywords overrule it.
        progress: As for `assign`.
        client: A Dask client, to spread the search over its workers.
        **settings: Study keys: `network`, `demand` and `tasks`, and such as `method`, `seed`,
            `time_limit`, `max_evaluations`, `lanes`, `truck_time_factor`, `start` or `out`.

    Raises:
        InputError: An input or a setting cannot be used.
        InfeasibleError: No design meets the deadlines and the other constraints.
        Interrupted: On Ctrl-C. It holds the best design so far.
    """
    if client is None:
        return _run(Design, "design", study, progress, settings)
    from ._cluster_design import rounds_on

    loaded = Loader(settings).all(settings)
    built, files = build("design", study, loaded)
    with rounds_on(client, study, loaded) as rounds, callback_for(progress) as callback:
        outcome, stop = _native.design_in_rounds(built, rounds, callback)
    return conclude(outcome and Design(outcome, files), stop, set(), stacklevel=3)


def evaluate(
    study: Path | None = None, *, progress: Observer = None, **settings: Unpack[Settings]
) -> Evaluation:
    """Solves the equilibrium with some lanes reserved, and without them.

    Args:
        study: A study file. Keywords overrule it.
        progress: As for `assign`.
        **settings: Study keys: `network`, `demand`, and either `reserve`, a list of link ids, or
            `design`, a `Design` or the path of its `result.json`. With `tasks`, the result says
            which of them the lanes serve. A `design` with no `network` brings its own inputs.

    Raises:
        InputError: An input or a setting cannot be used.
        Interrupted: On Ctrl-C.
    """
    return _run(Evaluation, "evaluate", study, progress, settings)


def paths(
    study: Path | None = None, *, progress: Observer = None, **settings: Unpack[Settings]
) -> Paths:
    """Lists each task's routes within its deadline, quickest first.

    Args:
        study: A study file. Keywords overrule it.
        progress: As for `assign`.
        **settings: Study keys: `network` and `tasks`, and such as `limit` or `truck_time_factor`.

    Raises:
        InputError: An input or a setting cannot be used.
        InfeasibleError: A task has no route within its deadline.
    """
    return _run(Paths, "paths", study, progress, settings)


def check(
    study: Path | None = None, *, progress: Observer = None, **settings: Unpack[Settings]
) -> Check:
    """Finds all of a study's problems at once. They are in the result, and are not raised.

    Args:
        study: A study file. Keywords overrule it.
        progress: As for `assign`.
        **settings: Study keys: `network`, and any others of a design.

    Raises:
        InputError: A setting cannot be used, so nothing could be read.
    """
    return _run(Check, "check", study, progress, settings)


def tradeoff(
    study: Path | None = None, *, progress: Observer = None, **settings: Unpack[Settings]
) -> Tradeoff:
    """Designs the study for other deadlines, without each task, or for several lengths of lane.

    Args:
        study: A study file. Keywords overrule it.
        progress: As for `assign`.
        **settings: Study keys: those of `design`, and such as `vary` or `deadline_factors`.

    Raises:
        InputError: An input or a setting cannot be used.
        Interrupted: On Ctrl-C. It holds the points so far.
    """
    return _run(Tradeoff, "tradeoff", study, progress, settings)


class Solver:
    """An assignment that reads its inputs once, and starts each solve from the last one's flows.

    It takes the arguments of `assign`. A change that is refused leaves it as it was.
    """

    def __init__(self, study: Path | None = None, **settings: Unpack[Settings]) -> None:
        built, self._files = build("assign", study, settings)
        solver, stop = _native.Solver.read(built)
        if solver is None or stop is not None:
            raise stop or Error("reading was stopped")
        self._solver = solver
        self._warned: set[str] = set()

    def solve(self, *, progress: Observer = None) -> Assignment:
        """Solves, from the last solve's flows. `progress` is as for `assign`."""
        with callback_for(progress) as callback:
            solved, stop = self._solver.solve(callback)
        result = None
        if solved is not None:
            self._solver, outcome = solved
            result = Assignment(outcome, self._files)
        return conclude(result, stop, self._warned, stacklevel=3)

    def set_capacities(self, capacities: Mapping[Any, float] | pd.Series[float]) -> None:
        """Changes some links' capacities, by link id. A capacity covers all of a link's lanes."""
        changes = [(id_text(link), capacity) for link, capacity in capacities.items()]
        self._solver = self._solver.with_capacities(changes)

    def set_reserved_links(self, links: Iterable[Id]) -> None:
        """Reserves a lane on exactly these links, and frees any that were reserved before."""
        if isinstance(links, str):
            raise InputError(f"the reserved links are the text {links!r}; give a list of ids")
        self._solver = self._solver.with_reserved_links([id_text(link) for link in links])

    def set(self, **settings: Unpack[Settings]) -> None:
        """Changes settings that need no reading, such as `gap` or `system_optimum`."""
        solver = self._solver
        for key, value in settings.items():
            solver = solver.with_setting(key, to_json(key, value))
        self._solver = solver

    def copy(self) -> Solver:
        """A cheap, independent copy: try a change on it, and this solver stays as it is."""
        return copy.copy(self)


def _run(
    kind: type[_R],
    command: str,
    study: Path | None,
    progress: Observer,
    settings: Mapping[str, Any],
) -> _R:
    built, files = build(command, study, settings)
    with callback_for(progress) as callback:
        outcome, stop = built.run(command, callback)
    return conclude(outcome and kind(outcome, files), stop, set(), stacklevel=4)
