"""What is kept of the time steps: the peaks of the storeys and of the members."""

import math
from typing import NamedTuple

from swayframe.arrays import Floats, Ints, Records, record_type
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.dynamics.newmark import Inertia
from swayframe.nonlinear.mesh import Mesh
from swayframe.nonlinear.state import UX, UY, Work
from swayframe.sections import kernel
from swayframe.strength_curves.interaction import STUB_STRENGTH, local_buckling_excess

STANDS = -1  # for the storey that has collapsed

STOREY = record_type(
    floats=(
        "limit",  # the drift at which it has collapsed
        "mass",  # in x, of all that lies above its foot and no higher than its floor
        "drift",
        "shear",
        "acceleration",  # absolute, of the centre of that mass
        "peak_drift",
        "peak_shear",
        "peak_acceleration",
    ),
    integers=("foot", "head"),  # the nodes between which it drifts
)
STOREY_HISTORY = record_type(floats=("drift", "shear", "acceleration"))

# How far one end of an element may sink below the other before its storey has collapsed.
SINKING = record_type(floats=("limit",), integers=("storey",))

POINT_PEAKS = record_type(
    floats=(
        "tension",
        "compression",
        "shear",
        "moment",
        "strain",  # of its extreme fibres
        "buckled",  # the time at which its plates did; else NaN
        "turn",  # its part of its zone's rotation at a unit curvature
    ),
    integers=("zone",),
)
ZONE = record_type(floats=("rotation", "peak"))  # plastic, of a part of a member


class Tally(NamedTuple):
    origin: Floats  # (node, 3): the displacements under the constant loads
    storey_of: Ints  # for each mass; -1 on the ground's own level
    storeys: Records  # STOREY
    sinking: Records  # SINKING, for each element
    points: Records  # POINT_PEAKS
    zones: Records  # ZONE


@compiled_inner
def read_storeys(tally: Tally, inertia: Inertia, nodes: Floats) -> tuple[float, int, float]:
    """Returns the masses' whole force in x on the frame, and the storey that has passed its limit or STANDS.

    The third is the share of the step that had gone by when it did.
    """
    storeys = tally.storeys
    for storey in storeys:
        storey.shear = storey.acceleration = 0.0
    total = 0.0
    for i in range(len(tally.storey_of)):
        influence = inertia.masses.influence[i]
        total += influence * inertia.restoring[i]
        if tally.storey_of[i] >= 0:
            storey = storeys[tally.storey_of[i]]
            storey.shear += influence * inertia.restoring[i]
            storey.acceleration -= influence * (inertia.restoring[i] + inertia.drag[i]) / storey.mass
    fallen = STANDS
    earliest = 1.0
    above = 0.0
    for at in range(len(storeys) - 1, -1, -1):
        storey = storeys[at]
        above = storey.shear = above + storey.shear
        before = abs(storey.drift)
        storey.drift = nodes[storey.head, UX] - tally.origin[storey.head, UX]
        storey.drift -= nodes[storey.foot, UX] - tally.origin[storey.foot, UX]
        storey.peak_drift = max(storey.peak_drift, abs(storey.drift))
        storey.peak_shear = max(storey.peak_shear, abs(storey.shear))
        storey.peak_acceleration = max(storey.peak_acceleration, abs(storey.acceleration))
        if abs(storey.drift) >= storey.limit:
            share = (storey.limit - before) / (abs(storey.drift) - before)
            if share <= earliest:
                fallen = at
                earliest = share
    return total, fallen, earliest


@compiled_inner
def sunken_element(tally: Tally, elements: Records, nodes: Floats) -> int:
    """One whose end has sunk past its limit, as when a column is crushed or a roof falls in; else STANDS."""
    for e in range(len(elements)):
        start = elements[e].start_node
        end = elements[e].end_node
        sunk = nodes[end, UY] - tally.origin[end, UY] - nodes[start, UY] + tally.origin[start, UY]
        if abs(sunk) > tally.sinking[e].limit:
            return e
    return STANDS


@compiled_inner
def read_members(mesh: Mesh, work: Work, tally: Tally, worked: Records, time: float) -> None:
    """Raise the peaks of the points and the zones. `worked` is energy.POINT_WORK."""
    for zone in tally.zones:
        zone.rotation = 0.0
    for p in range(len(mesh.points)):
        own = worked[p]
        peaks = tally.points[p]
        peaks.tension = max(peaks.tension, own.N)
        peaks.compression = max(peaks.compression, -own.N)
        peaks.shear = max(peaks.shear, abs(own.shear))
        peaks.moment = max(peaks.moment, abs(own.M))
        point = mesh.points[p]
        index = point.section
        section = work.sections[p]
        if section.yielded_share > 0:
            tally.zones[peaks.zone].rotation += peaks.turn * own.plastic_curvature
            strain = kernel.peak_strain(mesh.table, index, section.strain, section.curvature)
            peaks.strain = max(peaks.strain, strain)
        if not math.isnan(peaks.buckled):
            continue
        if mesh.table.sections[index].buckle_length > 0:
            if point.has_fibres:
                history = work.history[point.first_history : point.last_history]
                if (
                    kernel.buckling_ratio(mesh.table, index, history, section.strain, section.curvature)[0]
                    >= 1
                ):
                    peaks.buckled = time
        elif not math.isnan(mesh.interaction[index, STUB_STRENGTH]):
            excess = local_buckling_excess(mesh.interaction[index], own.N, own.M)
            if excess >= 0:
                peaks.buckled = time
    for zone in tally.zones:
        zone.peak = max(zone.peak, abs(zone.rotation))
