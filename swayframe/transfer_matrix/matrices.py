"""The field and point matrices that carry a correction of the state vector up the column.

With slope ψ = ψ0 + θ, vertical load P and side load H, equilibrium in the deformed shape is

    θ' = φ,    M' = -(1 + ε)(P sin ψ + H cos ψ),    w' = (1 + ε) sin ψ,    N = -(P cos ψ - H sin ψ)

and the fibres tie (N, M) to (ε, φ). For small ψ and ε this is classical second-order theory.
Linearised at a trial state, the correction z = (dθ, dM, dP, 1) obeys z' = A z. Each station gives
its A from the tangent stiffness of its fibres, and each field turns three of them into z_b = F z_a.

The state is carried for three starts at once: a unit base moment, a unit load, and the errors of
the trial state. The two conditions at the top then say how much of each to take.
"""

import numpy as np

from swayframe.arrays import Floats, Records
from swayframe.compiling import compiled_inline, compiled_strict
from swayframe.sections.kernel import respond, stays_elastic
from swayframe.transfer_matrix.column import (
    CURVATURE,
    INITIAL_ANGLE,
    INITIAL_SLOPE,
    LOAD,
    MOMENT,
    PLACE,
    ROTATION,
    STRAIN,
    STRETCH,
    TOP,
    Column,
)

# A station's matrix A has four columns, for dθ, dM, dP and 1. Its rows give θ', M', dε and dφ (in the
# places of ROTATION, MOMENT, STRAIN and CURVATURE) and the added w' (in that of TOP).
# As a record's fields these have fixed shapes, so that compiled code computes no index.
LINK = np.dtype(
    [
        ("matrix", float, (TOP + 1, 4)),
        ("response", float, (5,)),  # of its fibres: see `kernel.respond`
        ("carried", float, (3, 2)),  # each start's dθ and dM
    ]
)
BY_MOMENT, BY_LOAD, BY_ERROR = range(3)  # the three starts
# A plastic hinge has no bending stiffness. This much keeps its matrix finite, and changes no force.
_LEAST_STIFFNESS = 1e-6
Triple = tuple[float, float, float]


@compiled_strict
def sine_cosine(angle: float) -> tuple[float, float]:
    """By series: within 1e-9 up to half a radian, and several times quicker than the library's."""
    a2 = angle * angle
    sine = angle * (1 + a2 * (-1 / 6 + a2 * (1 / 120 + a2 * (-1 / 5040 + a2 * (1 / 362880)))))
    cosine = 1 + a2 * (-1 / 2 + a2 * (1 / 24 + a2 * (-1 / 720 + a2 * (1 / 40320 - a2 * (1 / 3628800)))))
    return sine, cosine


@compiled_inline
def _fill(a: Floats, j: int, strain: float, curvature: float, levers: Triple) -> None:
    """One column of A, from the strains that it makes: what θ', M' and w' then do."""
    a[STRAIN, j] = strain
    a[CURVATURE, j] = curvature
    a[ROTATION, j] = levers[0] * curvature
    a[MOMENT, j] = levers[1] * strain
    a[TOP, j] = levers[2] * strain


@compiled_inline
def station_matrices(column: Column, state: Floats, stored: Floats, damping: float, chain: Records) -> float:
    """Fill every station's A. Returns the largest gap between statics and the fibres' forces.

    `stored` is the state that the fibres hold. `damping` stiffens a section in proportion to its gap,
    so that one with little elastic core is not thrown far off by a single correction.
    """
    load, unit, side, worst = state[TOP, LOAD], column.yield_strain, column.side, 0.0
    section = column.table.sections[0]
    # The fibres come first, all stations together, so that the processor overlaps their sums.
    for at in range(state.shape[1]):
        a = chain[at].response
        strain = state[STRAIN, at]
        curvature = state[CURVATURE, at]
        if column.yielded[at] or not stays_elastic(section, strain, curvature):
            a[0], a[1], a[2], a[3], a[4] = respond(column.table, 0, column.histories[at], strain, curvature)
        else:
            a[0], a[1], a[2], a[3], a[4] = strain, curvature, 1.0, 0.0, 1.0
    for at in range(state.shape[1]):
        a = chain[at].matrix
        strain = state[STRAIN, at]
        curvature = state[CURVATURE, at]
        force, moment, EA, ES, EI = chain[at].response
        initial, stretch = column.stations[INITIAL_ANGLE, at], column.stations[STRETCH, at]
        sine, cosine = sine_cosine(initial + state[ROTATION, at])
        along, across = cosine - side * sine, sine + side * cosine
        force_gap, moment_gap = -load * along - force, state[MOMENT, at] - moment
        gap = abs(force_gap) + abs(moment_gap)
        worst = max(worst, gap)
        if EA < _LEAST_STIFFNESS:
            # Every fibre flows. The hinge turns about one that is about to unload, so lend it stiffness.
            turn, reach = curvature - stored[CURVATURE, at], section.reach
            pivot = min(max((strain - stored[STRAIN, at]) / turn, -reach), reach) if turn != 0.0 else 0.0
            EA = min(max(gap / (0.05 * abs(turn) + 1e-12), 1e-4), 0.05)
            ES, EI = -EA * pivot, EA * pivot * pivot
        floor = _LEAST_STIFFNESS + damping * gap
        EA, EI = EA + floor, EI + floor
        inverse = 1.0 / (EA * EI - ES * ES)
        axial = EI * inverse  # the flexibilities
        coupled = -ES * inverse
        bending = EA * inverse
        longer, lever = 1.0 + unit * strain, -stretch * column.length
        levers = -lever * unit, lever * load * across * unit, stretch * unit * sine
        slope = stretch * longer * sine - column.stations[INITIAL_SLOPE, at]
        _fill(a, 0, axial * load * across, coupled * load * across, levers)
        _fill(a, 1, coupled, bending, levers)
        _fill(a, 2, -axial * along, -coupled * along, levers)
        _fill(
            a, 3, axial * force_gap + coupled * moment_gap, coupled * force_gap + bending * moment_gap, levers
        )
        # What acts directly, and not through the strains.
        a[MOMENT, 0] += lever * longer * load * along
        a[TOP, 0] += stretch * longer * cosine
        a[MOMENT, 2] += lever * longer * across
        a[ROTATION, 3] += levers[0] * curvature
        a[MOMENT, 3] += lever * longer * load * across
        a[TOP, 3] += slope
    return worst


