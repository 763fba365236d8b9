"""From a model to the solver's arrays."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints
from swayframe.elastic.frame import Frame
from swayframe.model.frame import Joint
from swayframe.model.model import Model
from swayframe.model.sections import Box
from swayframe.nonlinear import stations as at
from swayframe.nonlinear.joints import joint_section
from swayframe.nonlinear.layout import FIRST_NODE, MEMBER, PLACE, Mesh, Records
from swayframe.nonlinear.numbering import number_equations
from swayframe.sections import kernel
from swayframe.sections.fibres import FibreSection, fibre_section
from swayframe.strength_curves.interaction import CURVE_SIZE, interaction_curve

# With none at all, a length that has yielded right through could take any strain.
LEAST_HARDENING = 1e-6


class Layout(NamedTuple):
    """For each place: its member, its share of the way along, its unloaded position, and its JOINT."""

    member: Ints
    share: Floats
    xy: Floats
    joint: Ints


class _Laws(NamedTuple):
    """The distinct sections and joints, and for each member the index of its section and of its joints."""

    sections: list[FibreSection]
    curves: Floats
    reach: Floats
    yield_strain: Floats
    of_member: Ints


def _laws(model: Model, refine: int) -> _Laws:
    members = model.members.values()
    names = list(dict.fromkeys(member.section for member in members))
    joints = list(dict.fromkeys(end for member in members for end in member.joints if end != "rigid"))
    sections = [fibre_section(model, name, refine) for name in names]
    reach = [s.constants[kernel.HALF_DEPTH] for s in sections]
    yield_strain = [s.constants[kernel.FY] / s.constants[kernel.E] for s in sections]
    # A joint's rotation counts as the strain that it would make if it were spread over one depth.
    reach += [0.5] * len(joints)
    yield_strain += [0.5 * j.moment / j.stiffness if isinstance(j, Joint) else np.inf for j in joints]
    curves = np.full((len(reach), CURVE_SIZE), np.nan)
    for index, name in enumerate(names):
        if isinstance(box := model.sections[name], Box):
            curves[index] = interaction_curve(box, model.materials[box.material])
    section_at = {name: index for index, name in enumerate(names)}
    joint_at = {joint: len(names) + index for index, joint in enumerate(joints)}
    of_member = [(section_at[m.section], *(joint_at.get(end, -1) for end in m.joints)) for m in members]
    sections += [joint_section(joint, refine) for joint in joints]
    return _Laws(sections, curves, np.array(reach), np.array(yield_strain), np.array(of_member))


def _corners(sections: list[FibreSection]) -> Floats:
    corners = np.zeros((len(sections), max(len(section.corners) for section in sections), 2))
    for row, section in zip(corners, sections, strict=True):
        row[: len(section.corners)] = section.corners
        # A weld is at yield before any load comes, so there only the applied stress counts.
        row[np.abs(row[:, 1]) > 0.99 * section.constants[kernel.FY], 1] = 0.0
    return corners


def _places(frame: Frame, laws: _Laws, rows: Floats, layout: Layout) -> Records:
    places, length = np.zeros(len(rows), PLACE), frame.lengths[layout.member]
    bars = np.diff(layout.xy, axis=0, append=layout.xy[-1:])
    real = np.diff(layout.share, append=0) > 0
    bars[~real] = (1, 0)
    bar_length = np.hypot(*bars.T)
    places["length"], places["cos"], places["sin"] = bar_length * real, *(bars.T / bar_length)
    places["before"], places["after"] = rows[:, at.BEFORE] * length, rows[:, at.AFTER] * length
    places["weight"] = np.where(layout.joint, 1.0, places["before"] + places["after"])
    places["per_weight"] = 1 / places["weight"]
    places["arc"], places["arm"] = rows[:, at.ARC] * length**2, (0.5 - layout.share) * length
    places["EA"] = frame.EA[layout.member] * (layout.joint == 0)
    places["EI"] = frame.EI[layout.member] / np.where(layout.joint, length, 1.0)
    law = laws.of_member[layout.member, layout.joint]
    counts = np.array([len(section.y) for section in laws.sections])
    places["section"], places["joint"] = law, layout.joint
    places["reach"], places["yield_strain"] = laws.reach[law], laws.yield_strain[law]
    places["last_fibre"] = np.cumsum(counts)[law]
    places["first_fibre"] = places["last_fibre"] - counts[law]
    places["first_offset"] = np.cumsum(counts[law]) - counts[law]
    return places


def _members(frame: Frame, constants: Floats, counts: Ints) -> Records:
    members = np.zeros(len(counts), MEMBER)
    members["length"], members["depth"] = frame.lengths, 2 * constants[:, kernel.HALF_DEPTH]
    members["constant_x"], members["constant_y"] = frame.member_loads[0].T
    members["scaled_x"], members["scaled_y"] = frame.member_loads[1].T
    strain = np.minimum(constants[:, kernel.FY] / constants[:, kernel.E], 2e-3)
    members["force_scale"], members["moment_scale"] = frame.EA * strain, np.sqrt(frame.EA * frame.EI) * strain
    members["last"] = np.cumsum(counts)
    members["first"] = members["last"] - counts
    members["start"], members["end"] = FIRST_NODE + 3 * frame.ends.T
    members["force"] = FIRST_NODE + 3 * len(frame.xy) + 4 * np.arange(len(counts))
    return members


def _metric(frame: Frame, places: Records, layout: Layout, size: float) -> Floats:
    """Each term is the square of an angle: a member's strain times its slenderness, its curvature times
    its length, its rotation, a joint's rotation, or a node's movement over the frame's size."""
    length = frame.lengths[layout.member]
    weight, slenderness = places["weight"], (frame.EA / frame.EI)[layout.member]
    own = np.column_stack([weight * length * slenderness, weight * length, places["length"] / length])
    own[layout.joint > 0, :2] = 0, 1
    nodes = np.tile([size**-2, size**-2, 0], len(frame.xy))
    return np.concatenate([np.zeros(FIRST_NODE), nodes, np.zeros(4 * len(frame.ends)), own.ravel()])


