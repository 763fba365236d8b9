"""The whole frame's linearised equations: assembled, factorised and solved."""

from swayframe.arrays import Floats, Ints
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.condensing import UNKNOWNS, condense, recover
from swayframe.nonlinear.layout import CORRECTION, FIRST_NODE, LARGEST, RESPONSE, TRIAL, Mesh, Record, Work
from swayframe.nonlinear.member import linearise
from swayframe.structure.skyline import factorise, substitute

# For each of a member's six nodal freedoms, its unknown in the core and the sign that it has there.
_UNKNOWN, _SIGN = (5, 6, 3, 5, 6, 4), (-1.0, -1.0, 1.0, 1.0, 1.0, 1.0)
_GAP = 1e-3  # a gap of this share of a member's length counts as much as an unbalance of its strength


@compiled_inner
def _scatter(
    member: Record, core: Floats, equations: Ints, starts: Ints, skyline: Floats, sides: Floats
) -> None:
    a, b = member.start, member.end
    rows = equations[a], equations[a + 1], equations[a + 2], equations[b], equations[b + 1], equations[b + 2]
    for i in range(6):
        if rows[i] < 0:
            continue
        sides[0, rows[i]] -= _SIGN[i] * core[_UNKNOWN[i], UNKNOWNS]
        sides[1, rows[i]] -= _SIGN[i] * core[_UNKNOWN[i], UNKNOWNS + 1]
        for j in range(i, 6):
            if rows[j] >= 0:
                entry = core[min(_UNKNOWN[i], _UNKNOWN[j]), max(_UNKNOWN[i], _UNKNOWN[j])]
                skyline[starts[max(rows[i], rows[j]) + 1] - 1 - abs(rows[i] - rows[j])] += (
                    _SIGN[i] * _SIGN[j] * entry
                )


@compiled_inner
def solve(mesh: Mesh, work: Work, stage: int, level: float) -> tuple[float, int]:
    """Linearise about the trial state, and find the CORRECTION and the RESPONSE to the stage's load.

    Returns the largest unbalance, over the strength of its member or the `level` of the frame's forces
    if that is less; and the number of negative eigenvalues.
    """
    state, tangent = work.vectors[TRIAL], work.tangent
    skyline, sides, unbalance, scale = (
        tangent.skyline,
        tangent.sides,
        tangent.unbalance[0],
        tangent.unbalance[1],
    )
    first_place = len(state) - 3 * len(mesh.places)
    for i in range(len(skyline)):
        skyline[i] = 0.0
    for i in range(FIRST_NODE, len(mesh.equations)):
        unbalance[i] = mesh.springs[i] * state[i] - state[0] * mesh.loads[0, i] - state[1] * mesh.loads[1, i]
        scale[i] = level if i % 3 < 2 else 1e-3 * abs(unbalance[i])
        row = mesh.equations[i]
        if row >= 0:
            skyline[mesh.starts[row + 1] - 1] = mesh.springs[i]
            sides[0, row], sides[1, row] = -unbalance[i], mesh.loads[stage, i]
    error, negative = 0.0, 0
    for m in range(len(mesh.members)):
        member, core = mesh.members[m], tangent.cores[m]
        first, last = member.first, member.last
        angles = tangent.angles[first + m : last + m + 1]
        force, moment, gap, start_moment, end_moment = linearise(
            member,
            mesh.places[first:last],
            work.sections[first:last],
            state[first_place + 3 * first :],
            state,
            stage,
            angles,
            tangent.strains[first:last],
            core,
        )
        negative += condense(angles, core)
        # The member's force acts on its nodes.
        core[5, UNKNOWNS] += state[member.force]
        core[6, UNKNOWNS] += state[member.force + 1]
        _scatter(member, core, mesh.equations, mesh.starts, skyline, sides)
        moment_scale = min(member.moment_scale, level * member.length)
        error = max(error, force / min(member.force_scale, level), moment / moment_scale)
        error = max(error, gap / (_GAP * member.length))
        for node, sign, end in ((member.start, -1.0, start_moment), (member.end, 1.0, end_moment)):
            unbalance[node] += sign * state[member.force]
            unbalance[node + 1] += sign * state[member.force + 1]
            unbalance[node + 2] += end
            scale[node + 2] = max(scale[node + 2], moment_scale)
    factorise(mesh.starts, skyline, tangent.pivots)
    for pivot in tangent.pivots:
        negative += pivot < 0
    for side in range(2):
        change = work.vectors[CORRECTION + side]
        substitute(mesh.starts, skyline, tangent.pivots, sides[side])
        change[0] = change[1] = change[LARGEST] = 0.0
        change[stage] = side
        for i in range(FIRST_NODE, len(mesh.equations)):
            row = mesh.equations[i]
            if row >= 0:
                change[i] = sides[side, row]
                error = max(error, abs(unbalance[i]) / scale[i])
    for m in range(len(mesh.members)):
        first, last = mesh.members[m].first, mesh.members[m].last
        recover(
            mesh.members[m],
            mesh.places[first:last],
            tangent.angles[first + m : last + m + 1],
            tangent.strains[first:last],
            tangent.cores[m],
            work.vectors[CORRECTION],
            work.vectors[RESPONSE],
            first_place + 3 * first,
        )
    return error, negative
