import _thread
import json
import signal
import subprocess
import sys
import threading

import pytest

import truckway

# Successive averages never reach this gap, so these runs end only when they are stopped.
ENDLESS = {"algorithm": "msa", "gap": 0, "max_iterations": 2**32 - 1, "time_limit": 60}

pytestmark = pytest.mark.filterwarnings("ignore::truckway.InputWarning")


def test_progress_follows_a_design_on_the_calling_thread(town, capsys):
    seen = []
    result = truckway.design(progress=lambda it: seen.append((it, threading.get_ident())), **town)
    assert {thread for _, thread in seen} == {threading.get_ident()}
    assert seen[0][0].stage == "read"
    assert 0 < max(it.evaluations for it, _ in seen) <= result.evaluations
    assert capsys.readouterr().err == ""
    truckway.assign(progress=True, **town)
    assert "iteration" in capsys.readouterr().err.split("\r")[-1]


def test_a_callback_can_end_a_run_or_fail_it(town):
    def raising(error, iteration):
        def callback(progress):
            if progress.iterations == iteration:
                raise error

        return callback

    result = truckway.assign(progress=raising(StopIteration, 3), **ENDLESS, **town)
    assert (result.status, result.iterations) == ("interrupted", 3)
    with pytest.raises(ZeroDivisionError):
        truckway.assign(progress=raising(ZeroDivisionError, 3), **ENDLESS, **town)
    with pytest.raises(truckway.Error, match="before there was any result"):
        truckway.assign(progress=raising(StopIteration, 0), **ENDLESS, **town)


@pytest.fixture
def _ctrl_c():
    """A shell's background job starts with Ctrl-C ignored, and Python leaves it so."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("_ctrl_c")
def test_other_threads_run_and_ctrl_c_keeps_the_result(town, tmp_path):
    over = threading.Event()

    # This thread needs the GIL, so a search that held it would run to its time limit.
    def interrupt_once_there_is_a_design():
        while not over.wait(0.01):
            if (tmp_path / "checkpoint.json").exists():
                return _thread.interrupt_main()

    threading.Thread(target=interrupt_once_there_is_a_design).start()
    endless = {"method": "idea", "generations": 2**32 - 1, "time_limit": 120}
    try:
        with pytest.raises(truckway.Interrupted) as caught:
            truckway.design(out=tmp_path, **endless, **town)
    finally:
        over.set()
    assert caught.value.result.status == "interrupted"
    assert json.loads((tmp_path / "result.json").read_text()) == caught.value.result.summary


@pytest.mark.usefixtures("_ctrl_c")
def test_ctrl_c_keeps_a_solver_s_flows(town):
    def interrupt(progress):
        if progress.iterations == 3:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(truckway.Interrupted) as caught:
        truckway.Solver(**ENDLESS, **town).solve(progress=interrupt)
    assert (caught.value.result.status, caught.value.result.iterations) == ("interrupted", 3)
    assert caught.value.result.links.flow.sum() > 0


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send Ctrl-C to one process")
def test_ctrl_c_ends_the_command_with_its_result(town_file, tmp_path):
    flags = [f"--{key.replace('_', '-')}={value}" for key, value in ENDLESS.items()]
    arguments = ["-m", "truckway", "assign", town_file, *flags, "-vv", "--out", tmp_path / "out"]
    pipes = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, *arguments], **pipes) as process:
        assert any(b"relative_gap" in line for line in process.stderr)
        process.send_signal(signal.SIGINT)
        process.stderr.read()
    assert process.returncode == 130
    assert json.loads((tmp_path / "out" / "result.json").read_text())["status"] == "interrupted"
