"""The engine, from src/python. Structured values cross as JSON text. None of it is public API."""

import os
from collections.abc import Callable

_Path = str | os.PathLike[str]
_Listener = Callable[[float], object] | None

__version__: str

class Network:
    report: str
    population: str
    def __init__(self, report: str, population: str) -> None: ...
    @staticmethod
    def from_file(path: _Path, settings: str) -> Network: ...
    @staticmethod
    def from_edges(
        names: list[str],
        ends: bytes,
        is_directed: bytes,
        weights: bytes | None,
        types: list[str] | None,
        unused: list[str],
        settings: str,
    ) -> Network: ...

class Scenario:
    def __init__(self, text: str, network: Network | None = None) -> None: ...
    @staticmethod
    def load(path: _Path) -> Scenario: ...
    def changed(self, changes: str) -> Scenario: ...
    def to_json(self) -> str: ...
    def outline(self) -> tuple[int, list[str], str]: ...

def role_of(heading: str) -> str | None: ...
def preset(name: str, settings: str) -> str: ...
def analyse(
    scenario: Scenario, analysis: str, options: str, checkpoint: _Path | None, threads: int | None, listener: _Listener
) -> str: ...
def sweep(
    scenario: Scenario,
    analysis: str,
    axes: str,
    options: str,
    joint: bool,
    checkpoint: _Path | None,
    threads: int | None,
    listener: _Listener,
) -> str: ...
def figure(
    scenario: Scenario, settings: str, threads: int | None, listener: _Listener
) -> tuple[str, str | None, str, str, list[str]]: ...
def command(words: list[str]) -> int: ...
