import io

import numpy as np
import pandas as pd
import pytest

import truckway

MATRIX = np.array([[0, 2000.0], [0, 0]])


@pytest.mark.parametrize(
    "form",
    [
        lambda links: links.to_records(index=False),
        lambda links: {name: column.to_numpy(float) for name, column in links.items()},
        lambda links: links.to_dict("records"),
        lambda links: links.set_index("link_id"),
        lambda links: links.convert_dtypes(),
        lambda links: links.astype(object),
        lambda links: links.astype("float32"),
        lambda links: links.astype({"from_node_id": "category", "to_node_id": "category"}),
        lambda links: links.assign(toll=[None, 0], name=['Quay "A",\nnorth', None]),
    ],
)
def test_a_network_comes_in_many_forms(two_roads, form):
    result = truckway.assign(**two_roads | {"network": form(two_roads["network"])})
    assert result.total_travel_time == pytest.approx(40_000)
    assert result.links.link_id.tolist() == [70, 80]
    assert result.links.to_node_id.tolist() == [2, 2]


@pytest.mark.parametrize(
    "demand",
    [
        {"demand": MATRIX, "zones": range(1, 3)},
        {"demand": MATRIX.T, "zones": np.array([2.0, 1.0])},
        {"demand": pd.DataFrame(MATRIX, index=[1, 2], columns=["1", "2"])},
        {"demand": pd.DataFrame({2: {1: 2000}, 1: {2: 0}})},
        {"demand": np.array([[np.nan, np.nan], [2000, np.nan]]), "zones": [2, 1]},
        {"demand": MATRIX.tolist(), "zones": ["1", "2"]},
        {"demand": pd.Series({(1, 2): 2000}).rename_axis(["origin", "destination"])},
        {"demand": pd.Series({(1, 2): 2000})},
        {
            "demand": None,
            "zones": iter([1, 2]),
            "periods": [{"demand": MATRIX, "weight": 0.25}, {"demand": MATRIX, "weight": 0.75}],
        },
    ],
)
def test_demand_comes_in_many_forms(two_roads, demand):
    assert truckway.assign(**two_roads | demand).total_travel_time == pytest.approx(40_000)


@pytest.mark.parametrize(
    "ids", [["70", "80"], ["007", "8"], ["a;b", "=1+1"], [2**60 + 1, -3], ["Straße", "東"]]
)
def test_ids_come_back_as_they_were_given(two_roads, ids):
    two_roads["network"]["link_id"] = ids
    result = truckway.design(**two_roads)
    assert result.links.link_id.tolist() == ids
    assert result.reserved_links == result.routes.links[0] == ids[:1]
    joined = two_roads["network"].merge(result.links, on=["link_id", "from_node_id", "to_node_id"])
    assert len(joined) == 2


def test_numbers_arrive_exactly(two_roads):
    exact = {"free_flow_time": [0.1 + 0.2, 1.125], "length": [1e-20, 1e20]}
    links = truckway.assign(**two_roads | {"network": two_roads["network"].assign(**exact)}).links
    assert links[list(exact)].to_dict("list") == exact


def test_a_fault_in_a_table_has_its_place(two_roads):
    two_roads["network"].loc[1, "capacity"] = -5
    with pytest.raises(truckway.InputError) as caught:
        truckway.assign(**two_roads)
    (problem,) = caught.value.problems
    assert (problem.file, problem.line, problem.column) == ("network table", 3, "capacity")


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"gpa": 1}, "did you mean `gap`"),
        ({"gap": float("nan")}, "gap is `nan`"),
        ({"gap": object()}, "gap holds"),
        ({"lanes": True}, "whole number"),
        ({"demand": MATRIX}, "zones=range"),
        ({"demand": MATRIX, "zones": [1]}, "their 2 ids"),
        ({"demand": MATRIX, "zones": [1, 1]}, "two columns"),
        ({"demand": MATRIX, "zones": [1, 9]}, "9"),
        ({"demand": pd.DataFrame(MATRIX)}, "zones=range"),
        ({"demand": np.array([[0, np.inf], [0, 0]]), "zones": [1, 2]}, "not a finite number"),
        ({"demand": -MATRIX, "zones": [1, 2]}, "-2000"),
        ({"demand": np.ones((2, 2, 2))}, "not a table"),
        ({"demand": np.ones((5, 3))}, "dict of its columns"),
        ({"network": 7}, "not a table"),
        ({"network": io.StringIO("a,b")}, "open file"),
        ({"network": {"a": [1], "b": [1, 2]}}, "not a table"),
        ({"network": pd.DataFrame()}, "network table"),
        ({"periods": "peak"}, "periods"),
        ({"periods": [3]}, "periods"),
        ({"study": pd.DataFrame()}, "network=links"),
    ],
)
def test_bad_input_says_what_to_do(two_roads, settings, words):
    with pytest.raises(truckway.InputError, match=words):
        truckway.assign(**two_roads | settings)
