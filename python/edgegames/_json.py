"""Python's values and names as the engine's JSON has them."""

import json
import math
import os
import re
from collections.abc import Mapping
from functools import cache
from typing import Any

from ._errors import EdgeGamesError

# The keys of these are the user's own names.
_FREE_KEYS = ("parameters", "set", "nodes")


@cache
def camel(name: str) -> str:
    return re.sub(r"_(.)", lambda match: match[1].upper(), name.rstrip("_"))


def snake(name: str) -> str:
    return re.sub(r"[A-Z]", lambda match: f"_{match[0].lower()}", name)


def parameter_name(path: str) -> str:
    """A path such as `game.noise.cost_variance`, as a scenario spells it."""
    fields, marker, own_name = str(path).partition("parameters.")
    return camel(fields) + marker + own_name


def with_camel_keys(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {camel(str(key)): inner if key in _FREE_KEYS else with_camel_keys(inner) for key, inner in value.items()}
    if isinstance(value, list | tuple) and value and isinstance(value[0], Mapping):
        return [with_camel_keys(item) for item in value]
    return value


def _plain(value: Any) -> Any:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, range):
        return list(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError


def _fault(value: Any, path: str, depth: int = 0) -> EdgeGamesError | None:
    """The first part of a value that JSON cannot hold."""
    if depth > 64:
        return EdgeGamesError(path.partition(".")[0], "this is nested too deeply, or holds itself. Give plain values.")
    if isinstance(value, float) and not math.isfinite(value):
        return EdgeGamesError(path, f"found {value}. Give a finite number.")
    if value is None or isinstance(value, str | int | float):
        return None
    if isinstance(value, dict):
        parts = [(f"{path}.{key}".lstrip("."), inner) for key, inner in value.items()]
    elif isinstance(value, list | tuple):
        parts = [(f"{path}[{i}]", inner) for i, inner in enumerate(value)]
    else:
        try:
            parts = [(path, _plain(value))]
        except TypeError:
            return EdgeGamesError(path, f"found a {type(value).__name__}. Give a number, text, a list or a dict.")
    return next(filter(None, (_fault(inner, place, depth + 1) for place, inner in parts)), None)


def dumps(value: Any, field: str = "") -> str:
    try:
        return json.dumps(value, allow_nan=False, default=_plain)
    except (TypeError, ValueError, RecursionError) as error:
        raise _fault(value, field) or EdgeGamesError(field or "scenario", f"{error}. Give plain values.") from None


def options_json(options: Mapping[str, Any]) -> str:
    """An option that is None is left to its default."""
    return dumps(with_camel_keys({name: value for name, value in options.items() if value is not None}))
