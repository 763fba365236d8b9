"""The frame's tangent stiffness K: assembled from its elements, factorised, and solved for two sides.

K correction = -residual,    K response = the load at a factor of 1
"""

from swayframe.arrays import Floats, Ints, Record
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.elements.condensation import condense, recover
from swayframe.nonlinear.elements.fibre_beam import linearise
from swayframe.nonlinear.mesh import Mesh
from swayframe.nonlinear.solver.supports import SIDE_LOAD, SIDE_RESIDUAL, along, spring_force, to_support
from swayframe.nonlinear.state import RZ, UX, UY, Work
from swayframe.nonlinear.tangent import DX, DY, END_ROTATION, LOAD, RESIDUAL, START_ROTATION
from swayframe.structure.skyline import factorise, substitute

# For each of an element's six degrees of freedom, its unknown in the core and the sign that it has there.
_UNKNOWN = (DX, DY, START_ROTATION, DX, DY, END_ROTATION)
_SIGN = (-1.0, -1.0, 1.0, 1.0, 1.0, 1.0)
# About a yield strain: a gap of this share of an element's length is as bad as its whole strength.
_GAP = 1e-3


@compiled_inner
def _expand(core: Floats, matrix: Floats) -> None:
    """The element's terms for its six degrees of freedom, from its condensed `core`."""
    for i in range(6):
        matrix[i, SIDE_RESIDUAL] = _SIGN[i] * core[_UNKNOWN[i], RESIDUAL]
        matrix[i, SIDE_LOAD] = _SIGN[i] * core[_UNKNOWN[i], LOAD]
        for j in range(i, 6):
            entry = core[min(_UNKNOWN[i], _UNKNOWN[j]), max(_UNKNOWN[i], _UNKNOWN[j])]
            matrix[i, j] = matrix[j, i] = _SIGN[i] * _SIGN[j] * entry


@compiled_inner
def _scatter(
    element: Record, matrix: Floats, equations: Ints, starts: Ints, skyline: Floats, sides: Floats
) -> None:
    start = equations[element.start_node]
    end = equations[element.end_node]
    rows = start[UX], start[UY], start[RZ], end[UX], end[UY], end[RZ]
    for i in range(6):
        if rows[i] < 0:
            continue
        sides[0, rows[i]] -= matrix[i, SIDE_RESIDUAL]
        sides[1, rows[i]] -= matrix[i, SIDE_LOAD]
        for j in range(i, 6):
            if rows[j] >= 0:
                diagonal = starts[max(rows[i], rows[j]) + 1] - 1
                skyline[diagonal - abs(rows[i] - rows[j])] += matrix[i, j]


@compiled_inner
def recover_elements(mesh: Mesh, work: Work) -> None:
    """Complete `work.correction` and `work.response`, of which the nodes' parts are known."""
    for block in range(len(work.tangent.blocks)):
        recover(work.tangent, block, mesh.points, work.correction, work.response)


@compiled_inner
def solve_tangent(mesh: Mesh, work: Work, stage: int, level: float) -> tuple[float, int]:
    """Linearise about the trial state and `work.sections`, and fill `work.correction` and `work.response`.

    `stage` says which loads vary, and `level` is the size of the frame's forces. Returns the largest
    unbalance, over the lesser of that level and the element's strength; and the number of negative
    eigenvalues of K, which by Sylvester's law is that of the negative pivots.
    """
    trial = work.trial
    tangent = work.tangent
    skyline = tangent.skyline
    sides = tangent.sides
    unbalance = tangent.unbalance

    # The nodes' own springs and loads.
    for i in range(len(skyline)):
        skyline[i] = 0.0
    for node in range(len(mesh.equations)):
        for freedom in range(3):
            total = 0.0
            for each in range(len(trial.factors)):
                total -= trial.factors[each] * mesh.node_loads[each, node, freedom]
            unbalance[node, freedom] = total
        for freedom in range(3):
            row = mesh.equations[node, freedom]
            if row >= 0:
                axis = mesh.axes[node, freedom]
                spring = mesh.springs[node, freedom]
                skyline[mesh.starts[row + 1] - 1] = spring
                sides[0, row] = -along(axis, unbalance[node]) - spring_force(mesh, trial, node, freedom)
                sides[1, row] = along(axis, mesh.node_loads[stage, node])
                sides[1, row] += spring * mesh.settlements[stage, node, freedom]
        tangent.moment_scales[node] = 0.0

    # The elements.
    error = 0.0
    negative = 0
    for block in range(len(tangent.blocks)):
        linearise(mesh, work, block, stage)
        condense(tangent, block)
        balance = tangent.balances[block]
        for lane in range(tangent.blocks[block].elements):
            element = mesh.elements[tangent.blocks[block].element[lane]]
            force = trial.forces[tangent.blocks[block].element[lane]]
            core = tangent.cores[block, :, :, lane]
            core[DX, RESIDUAL] += force[0]
            core[DY, RESIDUAL] += force[1]
            _expand(core, tangent.matrix)
            if element.meets_odd_support:
                to_support(mesh, stage, element.start_node, 0, tangent.matrix)
                to_support(mesh, stage, element.end_node, 3, tangent.matrix)
            _scatter(element, tangent.matrix, mesh.equations, mesh.starts, skyline, sides)
            negative += round(balance.negative[lane])
            moment_scale = min(element.moment_scale, level * element.lever)
            error = max(error, balance.force_error[lane] / min(element.force_scale, level))
            error = max(error, balance.moment_error[lane] / moment_scale)
            error = max(error, balance.gap[lane] / (_GAP * element.length))
            for node, sign, moment in (
                (element.start_node, -1.0, balance.start_moment[lane]),
                (element.end_node, 1.0, balance.end_moment[lane]),
            ):
                unbalance[node, UX] += sign * force[0]
                unbalance[node, UY] += sign * force[1]
                unbalance[node, RZ] += moment
                tangent.moment_scales[node] = max(tangent.moment_scales[node], moment_scale)

    # The nodes' changes, and from them the elements' own.
    factorise(mesh.starts, skyline, tangent.pivots)
    for pivot in tangent.pivots:
        negative += pivot < 0
    substitute(mesh.starts, skyline, tangent.pivots, sides[0])
    substitute(mesh.starts, skyline, tangent.pivots, sides[1])
    correction = work.correction
    response = work.response
    for each in range(len(trial.factors)):
        correction.factors[each] = 0.0
        response.factors[each] = 1.0 if each == stage else 0.0
    for node in range(len(mesh.equations)):
        for freedom in range(3):
            correction.nodes[node, freedom] = response.nodes[node, freedom] = 0.0
        for freedom in range(3):
            axis = mesh.axes[node, freedom]
            row = mesh.equations[node, freedom]
            corrected = sides[0, row] if row >= 0 else 0.0
            moved = sides[1, row] if row >= 0 else mesh.settlements[stage, node, freedom]
            for each in range(3):
                correction.nodes[node, each] += corrected * axis[each]
                response.nodes[node, each] += moved * axis[each]
            scale = tangent.moment_scales[node] if freedom == RZ else level
            if row >= 0 and scale > 0:
                left = along(axis, unbalance[node]) + spring_force(mesh, trial, node, freedom)
                error = max(error, abs(left) / scale)
    recover_elements(mesh, work)
    return error, negative
