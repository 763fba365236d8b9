"""A small frame, as text and as tables, for the tests of reading and reporting."""

import tomllib

FRAME = """\
format = 1
title = "Portal"
units = "kN-m"

[materials.steel]
E = 205e6
fy = "325 MPa"

[sections.column]
shape = "box"
material = "steel"
width = 0.3
depth = 0.35
tf = 0.012
tw = 0.012
residual = { pattern = "welded-linear", compression = 0.4 }

[nodes]
A = [0, 0]
B = [0, 4.5]
C = [6.5, 4.5]
D = [6.5, 0]

[supports]
A = "fixed"
D = "pinned"

[members]
left = { from = "A", to = "B", section = "column", bow = 0.001 }
beam = { from = "B", to = "C", section = "column", joints = ["rigid", 90000] }
right = { from = "D", to = "C", section = "column" }

[[loads]]
member = "beam"
uniform = [0, -30]
constant = true

[[loads]]
node = "B"
force = [50, -400]

[[loads]]
node = "C"
force = [0, -400]
"""


def frame_tables(**changes):
    return tomllib.loads(FRAME) | changes
