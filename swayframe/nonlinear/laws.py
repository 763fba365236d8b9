"""A frame's distinct sections and joints, side by side in arrays."""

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

# A joint stiffer than this many EI/L is as good as rigid, and its stiffness would only cost digits.
_STIFFEST, _STIFFEST_YIELDING = 1e8, 1e4


class Laws(NamedTuple):
    """See layout.Mesh. `of_member` has the index of a member's section and of its joints; -1 if rigid."""

    table: SectionTable
    curves: Floats
    of_member: Ints


def _workable(end: End, member_stiffness: float) -> End:
    if isinstance(end, Joint):
        most = _STIFFEST_YIELDING * member_stiffness
        return end.model_copy(update={"stiffness": most}) if end.stiffness > most else end
    return "rigid" if not isinstance(end, str) and end > _STIFFEST * member_stiffness else end


def gather_laws(model: Model, frame: Frame, refine: int) -> Laws:
    members, stiffnesses = model.members.values(), (frame.EI / frame.lengths).tolist()
    ends = [[_workable(end, k) for end in m.joints] for m, k in zip(members, stiffnesses, strict=True)]
    names = {name: at for at, name in enumerate(dict.fromkeys(member.section for member in members))}
    distinct = dict.fromkeys(end for pair in ends for end in pair if end != "rigid")
    joints = {joint: at for at, joint in enumerate(distinct, len(names))}
    sections = [fibre_section(model, name, refine) for name in names]
    sections += [joint_section(joint, refine) for joint in joints]
    curves = np.full((len(sections), CURVE_SIZE), np.nan)
    for name, at in names.items():
        if isinstance(box := model.sections[name], Box):
            curves[at] = interaction_curve(box, model.materials[box.material])
    of_member = [
        (names[m.section], *(joints.get(end, -1) for end in pair))
        for m, pair in zip(members, ends, strict=True)
    ]
    return Laws(section_table(sections), curves, np.array(of_member))
