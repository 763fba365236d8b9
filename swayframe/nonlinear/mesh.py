"""From a model to the solver's arrays."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints
from swayframe.model.model import Model
from swayframe.nonlinear import stations as at
from swayframe.nonlinear.laws import Laws, gather_laws
from swayframe.nonlinear.layout import FIRST_NODE, MEMBER, PLACE, Mesh, Records
from swayframe.structure.frame import Frame
from swayframe.structure.member_loads import mean_intensity
from swayframe.structure.numbering import number_equations


class Layout(NamedTuple):
    """For each place: its member, its share of the way along, its unloaded position, and its JOINT."""

    member: Ints
    share: Floats
    xy: Floats
    joint: Ints


def _places(frame: Frame, laws: Laws, rows: Floats, layout: Layout) -> Records:
    places, length = np.zeros(len(rows), PLACE), frame.lengths[layout.member]
    bars = np.diff(layout.xy, axis=0, append=layout.xy[-1:])
    real = np.diff(layout.share, append=0) > 0
    bars[~real] = (1, 0)
    bar_length = np.hypot(*bars.T)
    places["length"] = bar_length * real
    places["cos"], places["sin"] = bars.T / bar_length
    places["before"], places["after"] = rows[:, at.BEFORE] * length, rows[:, at.AFTER] * length
    places["weight"] = np.where(layout.joint, 1.0, places["before"] + places["after"])
    places["per_weight"] = 1 / places["weight"]
    places["arc"], places["arm"] = rows[:, at.ARC] * length**2, (0.5 - layout.share) * length
    places["EA"] = frame.EA[layout.member] * (layout.joint == 0)
    places["EI"] = frame.EI[layout.member] / np.where(layout.joint, length, 1.0)
    law = laws.of_member[layout.member, layout.joint]
    own = laws.table.sections[law]
    places["section"], places["joint"] = law, layout.joint
    places["reach"], places["yield_strain"] = own["reach"], own["yield_strain"]
    places["last_offset"] = np.cumsum(own["history_size"])
    places["first_offset"] = places["last_offset"] - own["history_size"]
    return places


def _link_pieces(members: Records, frame: Frame, sections: Ints) -> None:
    """Let the strain gauge of a member shorter than its depth run on into pieces of the same section."""
    nodes, links = frame.ends.ravel(), np.full(frame.ends.size, -1)
    meeting = np.flatnonzero(np.bincount(nodes)[nodes] == 2)
    pairs = meeting[np.argsort(nodes[meeting])].reshape(-1, 2)
    pairs = pairs[sections[pairs[:, 0] // 2] == sections[pairs[:, 1] // 2]]
    links[pairs], room = pairs[:, ::-1], np.zeros(len(nodes))
    for end in np.flatnonzero(np.repeat(members["length"] < members["depth"], 2)):
        link = links[end]
        while link >= 0 and room[end] < members["depth"][end // 2]:
            room[end] += members["length"][link // 2]
            link = links[link ^ 1]
    members["behind"], members["ahead"] = links.reshape(-1, 2).T
    members["room_behind"], members["room_ahead"] = room.reshape(-1, 2).T


def _members(frame: Frame, own: Records, counts: Ints, sections: Ints) -> Records:
    members = np.zeros(len(counts), MEMBER)
    members["length"], members["depth"] = frame.lengths, own["depth"]
    members["constant_x"], members["constant_y"] = mean_intensity(frame)[0].T
    members["scaled_x"], members["scaled_y"] = mean_intensity(frame)[1].T
    strain = np.minimum(own["yield_strain"], 2e-3)
    members["force_scale"], members["moment_scale"] = frame.EA * strain, np.sqrt(frame.EA * frame.EI) * strain
    members["last"] = np.cumsum(counts)
    members["first"] = members["last"] - counts
    members["start"], members["end"] = FIRST_NODE + 3 * frame.ends.T
    members["force"] = FIRST_NODE + 3 * len(frame.xy) + 4 * np.arange(len(counts))
    _link_pieces(members, frame, sections)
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
    """The mesh of a spelt-out model. `offsets` (member, position, 2) at `all_positions` add to the bows."""
    laws = gather_laws(model, frame, refine)
    own = laws.table.sections[laws.of_member[:, 0]]
    loaded = mean_intensity(frame).any(axis=(0, 2))
    kinds = np.where(np.isinf(own["yield_strain"]), at.ELASTIC, np.where(loaded, at.LOADED, at.YIELDING))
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
    for at_nodes, along in zip(loads, mean_intensity(frame), strict=True):
        np.add.at(at_nodes[:, :2], frame.ends, (along * frame.lengths[:, None] / 2)[:, None])
    equations, starts = number_equations(frame)
    mesh = Mesh(
        _members(frame, own, counts, laws.of_member[:, 0]),
        places,
        laws.table,
        laws.curves,
        np.hstack([np.zeros((2, FIRST_NODE)), loads.reshape(2, -1)]),
        np.append(np.zeros(FIRST_NODE), np.where(np.isinf(frame.supports), 0.0, frame.supports)),
        np.append(np.full(FIRST_NODE, -1), equations),
        starts,
        _metric(frame, places, layout, size),
        size,
    )
    return mesh, layout
