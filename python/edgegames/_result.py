"""Results as typed objects, from the engine's JSON. Their classes are generated."""

import copy
import dataclasses
import types
import typing
from collections.abc import Callable, Hashable, Mapping
from functools import cache
from typing import Any, TypeVar

from ._json import camel

Labels = Mapping[str, Hashable]
_Reader = Callable[[Any, Labels], Any]
_MOST_SHOWN = 3


class Result:
    """What an analysis gives, or a part of that."""

    _json: dict[str, Any]

    def to_dict(self) -> dict[str, Any]:
        """What the `edgegames` command prints, with its names in camel case and its nodes' names as text."""
        return copy.deepcopy(self._json)

    def _values(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_json"}

    def __repr__(self) -> str:
        name, values = type(self).__name__, self._values()
        if values.keys() == {"mean", "se"}:
            return f"{values['mean']:.6g} ± {values['se']:.2g}"
        fields = [f"{key}={_shown(key, value)}" for key, value in values.items() if value is not None and value != []]
        one_line = f"{name}({', '.join(fields)})"
        return one_line if len(one_line) <= 100 else "\n    ".join([f"{name}(", *fields]) + "\n)"


def _shown(key: str, value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.6g}"
    if isinstance(value, list) and key != "warnings":
        rest = [f"… {len(value)} in all"] if len(value) > _MOST_SHOWN else []
        return "[" + ", ".join([_shown(key, item) for item in value[:_MOST_SHOWN]] + rest) + "]"
    return repr(value)


R = TypeVar("R", bound=Result)


def read(kind: type[R], fields: dict[str, Any], labels: Labels) -> R:
    """A node's name gives way to its label, where it has one."""
    readers = _fields(typing.cast(Hashable, kind))
    result = kind(**{name: reader(fields[key], labels) for name, key, reader in readers})
    object.__setattr__(result, "_json", fields)
    return result


@cache
def _fields(kind: Any) -> list[tuple[str, str, _Reader]]:
    hints = typing.get_type_hints(kind)
    return [(field.name, camel(field.name), _reader(hints[field.name])) for field in dataclasses.fields(kind)]


def _reader(hint: Any) -> _Reader:
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if origin in (types.UnionType, typing.Union):
        present = _reader(arguments[0])
        return lambda value, labels: None if value is None else present(value, labels)
    if origin is list:
        item = _reader(arguments[0])
        return lambda values, labels: [item(value, labels) for value in values]
    if origin is tuple:
        return lambda values, _: tuple(values)
    if hint is Hashable:
        return lambda name, labels: labels.get(name, name)
    if isinstance(hint, type) and issubclass(hint, Result):
        return lambda value, labels: read(hint, value, labels)
    return lambda value, _: value
