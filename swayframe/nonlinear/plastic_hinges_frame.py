"""A frame prepared for the plastic-hinge method: where it can yield, and at what force.

Each member has SLIPS places at which it can give way: its stations, its length (AXIAL) and its two
joints. The state of a frame is one vector: the nodes' movements, every slip, and the load factor.
"""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools, Floats
from swayframe.errors import InputError
from swayframe.model.frame import Joint
from swayframe.model.model import Model
from swayframe.nonlinear.plastic_hinges_member import PLACES, STATIONS
from swayframe.sections.capacity import plastic_moment
from swayframe.sections.fibres import fibre_section
from swayframe.sections.properties import properties
from swayframe.structure.frame import Frame
from swayframe.structure.mechanism import hinge_nodes

AXIAL, SLIPS = STATIONS, STATIONS + 3
ENDS, JOINTS = [0, STATIONS - 1], [STATIONS + 1, STATIONS + 2]
_AXIAL_RATIOS = np.linspace(0, 1, 257)
# A squashed section keeps this share of its moment, so that its hinges still have a sign.
_LEAST_MOMENT = 1e-4


class HingedFrame(NamedTuple):
    frame: Frame
    lengths: Floats
    strains: Floats  # (member, 4, 6): stretch, both ends' turns and the chord's, from the nodes' movements
    free: Bools  # (3 × node)
    squash: Floats  # infinite for an elastic section
    interaction: Floats  # (member, _AXIAL_RATIOS): the plastic moment
    joint_moments: Floats  # (member, 2): infinite unless the joint itself yields
    yields: Bools  # (member, SLIPS)

    def split(self, state: Floats) -> tuple[Floats, Floats, float]:
        """Views of the movements (node, 3) and the slips (member, SLIPS), and the load factor."""
        size = self.free.size
        return state[:size].reshape(-1, 3), state[size:-1].reshape(-1, SLIPS), float(state[-1])

    def deformations(self, state: Floats) -> Floats:
        """(member, 4), as in `strains`."""
        return np.einsum("mij,mj->mi", self.strains, self.split(state)[0][self.frame.ends].reshape(-1, 6))

    def along_and_across(self, loads: Floats) -> tuple[Floats, Floats]:
        cos, sin = self.strains[:, 0, 3], self.strains[:, 0, 4]
        return loads[:, 0] * cos + loads[:, 1] * sin, loads[:, 1] * cos - loads[:, 0] * sin


def hinged_frame(model: Model, frame: Frame) -> HingedFrame:
    """`frame` is the spelt-out model's, with its imperfection."""
    lengths = frame.lengths
    cos, sin = frame.chords.T / lengths
    zero = np.zeros_like(cos)
    chord = np.column_stack([sin, -cos, zero, -sin, cos, zero]) / lengths[:, None]
    stretch = np.column_stack([-cos, -sin, zero, cos, sin, zero])
    strains = np.stack([stretch, np.eye(6)[2] - chord, np.eye(6)[5] - chord, chord], axis=1)
    free = np.isfinite(frame.supports)
    free[:, 2] &= ~hinge_nodes(frame) | (frame.supports[:, 2] > 0)

    members, curves = model.members.values(), {}
    for name in dict.fromkeys(member.sections[0] for member in members):
        if not properties(model.sections[name]).symmetric:
            raise InputError(
                f"sections.{name} is not symmetric about its axis of bending, and plastic hinges take one "
                "strength for both senses: use `swayframe strength`"
            )
        section = fibre_section(model, name, refine=4)
        load = section.squash_load
        moments = (
            plastic_moment(section, load * _AXIAL_RATIOS) if np.isfinite(load) else 1 + 0 * _AXIAL_RATIOS
        )
        curves[name] = np.append(load, np.maximum(moments, _LEAST_MOMENT * moments[0]))
    table = np.array([curves[member.sections[0]] for member in members])
    joints = np.array(
        [[end.moment if isinstance(end, Joint) else np.inf for end in member.joints] for member in members]
    )
    yields = np.zeros((len(lengths), SLIPS), bool)
    yields[:, : AXIAL + 1] = np.isfinite(table[:, :1])
    yields[:, ENDS] = (yields[:, ENDS] | np.isfinite(joints)) & (frame.joints > 0)
    return HingedFrame(frame, lengths, strains, free.ravel(), table[:, 0], table[:, 1:], joints, yields)


def capacities(hinged: HingedFrame, axial: Floats, along: Floats) -> Floats:
    """The force (member, SLIPS) at which each place yields, for N at mid-length and the load along it."""
    spread = along * hinged.lengths
    ratios = np.abs(axial[:, None] + np.outer(spread, 0.5 - PLACES)) / hinged.squash[:, None]
    steps = np.minimum(ratios, 1) * (len(_AXIAL_RATIOS) - 1)
    below = np.minimum(steps.astype(int), len(_AXIAL_RATIOS) - 2)
    low, high = (np.take_along_axis(hinged.interaction, below + up, axis=1) for up in (0, 1))
    found = np.empty(hinged.yields.shape)
    found[:, :AXIAL] = np.where(
        np.isinf(hinged.squash)[:, None], np.inf, low + (high - low) * (steps - below)
    )
    found[:, ENDS] = np.minimum(found[:, ENDS], hinged.joint_moments)
    found[:, AXIAL] = hinged.squash - np.abs(spread) / 2
    return np.where(hinged.yields, found, 1.0)  # any finite number will do where nothing yields
