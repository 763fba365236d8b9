"""The energy balance, each term from its own source, so that it checks the run:

    input + gravity = kinetic + damped + strain + yielded + released

The input is the work of -M a on the displacements relative to the ground. Gravity is the work of the
constant loads. Strain and yield are summed over the sections, from their own forces and deformations.
A member has no mass within it, so what it releases when it snaps is lost, as its own vibration would be.
"""

import math

from swayframe.arrays import Floats, Record, Records, record_type
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.mesh import Mesh
from swayframe.nonlinear.solver.supports import along
from swayframe.nonlinear.state import Work
from swayframe.structure.frame import CONSTANT

TERMS = ("input", "gravity", "kinetic", "damped", "strain", "yielded", "released")
ENERGY = record_type(floats=TERMS)

# One point in the committed state.
POINT_WORK = record_type(
    floats=(
        "per_EA",
        "per_EI",  # 0 for a pin
        "N",
        "M",
        "shear",
        "plastic_strain",
        "plastic_curvature",
    )
)
_SERIES_ANGLE = 0.05  # below this, two terms give the sine and the cosine to 3e-7


@compiled_inner
def imbalance(energy: Record) -> float:
    held = energy.kinetic + energy.damped + energy.strain + energy.yielded + energy.released
    return float(energy.input + energy.gravity - held)


@compiled_inner
def _direction(point: Record, angle: float) -> tuple[float, float]:
    if abs(angle) < _SERIES_ANGLE:
        sine = angle * (1 - angle * angle * (1 / 6))
        cosine = 1 - angle * angle / 2
    else:
        sine = math.sin(angle)
        cosine = math.cos(angle)
    return cosine * point.cos - sine * point.sin, sine * point.cos + cosine * point.sin


@compiled_inner
def frame_energy(mesh: Mesh, work: Work, supports: Floats, points: Records) -> tuple[float, float, float]:
    """Bring `points` (POINT_WORK) up to the committed state. `supports` (node, 3) are the frame's springs.

    Returns the work of the constant loads and the strain energy, both from the unloaded frame, and the
    plastic work ∫ (N dεp + M dκp) ds since the last call.
    """
    state = work.committed
    gravity = strain = yielded = 0.0
    for node in range(len(supports)):
        for freedom in range(3):
            gravity += mesh.node_loads[CONSTANT, node, freedom] * state.nodes[node, freedom]
            if supports[node, freedom] > 0:
                moved = along(mesh.axes[node, freedom], state.nodes[node])
                strain += (
                    supports[node, freedom] * (moved - mesh.settlements[CONSTANT, node, freedom]) ** 2 / 2
                )
    for e in range(len(mesh.elements)):
        element = mesh.elements[e]
        cosine = sine = 0.0
        for p in range(element.first_point, element.last_point):
            point = mesh.points[p]
            section = work.sections[p]
            own = points[p]
            stretch = section.N * own.per_EA
            bend = section.M * own.per_EI
            strain += point.weight * (section.N * stretch + section.M * bend) / 2
            plastic_strain = state.points[p].strain - stretch
            plastic_curvature = state.points[p].curvature - bend
            twice = (section.N + own.N) * (plastic_strain - own.plastic_strain)
            twice += (section.M + own.M) * (plastic_curvature - own.plastic_curvature)
            yielded += point.weight * twice / 2
            own.N = section.N
            own.M = section.M
            own.plastic_strain = plastic_strain
            own.plastic_curvature = plastic_curvature

            if point.length > 0:
                cosine, sine = _direction(point, state.points[p].angle)
            own.shear = bar_shear = state.forces[e, 1] * cosine - state.forces[e, 0] * sine
            if element.is_loaded:
                loads = mesh.loading[p, CONSTANT]
                own.shear -= loads.y * cosine - loads.x * sine
                bar_shear -= loads.bar_y * cosine - loads.bar_x * sine
                gravity += loads.couple * state.points[p].angle
                if point.length > 0:
                    # The end node has the whole load, of which this much does not move with the bar.
                    following = work.sections[p + 1]
                    gravity -= loads.bar_x * (following.ux - section.ux)
                    gravity -= loads.bar_y * (following.uy - section.uy)
            strain += point.length * point.shear_flexibility * bar_shear * bar_shear / 2
    return gravity, strain, yielded
