"""A network from a file or from a Python object, tidied by the engine's one reader."""

import json
import os
import unicodedata
from collections.abc import Hashable
from typing import Any

from . import _native
from ._errors import EdgeGamesError
from ._json import options_json
from ._result import Labels


class Network:
    """What `network` has read. Give it to a `Scenario` as its population."""

    def __init__(self, engine: _native.Network, labels: Labels) -> None:
        self._engine = engine
        self._labels = labels

    @property
    def report(self) -> dict[str, Any]:
        """What was read, merged and set aside, as `edgegames network` prints it."""
        report: dict[str, Any] = json.loads(self._engine.report)
        return report

    def to_dict(self) -> dict[str, Any]:
        """The population as a scenario holds it."""
        population: dict[str, Any] = json.loads(self._engine.population)
        return population

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (self._engine.report, self._engine.population, self._labels)

    def __repr__(self) -> str:
        report = self.report
        types = [kind["name"] for kind in report["types"] if kind["used"]]
        return f"Network(<{report['nodes']:,} nodes, {report['pairs']:,} tied pairs, edge types {types}>)"


def _unpickled(report: str, population: str, labels: Labels) -> Network:
    return Network(_native.Network(report, population), labels)


def network(source: Any, *, weight: Hashable = None, type: Hashable = None, **settings: Any) -> Network:
    """Reads a path, a NetworkX or igraph graph, a NumPy or SciPy matrix, a DataFrame of edges, or a dict of those.

    The keys of a dict are the edge types. Edge attributes and columns with names such as `weight` and `type` are used,
    and those two arguments name others. The settings are those of a network file, such as `component="largest"`,
    `direction="both"`, `types` and `weighted=False`, and `influence`.
    """
    if isinstance(source, str | os.PathLike):
        if weight is not None or type is not None:
            raise EdgeGamesError("columns", "for a file, give the role of each column in `columns`.")
        return Network(_native.Network.from_file(source, options_json(settings)), {})

    # NumPy is loaded only now, so that the command starts at once.
    from ._graphs import Wanted, edges_of

    edges = edges_of(source, Wanted(weight, type, settings.pop("columns", None)))
    names = _names(edges.labels)
    engine = _native.Network.from_edges(
        names=names,
        ends=edges.ends.astype("<u4").tobytes(),
        is_directed=edges.is_directed.astype("u1").tobytes(),
        weights=None if edges.weights is None else edges.weights.astype("<f8").tobytes(),
        types=edges.types,
        unused=edges.unused,
        settings=options_json(settings),
    )
    return Network(engine, dict(zip(names, edges.labels, strict=True)))


def _names(labels: list[Hashable]) -> list[str]:
    """A name for each label. Labels that would read alike, such as 1 and "1", get a number after theirs."""
    if all(label.__class__ is int for label in labels) and max(map(abs, labels), default=0) < 2**53:  # type: ignore[arg-type]
        return list(map(str, labels))
    taken: dict[str | float, int] = {}
    return [_unlike(_tidy(label), taken) for label in labels]


def _tidy(label: Hashable) -> str:
    text = "".join(letter if letter.isprintable() else " " for letter in str(label)[:150])
    return unicodedata.normalize("NFC", " ".join(text.split())).lstrip("'") or "unnamed"


def _unlike(name: str, taken: dict[str | float, int]) -> str:
    while (key := _as_read(name)) in taken:
        taken[key] += 1
        name = f"{name} ({taken[key]})"
    taken[key] = 1
    return name


def _as_read(name: str) -> str | float:
    """The reader takes two spellings of a number for one node."""
    try:
        return float(name) if name[-1].isdigit() or name[-1] == "." else name
    except ValueError:
        return name
