"""Eliminating a member's inner unknowns, and finding them again. The work is linear in its places.

The angles go first, along the chain. What is left is a `core` of seven unknowns: the force (x, y),
the last bar's angle, the two nodes' rotations, and the relative movement of the nodes (x, y). Its
columns 7 and 8 are the right-hand sides. The last bar waits until after the force, because a chain
that is pinned at both ends is held by nothing else.
"""

from swayframe.arrays import Floats
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.layout import Record, Records

INNER, UNKNOWNS, COLUMNS = 3, 7, 9


@compiled_inner
def condense(angles: Records, core: Floats) -> int:
    """Leave the member's stiffness in the upper triangle of the core's last four rows.

    Returns the number of ways in which the member is unstable with both its nodes held.
    """
    first, bar, last = angles[0], angles[len(angles) - 2], angles[len(angles) - 1]
    xx, xy, yy = core[0, 0], core[0, 1], core[1, 1]
    rx, ry, lx, ly = core[0, 7], core[1, 7], core[0, 8], core[1, 8]
    sx, sy, ss, rs, ls = first.fx, first.fy, first.pivot, first.residual, first.load
    angles[1].start = first.next
    negative = -2  # the force is a multiplier, whose pivots are negative in a stable member
    for p in range(1, len(angles) - 2):
        row, following = angles[p], angles[p + 1]
        negative += row.pivot < 0
        link, start, fx, fy, inverse = row.next, row.start, row.fx, row.fy, 1.0 / row.pivot
        row.next, row.start, row.fx, row.fy = link * inverse, start * inverse, fx * inverse, fy * inverse
        row.residual *= inverse
        row.load *= inverse
        following.pivot -= link * row.next
        following.start = -link * row.start
        following.fx -= link * row.fx
        following.fy -= link * row.fy
        following.residual -= link * row.residual
        following.load -= link * row.load
        xx, xy, yy = xx - fx * row.fx, xy - fx * row.fy, yy - fy * row.fy
        sx, sy, ss = sx - start * row.fx, sy - start * row.fy, ss - start * row.start
        rx, ry, rs = rx - fx * row.residual, ry - fy * row.residual, rs - start * row.residual
        lx, ly, ls = lx - fx * row.load, ly - fy * row.load, ls - start * row.load
    for i in range(UNKNOWNS):
        for j in range(COLUMNS):
            core[i, j] = 0.0
    core[0, 0], core[0, 1], core[1, 1], core[0, 5], core[1, 6] = xx, xy, yy, 1.0, 1.0
    core[0, 2], core[1, 2], core[2, 2], core[2, 3], core[2, 4] = (
        bar.fx,
        bar.fy,
        bar.pivot,
        bar.start,
        bar.next,
    )
    core[0, 3], core[1, 3], core[3, 3] = sx, sy, ss
    core[0, 4], core[1, 4], core[4, 4] = last.fx, last.fy, last.pivot
    core[0, 7], core[1, 7], core[2, 7], core[3, 7], core[4, 7] = rx, ry, bar.residual, rs, last.residual
    core[0, 8], core[1, 8], core[2, 8], core[3, 8], core[4, 8] = lx, ly, bar.load, ls, last.load
    for k in range(INNER):
        negative += core[k, k] < 0
        inverse = 1.0 / core[k, k]
        for i in range(k + 1, UNKNOWNS):
            factor = core[k, i] * inverse
            for j in range(i, COLUMNS):
                core[i, j] -= factor * core[k, j]
    return negative


@compiled_inner
def _solve_core(member: Record, core: Floats, column: int, change: Floats) -> tuple[float, float, float]:
    """The force and the last bar's angle, in a change of state whose nodes are known."""
    start, end = change[member.start + 2], change[member.end + 2]
    dx, dy = change[member.end] - change[member.start], change[member.end + 1] - change[member.start + 1]

    def known(k: int) -> float:
        return float(
            core[k, column] + core[k, 3] * start + core[k, 4] * end + core[k, 5] * dx + core[k, 6] * dy
        )

    angle = -known(2) / core[2, 2]
    fy = -(known(1) + core[1, 2] * angle) / core[1, 1]
    fx = -(known(0) + core[0, 2] * angle + core[0, 1] * fy) / core[0, 0]
    change[member.force], change[member.force + 1] = fx, fy
    change[member.force + 2] = change[member.force + 3] = 0.0  # not unknowns: the gauges fill them in
    return fx, fy, angle


@compiled_inner
def recover(
    member: Record,
    places: Records,
    angles: Records,
    strains: Records,
    core: Floats,
    one: Floats,
    two: Floats,
    at: int,
) -> None:
    """Complete the changes of state for the residual (`one`) and the load (`two`), whose nodes are known.

    The member's places begin at `at` in each. The two go together because each alone waits on its last value.
    """
    fx1, fy1, before1 = _solve_core(member, core, UNKNOWNS, one)
    fx2, fy2, before2 = _solve_core(member, core, UNKNOWNS + 1, two)
    start1, after1, start2, after2 = (
        one[member.start + 2],
        one[member.end + 2],
        two[member.start + 2],
        two[member.end + 2],
    )
    own1, own2 = one[at:], two[at:]
    for back in range(len(places)):
        p = max(len(places) - 1 - back, 0)  # plainly not negative, which spares each index a test
        row, per_length = strains[p], places[p].per_weight
        strain1 = row.residual + row.fx * fx1 + row.fy * fy1 + row.previous * before1 + row.next * after1
        strain2 = row.load + row.fx * fx2 + row.fy * fy2 + row.previous * before2 + row.next * after2
        own1[3 * p], own1[3 * p + 1], own1[3 * p + 2] = -strain1, (after1 - before1) * per_length, after1
        own2[3 * p], own2[3 * p + 1], own2[3 * p + 2] = -strain2, (after2 - before2) * per_length, after2
        after1, before1, after2, before2 = before1, start1, before2, start2
        if p > 1:
            row = angles[p - 1]
            before1 = -(row.residual + row.fx * fx1 + row.fy * fy1 + row.start * start1 + row.next * after1)
            before2 = -(row.load + row.fx * fx2 + row.fy * fy2 + row.start * start2 + row.next * after2)
