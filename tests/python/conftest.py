import json
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
DONATION = {"kind": "donation", "benefit": 5, "cost": 1, "total": "mean"}
RING = {"population": {"kind": "ring", "size": 10}, "game": DONATION}


@pytest.fixture
def command():
    """Runs the command that the package installs, on a scenario."""

    def run(line, scenario):
        program = Path(sys.executable).with_name("edgegames")
        done = subprocess.run([program, *line.split()], input=json.dumps(scenario).encode(), capture_output=True)
        assert done.returncode == 0, done.stderr
        return done.stdout.decode()

    return run