def build_mesh(model: Model, frame: Frame, offsets: Floats | None, refine: int) -> tuple[Mesh, Layout]:
    """The mesh of a spelt-out model. `offsets` (member, position, 2) moves `all_positions`; bows are added."""
    laws = _laws(model, refine)
    constants = np.array([section.constants for section in laws.sections])
    constants[:, kernel.HARDENING] = np.maximum(constants[:, kernel.HARDENING], LEAST_HARDENING)
    own = constants[laws.of_member[:, 0]]
    loaded = frame.member_loads.any(axis=(0, 2))
    kinds = np.where(np.isinf(own[:, kernel.FY]), at.ELASTIC, np.where(loaded, at.LOADED, at.YIELDING))
    jointed = (laws.of_member[:, 1:] >= 0).tolist()
    chains = [at.stations(kind, refine, *ends) for kind, ends in zip(kinds.tolist(), jointed, strict=True)]
    rows, counts = np.concatenate(chains), np.array([len(chain) for chain in chains])
    member, share = np.repeat(np.arange(len(counts)), counts), rows[:, at.SHARE]
    chord, bow = frame.chords[member], frame.bow[member] * np.sin(np.pi * share)
    xy = frame.xy[frame.ends[member, 0]] + share[:, None] * chord + bow[:, None] * chord[:, ::-1] * (-1, 1)
    if offsets is not None:
        xy += offsets[member, np.searchsorted(at.all_positions(refine), share)]
    layout = Layout(member, share, xy, rows[:, at.JOINT].astype(np.int64))
    places, size = _places(frame, laws, rows, layout), float(np.hypot(*np.ptp(frame.xy, axis=0)))

    loads = frame.node_loads.copy()
    for end in frame.ends.T:
        np.add.at(loads[:, :, :2], (slice(None), end), frame.member_loads * frame.lengths[:, None] / 2)
    equations, diagonal = number_equations(frame)
    mesh = Mesh(
        _members(frame, own, counts),
        places,
        constants,
        np.hstack([(section.y, section.area, section.residual) for section in laws.sections]),
        _corners(laws.sections),
        laws.curves,
        np.hstack([np.zeros((2, FIRST_NODE)), loads.reshape(2, -1)]),
        np.append(np.zeros(FIRST_NODE), np.where(np.isinf(frame.supports), 0.0, frame.supports)),
        np.append(np.full(FIRST_NODE, -1), equations),
        diagonal,
        _metric(frame, places, layout, size),
        size,
    )
    return mesh, layout
