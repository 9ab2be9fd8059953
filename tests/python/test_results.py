"""Results, sweeps and figures, against the command."""

import base64
import doctest
import json
import pickle
import re
import shutil
import zlib

import networkx as nx
import numpy as np
import pytest
from conftest import DONATION, RING, ROOT

import edgegames as eg


def test_a_result_is_typed_and_equals_what_the_command_prints(command):
    scenario = eg.Scenario(nx.karate_club_graph(), DONATION, selection=np.float32(0.25) / 8)
    found = eg.fixation(scenario, runs=np.int64(3000), seed=5)
    assert found.to_dict() == json.loads(command("fixation --runs 3000 --seed 5", scenario.to_dict()))
    assert isinstance(found.rho_a, eg.Estimate) and found.rho_a.mean == found.to_dict()["rhoA"]["mean"]
    assert f"rho_a={found.rho_a.mean:.6g} ± " in repr(found)
    copy = pickle.loads(pickle.dumps(found))
    assert copy == found and copy.to_dict() == found.to_dict()


def test_every_analysis_of_the_command_is_a_function(command):
    names = re.search(r"possible values: (.*?)]", command("sweep --help", {}), re.DOTALL)[1].replace(",", " ").split()
    assert "fixation-time" in names
    assert all(callable(getattr(eg, name.replace("-", "_"))) for name in names)


def test_a_sweep_is_a_data_frame(command):
    table = eg.sweep("solve", RING, {"ratio": [2, 9], "update": ["death-birth", "imitation"]})
    assert table[["ratio", "update"]].values.tolist()[1] == [2, "imitation"]
    assert table.critical_ratio[0] == pytest.approx(8 / 3)

    table = eg.sweep(eg.fixation, RING, {"ratio": np.arange(1, 5)}, joint=True, runs=3000, seed=1)
    printed = json.loads(command("sweep fixation --vary ratio=1,2,3,4 --joint --runs 3000 --seed 1", RING))
    assert table.rho_a_se.tolist() == [point["result"]["rhoA"]["se"] for point in printed["points"]]
    assert table.attrs["crossing"] == printed["crossing"] and table.shared.all()


def test_a_figure_shows_itself_and_saves(command, tmp_path):
    figure = pickle.loads(pickle.dumps(eg.figure(RING, view="starts")))
    for ending in ["svg", "csv"]:
        figure.save(tmp_path / f"starts.{ending}")
        printed = command(f"figure --view starts --format {ending}", eg.Scenario.from_dict(RING).to_dict())
        assert (tmp_path / f"starts.{ending}").read_bytes().decode() == printed
    assert figure._repr_svg_().startswith("<svg") and len(figure.to_frame()) == 10
    assert "<table>" in eg.figure("table2")._repr_html_()
    assert eg.figure("fig2a").csv == command("figure fig2a --format csv", {})
    with pytest.warns(eg.EdgeGamesWarning, match="Too few runs"):
        eg.figure(RING, runs=100)


def test_a_link_holds_the_scenario():
    scenario = eg.Scenario(nx.petersen_graph()).set({"game.cost": 2}, ratio=3)
    base, packed = scenario.link("https://example.org/games/#old").split("#v1.")
    state = json.loads(zlib.decompress(base64.urlsafe_b64decode(packed + "==")))
    assert base == "https://example.org/games/" and eg.Scenario.from_dict(state["scenario"]) == scenario
    assert state["scenario"]["game"]["benefit"] == 6


@pytest.mark.parametrize(
    ("call", "field"),
    [
        (lambda: eg.Scenario(RING["population"], DONATION | {"benefit": float("nan")}), "game.benefit"),
        (lambda: eg.Scenario(RING["population"], DONATION | {"cost": {1}}), "game.cost"),
        (lambda: eg.Scenario(RING["population"], DONATION, selecton=1), "selecton"),
        (lambda: eg.fixation(RING, runs=-1), "runs"),
        (lambda: eg.fixation(RING, run=100), "run"),
        (lambda: eg.fixation(RING, threads=0), "threads"),
        (lambda: eg.abundance(RING), "mutation"),
        (lambda: eg.sweep("solv", RING, {"ratio": [1]}), "analysis"),
        (lambda: eg.sweep("solve", RING, {"ratio": 1}), "vary.ratio"),
        (lambda: eg.figure(RING, view="nothing"), "view"),
        (lambda: eg.figure(RING, view="starts").save("starts.png"), "path"),
        (lambda: eg.solve("missing.csv"), "missing.csv"),
    ],
)
def test_bad_input_is_a_value_error_with_its_field(call, field):
    with pytest.raises(ValueError) as caught:
        call()
    assert pickle.loads(pickle.dumps(caught.value)).field == field


@pytest.mark.filterwarnings("ignore::edgegames.EdgeGamesWarning")
@pytest.mark.parametrize("page", ["README.md", "docs/guide.md", "docs/python.md"])
def test_the_examples_in_the_docs_print_what_their_comments_say(page, tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)
    assert blocks
    names = {}
    for block in blocks:
        # A block that imports the package has to stand alone.
        if "import edgegames" in block:
            names = {}
        exec(block, names)
        assert capsys.readouterr().out.splitlines() == re.findall(r"^print\(.*\)  # (.*)$", block, re.MULTILINE)


def test_the_example_in_the_docstring_runs():
    assert doctest.testmod(eg) == (0, 3)


def test_three_strategies_keep_their_names():
    names = ["tit_for_tat", "D", "L"]
    game = {"kind": "matrix", "payoffs": np.array([[0, -1, 2], [2, 0, -1], [-1, 2, 0]])}
    scenario = eg.Scenario({"kind": "ring", "size": 8, "distances": [1, 2]}, game, strategies=names)
    found = eg.invasion(scenario)
    assert found.strategies == names and found.rho[0][0] is None and found.shares[2].mean == pytest.approx(1 / 3)
    table = eg.sweep("invasion", scenario, {"selection": [0, 0.01]})
    assert list(table["rho_tit_for_tat_D"]) == pytest.approx([1 / 8, found.rho[0][1].mean])
    started = scenario.set(start={"shares": [0, 1, 0], "nodes": {"tit_for_tat": [0]}})
    with pytest.warns(eg.EdgeGamesWarning, match="tit_for_tat died out"):
        assert eg.evolve(started, steps=1, runs=50, seed=1).series[0].shares == [1 / 8, 7 / 8, 0]
    large = eg.Scenario({"kind": "random-regular", "size": 100, "degrees": [4]}, game, strategies=names)
    assert [point.stable for point in eg.replicator(large, steps=10).equilibria] == [False, False, False, True]
