"""Every way to give a network gives the same one, under the user's own labels."""

import json
import pickle

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from conftest import DONATION, ROOT

import edgegames as eg


def ratio(population):
    return eg.solve(eg.Scenario(population, DONATION)).critical_ratio


def test_a_regular_graph_has_the_known_ratio():
    size, degree = 10, 3
    assert ratio(nx.petersen_graph()) == pytest.approx((size - 2) / (size / degree - 2), rel=1e-10)


def test_every_library_gives_the_same_weighted_network(tmp_path):
    graph = nx.karate_club_graph()
    listed = [[u, v, "tie", weight] for u, v, weight in graph.edges(data="weight")]
    expected = ratio({"kind": "network", "edges": listed})
    table, matrix = nx.to_pandas_edgelist(graph), nx.to_numpy_array(graph)
    table.to_csv(tmp_path / "karate.csv", index=False)
    sources = [
        graph,
        igraph.Graph.from_networkx(graph),
        matrix,
        matrix.astype(np.int8),
        scipy.sparse.csr_array(matrix),
        scipy.sparse.lil_matrix(matrix),
        nx.to_pandas_adjacency(graph).iloc[:, ::-1],
        table,
        table.set_axis(["a", "b", "weight"], axis=1),
        eg.network(table.set_axis(["x", "y", "z"], axis=1), columns=["source", "target", "weight"]),
        {"friends": graph},
        tmp_path / "karate.csv",
        str(tmp_path / "karate.csv"),
        {"kind": "network", "file": tmp_path / "karate.csv", "weighted": True},
        pickle.loads(pickle.dumps(eg.network(graph))),
    ]
    for source in sources:
        assert ratio(source) == pytest.approx(expected, rel=1e-9), source
    with pytest.warns(eg.EdgeGamesWarning, match="weight"):
        assert ratio(eg.network(graph, weighted=False)) == pytest.approx(ratio(nx.Graph(graph.edges)), rel=1e-9)


def test_types_come_from_an_attribute_from_keys_or_from_a_dict():
    layers = {"kin": nx.cycle_graph(7), "work": nx.star_graph(4)}
    edges = [(u, v, kind) for kind, layer in layers.items() for u, v in layer.edges]
    game = {"kind": "per-type", "games": [DONATION, DONATION | {"benefit": 1}]}
    expected = eg.solve(eg.Scenario({"kind": "network", "edges": edges}, game)).difference
    by_attribute = nx.MultiGraph([(u, v, {"relationship": kind}) for u, v, kind in edges])
    by_key = nx.MultiGraph([(u, v, kind, {}) for u, v, kind in edges])
    sources = [
        layers,
        eg.network(by_attribute, type="relationship", types=["kin", "work"]),
        eg.network(by_key, types=["kin", "work"]),
        pd.DataFrame(edges, columns=["source", "target", "type"]),
    ]
    for source in sources:
        assert eg.solve(eg.Scenario(source, game)).difference == pytest.approx(expected, rel=1e-9)


def test_nodes_come_back_under_any_labels():
    labels = [1, "1", "1.0", (0, 1), frozenset([2]), " a", "a", "", "NA", "=1+1", "'x", "é", "e\u0301", 2.5, "x" * 999]
    plain = nx.lollipop_graph(5, len(labels) - 5)
    by_place = {node.name: node.difference for node in eg.solve(plain, nodes=True).nodes}
    scenario = pickle.loads(pickle.dumps(eg.Scenario(nx.relabel_nodes(plain, dict(enumerate(labels))))))
    found = {node.name: node.difference for node in eg.solve(scenario, nodes=True).nodes}
    assert found == pytest.approx({label: by_place[i] for i, label in enumerate(labels)})


def test_a_directed_graph_is_read_as_a_directed_file_is(tmp_path):
    graph = nx.DiGraph()
    graph.add_weighted_edges_from([(0, 1, 2.0), (1, 0, 3.0), (1, 2, 1.0), (2, 3, 4.0), (3, 2, 1.0), (3, 0, 1.0)])
    nx.write_graphml(graph, tmp_path / "graph.graphml")
    for settings in [{}, {"direction": "both", "component": "largest"}]:
        expected = eg.network(tmp_path / "graph.graphml", **settings)
        for source in [graph, nx.to_numpy_array(graph)]:
            found = eg.network(source, **settings)
            assert found.to_dict()["edges"] == expected.to_dict()["edges"]
            assert found.report["notes"] == expected.report["notes"]


def test_what_is_set_aside_is_a_warning():
    graph = nx.path_graph(6)
    graph.add_edges_from([(7, 8, {"colour": "red"}), (0, 0)])
    with pytest.warns(eg.EdgeGamesWarning) as caught:
        eg.solve(eg.network(graph, component="largest"))
    said = " ".join(str(warning.message) for warning in caught)
    assert all(word in said for word in ["colour", "self-loop", "2 nodes"]), said
    assert {warning.filename for warning in caught} == {__file__}


def test_a_scenario_file_is_loaded_with_the_files_that_it_names(command):
    path = ROOT / "examples" / "village.json"
    assert eg.Scenario.load(path).to_dict() == json.loads(command(f"scenario {path}", {}))


@pytest.mark.parametrize(
    ("source", "field", "words"),
    [
        (nx.Graph(), "population", "no edge"),
        (nx.Graph([(0, 1), (2, 3)]), "component", "largest"),
        (nx.Graph([(0, 1, {"weight": "heavy"})]), "weight", "real numbers"),
        (nx.Graph([(0, 1, {"weight": 1}), (1, 2, {"weight": -1})]), "edge 2", "-1"),
        (np.ones((3, 2)), "population", "square"),
        (np.array([[0, np.nan], [np.nan, 0]]), "weight", "not finite"),
        (np.array([[0, 1j], [1j, 0]]), "weight", "real numbers"),
        (pd.DataFrame({"a": [1], "b": [2], "c": [3]}), "columns", "source"),
        (pd.DataFrame({"source": [1, 2], "target": [2, None]}), "row 1", "lacks an end"),
        (42, "population", "NetworkX"),
        ({}, "population", "NetworkX"),
    ],
)
def test_a_bad_network_names_the_field_and_the_remedy(source, field, words):
    with pytest.raises(eg.EdgeGamesError, match=words) as caught:
        eg.Scenario(source, DONATION)
    assert caught.value.field == field