@compiled_inline
def apply_row(a: Floats, row: int, start: int, rotation: float, moment: float) -> float:
    """One row of A times the state vector of one start."""
    product = a[row, 0] * rotation + a[row, 1] * moment
    return float(product if start == BY_MOMENT else product + a[row, 1 + start])


@compiled_inline
def carry_through_field(column: Column, state: Floats, chain: Records, at: int) -> float:
    """Carry each start's (dθ, dM) from station `at` to the next two, by the Hermite-Simpson rule:

        z_m = (z_a + z_b)/2 + L (z_a' - z_b')/8,    z_b = z_a + L (z_a' + 4 z_m' + z_b')/6

    Its error falls as L⁴. Solved for z_b, it is the field matrix. Returns the determinant of that solve.
    """
    first = chain[at]
    middle = chain[at + 1]
    last = chain[at + 2]
    a = first.matrix
    m = middle.matrix
    b = last.matrix
    length = column.stations[PLACE, at + 2] - column.stations[PLACE, at]
    sixth, eighth = length / 6, length / 8
    # z_m = p + Q z_b, and G z_b is what z_a gives.
    q00, q01, q10, q11 = 0.5 - eighth * b[0, 0], -eighth * b[0, 1], -eighth * b[1, 0], 0.5 - eighth * b[1, 1]
    g00 = 1.0 - sixth * (4 * (m[0, 0] * q00 + m[0, 1] * q10) + b[0, 0])
    g01 = -sixth * (4 * (m[0, 0] * q01 + m[0, 1] * q11) + b[0, 1])
    g10 = -sixth * (4 * (m[1, 0] * q00 + m[1, 1] * q10) + b[1, 0])
    g11 = 1.0 - sixth * (4 * (m[1, 0] * q01 + m[1, 1] * q11) + b[1, 1])
    determinant = g00 * g11 - g01 * g10
    inverse = 1.0 / determinant
    for start in range(3):
        z0 = first.carried[start, 0]
        z1 = first.carried[start, 1]
        a0 = apply_row(a, 0, start, z0, z1)
        a1 = apply_row(a, 1, start, z0, z1)
        b0 = 0.0 if start == BY_MOMENT else b[0, 1 + start]
        b1 = 0.0 if start == BY_MOMENT else b[1, 1 + start]
        p0 = z0 / 2 + eighth * (a0 - b0)
        p1 = z1 / 2 + eighth * (a1 - b1)
        if start == BY_ERROR:  # the rule holds for the trial state plus its correction
            p0 += (state[ROTATION, at] + state[ROTATION, at + 2]) / 2 - state[ROTATION, at + 1]
            p1 += (state[MOMENT, at] + state[MOMENT, at + 2]) / 2 - state[MOMENT, at + 1]
            z0 += state[ROTATION, at] - state[ROTATION, at + 2]
            z1 += state[MOMENT, at] - state[MOMENT, at + 2]
        r0 = z0 + sixth * (a0 + 4 * apply_row(m, 0, start, p0, p1) + b0)
        r1 = z1 + sixth * (a1 + 4 * apply_row(m, 1, start, p0, p1) + b1)
        last.carried[start, 0] = z0 = (g11 * r0 - g01 * r1) * inverse
        last.carried[start, 1] = z1 = (g00 * r1 - g10 * r0) * inverse
        middle.carried[start, 0] = p0 + q00 * z0 + q01 * z1
        middle.carried[start, 1] = p1 + q10 * z0 + q11 * z1
    return float(determinant)


@compiled_inline
def carry_through_beam(column: Column, rotation: float, moment: float) -> float:
    """The point matrix at the top: the moment M + 6 EI θ/(K h) left over above the beam, which must be zero.

    It is scaled so that it stays finite for K = 0 and for a free top.
    """
    return column.fixity * rotation + (1.0 - column.fixity) * column.yield_strain * column.length * moment
