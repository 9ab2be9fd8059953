"""What the package raises, and what it warns of."""

import sys
import warnings
from collections.abc import Iterable
from types import FrameType


class EdgeGamesError(ValueError):
    """Bad input. `field` names the place, and `message` says what is wrong and the remedy."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(field, message)
        self.field = field
        self.message = message

    def __str__(self) -> str:
        return f"{self.field}: {self.message}"


class EdgeGamesWarning(UserWarning):
    """What to bear in mind before quoting a result."""


def warn(caveats: Iterable[str]) -> None:
    """Gives each caveat once, from the line of the user's code that made the call."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for caveat in dict.fromkeys(caveats):
        warnings.warn(caveat, EdgeGamesWarning, stacklevel=level)
