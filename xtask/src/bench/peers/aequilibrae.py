"""Solves the study in this folder with the quickest method of AequilibraE."""

import json
import time
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from aequilibrae.matrix import AequilibraeMatrix
from aequilibrae.paths import Graph, TrafficAssignment, TrafficClass

job = json.loads(Path("job.json").read_text())
trips = pd.read_csv("trips.csv")
zones = np.union1d(trips.origin, trips.destination)
links = pd.read_csv("links.csv").rename(columns={"from_node_id": "a_node", "to_node_id": "b_node"})
links = links.drop(columns=["allowed_uses", "delay_function"]).astype({"toll": float})
# AequilibraE refuses a time of zero.
links = links.assign(direction=1, free_flow_time=links.free_flow_time.clip(lower=1e-9))


def traffic_class(given: dict[str, Any]) -> TrafficClass:
    """One class, with a graph and a matrix of its own."""
    graph = Graph()
    graph.network = links.copy()
    graph.prepare_graph(zones)
    graph.set_graph("free_flow_time")
    graph.set_blocked_centroid_flows(job["blocks_zones"])
    matrix = AequilibraeMatrix()
    matrix.create_empty(zones=len(zones), matrix_names=[given["name"]], memory_only=True)
    matrix.index[:] = zones
    cells = matrix.matrix[given["name"]]
    cells[:] = 0
    rows, columns = zones.searchsorted(trips.origin), zones.searchsorted(trips.destination)
    cells[rows, columns] = trips.trips * given["share"]
    matrix.computational_view([given["name"]])
    made = TrafficClass(given["name"], graph, matrix)
    made.set_pce(given["pce"])
    made.set_fixed_cost("toll", given["toll_factor"])
    return made


classes = [traffic_class(given) for given in job["classes"]]
assignment = TrafficAssignment()
assignment.set_classes(classes)
assignment.set_vdf("BPR")
assignment.set_vdf_parameters({"alpha": "alpha", "beta": "beta"})
assignment.set_capacity_field("link_capacity")
assignment.set_time_field("free_flow_time")
assignment.set_algorithm("bfw")
assignment.set_cores(job["threads"])
assignment.max_iter, assignment.rgap_target = 100_000, job["gap"]
start = time.perf_counter()
assignment.execute()
seconds = time.perf_counter() - start

loads, report = assignment.results(), assignment.report()
vehicles = sum(loads[f"{given['name']}_tot"] for given in job["classes"])
answer = {
    "total": (vehicles * loads.Congested_Time_Max).sum(),
    "relative_gap": report.rgap.iloc[-1],
    "iterations": len(report),
    "seconds": seconds,
}
print("\n" + json.dumps(answer))
