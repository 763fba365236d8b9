"""A frame's distinct sections and joints, in one table."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints
from swayframe.model.frame import End, Joint
from swayframe.model.model import Model
from swayframe.model.sections import Box
from swayframe.sections.fibres import fibre_section
from swayframe.sections.joints import joint_section
from swayframe.sections.table import SectionTable, section_table
from swayframe.strength_curves.interaction import CURVE_SIZE, interaction_curve
from swayframe.structure.frame import Frame

RIGID = -1
# A joint stiffer than this many EI/L is as good as rigid, and its stiffness would only cost digits.
_STIFFEST = 1e8
_STIFFEST_YIELDING = 1e4


class FrameSections(NamedTuple):
    table: SectionTable
    interaction: Floats  # see mesh.Mesh
    of_member: Ints  # (member): its section's index in the table
    of_joint: Ints  # (member, start or end): its joint's, or RIGID


def _workable(end: End, member_stiffness: float) -> End:
    if isinstance(end, Joint):
        most = _STIFFEST_YIELDING * member_stiffness
        return end.model_copy(update={"stiffness": most}) if end.stiffness > most else end
    return "rigid" if not isinstance(end, str) and end > _STIFFEST * member_stiffness else end


def frame_sections(model: Model, frame: Frame, refine: int) -> FrameSections:
    members = model.members.values()
    stiffnesses = (frame.EI / frame.lengths).tolist()
    ends = [
        [_workable(end, k) for end in member.joints] for member, k in zip(members, stiffnesses, strict=True)
    ]
    names = {name: at for at, name in enumerate(dict.fromkeys(member.sections[0] for member in members))}
    distinct = dict.fromkeys(end for pair in ends for end in pair if end != "rigid")
    joints = {joint: at for at, joint in enumerate(distinct, len(names))}
    sections = [fibre_section(model, name, refine) for name in names]
    sections += [joint_section(joint, refine) for joint in joints]
    interaction = np.full((len(sections), CURVE_SIZE), np.nan)
    for name, at in names.items():
        if isinstance(box := model.sections[name], Box):
            interaction[at] = interaction_curve(box, model.materials[box.material])
    return FrameSections(
        section_table(sections),
        interaction,
        np.array([names[member.sections[0]] for member in members]),
        np.array([[joints.get(end, RIGID) for end in pair] for pair in ends]),
    )
