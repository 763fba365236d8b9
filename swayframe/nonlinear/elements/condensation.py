"""Static condensation of an element's own unknowns, and their recovery. The work is linear in its points.

Gauss's elimination runs along the chain of angles. What is left is a symmetric `core` of seven unknowns:
the element's force (FX, FY), its LAST_ANGLE, its nodes' rotations, and their relative movement (DX, DY).
Its columns RESIDUAL and LOAD are the right-hand sides. The last angle waits until after the force, because
a chain that is pinned at both ends is held by nothing else.
"""

from swayframe.arrays import Records
from swayframe.compiling import compiled_inner
from swayframe.lanes import Lanes, is_negative, packed, side_by_side
from swayframe.nonlinear.state import RZ, UX, UY, State
from swayframe.nonlinear.tangent import (
    DX,
    DY,
    END_ROTATION,
    FX,
    FY,
    LAST_ANGLE,
    LOAD,
    RESIDUAL,
    START_ROTATION,
    Tangent,
)

_MULTIPLIERS = 2  # the force closes the gap, as a Lagrange multiplier: in a stable element its pivots are < 0


@compiled_inner
def condense(tangent: Tangent, number: int) -> None:
    """Leave the stiffness of a block's elements in the upper triangle of the rows from START_ROTATION on.

    Their `angles` and core come from fibre_beam.linearise, and keep the factors that `recover` needs. The
    balance gains the number of ways in which the chain is unstable with both its nodes held.
    """
    count = tangent.blocks[number].points
    angles = packed(tangent.angles)[tangent.blocks[number].first_row]
    core = packed(tangent.cores[number])
    balance = packed(tangent.balances)[number]
    first = angles[0]
    xx = core[FX, FX]
    xy = core[FX, FY]
    yy = core[FY, FY]
    residual_x = core[FX, RESIDUAL]
    residual_y = core[FY, RESIDUAL]
    load_x = core[FX, LOAD]
    load_y = core[FY, LOAD]
    start_x = first.fx
    start_y = first.fy
    start_pivot = first.pivot
    start_residual = first.residual
    start_load = first.load
    angles[1].start = first.next
    negative = balance.negative - _MULTIPLIERS
    for p in range(1, count - 1):
        row = angles[p]
        negative += is_negative(row.pivot)
        link = row.next
        start = row.start
        fx = row.fx
        fy = row.fy
        inverse = 1.0 / row.pivot
        row.next = link * inverse
        row.start = start * inverse
        row.fx = fx * inverse
        row.fy = fy * inverse
        row.residual *= inverse
        row.load *= inverse
        following = angles[p + 1]
        following.pivot -= link * row.next
        following.start = -link * row.start
        following.fx -= link * row.fx
        following.fy -= link * row.fy
        following.residual -= link * row.residual
        following.load -= link * row.load
        xx -= fx * row.fx
        xy -= fx * row.fy
        yy -= fy * row.fy
        residual_x -= fx * row.residual
        residual_y -= fy * row.residual
        load_x -= fx * row.load
        load_y -= fy * row.load
        start_x -= start * row.fx
        start_y -= start * row.fy
        start_pivot -= start * row.start
        start_residual -= start * row.residual
        start_load -= start * row.load

    for i in range(DY + 1):
        for j in range(LOAD + 1):
            core[i, j] = 0.0
    core[FX, FX] = xx
    core[FX, FY] = xy
    core[FY, FY] = yy
    core[FX, DX] = core[FY, DY] = 1.0
    core[FX, RESIDUAL] = residual_x
    core[FY, RESIDUAL] = residual_y
    core[FX, LOAD] = load_x
    core[FY, LOAD] = load_y
    core[FX, START_ROTATION] = start_x
    core[FY, START_ROTATION] = start_y
    core[START_ROTATION, START_ROTATION] = start_pivot
    core[START_ROTATION, RESIDUAL] = start_residual
    core[START_ROTATION, LOAD] = start_load
    last_bar = angles[count - 1]
    core[LAST_ANGLE, START_ROTATION] = last_bar.start
    core[LAST_ANGLE, END_ROTATION] = last_bar.next
    for unknown, row in ((LAST_ANGLE, last_bar), (END_ROTATION, angles[count])):
        core[FX, unknown] = row.fx
        core[FY, unknown] = row.fy
        core[unknown, unknown] = row.pivot
        core[unknown, RESIDUAL] = row.residual
        core[unknown, LOAD] = row.load

    for k in range(LAST_ANGLE + 1):
        negative += is_negative(core[k, k])
        inverse = 1.0 / core[k, k]
        for i in range(k + 1, DY + 1):
            factor = core[k, i] * inverse
            for j in range(i, LOAD + 1):
                core[i, j] -= factor * core[k, j]
    balance.negative = negative


