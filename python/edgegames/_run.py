"""Calls the engine's runner."""

import json
import operator
import os
from collections.abc import Mapping
from typing import Any

from . import _native
from ._errors import EdgeGamesError, warn
from ._json import options_json
from ._progress import Progress, listener
from ._result import R, read
from ._scenario import ScenarioLike, as_scenario

Path = str | os.PathLike[str]


def checked_threads(threads: int | None) -> int | None:
    if threads is not None and not (hasattr(threads, "__index__") and 1 <= operator.index(threads) < 2**16):
        raise EdgeGamesError("threads", f"found {threads!r}. Give a whole number from 1, or None for all cores.")
    return threads


def checked_path(path: Path | None, field: str) -> Path | None:
    if path is not None and not isinstance(path, str | os.PathLike):
        raise EdgeGamesError(field, f"found a {type(path).__name__}. Give a path.")
    return path


def analyse(
    analysis: str,
    kind: type[R],
    scenario: ScenarioLike,
    options: Mapping[str, Any],
    checkpoint: Path | None,
    progress: Progress,
    threads: int | None,
) -> R:
    scenario = as_scenario(scenario)
    checkpoint, threads = checked_path(checkpoint, "checkpoint"), checked_threads(threads)
    with listener(progress) as hear:
        text = _native.analyse(scenario._engine, analysis, options_json(options), checkpoint, threads, hear)
    fields = json.loads(text)
    warn(fields["warnings"])
    return read(kind, fields, scenario._labels)
