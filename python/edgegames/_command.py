"""The `edgegames` command, as pip installs it."""

import signal
import sys

from . import _native


def main() -> int:
    # The command runs outside Python, so Ctrl-C has to end the process by itself.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.command(["edgegames", *sys.argv[1:]])