@compiled_inner
def _solve_core(core: Lanes, side: int, start: Lanes, end: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """The changes of the force and of the last angle, from those of the two nodes."""

    def known(k: int) -> Lanes:
        turning = core[k, START_ROTATION] * start[RZ] + core[k, END_ROTATION] * end[RZ]
        moving = core[k, DX] * (end[UX] - start[UX]) + core[k, DY] * (end[UY] - start[UY])
        return core[k, side] + turning + moving

    angle = -known(LAST_ANGLE) / core[LAST_ANGLE, LAST_ANGLE]
    fy = -(known(FY) + core[FY, LAST_ANGLE] * angle) / core[FY, FY]
    fx = -(known(FX) + core[FX, LAST_ANGLE] * angle + core[FX, FY] * fy) / core[FX, FX]
    return fx, fy, angle


@compiled_inner
def recover(tangent: Tangent, number: int, mesh_points: Records, correction: State, response: State) -> None:
    """Back-substitute along the chains of a block, for the residual (c) and for the load (r).

    The nodes' changes are known. The two go together because each alone would wait on its own last value.
    """
    block = tangent.blocks[number]
    points = side_by_side(mesh_points, block.first_point)
    angles = packed(tangent.angles)[block.first_row]
    strains = packed(tangent.strains)[block.first_row]
    core = packed(tangent.cores[number])
    c_points = side_by_side(correction.points, block.first_point)
    r_points = side_by_side(response.points, block.first_point)
    c_force = side_by_side(correction.forces, block.element)
    r_force = side_by_side(response.forces, block.element)
    c_first = side_by_side(correction.nodes, block.start_node)
    r_first = side_by_side(response.nodes, block.start_node)
    c_last = side_by_side(correction.nodes, block.end_node)
    r_last = side_by_side(response.nodes, block.end_node)
    c_fx, c_fy, c_before = _solve_core(core, RESIDUAL, c_first, c_last)
    r_fx, r_fy, r_before = _solve_core(core, LOAD, r_first, r_last)
    c_force[0] = c_fx
    c_force[1] = c_fy
    r_force[0] = r_fx
    r_force[1] = r_fy
    c_start = c_first[RZ]
    r_start = r_first[RZ]
    c_after = c_last[RZ]
    r_after = r_last[RZ]
    for p in range(block.points - 1, -1, -1):
        row = strains[p]
        c = c_points[p]
        r = r_points[p]
        c.strain = -(
            row.residual + row.fx * c_fx + row.fy * c_fy + row.previous * c_before + row.next * c_after
        )
        r.strain = -(row.load + row.fx * r_fx + row.fy * r_fy + row.previous * r_before + row.next * r_after)
        c.curvature = (c_after - c_before) * points[p].per_weight
        r.curvature = (r_after - r_before) * points[p].per_weight
        c.angle = c_after
        r.angle = r_after
        c_after = c_before
        r_after = r_before
        c_before = c_start
        r_before = r_start
        if p > 1:
            row = angles[p - 1]
            c_before = -(
                row.residual + row.fx * c_fx + row.fy * c_fy + row.start * c_start + row.next * c_after
            )
            r_before = -(row.load + row.fx * r_fx + row.fy * r_fy + row.start * r_start + row.next * r_after)
