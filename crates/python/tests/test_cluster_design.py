"""One design's search on real worker processes, on loopback."""

import json

import pytest
from distributed import Client, LocalCluster

import truckway

SEARCH = {"method": "search", "max_evaluations": 64}

pytestmark = pytest.mark.filterwarnings("ignore::truckway.InputWarning")


@pytest.fixture(scope="module")
def city(tmp_path_factory):
    """A study with more designs than these searches can try."""
    folder = tmp_path_factory.mktemp("city")
    size = ["--nodes=60", "--links=240", "--od-pairs=300", "--tasks=10", "--seed=1"]
    assert truckway._native.main(["truckway", "generate", *size, f"--out={folder}"]) == 0
    return folder / "study.toml"


def figures(design):
    return design.status, design.evaluations, design.reserved_links, design.total_travel_time


def test_workers_exchange_designs_and_get_the_inputs_once(client, city, monkeypatch, tmp_path):
    tasks, submit = [], client.submit

    def noting(*args, **keywords):
        tasks.append((args, keywords["workers"][0]))
        return submit(*args, **keywords)

    monkeypatch.setattr(client, "submit", noting)
    design = truckway.design(city, client=client, out=tmp_path, **SEARCH)
    assert (design.status, design.evaluations) == ("evaluation_limit", 64)
    assert design.total_travel_time < design.summary["frozen_flow_total_travel_time"]
    assert truckway.evaluate(design=design).delay == pytest.approx(design.delay)

    assert len({worker for _, worker in tasks}) == 2
    first, second, third, fourth = (args[3] for args, _ in tasks[:4])
    assert first["starts"] == second["starts"] == []
    assert third["starts"] == fourth["starts"] != []
    assert not any("FIRST THRU NODE" in repr(args) for args, _ in tasks)
    kept = json.loads((tmp_path / "checkpoint.json").read_text())
    assert kept["reserved_links"] == design.summary["reserved_links"]


@pytest.mark.parametrize("killed", [1, 2])
def test_the_design_is_the_same_after_workers_are_killed(client, workers, city, killed):
    expected, to_kill = truckway.design(city, client=client, **SEARCH), [killed]

    def kill(progress):
        if progress.evaluations and to_kill:
            workers.kill(to_kill.pop())
            workers.start(killed)

    assert figures(truckway.design(city, client=client, progress=kill, **SEARCH)) == figures(
        expected
    )
    assert not to_kill


def test_an_interrupted_search_has_its_checkpoint_here_and_resumes(client, city, tmp_path):
    def interrupt(progress):
        if progress.stage == "search" and (tmp_path / "checkpoint.json").exists():
            raise KeyboardInterrupt

    with pytest.raises(truckway.Interrupted) as caught:
        truckway.design(city, client=client, out=tmp_path, progress=interrupt, **SEARCH)
    first = caught.value.result
    assert (first.status, 0 < first.evaluations < 64) == ("interrupted", True)
    resumed = truckway.design(city, client=client, out=tmp_path, resume=True, **SEARCH)
    assert resumed.evaluations == 64
    assert resumed.total_travel_time <= first.total_travel_time * (1 + 1e-5)


def test_a_search_ends_by_its_time_limit_or_by_itself(client, city, town):
    assert truckway.design(city, client=client, time_limit=1).status == "time_limit"
    alone, spread = truckway.design(**town), truckway.design(client=client, **town)
    assert spread.total_travel_time == pytest.approx(alone.total_travel_time)


def test_with_no_worker_a_limited_search_runs_on_the_client(town):
    dashboard = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    place = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": dashboard}
    with LocalCluster(n_workers=0, **place) as empty, Client(empty, set_as_default=False) as client:
        design = truckway.design(client=client, time_limit=1, **town)
    assert any("no worker" in problem.message for problem in design.problems)


def test_a_cluster_raises_what_one_machine_does(client, town):
    with pytest.raises(truckway.InfeasibleError, match="harbour"):
        truckway.design(client=client, deadline_factor=0.1, **town)
    with pytest.raises(truckway.InputError, match="auto"):
        truckway.design(client=client, method="idea", **town)
