import json
import shutil

import pandas as pd
import pytest

import truckway


def counts(study=None, **arguments):
    """A sweep's table, and how many of its runs were finished before it solved any."""
    seen = []
    table = truckway.sweep(study, progress=lambda finished, _: seen.append(finished), **arguments)
    return table, seen[0]


def test_each_row_is_the_single_run(town):
    task_sets = {"all": town["tasks"], "one": town["tasks"].head(1)}
    grid = {"tasks": task_sets, "method": ["shortest", "search"], "demand_multiplier": [1, 1.2]}
    table = truckway.sweep(grid=grid, max_evaluations=20, **town)
    assert table.columns[:4].tolist() == ["tasks", "method", "demand_multiplier", "status"]
    assert table.tasks.tolist() == ["all"] * 4 + ["one"] * 4
    for row in table.itertuples():
        settings = {"method": row.method, "demand_multiplier": row.demand_multiplier}
        single = truckway.design(
            max_evaluations=20, **town | {"tasks": task_sets[row.tasks]}, **settings
        )
        assert row.total_travel_time == single.total_travel_time
        assert row.reserved_links == single.reserved_links


def test_assign_and_evaluate_sweep_too(two_roads):
    table = truckway.sweep(command="evaluate", grid={"reserve": [[70], [80]]}, **two_roads)
    assert table.delay.tolist() == pytest.approx([4_000, 5_000])
    grid = {"demand_multiplier": (level for level in (0.1, 1))}
    table = truckway.sweep(command="assign", grid=grid, **two_roads)
    assert table.total_travel_time.tolist() == pytest.approx([2_400, 40_000])


def test_a_failed_run_is_a_row(two_roads):
    grid = {"deadline_factor": [0.5, -1, 1], "tasks": {"real": two_roads["tasks"], "lost": "x.csv"}}
    table = truckway.sweep(grid=grid, **two_roads)
    assert table.status.tolist() == ["infeasible", *["failed"] * 3, "optimal", "failed"]
    assert table.error.isna().tolist() == table.delay.notna().tolist()
    assert "deadline_factor" in table.error[2]
    assert "x.csv" in table.error[5]
    hopeless = truckway.sweep(grid={"deadline_factor": [0.5]}, **two_roads)
    assert hopeless.dtypes["status":"seconds"].equals(table.dtypes["status":"seconds"])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"grid": {"seeds": [1]}}, "did you mean `seed`"),
        ({"grid": {"seed": [1]}, "method": "best"}, "method"),
        ({"grid": {"seed": [1]}, "demand": "absent.csv"}, "absent.csv"),
        ({"grid": {"method": "idea"}}, "one value"),
        ({"grid": [1, 2]}, "dict of lists"),
        ({"grid": {"seed": []}}, "no value"),
        ({"grid": {"tasks": [pd.DataFrame({"origin": [1]})]}}, "labels"),
        ({"grid": {"out": ["a"]}}, "cannot vary"),
        ({"grid": {}, "command": "paths"}, "assign, design, evaluate"),
        ({"grid": {}, "workers": 0}, "workers"),
        ({"grid": {}, "out": __file__}, "cannot write"),
    ],
)
def test_what_would_spoil_every_run_is_raised(two_roads, arguments, words):
    with pytest.raises(truckway.InputError, match=words):
        truckway.sweep(**two_roads | arguments)


def test_a_sweep_resumes_until_its_inputs_change(town_file, tmp_path):
    settings = {"grid": {"seed": range(4)}, "max_evaluations": 10, "out": tmp_path / "out"}

    def interrupt(finished, _):
        if finished == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        truckway.sweep(town_file, progress=interrupt, **settings)
    table, kept = counts(town_file, **settings)
    assert kept == 2

    moved = shutil.copytree(town_file.parent, tmp_path / "moved") / "study.toml"
    again, kept = counts(moved, threads=1, **settings)
    assert kept == 4
    pd.testing.assert_frame_equal(again, table)

    file = tmp_path / "out" / "runs" / f"{table.run[0]}.json"
    assert truckway.evaluate(design=file).delay == pytest.approx(table.delay[0])
    file.write_text(file.read_text()[:100])
    assert counts(town_file, **settings)[1] == 3
    file.write_text(json.dumps({"format_version": 2}))
    with pytest.raises(truckway.InputError, match="newer"):
        counts(town_file, **settings)

    tasks = moved.with_name("tasks.csv")
    tasks.write_text(tasks.read_text().replace("17", "18"))
    assert counts(moved, **settings)[1] == 0


def test_a_gmns_folder_travels_whole(town, tmp_path):
    town["network"].to_csv(tmp_path / "link.csv", index=False)
    town["demand"].to_csv(tmp_path / "demand.csv", index=False)
    pd.DataFrame({"node_id": range(16)}).to_csv(tmp_path / "node.csv", index=False)
    for inputs in (
        {"network": tmp_path},
        {"network": tmp_path / "link.csv", "demand": town["demand"]},
    ):
        table = truckway.sweep(command="assign", grid={}, **inputs)
        assert table.total_travel_time[0] == truckway.assign(**inputs).total_travel_time
