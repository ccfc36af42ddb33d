"""Solves a sweep's runs on a Dask cluster."""

from __future__ import annotations

from collections.abc import Generator, Mapping, Sequence

from distributed import Client, as_completed

from ._file import Content
from ._inputs_plugin import on_this_worker, sent
from ._runs import Record, Run, failure


def _solve(run: Run, plugin: str) -> Record:
    inputs = on_this_worker(plugin)
    # Dask gives each task one of a worker's threads.
    return run.solve(inputs.contents, threads=1, stop=inputs.withdrawn)


def solve_all(
    runs: Sequence[Run], contents: Mapping[str, Content], client: Client
) -> Generator[tuple[Run, Record]]:
    """Each run with its record, as they finish. Closing it stops the rest."""
    futures = {}
    with sent(contents, client) as plugin:
        try:
            for run in runs:
                futures[client.submit(_solve, run, plugin, key=(plugin, run.name))] = run
            for future in as_completed(list(futures)):
                try:
                    record = future.result()
                except Exception as error:
                    # Such as a run that killed every worker which tried it.
                    record = failure(error)
                # Dask would solve a run again if a worker died with a result that is still wanted.
                run = futures.pop(future)
                future.release()
                yield run, record
        finally:
            if client.status == "running":
                client.cancel(list(futures))
