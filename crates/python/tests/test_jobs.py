import html
import json
import pickle
import subprocess
import sys

import pandas as pd
import pytest

import truckway


def command(*args):
    arguments = [sys.executable, "-m", "truckway", *map(str, args)]
    return subprocess.run(arguments, capture_output=True, text=True, encoding="utf-8")


def test_assign_finds_the_known_equilibrium(two_roads):
    result = truckway.assign(**two_roads)
    assert (result.status, result.total_travel_time) == ("converged", pytest.approx(40_000))
    assert result.beckmann_objective == pytest.approx(32_500)
    links = result.links.set_index("link_id")
    assert links.flow.to_dict() == pytest.approx({70: 1000, 80: 1000})
    assert len(result.history) == result.iterations
    assert result.skims.set_index(["origin", "destination"]).cost[1, 2] == pytest.approx(20)
    assert sorted(result.used_paths.links) == [[70], [80]]


def test_design_takes_the_lane_that_delays_least(two_roads):
    # A lane of road 70 makes trips take 22, and one of road 80 makes them take 22.5.
    result = truckway.design(**two_roads)
    assert (result.status, result.reserved_links) == ("optimal", [70])
    assert (result.baseline_total_travel_time, result.delay) == pytest.approx((40_000, 4_000))
    assert result.lower_bound == pytest.approx(44_000)
    route = result.routes.iloc[0]
    assert (route.task_id, route.links, route.nodes, route.slack) == (5, [70], [1, 2], 6)
    assert result.links.reserved.tolist() == [True, False]
    assert "reserved_links=[70]" in repr(result)


def test_evaluate_takes_ids_a_result_or_its_file(two_roads, tmp_path):
    assert truckway.evaluate(reserve=[80.0], **two_roads).delay == pytest.approx(5_000)
    unserved = pytest.warns(truckway.InputWarning)
    with unserved:
        assert truckway.evaluate(reserve=[], **two_roads).routes.links.tolist() == [None]
    design = truckway.design(**two_roads, demand_multiplier=2, out=tmp_path)
    assert truckway.evaluate(design=design).delay == pytest.approx(design.delay)
    saved = truckway.evaluate(design=tmp_path / "result.json", demand_multiplier=2, **two_roads)
    assert saved.delay == pytest.approx(design.delay)


@pytest.mark.filterwarnings("ignore:.*made for other inputs")
def test_keywords_overrule_a_design_s_own_as_they_do_a_study_file_s(two_roads):
    inputs = two_roads | {"network": two_roads["network"].drop(columns="lanes")}
    design = truckway.design(lanes=2, **inputs)
    wide = truckway.evaluate(design=design, lane_capacity=250)
    assert wide.links.lanes.tolist() == [4, 12]

    twice = [{"demand": two_roads["demand"], "weight": 2}]
    weighted = truckway.evaluate(design=design, periods=twice)
    assert (weighted.delay, weighted.delay_percent) == pytest.approx((8_000, 10))
    assert weighted.iterations > 0
    grid = {"demand": {"plain": two_roads["demand"]}}
    table = truckway.sweep(command="evaluate", design=weighted, grid=grid)
    assert table.delay.tolist() == pytest.approx([4_000])


def test_paths_lists_routes_and_says_when_it_stops_short(two_roads):
    table = truckway.paths(**two_roads).paths
    assert (table.links.tolist(), table.time.tolist()) == ([[70], [80]], [10, 15])
    with pytest.warns(truckway.InputWarning, match="limit") as caught:
        assert truckway.paths(limit=1, **two_roads).truncated == [5]
    assert caught[0].filename == __file__


def test_results_equal_the_command_s(town, town_file, tmp_path):
    printed = command("design", town_file, "--seed", 3, "--json", "--out", tmp_path / "command")
    expected = json.loads(printed.stdout)
    for result in truckway.design(town_file, seed=3), truckway.design(seed=3, **town):
        for key in "status", "total_travel_time", "reserved_links", "routes", "evaluations":
            assert result.summary[key] == expected[key]
    links = pd.read_csv(tmp_path / "command" / "links.csv")
    pd.testing.assert_frame_equal(result.links, links, check_dtype=False, rtol=1e-12)
    written = {path.name for path in result.write(tmp_path / "python")}
    assert written == {path.name for path in (tmp_path / "command").iterdir()} - {"checkpoint.json"}


@pytest.mark.parametrize(
    ("key", "value", "kind", "code"),
    [
        ("network", "absent.csv", truckway.InputError, 2),
        ("deadline_factor", 0.1, truckway.InfeasibleError, 3),
    ],
)
def test_errors_have_the_command_s_words(town_file, key, value, kind, code):
    with pytest.raises(kind) as caught:
        truckway.design(town_file, **{key: value})
    printed = command("design", town_file, f"--{key.replace('_', '-')}", value)
    assert printed.returncode == code
    for problem in caught.value.problems:
        assert " ".join(problem.message.split()) in " ".join(printed.stderr.split())
    assert pickle.loads(pickle.dumps(caught.value)).problems == caught.value.problems


def test_a_notebook_shows_the_report_in_a_frame_of_its_own(two_roads):
    two_roads["tasks"]["task_id"] = '"></iframe><img src=x>'
    result = truckway.design(**two_roads)
    frame = result._repr_html_()
    assert frame.count("<") == 2
    assert html.unescape(frame.split('"')[1]) == result.report()
    assert "44,000.00" in result.report()
    assert "<title>Truck lane design</title>" in result.report()


def test_the_command_starts_without_pandas():
    assert command("--version").stdout.split() == ["truckway", truckway.__version__]
    code = "import sys, truckway.__main__; sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_a_solver_starts_from_its_last_flows(town):
    solver = truckway.Solver(gap=1e-10, **town)
    cold = solver.solve()
    assert solver.solve().iterations == 1 < cold.iterations

    changed = solver.copy()
    changed.set_capacities(pd.Series({100: 450.0}))
    town["network"].loc[0, "capacity"] = 450
    expected = truckway.assign(gap=1e-10, **town).total_travel_time
    assert changed.solve().total_travel_time == pytest.approx(expected)
    assert solver.solve().total_travel_time == pytest.approx(cold.total_travel_time)
    assert expected != pytest.approx(cold.total_travel_time)


def test_a_solver_takes_changes_and_survives_refused_ones(two_roads):
    solver = truckway.Solver(**two_roads)
    solver.set_reserved_links([70])
    for change in (
        lambda: solver.set_capacities({80: 1, 99: 1}),
        lambda: solver.set_capacities({80: -1}),
        lambda: solver.set_reserved_links("80"),
        lambda: solver.set(system_optimum=True, lanes=3),
    ):
        with pytest.raises(truckway.InputError):
            change()
    assert solver.solve().total_travel_time == pytest.approx(44_000)
    solver.set_reserved_links([])
    solver.set(system_optimum=True)
    assert solver.solve().links.flow.tolist() == pytest.approx([2500 / 3, 3500 / 3])
