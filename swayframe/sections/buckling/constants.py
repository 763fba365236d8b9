"""The fitted constants of the buckling law. The scripts in benchmarks/thin_walls write constants.json."""

import json
from importlib.resources import files
from types import SimpleNamespace

_GROUPS = json.loads((files("swayframe.sections.buckling") / "constants.json").read_text(encoding="utf-8"))

# Fitted to shell models of bilinear steel.
PLATE = SimpleNamespace(**_GROUPS["plate"])  # a plate that is held at both edges, and a box of four
OPEN = SimpleNamespace(**_GROUPS["open"])  # an outstand, and an I section
RIBBED = SimpleNamespace(**_GROUPS["ribbed"])
PIPE = SimpleNamespace(**_GROUPS["pipe"])
# Fitted to laboratory tests. They act on real steel only.
TESTS = SimpleNamespace(**_GROUPS["tests"])
