"""Evolutionary multiplayer games on graphs whose edges come in several types.

>>> import edgegames as eg
>>> ring = eg.Scenario({"kind": "ring", "size": 10}, {"kind": "donation", "benefit": 3, "cost": 1})
>>> round(eg.solve(ring).critical_ratio, 3)
2.667

One seed and run count give the same digits here, in the `edgegames` command and in the browser.
"""

from ._errors import EdgeGamesError as EdgeGamesError
from ._errors import EdgeGamesWarning as EdgeGamesWarning
from ._figure import Figure as Figure
from ._figure import figure as figure
from ._generated import *  # noqa: F403
from ._native import __version__ as __version__
from ._network import Network as Network
from ._network import network as network
from ._result import Result as Result
from ._scenario import Scenario as Scenario
from ._sweep import sweep as sweep
