"""The arrays that the compiled solver works on.

A member is a chain of *places* (its sections, and any joint that is not rigid) with a straight bar
between each two. A *state* is one vector: the two load factors and the largest displacement; ux, uy
and rz of each node; the force at, and the displacement of, the middle of each member; and for each
place its axial strain, its curvature and the rotation of the bar after it.
"""

from typing import Any, NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints
from swayframe.sections.table import SectionTable

Records = Any  # an array of one of the record types below
Record = Any

LARGEST, FIRST_NODE = 2, 3  # places in a state; the load factors are at CONSTANT and SCALED


def record_type(floats: str, integers: str = "") -> np.dtype[Any]:
    fields = [(name, "f8") for name in floats.split()] + [(name, "i8") for name in integers.split()]
    return np.dtype(fields, align=True)


PLACE = record_type(
    "weight per_weight"  # the length that it stands for; 1 for a joint, whose curvature is its rotation
    " before after"  # the parts of the weight that stretch the bars on either side
    " arc"  # h²/12 in the middle of a panel, else 0: see member.py
    " arm"  # from here to the middle of the member
    " length cos sin"  # of the bar after it, unloaded
    " reach"  # strain at the extreme fibre for a unit curvature
    " EA EI"  # what viscosity is measured by: its member's, with EI over the length for a joint
    " yield_strain",  # infinite if it never yields
    "section first_offset last_offset joint",
)
MEMBER = record_type(
    "length constant_x constant_y scaled_x scaled_y"  # the uniform loads
    " depth force_scale moment_scale"
    " room_behind room_ahead",  # how far its strain gauge may run on, past its start and its end
    "first last start end force"  # its places; and where its nodes and its force lie in a state
    " behind ahead",  # the end that continues it there, as 2 * member + (0 or 1); -1 if none does
)
# A place's law is linearised about `strain` and `curvature`, which need not be those of the state.
SECTION = record_type(
    "strain curvature N M axial coupling bending"
    " viscosity rest_strain rest_curvature"  # an added stiffness, and its origin: see settling.py
    " ux uy"  # its displacement
    " share first_yield",  # the most of its area that has yielded at once, and the step when that began
    "yielded",
)
# An equation of a chain: its own term, and those of the angles beside it, the first node's rotation, the
# member's force, and the two right-hand sides.
ROW = record_type("pivot previous next start fx fy residual load")

LOG = record_type(
    "target stride"  # a leg ends when state[watched] is at the target; the stride scales its steps
    " sense level"  # the sign of the load's change while the frame is stable; the largest force so far
    " scale peak highest"  # the largest absolute load; its first peak; its greatest value
    " least_scale"  # stands for `scale` while a load that follows the constant ones is still small
    " jump"  # the largest share of `scale` that the load has dropped by in settling
    " nudge"  # the next settling step, as the share of `scale` that it would add to an elastic frame's load
    " bifurcation",  # the step at which the path first branched
    "stage watched steps iterations peak_step confirmed"
    " last_iteration"  # how many to spend on the falling branch; once the peak is confirmed, when to stop
    " held",  # the step at which the constant loads were all on; -1 if they never were
)


class Mesh(NamedTuple):
    """Everything that does not change along the path."""

    members: Records
    places: Records
    table: SectionTable
    curves: Floats  # (section, CURVE_SIZE): NaN unless it is a box that can be checked
    loads: Floats  # (CONSTANT or SCALED, place in a state), with half of each member's load at each end
    springs: Floats  # by place in a state, as are the equations
    equations: Ints  # -1 where there is none
    starts: Ints  # where each equation's row begins in the skyline: see structure/skyline.py
    metric: Floats  # weights that make a length of a change of state
    size: float  # the frame's diagonal


class Tangent(NamedTuple):
    """The linearised equations and their factors."""

    angles: Records  # ROW: before each place, and after each member's last
    strains: Records  # ROW: for each place
    cores: Floats  # (member, 7, 9): see condensing.py
    skyline: Floats
    pivots: Floats
    sides: Floats  # (residual or load, equation)
    unbalance: Floats  # (residual or its scale, place in a state)


class Work(NamedTuple):
    """Everything that changes."""

    sections: Records
    offsets: Floats  # of every fibre at every place: see sections/kernel.py
    tangent: Tangent
    vectors: Floats  # states and changes of state, in the rows named below


# The rows of Work.vectors. CORRECTION and RESPONSE are the solutions for the residual and for a unit load.
STATE, TRIAL, DIRECTION, CONTROL, CORRECTION, RESPONSE, ORIGIN, MODE, SAVED = range(9)
VECTORS = 9
