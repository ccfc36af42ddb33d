"""What more workers give one design's search: measured for two, and simulated for more.

Every worker gets one thread and the same number of evaluations. A simulation runs the very rounds
that a cluster would, one after another, and records each one's CPU time. Its designs are real, and
its clock is not: a set of rounds takes as long as its slowest, and messages take no time. The
simulation of two workers must find the design that the real two do.
"""

import argparse
import json
import statistics
import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from distributed import Client, LocalCluster

import truckway
from truckway import _native
from truckway._rounds import Limits, Plan
from truckway._study import build

REAL_WORKERS = 2
# A search's totals and a final solve's differ by less than this share.
AGREEMENT = 1e-4


@dataclass
class Row:
    """One search. `trace` has the seconds and the best objective after each set of rounds."""

    seconds: float
    evaluations: int
    objective: float
    trace: list[tuple[float, float]]


def measure(study: str, seed: int, evaluations: int, client: Client | None) -> Row:
    """A whole `design` call, with reading and the final solve."""
    began = time.monotonic()
    result = truckway.design(
        study, method="search", seed=seed, max_evaluations=evaluations, threads=1, client=client
    )
    return Row(time.monotonic() - began, result.evaluations, result.objective, [])


def recorded_rounds(searcher: Any, plan: Plan, workers: int) -> Iterator[list[dict[str, Any]]]:
    """Each set of rounds, with the CPU seconds of each round."""
    while orders := list(filter(None, (plan.order(workers, 0) for _ in range(workers)))):
        rounds = []
        for order in orders:
            began = time.process_time()
            found = json.loads(searcher.round(json.dumps(order), None)[0])
            rounds.append(found | {"seconds": time.process_time() - began, "preparation": 0})
        for order, found in zip(orders, rounds, strict=True):
            plan.take(order, found)
        yield rounds


def simulate(searcher: Any, seed: int, evaluations: int, workers: int, overhead: float) -> Row:
    """A search on `workers`, with `overhead` seconds for all that is not a round."""
    row = Row(overhead, 0, float("inf"), [])
    for rounds in recorded_rounds(searcher, Plan(Limits(seed, None, evaluations)), workers):
        row.seconds += max(it["seconds"] for it in rounds)
        row.evaluations += sum(it["evaluations"] for it in rounds)
        row.objective = min(row.objective, *(it["objective"] for it in rounds))
        row.trace.append((row.seconds, row.objective))
    return row


def show(rows: dict[str, list[Row]], baseline: float) -> None:
    """Prints a table of medians over the seeds."""
    best = min(row.objective for runs in rows.values() for row in runs) - baseline
    alone = statistics.median(row.objective for row in next(iter(rows.values())))
    print("| search | seconds | evaluations | delay | above the best seen | seconds to match one |")
    print("|---|---|---|---|---|---|")
    for name, runs in rows.items():
        seconds, evaluations, objective = (
            statistics.median(getattr(row, key) for row in runs)
            for key in ("seconds", "evaluations", "objective")
        )
        matched = [
            min([at for at, it in row.trace if it <= alone] or [float("inf")]) for row in runs
        ]
        match = statistics.median(matched)
        cell = "" if not runs[0].trace else "never" if match == float("inf") else f"{match:.1f}"
        delay = objective - baseline
        figures = f"{seconds:.1f} | {evaluations:,.0f} | {delay:,.0f} | {delay / best - 1:.2%}"
        print(f"| {name} | {figures} | {cell} |")


def main() -> None:
    """Runs the benchmark on the study that the command line names."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", help="a study file with tasks")
    parser.add_argument("--evaluations", type=int, default=120, help="for each worker")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--simulate", type=int, nargs="*", default=[8, 64], metavar="WORKERS")
    args = parser.parse_args()
    study, each, seeds = args.study, args.evaluations, range(1, args.seeds + 1)

    rows = {"one machine, measured": [measure(study, seed, each, None) for seed in seeds]}
    place = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}
    with LocalCluster(n_workers=REAL_WORKERS, **place) as cluster, Client(cluster) as client:
        real = [measure(study, seed, REAL_WORKERS * each, client) for seed in seeds]
    rows[f"{REAL_WORKERS} workers, measured"] = real

    # Reading, the baseline, the final solve and the comparisons, which more workers don't shorten.
    overhead = measure(study, 1, 1, None).seconds
    searcher, _ = _native.Searcher.prepare(build("design", study, {"threads": 1})[0], None)
    for workers in (REAL_WORKERS, *args.simulate):
        runs = [simulate(searcher, seed, workers * each, workers, overhead) for seed in seeds]
        rows[f"{workers} workers, simulated"] = runs
    for measured, simulated in zip(real, rows[f"{REAL_WORKERS} workers, simulated"], strict=True):
        if abs(measured.objective / simulated.objective - 1) > AGREEMENT:
            raise SystemExit(f"the simulation found {simulated}, and the cluster {measured}")
    show(rows, truckway.assign(study, gap=1e-10).total_travel_time)


if __name__ == "__main__":
    main()
