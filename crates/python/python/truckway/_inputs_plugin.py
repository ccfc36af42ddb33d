"""Gives a job's inputs to Dask workers that share no disk with this machine."""

from __future__ import annotations

import threading
import uuid
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any

from distributed import Client, WorkerPlugin, get_worker

from ._file import Content

# A worker that has just died can keep a farewell waiting for as long as Dask's timeouts.
_SECONDS_FOR_FAREWELL = 0.5


class Inputs(WorkerPlugin):  # type: ignore[misc]
    """The scheduler gives a plugin to each worker once, also to one that joins or restarts later.

    Scattered data would instead be lost with the last worker that held it.

    Attributes:
        contents: Each input, by digest.
        prepared: What a worker has made of them, and keeps between tasks.
        in_use: Held by the task that makes or uses `prepared`.
        withdrawn: Set once the client wants no more.
    """

    def __init__(self, contents: Mapping[str, Content]) -> None:
        self.contents = contents

    def setup(self, worker: object) -> None:
        self.prepared: Any = None
        self.in_use, self.withdrawn = threading.Lock(), threading.Event()

    def teardown(self, worker: Any) -> None:
        # A worker that is closing must not pass off a stopped task as done: Dask runs it again.
        if not worker.status.name.startswith("clos"):
            self.withdrawn.set()


def on_this_worker(name: str) -> Inputs:
    """The inputs that were sent under a name."""
    inputs: Inputs = get_worker().plugins[name]
    return inputs


@contextmanager
def sent(contents: Mapping[str, Content], client: Client) -> Iterator[str]:
    """The name under which every worker has these inputs, until the block ends."""
    name = f"truckway-{uuid.uuid4().hex}"
    try:
        try:
            client.register_plugin(Inputs(contents), name=name)
        except OSError:
            # A worker died, and Dask gave up waiting for the others. Tasks must not come first.
            client.register_plugin(Inputs(contents), name=name)
        yield name
    finally:
        withdraw(name, client)


def withdraw(name: str, client: Client) -> None:
    """Takes the inputs back, which also stops the jobs that run on them."""

    def unregister() -> None:
        # This fails on a worker that is just dying or joining, which must not cost the result.
        with suppress(Exception):
            client.unregister_worker_plugin(name)

    if client.status == "running":
        farewell = threading.Thread(target=unregister, daemon=True)
        farewell.start()
        farewell.join(_SECONDS_FOR_FAREWELL)
