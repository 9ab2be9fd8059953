"""The edges of the graphs, matrices and DataFrames of other libraries, none of which is imported here."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from operator import itemgetter
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._errors import EdgeGamesError

_UNSAID = 2
_KINDS = "a path, a NetworkX or igraph graph, a square matrix, a DataFrame of edges, a dict of those by edge type"


@dataclass
class Wanted:
    """The names that the user gave for the weight and the type, or the role of each column."""

    weight: Hashable
    type: Hashable
    columns: Sequence[str] | None

    def among(self, names: Iterable[Hashable]) -> dict[str, Hashable]:
        """The attribute or column that has each role."""
        names = list(names)
        if self.columns is not None and len(self.columns) != len(names):
            raise EdgeGamesError("columns", f"give a role for each of {names}, or name `weight` and `type`.")
        roles: Sequence[str | None] = self.columns or [_native.role_of(str(name)) for name in names]
        found: dict[str, Hashable] = {}
        for role, given in (("source", None), ("target", None), ("weight", self.weight), ("type", self.type)):
            if given is not None and given not in names:
                raise EdgeGamesError(role, f"the edges have no {given!r}. Name one of {names}.")
            matches = [name for name, own in zip(names, roles, strict=True) if own == role]
            matches = [given] if given is not None else [role] if role in matches else matches
            if len(matches) > 1:
                remedy = f"Name one, as in {role}={matches[0]!r}." if role in ("weight", "type") else "Give `columns`."
                raise EdgeGamesError(role, f"any of {matches} could be the {role}. {remedy}")
            if matches:
                found[role] = matches[0]
        return found


@dataclass
class Edges:
    labels: list[Hashable]
    ends: NDArray[Any]
    """A row for each edge, with the places of its two nodes among the labels."""
    is_directed: NDArray[Any]
    """0, 1 or `_UNSAID` for each edge."""
    weights: NDArray[Any] | None = None
    """NaN where an edge has none."""
    types: list[str] | None = None
    unused: list[str] = field(default_factory=list)
    """The attributes that are left out."""


def edges_of(source: Any, wanted: Wanted) -> Edges:
    libraries = {kind.__module__.partition(".")[0] for kind in type(source).__mro__}
    if "networkx" in libraries and hasattr(source, "is_multigraph"):
        return _of_networkx(source, wanted)
    if "igraph" in libraries and hasattr(source, "get_edgelist"):
        return _of_igraph(source, wanted)
    if "pandas" in libraries and hasattr(source, "columns"):
        is_adjacency = len(source) == len(source.columns) and set(source.index) == set(source.columns)
        if is_adjacency and wanted.columns is None:
            return _of_matrix(source.loc[:, source.index].to_numpy(), source.index.tolist())
        return _of_table(source, wanted)
    if isinstance(source, np.ndarray) or ("scipy" in libraries and hasattr(source, "tocoo")):
        return _of_matrix(source)
    if isinstance(source, Mapping) and source and not any(isinstance(part, str | Mapping) for part in source.values()):
        return _of_layers({str(kind): edges_of(graph, wanted) for kind, graph in source.items()})
    raise EdgeGamesError(
        "population", f'cannot read this {type(source).__name__}. Give {_KINDS}, or a dict with "kind".'
    )


def _with_attributes(edges: Edges, columns: Mapping[Hashable, Any], roles: Mapping[str, Hashable]) -> Edges:
    """`columns` has the values of the attributes that have a role, and only the names of the others."""
    if "weight" in roles:
        edges.weights = _numbers(columns[roles["weight"]], f"the edges' {roles['weight']!r}")
    if "type" in roles:
        edges.types = ["" if kind is None or kind != kind else str(kind) for kind in columns[roles["type"]]]
    edges.unused = [str(name) for name in columns if name not in roles.values()]
    return edges


def _numbers(values: Any, what: str) -> NDArray[Any]:
    try:
        if not np.iscomplexobj(values):
            return np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        pass
    raise EdgeGamesError("weight", f"{what} must all be real numbers. Convert them, or leave them out.")


def _of_pairs(labels: list[Hashable], ends: Any, is_directed: int) -> Edges:
    ends = np.asarray(ends, dtype=np.uint32).reshape(-1, 2)
    return Edges(labels, ends, np.full(len(ends), is_directed))


def _of_networkx(graph: Any, wanted: Wanted) -> Edges:
    listed = list(graph.edges(data=True))
    place = {label: i for i, label in enumerate(graph)}.__getitem__
    ends = [np.fromiter(map(place, map(itemgetter(end), listed)), np.uint32, len(listed)) for end in (0, 1)]
    attributes = list(map(itemgetter(2), listed))
    columns: dict[Hashable, Any] = dict.fromkeys(sorted(set().union(*attributes), key=str))
    roles = wanted.among(columns)
    columns |= {name: [own.get(name) for own in attributes] for name in roles.values()}
    # The keys of a multigraph are its types, unless they only count its parallel edges.
    keys = [key for _, _, key in graph.edges(keys=True)] if graph.is_multigraph() and "type" not in roles else []
    if any(isinstance(key, str) for key in keys):
        columns[None], roles["type"] = keys, None
    return _with_attributes(_of_pairs(list(graph), np.column_stack(ends), graph.is_directed()), columns, roles)


def _of_igraph(graph: Any, wanted: Wanted) -> Edges:
    labels = graph.vs["name"] if "name" in graph.vs.attributes() else list(range(graph.vcount()))
    if len(set(labels)) < len(labels):
        raise EdgeGamesError("population", 'two vertices have the same "name". Give each its own, or delete the names.')
    columns = {name: graph.es[name] for name in graph.es.attributes()}
    return _with_attributes(
        _of_pairs(labels, graph.get_edgelist(), graph.is_directed()), columns, wanted.among(columns)
    )


def _of_table(table: Any, wanted: Wanted) -> Edges:
    """As in a file, a row may or may not have a direction."""
    if not table.columns.is_unique:
        raise EdgeGamesError("columns", "two columns have the same name. Rename one.")
    roles = wanted.among(table.columns)
    others = [name for name in table.columns if name not in roles.values()]
    if len(others) == 2 and not {"source", "target"} & roles.keys():
        roles["source"], roles["target"] = others
    if not {"source", "target"} <= roles.keys():
        raise EdgeGamesError(
            "columns",
            f'cannot tell the ends of an edge among {list(table.columns)}. Name them "source" and "target", or give '
            "each column's role in `columns`: source, target, type, weight or ignore.",
        )
    pairs = table[[roles["source"], roles["target"]]]
    if (is_missing := pairs.isna().any(axis=1)).any():
        raise EdgeGamesError(f"row {is_missing.idxmax()!r}", "this edge lacks an end. Fill it in, or drop the row.")
    places: dict[Hashable, int] = {}
    ends = [places.setdefault(label, len(places)) for label in pairs.to_numpy(dtype=object).ravel().tolist()]
    columns = {name: table[name].astype(object).where(table[name].notna(), None).tolist() for name in table.columns}
    edges = _with_attributes(_of_pairs(list(places), ends, _UNSAID), columns, roles)
    edges.unused = edges.unused if wanted.columns is None else []
    return edges


def _of_matrix(matrix: Any, labels: list[Hashable] | None = None) -> Edges:
    """A symmetric matrix lists each tie once. Any other is a directed graph."""
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise EdgeGamesError(
            "population",
            f"this matrix has the shape {matrix.shape}. Give a square adjacency matrix, or the edges as a DataFrame.",
        )
    if isinstance(matrix, np.ndarray):
        dense = _numbers(np.ma.filled(matrix, 0), "the entries of the matrix")
        rows, columns = np.nonzero(dense)
        weights, is_symmetric = dense[rows, columns], np.array_equal(dense, dense.T)
    else:
        summed = matrix.tocoo().tocsr()
        entries, is_symmetric = summed.tocoo(), (summed != summed.T).nnz == 0
        rows, columns, weights = entries.row, entries.col, _numbers(entries.data, "the entries of the matrix")
    if not np.isfinite(weights).all():
        raise EdgeGamesError("weight", "the matrix has an entry that is not finite. Put 0 where there is no tie.")
    is_kept = (weights != 0) & ((rows <= columns) | (not is_symmetric))
    edges = _of_pairs(
        labels or list(range(matrix.shape[0])), np.column_stack([rows, columns])[is_kept], not is_symmetric
    )
    edges.weights = None if (weights[is_kept] == 1).all() else weights[is_kept]
    return edges


def _of_layers(layers: Mapping[str, Edges]) -> Edges:
    """Nodes with the same label are one node. Beside a layer with weights, the ties of one without weigh 1."""
    places: dict[Hashable, int] = {}
    ends, weights, types, unused = [], [], [], []
    for kind, layer in layers.items():
        if layer.types is not None and set(layer.types) - {kind, ""}:
            raise EdgeGamesError(
                "type", f"the graph of {kind!r} has edge types of its own. Give it alone, or remove them."
            )
        renumbered = np.array([places.setdefault(label, len(places)) for label in layer.labels], dtype=np.uint32)
        ends.append(renumbered[layer.ends])
        weights.append(np.ones(len(layer.ends)) if layer.weights is None else layer.weights)
        types += [kind] * len(layer.ends)
        unused += layer.unused
    return Edges(
        list(places),
        np.concatenate(ends),
        np.concatenate([layer.is_directed for layer in layers.values()]),
        np.concatenate(weights) if any(layer.weights is not None for layer in layers.values()) else None,
        types,
        list(dict.fromkeys(unused)),
    )
