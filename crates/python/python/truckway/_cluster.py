"""Solves a sweep's runs on a Dask cluster whose workers share no disk with this machine."""

from __future__ import annotations

import uuid
from collections.abc import Generator, Mapping, Sequence
from contextlib import suppress

from distributed import Client, WorkerPlugin, as_completed, get_worker

from ._file import Content
from ._runs import Record, Run, failure


class _Inputs(WorkerPlugin):  # type: ignore[misc]
    """The scheduler gives a plugin to each worker once, also to one that joins or restarts later.

    Scattered data would instead be lost with the last worker that held it.
    """

    def __init__(self, contents: Mapping[str, Content]) -> None:
        self.contents = contents


def _send(inputs: _Inputs, plugin: str, client: Client) -> None:
    try:
        client.register_plugin(inputs, name=plugin)
    except OSError:
        # A worker died, and Dask gave up waiting for the others. Runs must not overtake the inputs.
        client.register_plugin(inputs, name=plugin)


def _solve(run: Run, plugin: str) -> Record:
    # Dask gives each task one of a worker's threads.
    return run.solve(get_worker().plugins[plugin].contents, threads=1)


def solve_all(
    runs: Sequence[Run], contents: Mapping[str, Content], client: Client
) -> Generator[tuple[Run, Record]]:
    """Each run with its record, as they finish. Closing it withdraws those not yet started."""
    plugin = f"truckway-{uuid.uuid4().hex}"
    futures = {}
    try:
        _send(_Inputs(contents), plugin, client)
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
            # This fails on a worker that is just dying or joining, which must not cost the table.
            with suppress(Exception):
                client.unregister_worker_plugin(plugin)
