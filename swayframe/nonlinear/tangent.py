"""Room for the tangent stiffness and its factors.

Elements with equally many points are worked on together, one to each vector lane (see lanes.py). They make
a *block*. Lanes that are left over repeat the block's last element.
"""

from typing import Any, NamedTuple

import numpy as np

from swayframe.arrays import Floats, Records
from swayframe.lanes import LANES
from swayframe.nonlinear.mesh import Mesh


def _in_lanes(*names: str, kind: str = "f8") -> list[Any]:
    return [(name, kind, LANES) for name in names]


BLOCK = np.dtype(
    [
        *_in_lanes("element", "first_point", "start_node", "end_node", kind="i8"),
        ("elements", "i8"),  # how many are its own
        ("points", "i8"),  # in each
        ("first_row", "i8"),  # of its EQUATIONs
        ("is_loaded", "i8"),  # whether any is
    ]
)

# One of an element's own equations: the terms of its tangent stiffness, and its two right-hand sides.
EQUATION = np.dtype(
    _in_lanes(
        "pivot",  # of its own unknown
        "previous",  # of the angles before and after
        "next",
        "start",  # of the start node's rotation
        "fx",  # of the element's force
        "fy",
        "residual",
        "load",  # the change of the residual with the load factor
    )
)

# What else the frame needs to know of an element.
BALANCE = np.dtype(
    _in_lanes(
        "force_error",  # the largest unbalanced force and moment within it
        "moment_error",
        "gap",  # between its chain and its end node
        "start_moment",
        "end_moment",
        "negative",  # its negative eigenvalues with both its nodes held
    )
)

# What is left of an element without its chain: see elements/condensation.py.
FX, FY, LAST_ANGLE, START_ROTATION, END_ROTATION, DX, DY, RESIDUAL, LOAD = range(9)


class Tangent(NamedTuple):
    blocks: Records  # BLOCK
    angles: Records  # EQUATION: for the angle before each point of a block, and after its last
    strains: Records  # EQUATION: for each point's axial strain, in the same rows
    cores: Floats  # (block, FX to DY, FX to LOAD, lane)
    balances: Records  # BALANCE, for each block
    matrix: Floats  # (6, 8): room for one element's terms at its nodes, and their two sides
    skyline: Floats
    pivots: Floats
    sides: Floats  # (residual or load, equation)
    unbalance: Floats  # (node, 3): what its elements and loads leave for a support to take
    moment_scales: Floats  # (node): what its unbalanced moment is measured against


def _blocks(elements: Records) -> Records:
    counts = elements["last_point"] - elements["first_point"]
    order = np.argsort(counts, kind="stable")
    counts = counts[order]
    first = np.flatnonzero((np.arange(len(order)) - np.searchsorted(counts, counts)) % LANES == 0)
    sizes = np.diff(first, append=len(order))
    blocks = np.zeros(len(first), BLOCK)
    blocks["element"] = lanes = order[first[:, None] + np.minimum(np.arange(LANES), sizes[:, None] - 1)]
    for name in ("first_point", "start_node", "end_node"):
        blocks[name] = elements[name][lanes]
    blocks["elements"] = sizes
    blocks["points"] = counts[first]
    blocks["first_row"] = np.cumsum(counts[first] + 1) - (counts[first] + 1)
    blocks["is_loaded"] = elements["is_loaded"][lanes].any(axis=1)
    return blocks


def new_tangent(mesh: Mesh) -> Tangent:
    blocks = _blocks(mesh.elements)
    rows = int(blocks["points"].sum()) + len(blocks)
    equations = len(mesh.starts) - 1
    return Tangent(
        blocks=blocks,
        angles=np.zeros(rows, EQUATION),
        strains=np.zeros(rows, EQUATION),
        cores=np.zeros((len(blocks), DY + 1, LOAD + 1, LANES)),
        balances=np.zeros(len(blocks), BALANCE),
        matrix=np.zeros((6, 8)),
        skyline=np.zeros(mesh.starts[-1]),
        pivots=np.zeros(equations),
        sides=np.zeros((2, equations)),
        unbalance=np.zeros(mesh.equations.shape),
        moment_scales=np.zeros(len(mesh.equations)),
    )
