"""The solver's arrays, from a frame's layout."""

import numpy as np

from swayframe.arrays import Floats, Records
from swayframe.nonlinear.discretisation.frame_sections import FrameSections
from swayframe.nonlinear.discretisation.layout import PointLayout
from swayframe.nonlinear.discretisation.pieces import HAIR, Pieces, loads_along
from swayframe.nonlinear.mesh import ELEMENT, LOADING, POINT, Mesh
from swayframe.nonlinear.solver.full_step import ELASTIC_STRAIN
from swayframe.nonlinear.state import RZ
from swayframe.structure.frame import Frame
from swayframe.structure.numbering import number_equations
from swayframe.structure.stages import STAGES

_USUAL_YIELD_STRAIN = 2e-3  # sets the tolerance on an element that never yields
# A link that is stiffer than this many times the stiffest member that can yield is as good as rigid. More
# would only cost the tangent stiffness its digits. With no such member, the softest is the measure.
_STIFFEST = 1e5
_STIFFEST_OVER_SOFTEST = 1e9


def _greatest_rigidity(rigidities: Floats, yields: np.ndarray) -> float:
    if yields.any():
        return float(_STIFFEST * rigidities[yields].max())
    return float(_STIFFEST_OVER_SOFTEST * rigidities.min())


def _points(frame: Frame, sections: FrameSections, layout: PointLayout, xy: Floats) -> Records:
    rule = layout.rule
    is_joint = layout.is_joint
    points = np.zeros(len(rule), POINT)
    bars = np.diff(xy, axis=0, append=xy[-1:])
    is_bar = np.diff(layout.along, append=0) > HAIR
    bars[~is_bar] = (1, 0)
    lengths = np.hypot(*bars.T)
    points["length"] = lengths * is_bar
    points["cos"], points["sin"] = bars.T / lengths
    points["before"] = rule["before"] * layout.segment_length
    points["after"] = rule["after"] * layout.segment_length
    points["weight"] = np.where(is_joint, 1.0, points["before"] + points["after"])
    points["per_weight"] = 1 / points["weight"]
    points["arc"] = rule["arc"] * layout.segment_length**2
    points["is_joint"] = is_joint
    points["section"] = layout.section

    own = sections.table.sections
    points["reach"] = own["reach"][layout.section]
    points["yield_strain"] = own["yield_strain"][layout.section]
    points["has_fibres"] = (own["history_size"][layout.section] > 0) & ~rule["is_elastic"]
    histories = own["history_size"][layout.section] * points["has_fibres"]
    points["last_history"] = np.cumsum(histories)
    points["first_history"] = points["last_history"] - histories

    members = own[sections.of_member]
    yields = np.isfinite(members["yield_strain"])
    greatest_EI = _greatest_rigidity(members["EI"], yields)
    EA = np.minimum(own["EA"], _greatest_rigidity(members["EA"], yields))[layout.section]
    EI = np.minimum(own["EI"], greatest_EI)[layout.section]
    of_member = np.minimum(members["EI"], greatest_EI)[layout.member]
    points["EA"] = np.where(is_joint, 1.0, EA)
    points["EI"] = np.where(is_joint, own["EI"][layout.section], EI)
    points["viscous_EA"] = np.where(is_joint, 0.0, EA)
    points["viscous_EI"] = np.where(is_joint, of_member / frame.lengths[layout.member], EI)
    missed = rule["missed"] * layout.segment_length**2 / np.where(is_joint, of_member, EI)
    middles = (layout.fraction + np.roll(layout.fraction, -1))[:, None] / 2
    GA = frame.GA[layout.member] * frame.taper_at(layout.member, middles)[2, :, 0]
    points["shear_flexibility"] = (is_bar & ~layout.is_rigid) * (1 / GA + missed)
    return points


