"""`python -m edgegames` is the command."""

from ._command import main

raise SystemExit(main())
