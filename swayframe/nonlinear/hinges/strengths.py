"""The forces at which a frame's pieces give way.

A piece can give way by any of its *slips*: a hinge at each station, yield along its length (AXIAL), and going
SLACK. One more, DRAWN, never yields: it is the length by which bending draws the piece's ends together.
Arrays over the *sense* of a force hold the positive one first.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools, Floats, Ints
from swayframe.model.frame import Joint
from swayframe.model.model import Model
from swayframe.model.tapers import section_between
from swayframe.nonlinear.hinges.beam_column import PLACES, STATIONS
from swayframe.sections.capacity import plastic_moment
from swayframe.sections.fibres import shape_fibres
from swayframe.structure.mesh import Mesh

AXIAL, SLACK, DRAWN, SLIPS = range(STATIONS, STATIONS + 4)
ENDS = [0, STATIONS - 1]
SENSES = np.array([1.0, -1.0])
_AXIAL_RATIOS = np.linspace(-1, 1, 513)
_REFINE = 4  # of the fibres
# A squashed section keeps this share of its moment, so that its hinges still have a sign.
_LEAST_MOMENT = 1e-4


class Strengths(NamedTuple):
    interaction: Floats  # (section, sense, _AXIAL_RATIOS): the plastic moment
    sections: Ints  # (piece, end)
    squash: Floats  # (piece, end): infinite where the piece stays elastic
    joint_moments: Floats  # (piece, end): infinite unless a joint there yields
    yields: Bools  # (sense, piece, SLIPS)
    measures: Floats  # (piece, SLIPS): the size of each force

    def capacities(self, tension: Floats, along: Floats) -> Floats:
        """(sense, piece, SLIPS), for the mean `tension`. That at the ends is less by `along`."""
        is_elastic = np.isinf(self.squash[:, :1])
        squash = np.where(is_elastic, 1.0, self.squash)
        ratios = _along_piece(tension[:, None] - along) / _along_piece(squash)
        steps = (np.clip(ratios, -1, 1) + 1) * (len(_AXIAL_RATIOS) // 2)
        below = np.minimum(steps.astype(int), len(_AXIAL_RATIOS) - 2)

        def moments(end: int) -> Floats:
            low, high = (self.interaction[self.sections[:, end, None], :, below + up] for up in (0, 1))
            return np.moveaxis(low + (high - low) * (steps - below)[..., None], 2, 0)

        found = np.zeros(self.yields.shape)
        found[..., :STATIONS] = np.where(is_elastic, np.inf, moments(0))
        if (self.sections[:, 0] != self.sections[:, 1]).any():
            found[..., :STATIONS] += (moments(1) - moments(0)) * PLACES
        found[..., ENDS] = np.minimum(found[..., ENDS], self.joint_moments)
        found[..., AXIAL] = (self.squash + np.multiply.outer(SENSES, along)).min(axis=2)
        return np.where(self.yields, found, 0.0)


def _along_piece(at_ends: Floats) -> Floats:
    return at_ends[:, :1] + (at_ends[:, 1:] - at_ends[:, :1]) * PLACES


def _sections(model: Model, mesh: Mesh) -> tuple[Ints, Floats, Floats]:
    """The section at each end of each piece; and each section's squash load and plastic moments."""
    squash_loads = []
    curves = []

    @cache
    def index(start: str, end: str, fraction: float) -> int:
        shape = model.sections[start]
        if start != end:
            shape = section_between(shape, model.sections[end], fraction)
        section = shape_fibres(model, shape, start, _REFINE)
        moments = np.ones((len(SENSES), len(_AXIAL_RATIOS)))
        if np.isfinite(load := section.squash_load):
            moments[:] = [plastic_moment(section, load * _AXIAL_RATIOS, int(sense)) for sense in SENSES]
        squash_loads.append(load)
        curves.append(np.maximum(moments, _LEAST_MOMENT * moments[0, len(_AXIAL_RATIOS) // 2]))
        return len(curves) - 1

    names = [member.sections for member in model.members.values()]
    fractions = mesh.cuts * mesh.frame.tapered[mesh.member, None]
    at_ends = [
        [index(*names[member], fraction) for fraction in cuts]
        for member, cuts in zip(mesh.member.tolist(), fractions.tolist(), strict=True)
    ]
    return np.array(at_ends), np.array(squash_loads), np.array(curves)


def find_strengths(model: Model, mesh: Mesh) -> Strengths:
    frame = mesh.frame
    sections, squash_loads, interaction = _sections(model, mesh)
    squash = np.where(mesh.pieces.rigid[:, None], np.inf, squash_loads[sections])
    at_joint = mesh.cuts == (0, 1)
    of_members = [
        [j.moment if isinstance(j, Joint) else np.inf for j in m.joints] for m in model.members.values()
    ]
    joint_moments = np.where(at_joint, np.array(of_members)[mesh.member], np.inf)
    is_pinned = at_joint & (frame.joints[mesh.member] == 0)
    ties = frame.ties[mesh.member]

    yields = np.zeros((len(SENSES), len(squash), SLIPS), bool)
    yields[..., : AXIAL + 1] = np.isfinite(squash[:, :1])
    yields[..., ENDS] = (yields[..., ENDS] | np.isfinite(joint_moments)) & ~is_pinned
    yields[:, ties, :STATIONS] = yields[1, ties, AXIAL] = False
    yields[1, ties, SLACK] = True

    measures = np.repeat(interaction[sections[:, :1], 0, len(_AXIAL_RATIOS) // 2], SLIPS, axis=1)
    measures[np.isinf(squash[:, 0])] = np.inf
    measures[:, ENDS] = np.minimum(measures[:, ENDS], joint_moments)
    measures[:, AXIAL] = squash.min(axis=1)
    measures[:, SLACK] = np.minimum(measures[:, AXIAL], 1e-3 * mesh.rigidity[0])  # about a yield strain
    measures[~yields.any(axis=0)] = 1.0
    return Strengths(interaction, sections, squash, joint_moments, yields, measures)
