"""A frame's distinct sections and joints, side by side in arrays."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints
from swayframe.model.frame import End, Joint
from swayframe.model.model import Model
from swayframe.model.sections import Box
from swayframe.nonlinear.joints import joint_section
from swayframe.sections import kernel
from swayframe.sections.fibres import FibreSection, fibre_section
from swayframe.strength_curves.interaction import CURVE_SIZE, interaction_curve
from swayframe.structure.frame import Frame

# With no hardening at all, a length that has yielded right through could take any strain. The least is a
# second slope of this many fy, which adds 0.01% to the stress at a strain of 10% however large E is.
LEAST_SLOPE = 1e-3
# A joint stiffer than this many EI/L is as good as rigid, and its stiffness would only cost digits.
_STIFFEST, _STIFFEST_YIELDING = 1e8, 1e4


class Laws(NamedTuple):
    """See layout.Mesh. `of_member` has the index of a member's section and of its joints; -1 if rigid."""

    constants: Floats
    fibres: Floats
    counts: Ints
    corners: Floats
    curves: Floats
    reach: Floats
    yield_strain: Floats
    of_member: Ints


def _workable(end: End, member_stiffness: float) -> End:
    if isinstance(end, Joint):
        most = _STIFFEST_YIELDING * member_stiffness
        return end.model_copy(update={"stiffness": most}) if end.stiffness > most else end
    return "rigid" if not isinstance(end, str) and end > _STIFFEST * member_stiffness else end


def _corners(sections: list[FibreSection]) -> Floats:
    corners = np.zeros((len(sections), max(len(section.corners) for section in sections), 2))
    for row, section in zip(corners, sections, strict=True):
        row[: len(section.corners)] = section.corners
        # A weld is at yield before any load comes, so there only the applied stress counts.
        row[np.abs(row[:, 1]) > 0.99 * section.constants[kernel.FY], 1] = 0.0
    return corners


def gather_laws(model: Model, frame: Frame, refine: int) -> Laws:
    members, stiffnesses = model.members.values(), (frame.EI / frame.lengths).tolist()
    ends = [[_workable(end, k) for end in m.joints] for m, k in zip(members, stiffnesses, strict=True)]
    names = {name: at for at, name in enumerate(dict.fromkeys(member.section for member in members))}
    distinct = dict.fromkeys(end for pair in ends for end in pair if end != "rigid")
    joints = {joint: at for at, joint in enumerate(distinct, len(names))}
    sections = [fibre_section(model, name, refine) for name in names]
    sections += [joint_section(joint, refine) for joint in joints]
    constants = np.array([section.constants for section in sections])
    reach, yield_strain = (
        constants[:, kernel.HALF_DEPTH].copy(),
        constants[:, kernel.FY] / constants[:, kernel.E],
    )
    for joint, at in joints.items():
        # A joint's rotation counts as the strain that it would make if it were spread over one depth.
        reach[at], yield_strain[at] = (
            0.5,
            0.5 * joint.moment / joint.stiffness if isinstance(joint, Joint) else np.inf,
        )
    least = np.clip(LEAST_SLOPE * yield_strain, 1e-12, 2e-6)
    constants[:, kernel.HARDENING] = np.maximum(constants[:, kernel.HARDENING], least)
    curves = np.full((len(sections), CURVE_SIZE), np.nan)
    for name, at in names.items():
        if isinstance(box := model.sections[name], Box):
            curves[at] = interaction_curve(box, model.materials[box.material])
    of_member = [
        (names[m.section], *(joints.get(end, -1) for end in pair))
        for m, pair in zip(members, ends, strict=True)
    ]
    fibres = np.hstack([(section.y, section.area, section.residual) for section in sections])
    counts = np.array([len(section.y) for section in sections])
    return Laws(
        constants, fibres, counts, _corners(sections), curves, reach, yield_strain, np.array(of_member)
    )
