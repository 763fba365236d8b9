"""The forces and tangent stiffness of every section, for Newton's next iteration.

A yielded section has almost no stiffness, so Newton's method sends it far past the strain at which its
fibres unload, and then far back. Shortening the whole step would let one hinge hold up the frame. So each
section makes a line search of its own, and is linearised where it first carries what the step expects of it.
"""

from swayframe.arrays import Floats, Record
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.mesh import Mesh
from swayframe.nonlinear.state import Work
from swayframe.sections import kernel
from swayframe.sections.table import SectionTable

NO_CORRECTION = -1.0  # for `untaken`, where the trial state did not come from an iteration
_SOFT = 0.7  # of EI: a section that is stiffer than this cannot be sent far astray
_FARTHEST = 4.0  # yield strains, beyond the way back: by then every fibre that will unload has done so
_AIM = 0.3  # the search accepts from once to twice the expected work, and aims this far into that range
_SEARCHES = 24  # enough bisections to find a kink in a step of ten million yield strains
_NEGLIGIBLE = 1e-7  # of the yield strain: over less, the work is round-off
_SAME_STRAIN = 1e-14


@compiled_inner
def _linearise_at(
    table: SectionTable,
    point: Record,
    section: Record,
    history: Floats,
    strain: float,
    curvature: float,
) -> None:
    section.strain = strain
    section.curvature = curvature
    section.N, section.M, section.axial, section.coupling, section.bending = kernel.respond(
        table, point.section, history[point.first_history : point.last_history], strain, curvature
    )
    if point.is_joint:
        section.N = section.coupling = 0.0
        section.axial = point.EA


@compiled_inner
def _stops_short(
    table: SectionTable,
    point: Record,
    section: Record,
    history: Floats,
    strain: float,
    curvature: float,
    way_back: float,
) -> bool:
    """Move a section toward a strain, and stop it short if it proves far stiffer than its tangent said.

    Along the move d, the tangent k expects the work |d·k d|, and the section gives (forces - old forces)·d.
    If that is not too much, it is left linearised at the strain, or on the way if that is very far.
    """
    from_strain = section.strain
    from_curvature = section.curvature
    from_N = section.N
    from_M = section.M
    more = strain - from_strain
    bent = curvature - from_curvature
    extent = abs(more) + abs(bent) * point.reach

    def stiffness() -> float:
        return float(section.axial * more**2 + 2 * section.coupling * more * bent + section.bending * bent**2)

    expected = abs(stiffness())
    low = 0.0
    share = high = min(1.0, _FARTHEST * (point.yield_strain + way_back) / extent)
    for search in range(_SEARCHES):
        at_strain = from_strain + share * more
        _linearise_at(table, point, section, history, at_strain, from_curvature + share * bent)
        excess = (section.N - from_N) * more + (section.M - from_M) * bent - expected
        if search == 0 and (excess <= expected or extent < _NEGLIGIBLE * point.yield_strain):
            return False
        if 0 <= excess <= expected:
            break
        if excess < 0:
            low = share
        else:
            high = share
        share -= (excess - _AIM * expected) / stiffness()
        if not low < share < high:
            share = (low + high) / 2
    return True


@compiled_inner
def determine_states(mesh: Mesh, work: Work, untaken: float) -> bool:
    """Linearise `work.sections` after a move of the trial state. True if all are at its very strains.

    `untaken` is the share of `work.correction` that the move left out.
    """
    exact = True
    for p in range(len(mesh.points)):
        point = mesh.points[p]
        section = work.sections[p]
        strain = work.trial.points[p].strain
        curvature = work.trial.points[p].curvature
        if not point.has_fibres or (
            not section.has_history
            and section.bending >= point.EI
            and kernel.stays_elastic(mesh.table.sections[point.section], strain, curvature)
        ):
            section.strain = strain
            section.curvature = curvature
            section.axial = point.EA
            section.coupling = 0.0
            section.bending = point.EI
            section.N = point.EA * strain
            section.M = point.EI * curvature
            continue
        if untaken != NO_CORRECTION and section.bending < _SOFT * point.EI:
            old = work.committed.points[p]
            way_back = abs(section.strain - old.strain) + abs(section.curvature - old.curvature) * point.reach
            aim_strain = strain + untaken * work.correction.points[p].strain
            aim_curvature = curvature + untaken * work.correction.points[p].curvature
            if _stops_short(mesh.table, point, section, work.history, aim_strain, aim_curvature, way_back):
                exact = False
                continue
            if abs(section.strain - strain) + abs(section.curvature - curvature) * point.reach < _SAME_STRAIN:
                continue
        _linearise_at(mesh.table, point, section, work.history, strain, curvature)
    return exact
