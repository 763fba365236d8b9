"""What is watched along the path: first yield, local buckling, and the limits of strain and displacement.

Each gauge is negative until its event, so that a step can be cut to end on it.
"""

import math

from swayframe.arrays import Floats
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.layout import LARGEST, STATE, TRIAL, Mesh, Record, Records, Work, record_type
from swayframe.nonlinear.member import turned
from swayframe.sections import kernel
from swayframe.strength_curves.interaction import STUB_STRENGTH, local_buckling_excess

YIELD, LOCAL_BUCKLING, STRAIN, DISPLACEMENT = range(4)
GAUGES = 4
# `step` is when the event came, with a fraction; NaN until then. `rate` is per length of path.
GAUGE = record_type("limit old new rate step", "place")


@compiled_inner
def _stretch_over(member: Record, places: Records, own: Floats, low: float, high: float) -> float:
    """The extreme fibre's strain, summed over what lies of a member between two distances from its start."""
    total = edge = 0.0
    for p in range(member.first, member.last):
        weight = places[p].before + places[p].after
        overlap = max(min(edge + weight, high) - max(edge, low), 0.0)
        total += overlap * (abs(own[3 * p]) + abs(own[3 * p + 1]) * places[p].reach)
        edge += weight
    return total


@compiled_inner
def _mean_strain(members: Records, member: Record, places: Records, own: Floats, at: int) -> float:
    """The extreme fibre's strain around a place, averaged over the member's depth.

    The strain at the very point of a hinge grows without bound as the mesh is refined; this does not.
    """
    if places[at].joint:
        return float(abs(own[3 * at + 1]) * places[at].reach)
    first, last = -member.room_behind, member.length + member.room_ahead
    gauge = min(member.depth, last - first)
    low = min(max(member.length / 2 - places[at].arm - gauge / 2, first), last - gauge)
    total = _stretch_over(member, places, own, low, low + gauge)
    for link, left in ((member.behind, -low), (member.ahead, low + gauge - member.length)):
        while link >= 0 and left > 0:
            piece = members[link // 2]
            start = piece.length - left if link % 2 else 0.0
            total += _stretch_over(piece, places, own, start, start + left)
            link, left = piece.behind if link % 2 else piece.ahead, left - piece.length
    return float(total / gauge)


@compiled_inner
def _note(gauge: Record, value: float, place: int) -> None:
    if value > gauge.new + 1e-9:
        gauge.new, gauge.place = value, place


@compiled_inner
def read_gauges(mesh: Mesh, work: Work, gauges: Records) -> None:
    """Read, at the trial state, each gauge whose event is still to come, and find every displacement."""
    state, largest = work.vectors[TRIAL], 0.0
    own = state[len(state) - 3 * len(mesh.places) :]
    for gauge in gauges:
        gauge.new = -1.0 if math.isnan(gauge.step) else math.inf
    for member in mesh.members:
        ux, uy, bx, by = state[member.start], state[member.start + 1], 0.0, 0.0
        for p in range(member.first, member.last):
            place, section, strain, curvature = mesh.places[p], work.sections[p], own[3 * p], own[3 * p + 1]
            stretch = strain + place.arc * curvature**2
            ux, uy = ux + stretch * place.before * bx, uy + stretch * place.before * by
            section.ux, section.uy = ux, uy
            if abs(place.arm) < 1e-9 * member.length:
                state[member.force + 2], state[member.force + 3] = ux, uy
            if ux * ux + uy * uy > largest * largest:
                largest = math.sqrt(ux * ux + uy * uy)
                _note(gauges[DISPLACEMENT], largest / gauges[DISPLACEMENT].limit - 1, p)
            dx, dy = turned(place, own[3 * p + 2])
            bx, by = place.cos + dx, place.sin + dy
            ux += place.length * dx + stretch * place.after * bx
            uy += place.length * dy + stretch * place.after * by
            if math.isinf(place.yield_strain):
                continue
            if math.isnan(gauges[YIELD].step):
                ratio = kernel.yield_ratio(mesh.table, place.section, strain, curvature)
                _note(gauges[YIELD], ratio - 1, p)
            curve = mesh.curves[place.section]
            if not math.isnan(curve[STUB_STRENGTH]):
                _note(gauges[LOCAL_BUCKLING], local_buckling_excess(curve, section.N, section.M), p)
            limit = gauges[STRAIN].limit
            if abs(strain) + abs(curvature) * place.reach > (gauges[STRAIN].new + 1) * limit:
                mean = _mean_strain(mesh.members, member, mesh.places, own, p)
                _note(gauges[STRAIN], mean / limit - 1, p)
    state[LARGEST] = largest


@compiled_inner
def commit_sections(mesh: Mesh, work: Work, step: int) -> None:
    """Store the trial state's plastic strains, and note which places began to yield since `step`."""
    first = work.vectors.shape[1] - 3 * len(mesh.places)
    old, new = work.vectors[STATE][first:], work.vectors[TRIAL][first:]
    for p in range(len(mesh.places)):
        place, section, strain, curvature = mesh.places[p], work.sections[p], new[3 * p], new[3 * p + 1]
        table, at = mesh.table, place.section
        now = kernel.yield_ratio(table, at, strain, curvature) if math.isnan(section.first_yield) else 0.0
        if now >= 1:
            then = kernel.yield_ratio(table, at, old[3 * p], old[3 * p + 1])
            section.first_yield = step + (1 - then) / (now - then)
        if section.yielded or not kernel.stays_elastic(table.sections[at], strain, curvature):
            history = work.offsets[place.first_offset : place.last_offset]
            section.share = max(section.share, kernel.commit(table, at, history, strain, curvature))
            section.yielded = section.share > 0
