"""Runs every combination of some settings, and gathers the results in one table."""

from __future__ import annotations

import itertools
import json
import os
import threading
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing
from typing import TYPE_CHECKING, Any, Literal, Unpack

from ._errors import Error, InputError
from ._file import Content
from ._progress import StatusLine
from ._runs import Archive, Planner, Record, Run, failure
from ._settings import Path, Settings
from ._study import Loader, build, files_in

if TYPE_CHECKING:
    import pandas as pd
    from distributed import Client

_LANES = ["baseline_total_travel_time", "delay", "delay_percent", "reserved_links"]
_FIGURES = {
    "assign": ["total_travel_time", "beckmann_objective", "relative_gap", "iterations"],
    "design": [
        "total_travel_time",
        *_LANES,
        "lower_bound",
        "evaluations",
        "relative_gap",
        "objective",
    ],
    "evaluate": ["total_travel_time", *_LANES, "relative_gap"],
}


def sweep(
    study: Path | None = None,
    *,
    grid: Mapping[str, Iterable[Any] | Mapping[Any, Any]],
    command: Literal["design", "assign", "evaluate"] = "design",
    client: Client | None = None,
    workers: int | None = None,
    progress: bool | Callable[[int, int], object] | None = None,
    **settings: Unpack[Settings],
) -> pd.DataFrame:
    """Runs a command for every combination of the values in a grid.

    Args:
        study: A study file. Keywords overrule it, and the grid overrules both.
        grid: The values of each study key to vary, such as `seed`, `method`,
            `demand_multiplier`, `deadline_factor` or `tasks`. Give a list, or a dict from the
            label for the table to the value. Tables need labels.
        command: The job to run.
        client: A Dask client, to run on its cluster and not on this machine.
        workers: How many runs this machine solves at once. By default, one for each core.
        progress: True for a status line, or a function that is given the number of runs that
            are finished and the number of all.
        **settings: Study keys for every run. With `out`, each finished run is kept in that
            folder, and a later sweep solves only those that it doesn't find there.

    Returns:
        One row for each combination, in the grid's order with its last key varying fastest: the
        grid's keys, `status`, the command's figures, `seconds`, `warnings`, `error` and `run`.
        A run that fails has the status `failed` or `infeasible`, and its message in `error`.

    Raises:
        InputError: The grid, or a setting that all runs share, cannot be used.
    """
    if command not in _FIGURES:
        raise InputError(f"command is {command!r}; give one of {', '.join(_FIGURES)}")
    if not isinstance(grid, Mapping):
        raise InputError('give the grid as a dict of lists, as in grid={"seed": [1, 2]}')
    if workers is not None and (client is not None or workers < 1):
        raise InputError("give `workers` as a number of at least 1, and only without a `client`")
    loader = Loader(settings)
    shared = loader.all(settings)
    axes = {key: _axis(key, values, loader) for key, values in grid.items()}
    planner = Planner(study, command)
    # What is wrong with every run is raised now, unknown keys of the grid included.
    planner.plan({**shared, **dict.fromkeys(axes)})
    out = json.loads(build(command, study, shared)[0].settings()).get("out")
    archive = None if out is None else Archive(out)

    points = list(itertools.product(*axes.values()))
    plans = [
        _plan(planner, shared | {key: value for key, (_, value) in zip(axes, point, strict=True)})
        for point in points
    ]
    runs = {plan.name: plan for plan in plans if isinstance(plan, Run)}
    records = _solve(list(runs.values()), planner, archive, client, workers, progress)

    from ._tables import from_rows

    rows = []
    for point, plan in zip(points, plans, strict=True):
        record = _labelled(plan, records[plan.name]) if isinstance(plan, Run) else plan
        labels = {key: label for key, (label, _) in zip(axes, point, strict=True)}
        rows.append(labels | _row(record, command))
    return from_rows(rows, _FIGURES[command])


def _axis(key: str, values: Any, loader: Loader) -> list[tuple[Any, Any]]:
    """A key's values, each after its label."""
    if key in ("out", "resume", "zones"):
        raise InputError(f"`{key}` cannot vary in a sweep; give it as a keyword")
    if isinstance(values, str) or not isinstance(values, Iterable) or hasattr(values, "columns"):
        raise InputError(f"the grid has one value for `{key}`; give a list or a dict of values")
    pairs = values.items() if isinstance(values, Mapping) else ((value, value) for value in values)
    axis = [
        (os.fspath(label) if isinstance(label, os.PathLike) else label, loader.one(key, it))
        for label, it in pairs
    ]
    if not axis:
        raise InputError(f"the grid has no value for `{key}`; give at least one")
    if not isinstance(values, Mapping) and any(files_in({key: value}) for _, value in axis):
        raise InputError(f'the grid\'s `{key}` need labels; give a dict, such as {{"peak": table}}')
    return axis


def _plan(planner: Planner, keywords: Mapping[str, Any]) -> Run | Record:
    try:
        return planner.plan(keywords)
    except Error as error:
        return failure(error)


def _solve(
    runs: Sequence[Run],
    planner: Planner,
    archive: Archive | None,
    client: Client | None,
    workers: int | None,
    progress: bool | Callable[[int, int], object] | None,
) -> dict[str, Record]:
    """Each run's record by name, from the archive or else solved and put there."""
    records = {run.name: kept for run in runs if archive and (kept := archive.find(run))}
    left = [run for run in runs if run.name not in records]
    if client is None or not left:
        solved = _solve_here(left, planner.contents, workers)
    else:
        from ._cluster import solve_all

        solved = solve_all(left, planner.contents, client)

    def report() -> None:
        if callable(progress):
            progress(len(records), len(runs))
        elif progress:
            failed = sum("error" in record for record in records.values())
            line.show(f"{len(records):,} of {len(runs):,} runs finished, {failed:,} failed")

    with closing(StatusLine()) as line, closing(solved):
        report()
        for run, record in solved:
            records[run.name] = record
            if archive and "error" not in record:
                archive.keep(run, record)
            report()
    return records


def _solve_here(
    runs: Sequence[Run], contents: Mapping[str, Content], workers: int | None
) -> Generator[tuple[Run, Record]]:
    """Each run with its record, as they finish. Threads will do, since solving frees the GIL."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    workers = max(min(workers or cores or 1, len(runs)), 1)
    threads = max((cores or 1) // workers, 1)
    closed = threading.Event()
    pool = ThreadPoolExecutor(workers, thread_name_prefix="truckway")
    try:
        pending = {pool.submit(run.solve, contents, threads, closed): run for run in runs}
        while pending:
            # On Windows, Ctrl-C cannot end a wait that has no time limit.
            for future in wait(pending, timeout=0.2, return_when="FIRST_COMPLETED").done:
                error = future.exception()
                yield pending.pop(future), failure(error) if error else future.result()
    finally:
        closed.set()
        pool.shutdown(cancel_futures=True)


def _labelled(run: Run, record: Record) -> Record:
    """A record with its run's name, and with link ids as the run's `Result` would have them."""
    links = record.get("reserved_links")
    if links and record.get("whole_link_ids") and not run.text_link_ids:
        links = [int(link) for link in links]
    return record | {"run": run.name, "reserved_links": links}


def _row(record: Record, command: str) -> dict[str, Any]:
    problems = record.get("problems", ())
    warnings = "\n".join(it["cause"] for it in problems if it["severity"] == "warning")
    columns = ["status", *_FIGURES[command], "seconds", "warnings", "error", "run"]
    return {column: record.get(column) for column in columns} | {"warnings": warnings or None}
