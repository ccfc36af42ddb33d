import itertools
import os
import subprocess
import sys
import time

import pandas as pd
import pytest
from distributed import Client, LocalCluster

SIDE = 4


@pytest.fixture
def two_roads():
    """Times of 10 + x / 100 and 15 + x / 200. The 2,000 trips split evenly, and take 20 each."""
    links = pd.DataFrame(
        {
            "link_id": [70, 80],
            "from_node_id": 1,
            "to_node_id": 2,
            "free_flow_time": [10.0, 15.0],
            "capacity": [1000.0, 3000.0],
            "alpha": 1.0,
            "beta": 1.0,
            "lanes": 2,
        }
    )
    return {
        "network": links,
        "demand": pd.DataFrame({"origin": [1], "destination": [2], "trips": [2000]}),
        "tasks": pd.DataFrame({"task_id": [5], "origin": 1, "destination": 2, "deadline": 16}),
        "gap": 1e-12,
    }


@pytest.fixture
def town():
    """A grid of two-way streets, with three tasks that have many routes each."""
    pairs = list(itertools.permutations(range(SIDE * SIDE), 2))
    streets = [
        (a, b) for a, b in pairs if abs(a % SIDE - b % SIDE) + abs(a // SIDE - b // SIDE) < 2
    ]
    links = pd.DataFrame(streets, columns=["from_node_id", "to_node_id"])
    links = links.assign(
        link_id=links.index + 100, free_flow_time=2 + links.index % 3 / 2, capacity=900, lanes=2
    )
    demand = pd.DataFrame(pairs, columns=["origin", "destination"])
    tasks = [("harbour", 0, 15, 17), ("quarry", 12, 7, 15), ("depot", 3, 1, 11)]
    return {
        "network": links,
        "demand": demand.assign(trips=30 + 7 * (demand.index % 9)),
        "tasks": pd.DataFrame(tasks, columns=["task_id", "origin", "destination", "deadline"]),
    }


@pytest.fixture
def town_file(town, tmp_path):
    """The same town, as a study file."""
    folder = tmp_path / "town"
    folder.mkdir()
    for key, table in town.items():
        table.to_csv(folder / f"{key}.csv", index=False)
    (folder / "study.toml").write_text("".join(f'{key} = "{key}.csv"\n' for key in town))
    return folder / "study.toml"


class Workers:
    """Dask worker processes on loopback.

    A `LocalCluster` would restart and stop its own by timers, which a busy machine overruns.
    """

    def __init__(self, client):
        self.client = client
        self.processes = []

    def start(self, count):
        command = [sys.executable, "-m", "dask", "worker", self.client.scheduler.address]
        command += ["--no-nanny", "--nthreads=1", "--host=127.0.0.1"]
        command += ["--no-dashboard", "--dashboard-address=127.0.0.1:0"]
        self.processes += [subprocess.Popen(command) for _ in range(count)]

    def kill(self, count):
        for _ in range(count):
            process = self.processes.pop(0)
            process.kill()
            process.wait()

    def settle(self):
        """Waits until the scheduler lists all the living workers, and no dead one."""
        count = len(self.processes)
        while all(process.poll() is None for process in self.processes):
            answers = self.client.run(os.getpid, on_error="ignore")
            if len(answers) == len(self.client.nthreads()) == count:
                return self.client.wait_for_workers(count)
            time.sleep(0.1)
        pytest.fail("a worker ended by itself")


@pytest.fixture(scope="module")
def workers():
    """Two workers and their scheduler, which no other module shares."""
    dashboard = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    scheduler = LocalCluster(
        n_workers=0, host="127.0.0.1", dashboard_address=None, scheduler_kwargs=dashboard
    )
    with scheduler, Client(scheduler) as client:
        workers = Workers(client)
        workers.start(2)
        yield workers
        workers.kill(len(workers.processes))


@pytest.fixture
def client(workers):
    workers.settle()
    return workers.client
