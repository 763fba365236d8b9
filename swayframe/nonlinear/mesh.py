"""What the frame solver is given: everything that does not change along the path.

An *element* is a chain of *integration points* with a straight *bar* between each two. Each point has its
own section. A joint that is not rigid is one more point, whose curvature is its rotation.
"""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints, Records, record_type
from swayframe.sections.table import SectionTable

POINT = record_type(
    floats=(
        "weight",  # the length that it stands for; 1 for a joint
        "per_weight",
        "before",  # the parts of the weight that stretch the bars on either side
        "after",
        "arc",  # makes up for the corner that the chain cuts: see elements/fibre_beam.py
        "length",  # of the bar after it, unloaded; 0 after an element's last point
        "cos",
        "sin",
        "shear_flexibility",  # of that bar: 1/GA
        "EA",  # while it is elastic
        "EI",
        "viscous_EA",  # what a viscosity of 1 adds to those: see solver/creep.py
        "viscous_EI",
        "reach",  # the strain of its farthest fibre at a unit curvature
        "yield_strain",  # infinite if it never yields
    ),
    integers=("section", "first_history", "last_history"),
    flags=("is_joint", "has_fibres"),
)

# What one stage's member loads, at a factor of 1, do to a point and to the bar after it.
LOADING = record_type(
    floats=(
        "x",  # the total force from the element's start to the point
        "y",
        "bar_x",  # the mean of that total over the bar
        "bar_y",
        "couple",  # on the bar
        "free_strain",  # the strain that causes no stress, as from heat
    )
)

ELEMENT = record_type(
    floats=(
        "length",
        "lever",  # the arm by which its moments are compared with forces
        "force_scale",  # about its squash load and its yield moment
        "moment_scale",
        "strain_scale",  # about its yield strain
        "second_order",  # 1, or 0 to keep the equilibrium of its unloaded shape
        "least_flexibility",  # added to an element so stiff that it would cost the frame's digits
    ),
    integers=("first_point", "last_point", "start_node", "end_node"),  # the last point is one past its own
    flags=(
        "is_loaded",
        "meets_odd_support",  # one that is inclined or settles
    ),
)


class Mesh(NamedTuple):
    elements: Records  # ELEMENT
    points: Records  # POINT, element by element
    loading: Records  # LOADING, (point, CONSTANT or SCALED)
    table: SectionTable
    interaction: Floats  # (section, CURVE_SIZE): NaN unless it is a box that Nakai's Eq. 4 can check
    node_loads: Floats  # (CONSTANT or SCALED, node, 3), with each element's whole load at its end node
    axes: Floats  # (node, 3, 3): its support's x, y and rz in global axes. The next three are along them
    settlements: Floats  # (CONSTANT or SCALED, node, 3)
    springs: Floats  # (node, 3)
    equations: Ints  # (node, 3): -1 where there is none
    starts: Ints  # where each equation's row begins in the skyline
    size: float  # the frame's diagonal

    def free_loads(self, stage: int) -> Floats:
        """(node, 3): the nodes' loads, less what goes straight into fixed supports."""
        along_axes = np.einsum("nij,nj->ni", self.axes, self.node_loads[stage])
        return np.asarray(np.einsum("nij,ni->nj", self.axes, along_axes * (self.equations >= 0)))
