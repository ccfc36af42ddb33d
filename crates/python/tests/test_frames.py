"""Pivots, polars frames and GeoDataFrames."""

import geopandas
import pandas as pd
import polars as pl
import pytest
import shapely

import truckway

# From 1 to 2 takes 10 and the way back 30, so the total shows which way the trips go.
BOTH = pd.DataFrame(
    {"from_node_id": [1, 2], "to_node_id": [2, 1], "free_flow_time": [10, 30], "capacity": 1e9}
)
TRIPS = pd.DataFrame({"origin": [1, 2], "destination": [2, 1], "trips": [100, 7]})

UTM = "EPSG:32632"
WEST, EAST, BEND = (500_000, 5_300_000), (508_000, 5_300_000), (504_000, 5_303_000)


@pytest.mark.parametrize(
    "demand",
    [
        TRIPS.pivot(index="origin", columns="destination", values="trips"),
        TRIPS.pivot(index="destination", columns="origin", values="trips"),
        TRIPS.pivot(index="destination", columns="origin"),
        pd.DataFrame({1: {2: 100}, 2: {1: 7}}).rename_axis("Dest Zone"),
        pd.DataFrame({1: {2: 100}, 2: {1: 7}}).rename_axis(columns="from"),
        TRIPS.set_index(["destination", "origin"]).trips,
        pl.DataFrame(TRIPS.to_dict("list")),
    ],
)
def test_a_pivot_s_names_say_which_way_trips_go(demand):
    assert truckway.assign(network=BOTH, demand=demand).total_travel_time == pytest.approx(1_210)


def test_a_pivot_with_origins_on_both_axes_is_refused():
    demand = pd.DataFrame({1: {2: 100}, 2: {1: 7}}).rename_axis(index="origin", columns="from")
    with pytest.raises(truckway.InputError, match="rename_axis"):
        truckway.assign(network=BOTH, demand=demand)


@pytest.mark.parametrize("form", [pl.DataFrame, pl.LazyFrame])
def test_polars_frames_give_what_pandas_does(two_roads, form):
    two_roads["network"] = two_roads["network"].assign(link_id=[2**60 + 1, 80])
    frames = {key: form(two_roads[key].to_dict("list")) for key in ("network", "demand", "tasks")}
    frames["network"] = frames["network"].with_columns(toll=pl.Series([None, 0]))
    result = truckway.design(**two_roads | frames)
    assert (result.reserved_links, result.delay) == ([2**60 + 1], pytest.approx(4_000))


def test_a_deadline_may_be_a_duration(two_roads):
    two_roads["tasks"]["deadline"] = pd.Timedelta(seconds=750)
    result = truckway.design(time_unit="minute", **two_roads)
    assert result.routes.deadline.tolist() == [12.5]


@pytest.fixture
def drawn(two_roads):
    lines = [shapely.LineString([WEST, EAST]), shapely.LineString([WEST, BEND, EAST])]
    links = geopandas.GeoDataFrame(two_roads["network"], geometry=lines, crs=UTM)
    return two_roads | {"network": links.rename_geometry("shape")}


@pytest.mark.parametrize("crs", [UTM, "EPSG:4326", "EPSG:3857", "EPSG:4258"])
def test_a_geodataframe_s_system_is_honoured_and_comes_back(drawn, crs, tmp_path):
    links = drawn["network"].to_crs(crs)
    result = truckway.design(**drawn | {"network": links}, out=tmp_path)
    assert result.links.crs == result.routes.crs == links.crs
    assert result.links.to_crs(UTM).length.tolist() == pytest.approx([8_000, 10_000], abs=0.1)
    assert result.routes.geometry[0].equals(result.links.geometry[0])
    on_earth = geopandas.read_file(tmp_path / "links.geojson").geometry
    assert on_earth.geom_equals_exact(links.to_crs(4326).geometry, 1e-6).all()


def test_nodes_in_another_system_are_brought_into_the_network_s(drawn):
    points = [shapely.Point(WEST), shapely.Point(EAST)]
    nodes = geopandas.GeoDataFrame({"node_id": [1, 2], "x": 0, "y": 0}, geometry=points, crs=UTM)
    drawn["network"].loc[0, "shape"] = None
    links = truckway.assign(nodes=nodes.to_crs(4326), **drawn).links
    assert links.geometry[0].equals_exact(shapely.LineString([WEST, EAST]), 0.1)


def test_any_result_with_coordinates_gives_a_geodataframe(town):
    with pytest.raises(truckway.Error, match="no coordinates"):
        truckway.assign(**town).to_geopandas()
    nodes = pd.DataFrame({"node_id": range(16)})
    nodes = nodes.assign(
        longitude=9 + nodes.node_id % 4 / 50, latitude=48 + nodes.node_id // 4 / 50
    )
    result = truckway.design(nodes=nodes, method="shortest", **town)
    assert type(result.routes) is pd.DataFrame
    routes = result.to_geopandas("routes")
    assert routes.crs == "EPSG:4326"
    for route in routes.itertuples():
        along = nodes.loc[route.nodes, ["longitude", "latitude"]]
        assert route.geometry.equals_exact(shapely.LineString(along), 1e-9)
