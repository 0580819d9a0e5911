"""Where the tests find the project, their fixtures and the optional shared data."""

import os
from pathlib import Path

ROOT = Path(__file__).parents[2]
FIXTURES = ROOT / "tests" / "fixtures"
SHARED = ROOT.parent / "shared"

# For other programs: `make sanitize` preloads a runtime that they cannot work under.
PLAIN_ENVIRONMENT = {key: value for key, value in os.environ.items() if key != "LD_PRELOAD"}
