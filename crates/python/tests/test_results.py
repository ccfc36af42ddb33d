"""`check` and `tradeoff`, and results that travel between processes."""

import copy
import pickle
import subprocess
import sys

import pandas as pd
import pytest

import truckway


def test_check_gives_its_problems_and_raises_none(two_roads):
    assert truckway.check(**two_roads).ok
    assert truckway.check(deadline_factor=0.1, **two_roads).status == "infeasible"
    two_roads["network"].loc[1, "capacity"] = -5
    result = truckway.check(**two_roads)
    assert (result.ok, result.status) == (False, "invalid")
    assert (result.problems[0].line, result.problems[0].column) == (3, "capacity")
    assert result.table("problems").severity[0] == "error"


def test_tradeoff_gives_a_design_for_each_variant(two_roads):
    result = truckway.tradeoff(vary="deadlines", deadline_factors=[0.5, 1], **two_roads)
    assert result.points.status.tolist() == ["infeasible", "optimal"]
    assert result.points.reserved_links.tolist() == [None, [70]]
    assert result.points.infeasible_tasks.tolist() == [[5], []]
    assert result.points.delay[1] == pytest.approx(4_000)
    assert "<svg" in result.report()


@pytest.mark.parametrize("job", ["assign", "design", "evaluate", "paths", "check", "tradeoff"])
def test_a_pickled_result_is_whole(two_roads, tmp_path, job):
    result = getattr(truckway, job)(reserve=[70], **two_roads)
    back = copy.deepcopy(pickle.loads(pickle.dumps(result)))
    assert (repr(back), back.summary, back.problems) == (
        repr(result),
        result.summary,
        result.problems,
    )
    assert back._repr_html_() == result._repr_html_()
    for name in result.table_names:
        pd.testing.assert_frame_equal(back.table(name), result.table(name))
    written = zip(back.write(tmp_path / "a"), result.write(tmp_path / "b"), strict=True)
    assert all(ours.read_bytes() == theirs.read_bytes() for ours, theirs in written)


def test_a_pickled_design_brings_its_tables_to_another_process(two_roads):
    code = "import pickle, sys, truckway\n"
    code += "print(round(truckway.evaluate(design=pickle.load(sys.stdin.buffer)).delay))"
    design = pickle.dumps(truckway.design(**two_roads))
    assert int(subprocess.check_output([sys.executable, "-c", code], input=design)) == 4_000


def test_a_pickled_result_overwrites_no_input(town, tmp_path):
    town["network"].to_csv(tmp_path / "links.csv", index=False)
    back = copy.deepcopy(truckway.assign(**town | {"network": tmp_path / "links.csv"}))
    with pytest.raises(truckway.InputError, match=r"links\.csv"):
        back.write(tmp_path)


def test_a_large_network_s_pickle_has_the_large_tables_that_were_used(two_roads, monkeypatch):
    monkeypatch.setattr("truckway._result._LINKS_OF_A_SMALL_NETWORK", 1)
    result = truckway.assign(**two_roads)
    skims = result.skims
    back = copy.deepcopy(result)
    pd.testing.assert_frame_equal(back.skims, skims)
    with pytest.raises(truckway.Error, match="used_paths=True"):
        back.table("used_paths")
