"""Figures, drawn by the renderer that the page uses."""

import html
import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import EdgeGamesError, warn
from ._json import options_json
from ._optional import data_frame
from ._progress import Progress, listener
from ._run import checked_threads
from ._scenario import Scenario, ScenarioLike, as_scenario

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True, repr=False)
class Figure:
    """A figure with all its results. It shows itself in a notebook."""

    title: str
    notes: list[str]
    """What stands under the figure, its caveats included."""
    data: dict[str, list[Any]]
    """Every number on the figure, by column."""
    svg: str | None
    """None for a view that is a table."""
    csv: str

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes SVG or CSV, as the name ends. Both hold the record that makes the figure again."""
        text = {".svg": self.svg, ".csv": self.csv}.get(Path(path).suffix.lower())
        if text is None:
            endings = ".csv, since this view is a table" if self.svg is None else ".svg or .csv"
            raise EdgeGamesError("path", f"cannot write {os.fspath(path)!r}. Give a name that ends in {endings}.")
        Path(path).write_bytes(text.encode())

    def to_frame(self) -> "pandas.DataFrame":
        """`data` as a DataFrame, with a row for each point."""
        return data_frame("a figure's table")(self.data)

    def _repr_svg_(self) -> str | None:
        return self.svg

    def _repr_html_(self) -> str | None:
        if self.svg is not None:
            return None
        rows = [("th", list(self.data)), *(("td", list(row)) for row in zip(*self.data.values(), strict=True))]
        lines = ("".join(f"<{tag}>{html.escape(str(cell))}</{tag}>" for cell in row) for tag, row in rows)
        return f"<table><caption>{html.escape(self.title)}</caption><tr>{'</tr><tr>'.join(lines)}</tr></table>"

    def __repr__(self) -> str:
        return f"Figure({self.title!r}, columns={list(self.data)})"


def figure(source: ScenarioLike, *, progress: Progress = None, threads: int | None = None, **settings: Any) -> Figure:
    """Draws a scenario, a figure given as a dict, or a preset by its name, such as "fig2a".

    The settings are the keys of the figure format, such as `view`, `x`, `series`, `set`, `seed` and `joint`.
    """
    if isinstance(source, str) and source.replace("-", "").isalnum() and not os.path.exists(source):
        source = json.loads(_native.preset(source, options_json(settings)))
    if isinstance(source, Mapping) and "scenario" in source:
        settings = {key: value for key, value in source.items() if key != "scenario"} | settings
        source = source["scenario"]
    scenario: Scenario = as_scenario(source)
    with listener(progress) as hear:
        title, svg, csv, table, caveats = _native.figure(
            scenario._engine, options_json(settings), checked_threads(threads), hear
        )
    found = json.loads(table)
    warn(caveats)
    return Figure(title, found["notes"], _by_column(found["head"], found["rows"]), svg, csv)


def _by_column(headings: list[str], rows: list[list[Any]]) -> dict[str, list[Any]]:
    columns: dict[str, list[Any]] = {}
    for i, heading in enumerate(headings):
        columns[f"{heading} ({i + 1})" if heading in columns else heading] = [row[i] for row in rows]
    return columns
