"""One analysis over a grid of parameters, as a DataFrame."""

import json
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from . import _generated, _native
from ._errors import EdgeGamesError, warn
from ._json import dumps, options_json, parameter_name
from ._optional import data_frame
from ._progress import Progress, listener
from ._result import Result, read
from ._run import Path, checked_path, checked_threads
from ._scenario import ScenarioLike, as_scenario

if TYPE_CHECKING:
    import pandas


def sweep(
    analysis: str | Callable[..., object],
    scenario: ScenarioLike,
    vary: Mapping[str, Iterable[Any]],
    *,
    joint: bool = False,
    checkpoint: Path | None = None,
    progress: Progress = None,
    threads: int | None = None,
    **options: Any,
) -> "pandas.DataFrame":
    """Runs an analysis at every combination of some parameters' values, as in `{"ratio": [2, 4, 6]}`.

    There is a row for each point, and a column for each parameter and field. An estimate such as `rho_a` has its
    error in `rho_a_se`. A list by strategy also gets columns by name, such as `shares_A` and `shares_A_se`.
    `attrs` has the sweep's `seed`, and for `fixation` its `crossing`. With `joint`, points of
    `fixation` that differ only in payoffs or ω share their runs. `checkpoint` is a folder. The other options are
    those of the analysis.
    """
    new_table, scenario = data_frame("a sweep"), as_scenario(scenario)
    name = str(getattr(analysis, "__name__", analysis)).replace("_", "-")
    axes, given = _axes(vary), options_json(options)
    checkpoint, threads = checked_path(checkpoint, "checkpoint"), checked_threads(threads)
    if checkpoint is not None and options.get("seed") is None:
        raise EdgeGamesError("checkpoint", "a sweep can resume only with the same seed. Give one.")
    with listener(progress) as hear:
        whole = json.loads(_native.sweep(scenario._engine, name, axes, given, bool(joint), checkpoint, threads, hear))

    rows = []
    for point in whole["points"]:
        result = read(_generated.RESULTS[name], point["result"], scenario._labels)
        parameters = {asked: point["parameters"][parameter_name(asked)] for asked in vary}
        sharing = {"shared": point["shared"]} if "shared" in point else {}
        rows.append(parameters | _columns(result) | _by_strategy(result) | sharing)
    warn(caveat for point in whole["points"] for caveat in point["result"]["warnings"])
    table = new_table(rows)
    table.attrs = {key: value for key, value in whole.items() if key != "points"}
    return table


def _axes(vary: Mapping[str, Iterable[Any]]) -> str:
    if not isinstance(vary, Mapping) or not vary:
        raise EdgeGamesError("vary", 'give a dict with the values of each parameter, such as {"ratio": [2, 3, 4]}.')
    for name, values in vary.items():
        if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
            raise EdgeGamesError(f"vary.{name}", "give a list of values.")
    return dumps([(parameter_name(name), list(values)) for name, values in vary.items()], "vary")


def _columns(result: Result, prefix: str = "") -> dict[str, Any]:
    """The fields of a part, such as an estimate, get columns of their own. A list stays in one cell."""
    columns = {}
    for name, value in result._values().items():
        column = prefix.removesuffix("_") if name == "mean" else prefix + name
        columns.update(_columns(value, f"{column}_") if isinstance(value, Result) else {column: value})
    return columns


def _by_strategy(result: Result) -> dict[str, Any]:
    """A column for each item of the lists that go by strategy, and for each ρ by mutant and resident."""
    values, columns = result._values(), {}

    def add(column: str, value: Any) -> None:
        if isinstance(value, list):
            for name, item in zip(values["strategies"], value, strict=True):
                add(f"{column}_{name}", item)
        elif isinstance(value, Result):
            columns.update(_columns(value, f"{column}_"))
        elif value is not None:
            columns[column] = value

    for field in ("shares", "final", "extinct", "velocity", "rho"):
        add(field, values.get(field))
    return columns
