"""The scenario: the one value that describes a model."""

import base64
import json
import os
import zlib
from collections.abc import Mapping
from typing import Any, TypeAlias

from . import _native
from ._errors import EdgeGamesError
from ._json import dumps, parameter_name, with_camel_keys
from ._network import Network, network
from ._result import Labels

# The most that a browser takes in an address, as the explorer has it.
_LONGEST_LINK = 1_040_000


class Scenario:
    """Who is tied to whom, what they play, and how strategies spread. It is checked when it is made.

    `population` is a dict as in a scenario file, or anything that `network` takes. `game` is a dict too. Without one,
    it is the field's usual question: the donation game with B = 4, C = 1 and mean payoffs. The other fields are those
    of a scenario file, such as `selection`, `update`, `fitness` and `mutation`.
    """

    _engine: _native.Scenario
    _labels: Labels

    def __init__(self, population: Any, game: Mapping[str, Any] | None = None, **fields: Any) -> None:
        given = {name: value for name, value in {"game": game, **fields}.items() if value is not None}
        if _is_description(population):
            self._engine, self._labels = (
                _native.Scenario(dumps(with_camel_keys({"population": population, **given}))),
                {},
            )
        else:
            graph = population if isinstance(population, Network) else network(population)
            self._engine, self._labels = _native.Scenario(dumps(with_camel_keys(given)), graph._engine), graph._labels

    @classmethod
    def from_dict(cls, scenario: Mapping[str, Any]) -> "Scenario":
        """The scenario that `to_dict` gave, or that a scenario file holds."""
        if not isinstance(scenario, Mapping) or "population" not in scenario:
            raise EdgeGamesError("population", 'this is missing. Give a dict with "population" and "game".')
        return cls(**{str(key): value for key, value in scenario.items()})

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Scenario":
        """Reads a scenario file with the files that it names, or a network file for the usual question."""
        return _made(_native.Scenario.load(path), {})

    def to_dict(self) -> dict[str, Any]:
        """The whole scenario as the command, the page and JavaScript take it."""
        scenario: dict[str, Any] = json.loads(self._engine.to_json())
        return scenario

    def set(self, changes: Mapping[str, Any] | None = None, **more: Any) -> "Scenario":
        """A copy with some parameters changed, as in `set(ratio=6)` or `set({"game.cost": 2})`."""
        listed = [(parameter_name(name), with_camel_keys(value)) for name, value in {**(changes or {}), **more}.items()]
        return _made(self._engine.changed(dumps(listed, "set")), self._labels)

    def link(self, base: str) -> str:
        """The address that opens this scenario in the explorer that is served at `base`."""
        state = f'{{"scenario":{self._engine.to_json()},"seed":1,"joint":true}}'
        packed = base64.urlsafe_b64encode(zlib.compress(state.encode())).decode().rstrip("=")
        if len(packed) > _LONGEST_LINK:
            raise EdgeGamesError("link", "this scenario is too large for a link. Save `to_dict()` as JSON instead.")
        return f"{str(base).partition('#')[0]}#v1.{packed}"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scenario) and self._engine.to_json() == other._engine.to_json()

    def __hash__(self) -> int:
        return hash(self._engine.to_json())

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (self._engine.to_json(), self._labels)

    def __repr__(self) -> str:
        size, types, rest = self._engine.outline()
        fields = "".join(f", {name}={value!r:.200}" for name, value in json.loads(rest).items() if name != "version")
        return f"Scenario(<{size:,} nodes, edge types {types}>{fields})"


ScenarioLike: TypeAlias = Scenario | Any
"""A scenario, its dict or its file, or a population, for the usual question."""


def _is_description(population: Any) -> bool:
    """A dict of graphs by edge type could have a type called "kind", but not with text for its graph."""
    return isinstance(population, Mapping) and isinstance(population.get("kind"), str)


def _made(engine: _native.Scenario, labels: Labels) -> Scenario:
    scenario = object.__new__(Scenario)
    scenario._engine, scenario._labels = engine, labels
    return scenario


def _unpickled(text: str, labels: Labels) -> Scenario:
    return _made(_native.Scenario(text), labels)


def as_scenario(given: ScenarioLike) -> Scenario:
    if isinstance(given, Scenario):
        return given
    if isinstance(given, str | os.PathLike):
        return Scenario.load(given)
    return Scenario.from_dict(given) if isinstance(given, Mapping) and "population" in given else Scenario(given)
