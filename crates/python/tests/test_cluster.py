"""Sweeps on real worker processes, on loopback."""

import os
import shutil
from collections import Counter

import pandas as pd
import pytest
from distributed.comm import CommClosedError

import truckway

GRID = {"deadline_factor": [1, 0.1, 1.2], "method": ["search", "shortest"], "seed": range(3)}


def sweep(study, **arguments):
    return truckway.sweep(study, grid=GRID, max_evaluations=30, **arguments).drop(columns="seconds")


def test_a_cluster_gives_the_serial_table_from_inputs_sent_once(client, town_file, monkeypatch):
    serial = sweep(town_file, workers=1)
    assert Counter(serial.status)["infeasible"] == 6

    tasks, submit = [], client.submit

    def submit_without_a_disk(*args, **keywords):
        shutil.rmtree(town_file.parent, ignore_errors=True)
        tasks.append(repr(args))
        return submit(*args, **keywords)

    monkeypatch.setattr(client, "submit", submit_without_a_disk)
    pd.testing.assert_frame_equal(sweep(town_file, client=client), serial, check_exact=True)
    assert len(tasks) == len(serial)
    assert not any("from_node_id" in task for task in tasks)
    plugins = client.run(lambda dask_worker: list(dask_worker.plugins))
    assert not any("truckway" in name for names in plugins.values() for name in names)


@pytest.mark.parametrize("call", ["register_plugin", "unregister_worker_plugin"])
def test_a_worker_may_die_while_the_inputs_come_or_go(client, town_file, monkeypatch, call):
    def fail_once(*args, **keywords):
        monkeypatch.undo()
        getattr(client, call)(*args, **keywords)
        raise CommClosedError

    monkeypatch.setattr(client, call, fail_once)
    table = truckway.sweep(town_file, grid={"method": ["shortest"]}, client=client)
    assert table.error.isna().all()
    assert call not in vars(client)


@pytest.mark.parametrize("killed", [1, 2])
def test_the_table_is_the_same_after_workers_are_killed(
    client, workers, town_file, tmp_path, killed
):
    before = set(client.run(os.getpid).values())

    def replace(finished, _):
        if finished == 1:
            workers.kill(killed)
            workers.start(killed)

    table = sweep(town_file, client=client, progress=replace, out=tmp_path / "out")
    workers.settle()
    assert len(before - set(client.run(os.getpid).values())) == killed
    pd.testing.assert_frame_equal(table, sweep(town_file, workers=1), check_exact=True)
    assert len(list((tmp_path / "out" / "runs").iterdir())) == table.error.isna().sum()
