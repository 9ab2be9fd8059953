"""Writes one typed, weighted graph with every writer of NetworkX, igraph, pandas, NumPy and SciPy.

    pip install networkx igraph pandas numpy scipy lxml pydot openpyxl odfpy pyarrow tables tabulate jinja2
    python scripts/write_networks.py FOLDER

The files of one run are in tests/fixtures/writers. Beside them, expected.json has the graph and says what each file
keeps of it, and tests/native/writers.rs holds the readers to that. Fixtures are never rewritten, so give a new folder.
"""

import json
import sqlite3
import sys
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import igraph as ig
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

EDGES = [
    ("Ann", "Bo", "kin", 2.5),
    ("Ann", "Cy", "work", 1.0),
    ("Bo", "Cy", "kin", 0.25),
    ("Bo", "Di", "work", 3.0),
    ("Cy", "Eve", "work", 1.5),
    ("Di", "Eve", "kin", 4.0),
    ("Di", "Flo", "kin", 0.75),
    ("Eve", "Flo", "work", 2.0),
]
NODES = ["Ann", "Bo", "Cy", "Di", "Eve", "Flo"]
TYPES = ["kin", "work"]

# What a file keeps of the graph, besides which pairs are tied.
EVERYTHING = ("names", "types", "weights")
NAMES_AND_WEIGHTS = ("names", "weights")
TYPES_AND_WEIGHTS = ("types", "weights")
NAMES = ("names",)
WEIGHTS = ("weights",)


@dataclass(frozen=True)
class Writer:
    """A file, and either what it `keeps` or the name under which it is `refused`."""

    file: str
    write: Callable[[str], object]
    keeps: tuple[str, ...] = ()
    refused: str | None = None


def as_json(data: Any) -> Callable[[str], object]:
    return lambda path: Path(path).write_text(json.dumps(data), encoding="utf-8")


def networkx_graph() -> nx.Graph:
    graph = nx.Graph()
    graph.add_nodes_from(NODES)
    for source, target, kind, weight in EDGES:
        # Computed weights are NumPy's floats, which some writers spell in their own way.
        graph.add_edge(source, target, type=kind, weight=np.float64(weight))
    return graph


def networkx_writers() -> Iterator[Writer]:
    graph = networkx_graph()
    yield Writer("adjlist.txt", partial(nx.write_adjlist, graph), NAMES)
    yield Writer("multiline-adjlist.txt", partial(nx.write_multiline_adjlist, graph), EVERYTHING)
    yield Writer("edgelist.txt", partial(nx.write_edgelist, graph), EVERYTHING)
    yield Writer("edgelist-columns.txt", partial(nx.write_edgelist, graph, data=["type", "weight"]), EVERYTHING)
    yield Writer("weighted-edgelist.txt", partial(nx.write_weighted_edgelist, graph), NAMES_AND_WEIGHTS)
    yield Writer("graph.gexf", partial(nx.write_gexf, graph), EVERYTHING)
    yield Writer("graph.gml", partial(nx.write_gml, graph), EVERYTHING)
    yield Writer("lxml.graphml", partial(nx.write_graphml_lxml, graph), EVERYTHING)
    yield Writer("xml.graphml", partial(nx.write_graphml_xml, graph), EVERYTHING)
    yield Writer("graph.net", partial(nx.write_pajek, graph), EVERYTHING)
    yield Writer("graph.dot", partial(nx.nx_pydot.write_dot, graph), EVERYTHING)
    yield Writer("graph.g6", partial(nx.write_graph6, graph))
    yield Writer("graph.s6", partial(nx.write_sparse6, nx.convert_node_labels_to_integers(graph)))
    yield Writer("node-link.json", as_json(nx.node_link_data(graph, edges="edges")), EVERYTHING)
    yield Writer("adjacency.json", as_json(nx.adjacency_data(graph)), EVERYTHING)
    yield Writer("cytoscape.json", as_json(nx.cytoscape_data(graph)), EVERYTHING)
    yield Writer("edges.json", as_json(list(graph.edges(data=True))), EVERYTHING)
    yield Writer("graph.tex", partial(nx.write_latex, graph), refused="LaTeX")
    yield Writer("network-text.txt", partial(write_network_text, graph), refused="drawn in text")


