"""How the package behaves in a notebook: threads, progress, Ctrl-C and child processes."""

import _thread
import multiprocessing
import subprocess
import sys
import threading

import joblib
import nbclient
import nbformat
import pytest
from conftest import RING, ROOT

import edgegames as eg

ENDLESS = {"runs": 10**12, "seed": 1}


def test_other_threads_run_and_ctrl_c_ends_the_work():
    has_started = threading.Event()
    found = []

    def meanwhile():
        has_started.wait()
        found.append(eg.solve(RING, threads=1).critical_ratio)
        _thread.interrupt_main()

    threading.Thread(target=meanwhile, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        eg.fixation(RING, progress=lambda _: has_started.set(), **ENDLESS)
    assert found == [pytest.approx(8 / 3)]
    assert eg.fixation(RING, runs=2000, seed=1).runs == 2000


def test_a_stopped_job_resumes_from_its_checkpoint(tmp_path):
    def stop(_):
        raise InterruptedError

    with pytest.raises(InterruptedError):
        eg.fixation(RING, runs=500_000, seed=1, checkpoint=tmp_path / "job", progress=stop)
    heard = []
    resumed = eg.fixation(RING, runs=500_000, seed=1, checkpoint=tmp_path / "job", progress=heard.append)
    assert resumed == eg.fixation(RING, runs=500_000, seed=1) and heard[-1] == 1


def test_long_work_shows_a_bar(capsys, monkeypatch):
    monkeypatch.setattr("edgegames._progress._QUIET_SECONDS", 0)
    eg.solve(RING, progress=True)
    assert "100%" in capsys.readouterr().err


def simulate(scenario):
    return eg.fixation(scenario, runs=20_000, seed=1)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
def test_a_child_process_has_threads_of_its_own(method):
    scenario = eg.Scenario.from_dict(RING)
    expected = simulate(scenario)
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map_async(simulate, [scenario] * 2).get(timeout=120) == [expected] * 2


def test_joblib_takes_the_functions_and_their_results():
    calls = [joblib.delayed(eg.fixation)(eg.Scenario.from_dict(RING), runs=20_000, seed=1)] * 2
    assert joblib.Parallel(n_jobs=2, timeout=120)(calls) == [simulate(RING)] * 2


def test_only_numpy_is_required():
    code = f"""
import sys
sys.modules.update(pandas=None, scipy=None, networkx=None, igraph=None)
import edgegames as eg, numpy
assert eg.solve(1 - numpy.eye(4)).critical_ratio < 0
eg.sweep("solve", {RING}, {{"ratio": [2]}})
"""
    assert "pip install pandas" in subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr


def test_the_example_notebook_runs(tmp_path):
    notebook = nbformat.read(ROOT / "examples" / "karate.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=tmp_path)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("image/svg+xml" in output.get("data", {}) for output in outputs)
