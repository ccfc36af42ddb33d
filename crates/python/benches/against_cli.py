"""Times a Chicago Sketch solve from Python against the same solve by the `truckway` binary.

It needs release builds of both, and the public networks in the folder `TRUCKWAY_DATA`.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

import truckway

GAP = 1e-8
TARGET = 1.1
SCRIPT = """
import sys, truckway
print(truckway.assign(network=sys.argv[1], demand=sys.argv[2], gap=sys.argv[3]).total_travel_time)
"""


def output(*command: object) -> bytes:
    """What a process prints."""
    return subprocess.run(list(map(str, command)), capture_output=True, check=True).stdout


def as_tables(network: Path, demand: Path) -> tuple[pd.DataFrame, np.ndarray]:
    """A link table and a trip matrix, as a notebook would hold them."""
    columns = ["from_node_id", "to_node_id", "capacity", "length", "free_flow_time", "b", "power"]
    rows = [line.split() for line in network.read_text().splitlines()]
    links = [row[: len(columns)] for row in rows if row and row[0].isdigit()]
    origins = demand.read_text().split("Origin")[1:]
    trips = np.zeros((len(origins), len(origins)))
    for block in origins:
        origin, *entries = block.replace(":", " ").replace(";", " ").split()
        trips[int(origin) - 1, np.array(entries[::2], int) - 1] = np.array(entries[1::2], float)
    return pd.DataFrame(links, columns=columns).astype(float), trips


def main() -> None:
    """Runs the ways in turn, and prints each one's median time and its ratio to the binary's."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default=Path("target/release/truckway"))
    parser.add_argument("--rounds", type=int, default=9)
    options = parser.parse_args()
    if "TRUCKWAY_DATA" not in os.environ:
        sys.exit("Set TRUCKWAY_DATA to the folder that holds Chicago-Sketch.")
    folder = Path(os.environ["TRUCKWAY_DATA"], "Chicago-Sketch")
    network, demand = folder / "ChicagoSketch_net.tntp", folder / "ChicagoSketch_trips.tntp"
    links, trips = as_tables(network, demand)
    flags = ["--network", network, "--demand", demand, "--gap", GAP, "--json"]

    def total(network: object, demand: object) -> float:
        zones = range(1, len(trips) + 1)
        table = truckway.assign(network=network, demand=demand, zones=zones, gap=GAP).links
        return float(table["flow"] @ table["time"])

    ways: dict[str, Callable[[], float]] = {
        "the binary": lambda: json.loads(output(options.binary, "assign", *flags))[
            "total_travel_time"
        ],
        "a call with paths": lambda: total(network, demand),
        "a call with tables": lambda: total(links, trips),
        "a new interpreter": lambda: float(
            output(sys.executable, "-c", SCRIPT, network, demand, GAP)
        ),
    }
    expected = ways["the binary"]()
    seconds: dict[str, list[float]] = {name: [] for name in ways}
    for _ in range(options.rounds):
        for name, solve in ways.items():
            start = time.perf_counter()
            found = solve()
            seconds[name].append(time.perf_counter() - start)
            if abs(found / expected - 1) > 1e-9:
                sys.exit(f"{name} gave a total travel time of {found}, and the binary {expected}")
    print(f"Chicago Sketch to a gap of {GAP}; a call should take at most {TARGET} times as long.")
    for name, times in seconds.items():
        ratios = [ours / its for ours, its in zip(times, seconds["the binary"], strict=True)]
        print(f"{name:20} {statistics.median(times):6.3f} s {statistics.median(ratios):5.2f} times")


if __name__ == "__main__":
    main()
