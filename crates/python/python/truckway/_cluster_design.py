"""Runs the rounds of one design's search on a Dask cluster, for the job on this machine."""

from __future__ import annotations

import json
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any

from distributed import Client, Future, get_worker, wait

from . import _native
from ._errors import MachineError
from ._inputs_plugin import on_this_worker, sent, withdraw
from ._rounds import Limits, Order, Plan
from ._runs import Planner, Run
from ._settings import Path

# The job looks at its clock and at Ctrl-C this often.
_SECONDS_BETWEEN_LOOKS = 0.05
# How long rounds that are told to stop get to hand in their designs.
_SECONDS_TO_HAND_IN = 0.3


def _search(run: Run, plugin: str, order: Order, version: str) -> dict[str, Any] | None:
    """One round, on a worker. The first one there reads the inputs and solves the baseline."""
    if version != _native.__version__:
        cause = f"a worker has Truckway {_native.__version__}, and the client {version}"
        raise MachineError(f"{cause}; install the same version everywhere")
    inputs = on_this_worker(plugin)
    with inputs.in_use:
        if inputs.prepared is None:
            began = time.monotonic()
            study = run.study(inputs.contents, threads=get_worker().state.nthreads)
            searcher, stop = _native.Searcher.prepare(study, inputs.withdrawn)
            if searcher is None or stop is not None:
                return None
            inputs.prepared = searcher, time.monotonic() - began
        searcher, preparation = inputs.prepared
        found, _ = searcher.round(json.dumps(order), inputs.withdrawn)
    return None if found is None else {**json.loads(found), "preparation": preparation}


class Rounds:
    """Keeps every worker searching. The native job calls it until its news has an `end`."""

    def __init__(self, run: Run, plugin: str, client: Client) -> None:
        self._run, self._plugin, self._client = run, plugin, client
        self._plan: Plan | None = None
        self._began = 0.0
        self._workers = 0
        self._pending: dict[Future, tuple[str, Order]] = {}
        self._handed_in: dict[Future, Any] = {}
        self._has_answer = False
        self._end: str | dict[str, str] | None = None

    def __call__(self, limits: str, is_stopping: bool) -> str:
        """What rounds have found since the last call. After an exception the job goes on alone."""
        if self._plan is None:
            self._plan, self._began = Plan(Limits(**json.loads(limits))), time.monotonic()
        found = self._step(self._plan, is_stopping)
        self._has_answer |= bool(found)
        if self._end == "time_limit" and not self._has_answer:
            self._end = {"failed": "no worker answered in time"}
        return json.dumps({"found": found, "end": self._end})

    def _step(self, plan: Plan, is_stopping: bool) -> list[dict[str, Any]]:
        now = time.monotonic() - self._began
        if is_stopping or now >= plan.end:
            self._end = "done" if is_stopping else "time_limit"
            withdraw(self._plugin, self._client)
            self._wait(_SECONDS_TO_HAND_IN, "ALL_COMPLETED")
            # A round that had not begun finds its inputs gone.
            return self._collect(only_finished=True)
        living = sorted(self._client.nthreads())
        self._move_stranded(living)
        if not (plan.waits_for_all and self._pending):
            self._hand_out(plan, now, living)
        self._wait(_SECONDS_BETWEEN_LOOKS, "FIRST_COMPLETED")
        found = self._collect(only_finished=False)
        if not plan.waits_for_all or len(self._handed_in) == len(self._pending):
            # In the order of handing out, which no worker's speed or death changes.
            for future in [it for it in self._pending if it in self._handed_in]:
                _, order = self._pending.pop(future)
                if result := self._handed_in.pop(future):
                    plan.take(order, result)
        return found

    def _move_stranded(self, living: list[str]) -> None:
        """Dask moves a lost worker's task only if another worker is there at that moment."""
        pending = {}
        for place, (future, (worker, order)) in enumerate(self._pending.items()):
            if living and worker not in living and future not in self._handed_in:
                future.cancel()
                other = living[place % len(living)]
                pending[self._submit(other, order)] = other, order
            else:
                pending[future] = worker, order
        self._pending = pending

    def _submit(self, worker: str, order: Order) -> Future:
        arguments = self._run, self._plugin, order, _native.__version__
        place = {"workers": [worker], "allow_other_workers": True}
        future: Future = self._client.submit(_search, *arguments, pure=False, **place)
        return future

    def _hand_out(self, plan: Plan, now: float, living: list[str]) -> None:
        busy = {worker for worker, _ in self._pending.values()}
        workers = [worker for worker in living if worker not in busy]
        if plan.waits_for_all:
            # The others take on a lost worker's rounds, so that the result stays the same.
            self._workers = max(self._workers, len(living))
            workers = (living * self._workers)[: self._workers]
        for worker in workers:
            if (order := plan.order(max(self._workers, len(living)), now)) is None:
                self._end = None if self._pending else "done"
                return
            self._pending[self._submit(worker, order)] = worker, order

    def _wait(self, seconds: float, until: str) -> None:
        running = [future for future in self._pending if future not in self._handed_in]
        if running:
            with suppress(TimeoutError):
                wait(running, timeout=seconds, return_when=until)
        elif not (self._end or self._pending):
            time.sleep(seconds)

    def _collect(self, only_finished: bool) -> list[dict[str, Any]]:
        found = []
        for future in self._pending:
            is_ready = future.status == "finished" if only_finished else future.done()
            if is_ready and future not in self._handed_in:
                with suppress(TimeoutError):
                    # A result that dies with its worker is made again, and collected then.
                    self._handed_in[future] = result = future.result(_SECONDS_TO_HAND_IN)
                    future.release()
                    found += [result] * bool(result)
        return found

    def close(self) -> None:
        if self._client.status == "running":
            self._client.cancel(list(self._pending))


@contextmanager
def rounds_on(client: Client, study: Path | None, settings: Mapping[str, Any]) -> Iterator[Rounds]:
    """The rounds of a design whose keywords hold no table that is not yet a file."""
    planner = Planner(study, "design")
    # The client holds the limits and the starting design, and deals them out.
    run = planner.plan({**settings, **dict.fromkeys(("start", "time_limit", "max_evaluations"))})
    with sent(planner.contents, client) as plugin:
        rounds = Rounds(run, plugin, client)
        try:
            yield rounds
        finally:
            rounds.close()