def write_network_text(graph: nx.Graph, path: str) -> None:
    with open(path, "w", encoding="utf-8") as file:
        nx.write_network_text(graph, file)


def igraph_writers() -> Iterator[Writer]:
    graph = ig.Graph.TupleList(EDGES, edge_attrs=["type", "weight"])
    yield Writer("adjacency.txt", partial(graph.write_adjacency, attribute="weight"), WEIGHTS)
    yield Writer("edgelist.txt", graph.write_edgelist)
    yield Writer("graph.dot", graph.write_dot, TYPES_AND_WEIGHTS)
    yield Writer("graph.gml", graph.write_gml, EVERYTHING)
    # The nodes of GraphML are named by their ids, which igraph makes up.
    yield Writer("graph.graphml", graph.write_graphml, TYPES_AND_WEIGHTS)
    yield Writer("graph.graphmlz", graph.write_graphmlz, TYPES_AND_WEIGHTS)
    yield Writer("graph.gw", graph.write_leda, NAMES_AND_WEIGHTS)
    yield Writer("graph.lgl", graph.write_lgl, NAMES_AND_WEIGHTS)
    yield Writer("graph.ncol", graph.write_ncol, NAMES_AND_WEIGHTS)
    yield Writer("graph.net", graph.write_pajek, NAMES_AND_WEIGHTS)
    yield Writer("graph.dimacs", partial(graph.write_dimacs, source=0, target=5, capacity="weight"), refused="DIMACS")
    yield Writer("graph.pickle", graph.write_pickle, refused="pickle")
    yield Writer("graph.picklez", graph.write_picklez, refused="pickle")
    yield Writer("graph.svg", partial(graph.write_svg, layout="circle"), refused="SVG")


def pandas_writers() -> Iterator[Writer]:
    edges = pd.DataFrame(EDGES, columns=["source", "target", "type", "weight"])
    yield Writer("edges.csv", edges.to_csv, EVERYTHING)
    yield Writer("no-index.csv", partial(edges.to_csv, index=False), EVERYTHING)
    yield Writer("no-header.csv", partial(edges.to_csv, header=False), EVERYTHING)
    yield Writer("edges.xlsx", edges.to_excel, EVERYTHING)
    yield Writer("merged-cells.xlsx", edges.set_index(["source", "target"]).to_excel, EVERYTHING)
    yield Writer("edges.ods", edges.to_excel, EVERYTHING)
    for orient in ["columns", "index", "records", "split", "table", "values"]:
        yield Writer(f"{orient}.json", partial(edges.to_json, orient=orient), EVERYTHING)
    yield Writer("edges.jsonl", partial(edges.to_json, orient="records", lines=True), EVERYTHING)
    yield Writer("edges.md", edges.to_markdown, EVERYTHING)
    yield Writer("grid.md", partial(edges.to_markdown, tablefmt="grid"), EVERYTHING)
    yield Writer("string.txt", edges.to_string, EVERYTHING)
    yield Writer("edges.html", edges.to_html, refused="HTML")
    yield Writer("edges.xml", edges.to_xml, refused="table in XML")
    yield Writer("edges.tex", edges.to_latex, refused="LaTeX")
    yield Writer("edges.pickle", edges.to_pickle, refused="pickle")
    yield Writer("edges.parquet", edges.to_parquet, refused="Parquet")
    yield Writer("edges.feather", edges.to_feather, refused="Feather")
    yield Writer("edges.orc", edges.to_orc, refused="ORC")
    yield Writer("edges.dta", edges.to_stata, refused="Stata")
    yield Writer("edges.h5", partial(edges.to_hdf, key="edges", mode="w", format="table", complevel=9), refused="HDF5")
    yield Writer("edges.sqlite", partial(write_sqlite, edges), refused="SQLite")

    matrix = nx.to_pandas_adjacency(networkx_graph())
    with_totals = matrix.assign(All=matrix.sum(axis=1))
    with_totals.loc["All"] = with_totals.sum()
    yield Writer("matrix.csv", matrix.to_csv, NAMES_AND_WEIGHTS)
    yield Writer("matrix-totals.csv", with_totals.to_csv, NAMES_AND_WEIGHTS)
    yield Writer("matrix.xlsx", matrix.to_excel, NAMES_AND_WEIGHTS)
    yield Writer("matrix.md", matrix.to_markdown, NAMES_AND_WEIGHTS)
    yield Writer("matrix-string.txt", matrix.to_string, NAMES_AND_WEIGHTS)