def _elements(frame: Frame, pieces: Pieces, layout: PointLayout, points: Records) -> Records:
    elements = np.zeros(len(pieces.first), ELEMENT)
    counts = np.bincount(layout.element)
    elements["last_point"] = np.cumsum(counts)
    elements["first_point"] = elements["last_point"] - counts
    elements["start_node"], elements["end_node"] = pieces.at_ends(frame.ends).T
    elements["length"] = length = pieces.lengths
    usual_length = (length**2).sum() / length.sum()
    elements["second_order"] = 1.0
    elements["lever"] = np.maximum(length, usual_length)
    flexible = np.flatnonzero(~(layout.is_rigid | layout.is_joint))
    flexible_counts = np.bincount(layout.element[flexible])
    middle = flexible[np.cumsum(flexible_counts) - (flexible_counts + 1) // 2]
    EA = points["EA"][middle]
    EI = points["EI"][middle]
    yield_strain = points["yield_strain"][middle]
    elements["strain_scale"] = np.minimum(yield_strain, ELASTIC_STRAIN)
    elements["force_scale"] = EA * np.minimum(yield_strain, _USUAL_YIELD_STRAIN)
    elements["moment_scale"] = elements["force_scale"] * np.sqrt(EI / EA)
    least = usual_length / _greatest_rigidity(EA, np.isfinite(yield_strain))
    elements["least_flexibility"] = np.where(
        np.minimum(length / EA, length**3 / (12 * EI)) < least, least, 0.0
    )
    return elements


def _loading(frame: Frame, pieces: Pieces, layout: PointLayout, elements: Records) -> tuple[Records, Floats]:
    """The points' LOADING, and the nodes' loads with what the elements hand on to them."""
    loading = np.zeros((len(layout.along), STAGES), LOADING)
    node_loads = frame.node_loads.copy()
    loading["free_strain"] = frame.thermal_strains.T[layout.member] * ~layout.is_joint[:, None]
    elements["is_loaded"] = np.logical_or.reduceat(
        loading["free_strain"].any(axis=1), elements["first_point"]
    )
    if not len(frame.member_loads.member):
        return loading, node_loads
    # After the points come the elements' ends, with every load behind them.
    piece = np.append(layout.piece, pieces.last)
    beside = np.append(layout.beside, np.full(len(elements), 1 + HAIR))
    carried, integral = loads_along(frame, pieces, piece, beside)
    carried, totals = np.split(carried, [len(loading)], axis=1)
    bars = np.diff(layout.beside) * pieces.lengths[layout.element[1:]]
    is_bar = np.diff(layout.along) > HAIR
    means = np.diff(integral[:, : len(loading)], axis=1) * (is_bar / np.where(is_bar, bars, 1.0))[:, None]
    loading["x"], loading["y"], couples = carried.T
    loading["bar_x"][:-1], loading["bar_y"][:-1] = means.T
    loading["couple"][:-1] = np.diff(couples, axis=0) * (np.diff(layout.element) == 0)[:, None]
    elements["is_loaded"] |= np.logical_or.reduceat(carried.any(axis=(0, 2)), elements["first_point"])
    totals[..., RZ] -= couples[elements["last_point"] - 1].T
    for stage, loads in enumerate(node_loads):
        np.add.at(loads, elements["end_node"], totals[stage])
        np.add.at(loads[:, RZ], elements["start_node"], couples[elements["first_point"], stage])
    return loading, node_loads


def build_mesh(
    frame: Frame, sections: FrameSections, pieces: Pieces, layout: PointLayout, xy: Floats
) -> Mesh:
    """`xy` (point, 2) is where the points lie unloaded, with the imperfections."""
    points = _points(frame, sections, layout, xy)
    elements = _elements(frame, pieces, layout, points)
    loading, node_loads = _loading(frame, pieces, layout, elements)
    ends = pieces.at_ends(frame.ends)
    held = np.full_like(frame.supports, np.inf)  # a node within an element has no equations
    held[ends] = frame.supports[ends]
    equations, starts = number_equations(
        frame._replace(ends=ends, joints=pieces.at_ends(frame.joints), supports=held)
    )
    axes = np.tile(np.eye(3), (len(held), 1, 1))
    axes[:, :2, :2] = frame.support_axes
    settlements = np.einsum("nij,knj->kni", axes[:, :, :2], frame.settlements) * (frame.supports > 0)
    is_odd = (frame.support_angles != 0) | settlements.any(axis=(0, 2))
    elements["meets_odd_support"] = is_odd[ends].any(axis=1)
    return Mesh(
        elements=elements,
        points=points,
        loading=loading,
        table=sections.table,
        interaction=sections.interaction,
        node_loads=node_loads,
        axes=axes,
        settlements=settlements,
        springs=np.where(np.isinf(frame.supports), 0.0, frame.supports),
        equations=equations,
        starts=starts,
        size=frame.extent,
    )
