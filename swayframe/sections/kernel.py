"""The one section kernel: forces and tangent stiffness of a fibre section.

    strain(y) = strain - curvature y,    N = sum(stress A),    M = -sum(stress y A)

Tension is positive. A section is one `index` of a table. Each integration point keeps a `history`: the
states of its fibres, in `history_size` contiguous numbers that begin as `table.initial_history` gives them.
Trying a strain changes nothing; `commit` stores it once the step has converged.
"""

from swayframe.arrays import Floats, Record
from swayframe.compiling import compiled_inner
from swayframe.sections.groups import Response, call_commit, call_respond
from swayframe.sections.table import SectionTable

_BUCKLE_POINT = 6  # numbers


@compiled_inner
def stays_elastic(section: Record, strain: float, curvature: float) -> bool:
    """True only if N = EA strain and M = EI curvature, at a point that has never yielded."""
    upper = strain - curvature * section.highest
    lower = strain - curvature * section.lowest
    return bool(section.least_strain < min(upper, lower) and max(upper, lower) < section.greatest_strain)


@compiled_inner
def respond(table: SectionTable, index: int, history: Floats, strain: float, curvature: float) -> Response:
    """N, M, dN/dstrain, dN/dcurvature (= dM/dstrain) and dM/dcurvature."""
    section = table.sections[index]
    if section.first_group == section.last_group:
        return section.EA * strain, section.EI * curvature, section.EA, 0.0, section.EI
    force = moment = axial = coupling = bending = 0.0
    for at in range(section.first_group, section.last_group):
        group = table.groups[at]
        share = call_respond(group.respond, group, table.numbers, history, strain, curvature)
        force += share[0]
        moment += share[1]
        axial += share[2]
        coupling += share[3]
        bending += share[4]
    return force, moment, axial, coupling, bending


@compiled_inner
def commit(table: SectionTable, index: int, history: Floats, strain: float, curvature: float) -> float:
    """Store a converged strain in `history`. Returns the share of the area that yielded in this step."""
    section = table.sections[index]
    share = 0.0
    for at in range(section.first_group, section.last_group):
        group = table.groups[at]
        share += call_commit(group.commit, group, table.numbers, history, strain, curvature) / section.area
    return share


@compiled_inner
def yield_ratio(table: SectionTable, index: int, strain: float, curvature: float) -> float:
    """The largest elastic stress over fy, residual stress included: 1 at first yield, 0 if it has none."""
    section = table.sections[index]
    points = table.numbers[section.yield_points :]
    strain = max(strain, section.slack_below)
    ratio = 0.0
    for at in range(section.yield_point_count):
        ratio = max(ratio, abs(points[3 * at] * strain + points[3 * at + 1] * curvature + points[3 * at + 2]))
    return ratio


@compiled_inner
def plate_ratio(
    table: SectionTable, index: int, at: int, history: Floats, strain: float, curvature: float
) -> float:
    """The shortening at one of the section's `buckle_points`, over that at which its plate's stress peaks."""
    # y, the peak's strain when bent and when evenly compressed, two places in the history, and the plate
    point = table.numbers[table.sections[index].buckle_points + _BUCKLE_POINT * at :]
    shortening = history[int(point[3])] - (strain - curvature * point[0])
    evenness = history[int(point[4])]
    return float(shortening * ((1.0 - evenness) / point[1] + evenness / point[2]))


@compiled_inner
def buckling_ratio(
    table: SectionTable, index: int, history: Floats, strain: float, curvature: float
) -> tuple[float, int]:
    """The worst plate's shortening over that at which its stress peaks, and that plate.

    The plate is a place in the section's `plate_names`. With no plate that shortens and buckles: 0 and -1.
    """
    section = table.sections[index]
    worst = 0.0
    plate = -1
    for at in range(section.buckle_point_count):
        ratio = plate_ratio(table, index, at, history, strain, curvature)
        if ratio > worst:
            worst = ratio
            plate = int(table.numbers[section.buckle_points + _BUCKLE_POINT * (at + 1) - 1])
    return worst, plate


@compiled_inner
def peak_strain(table: SectionTable, index: int, strain: float, curvature: float) -> float:
    """The larger absolute strain of the two extreme fibres."""
    section = table.sections[index]
    strain = max(strain, section.slack_below)
    return float(max(abs(strain - curvature * section.top), abs(strain - curvature * section.bottom)))