def write_sqlite(edges: pd.DataFrame, path: str) -> None:
    with closing(sqlite3.connect(path)) as connection:
        edges.to_sql("edges", connection)


def matrices_by_type() -> dict[str, np.ndarray]:
    matrices = {kind: np.zeros((len(NODES), len(NODES))) for kind in TYPES}
    for source, target, kind, weight in EDGES:
        row, column = NODES.index(source), NODES.index(target)
        matrices[kind][row, column] = matrices[kind][column, row] = weight
    return matrices


def numpy_writers() -> Iterator[Writer]:
    by_type = matrices_by_type()
    matrix = np.sum(list(by_type.values()), axis=0)
    edges = np.array([(NODES.index(source), NODES.index(target), weight) for source, target, _, weight in EDGES])
    yield Writer("matrix.npy", partial(np.save, arr=matrix), WEIGHTS)
    yield Writer("types.npz", partial(np.savez, **by_type), TYPES_AND_WEIGHTS)
    yield Writer("compressed.npz", partial(np.savez_compressed, **by_type), TYPES_AND_WEIGHTS)
    yield Writer("matrix.txt", partial(np.savetxt, X=matrix), WEIGHTS)
    yield Writer("matrix.csv", partial(np.savetxt, X=matrix, fmt="%g", delimiter=","), WEIGHTS)
    yield Writer("edges.txt", partial(np.savetxt, X=edges), WEIGHTS)
    yield Writer("matrix.pickle", matrix.dump, refused="pickle")
    yield Writer("matrix.raw", matrix.tofile, refused="not a text file")


def scipy_writers() -> Iterator[Writer]:
    by_type = matrices_by_type()
    sparse_by_type = {kind: scipy.sparse.csc_array(matrix) for kind, matrix in by_type.items()}
    matrix = np.sum(list(by_type.values()), axis=0)
    sparse = scipy.sparse.csc_array(matrix)
    yield Writer("dense.mtx", partial(scipy.io.mmwrite, a=matrix), WEIGHTS)
    yield Writer("sparse.mtx", partial(scipy.io.mmwrite, a=sparse), WEIGHTS)
    yield Writer("general.mtx", partial(scipy.io.mmwrite, a=sparse, symmetry="general"), WEIGHTS)
    yield Writer("dense.mat", partial(scipy.io.savemat, mdict=by_type), TYPES_AND_WEIGHTS)
    yield Writer("sparse.mat", partial(scipy.io.savemat, mdict=sparse_by_type, do_compression=True), TYPES_AND_WEIGHTS)
    for layout in ["bsr", "coo", "csc", "csr", "dia"]:
        yield Writer(f"{layout}.npz", partial(scipy.sparse.save_npz, matrix=sparse.asformat(layout)), WEIGHTS)
    yield Writer("matrix.hb", partial(scipy.io.hb_write, m=sparse), refused="Harwell-Boeing")


def main(folder: Path) -> None:
    folder.mkdir(parents=True)
    libraries = {
        "networkx": networkx_writers(),
        "igraph": igraph_writers(),
        "pandas": pandas_writers(),
        "numpy": numpy_writers(),
        "scipy": scipy_writers(),
    }
    files: dict[str, object] = {}
    for library, writers in libraries.items():
        for writer in writers:
            name = f"{library}-{writer.file}"
            writer.write(str(folder / name))
            files[name] = {"refused": writer.refused} if writer.refused else {"keeps": writer.keeps}
    versions = {library.__name__: library.__version__ for library in [nx, ig, pd, np, scipy]}
    expected = {"versions": versions, "edges": EDGES, "files": files}
    (folder / "expected.json").write_text(json.dumps(expected, indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    # NetworkX copies the arguments into some files, which should not hold a path.
    main(Path(sys.argv.pop()))
