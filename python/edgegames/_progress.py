"""Shows how far long work has come."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ._errors import EdgeGamesError

Progress = bool | Callable[[float], object] | None
"""True or False for a bar or none, or a function that hears the share that is done. None is a bar for a person."""

_WIDTH = 30
_QUIET_SECONDS = 1.0


class _Bar:
    def __init__(self) -> None:
        self.start = time.monotonic()
        self.length = 0

    def __call__(self, fraction: float) -> None:
        seconds = time.monotonic() - self.start
        if seconds >= _QUIET_SECONDS:
            filled = "#" * round(_WIDTH * fraction)
            line = f"[{filled:<{_WIDTH}}] {fraction:4.0%}, {seconds:.0f} s"
            self.length = len(line)
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self.length:
            print(f"\r{' ' * self.length}\r", end="", file=sys.stderr, flush=True)


def _has_reader() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


@contextmanager
def listener(progress: Progress) -> Iterator[Callable[[float], object] | None]:
    if callable(progress):
        yield progress
    elif progress not in (None, True, False):
        raise EdgeGamesError("progress", "give True, False, or a function of the share that is done.")
    elif progress or (progress is None and _has_reader()):
        bar = _Bar()
        try:
            yield bar
        finally:
            bar.clear()
    else:
        yield None
