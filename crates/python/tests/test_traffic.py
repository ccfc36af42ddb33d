"""Classes, turns, delay functions and the analyses, given as tables in memory."""

import os
from pathlib import Path

import numpy as np
import openmatrix
import pandas as pd
import pytest

import truckway


def trips(count, origin=1, destination=2):
    return pd.DataFrame({"origin": [origin], "destination": [destination], "trips": [count]})


@pytest.fixture
def mixed(two_roads):
    """The 2,000 cars' worth of the plain model, with the lorries kept to road 70."""
    classes = [
        {"name": "car", "demand": np.array([[0, 1500], [0, 0]])},
        {"name": "lorry", "demand": trips(250), "pce": 2, "weight": 3},
    ]
    network = two_roads["network"].assign(allowed_uses=["all", "car"])
    return two_roads | {"network": network, "demand": None, "classes": classes, "zones": [1, 2]}


def test_classes_take_tables(mixed):
    result = truckway.assign(**mixed)
    assert result.total_travel_time == pytest.approx(20 * (1_500 + 3 * 250))
    assert result.links.flow_lorry.tolist() == pytest.approx([250, 0])
    times = result.classes.set_index("name").travel_time
    assert times.to_dict() == pytest.approx({"car": 30_000, "lorry": 5_000})


def test_a_design_brings_its_classes_tables_to_evaluate_and_sweep(mixed):
    design = truckway.design(**mixed)
    assert truckway.evaluate(design=design).delay == pytest.approx(design.delay)
    heavy = [mixed["classes"][0], mixed["classes"][1] | {"demand": trips(300)}]
    table = truckway.sweep(grid={"classes": {"plain": mixed["classes"], "heavy": heavy}}, **mixed)
    assert table.total_travel_time[0] == design.total_travel_time < table.total_travel_time[1]


def test_several_demands_add_up(two_roads, tmp_path):
    trips(500).to_csv(tmp_path / "trips.csv", index=False)
    demand = [trips(1_000), tmp_path / "trips.csv", trips(500).to_dict("list")]
    result = truckway.assign(**two_roads | {"demand": demand})
    assert result.total_travel_time == pytest.approx(40_000)


def test_turns_link_types_and_delay_functions_take_tables():
    links = pd.DataFrame(
        [("in", 1, 2, 1), ("short", 2, 3, 5), ("long", 2, 3, 9)],
        columns=["link_id", "from_node_id", "to_node_id", "free_flow_time"],
    )
    result = truckway.assign(
        network=links.assign(kind="ramp"),
        demand=trips(100, destination=3),
        link_types=[{"kind": "ramp", "capacity": 100, "delay_function": "double"}],
        delay_functions={"double": {"points": np.array([[0, 1], [1, 2]])}},
        turns={"from_link_id": "in", "to_link_id": ["short", "long"], "penalty": ["banned", 0.5]},
    )
    assert result.total_travel_time == pytest.approx(100 * (2 + 0.5 + 18))


def test_select_link_and_compare_give_tables(two_roads):
    two_roads["network"]["counted"] = [1_000, 900]
    result = truckway.assign(select_link=[80.0], compare="counted", **two_roads)
    assert result.select_link.set_index("link_id").flow[80] == pytest.approx(1_000)
    selected = result.select_link_trips.set_index(["origin", "destination"]).trips
    assert selected[1, 2] == pytest.approx(1_000)
    assert result.comparison["rmse"] == pytest.approx(100 / 2**0.5)
    with pytest.raises(truckway.Error, match="no table select_link"):
        truckway.assign(**two_roads).table("select_link")


def test_skims_are_keyed_by_zone_and_open_with_openmatrix(two_roads, tmp_path):
    nodes = pd.DataFrame({"node_id": [1, 2], "zone_id": ["A", "B"]})
    zoned = two_roads | {"nodes": nodes, "demand": trips(2_000, "A", "B"), "tasks": None}
    skims = truckway.assign(**zoned).skims.set_index(["origin", "destination"])
    assert skims.time["A", "B"] == pytest.approx(20)
    truckway.assign(skims=True, skims_format="omx", out=tmp_path, **two_roads)
    with openmatrix.open_file(tmp_path / "skims.omx") as file:
        (times,) = (file[name] for name in file.list_matrices() if "time" in name)
        assert times[0, 1] == pytest.approx(20)


def test_a_design_has_corridors_stages_and_the_cost_of_doing_nothing(two_roads):
    two_roads["network"] = two_roads["network"].assign(name=["Valley", "Ridge"], length=[8, 2])
    two_roads["tasks"]["trucks_per_hour"] = 50
    result = truckway.design(lane_cost=500, truck_weight=1, **two_roads)
    # Road 80 delays traffic by 1,000 more and trucks by 250, and its lane costs 3,000 less.
    assert result.objective == pytest.approx(45_000 + 50 * 15 + 500 * 2)
    corridor = result.corridors.iloc[0]
    assert (corridor["name"], corridor.links, corridor.tasks) == ("Ridge", [80], [5])
    assert (result.stages.tasks.tolist(), result.stages.delay[0]) == ([[5]], pytest.approx(5_000))
    assert result.do_nothing["total_travel_time"] > result.baseline_total_travel_time


@pytest.mark.filterwarnings("ignore::truckway.InputWarning")
@pytest.mark.parametrize(
    ("model", "key", "total"),
    [
        ("anaheim-classes/study.toml", "study", 1_979_430.1418),
        ("six-classes", "network", 21_250_158.4799),
        ("turn-ban", "network", 300),
    ],
)
def test_a_public_model_gives_its_total_by_path_and_packed_for_a_worker(model, key, total):
    data = os.environ.get("TRUCKWAY_DATA")
    if not (data and (path := Path(data, "../models", model)).exists()):
        pytest.skip(f"models/{model} is not beside TRUCKWAY_DATA")
    result = truckway.assign(gap=1e-9, **{key: path})
    assert result.total_travel_time == pytest.approx(total, rel=1e-6, abs=0.5)
    table = truckway.sweep(command="assign", grid={}, gap=1e-9, **{key: path})
    assert table.total_travel_time[0] == result.total_travel_time
