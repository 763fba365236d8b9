"""One member: a geometrically exact chain, condensed to its two nodes.

The places lie at the ends and middles of panels and have Simpson's weights W. The bars between them
turn by θ, so that κ = (θ after - θ before)/W. With F the force at the member's middle, q its uniform
load, Δ the movement of its end relative to its start and t(θ) a bar's direction, equilibrium is where

    Σ W ψ(ε, κ) + F·Δ - Σ (F + q arm)·t(θ) length,    length = h + Σ share of W (ε + arc κ²)

is stationary. ψ is the section's work of deformation. The term arc κ² makes up for the corner that the
chain cuts in the middle of a panel; with it, the error falls with the fourth power of the spacing.
Moments are in exact equilibrium at every place, so a hinge can form at any of them.
"""

import math

from swayframe.arrays import Floats
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.layout import Record, Records


@compiled_inner
def turned(place: Record, angle: float) -> tuple[float, float]:
    """The change in the direction of the bar after a place, with no digits lost at small angles."""
    if abs(angle) < 0.1:
        a = angle * angle
        sine = angle * (1 - a * (1 / 6 - a * (1 / 120 - a * (1 / 5040 - a * (1 / 362880)))))
        drop = a * (1 / 2 - a * (1 / 24 - a * (1 / 720 - a * (1 / 40320))))
    else:
        sine, drop = math.sin(angle), 1 - math.cos(angle)
    return -drop * place.cos - sine * place.sin, sine * place.cos - drop * place.sin


@compiled_inner
def clear(row: Record) -> None:
    row.pivot = row.next = row.start = row.fx = row.fy = row.residual = row.load = 0.0


@compiled_inner
def linearise(
    member: Record,
    places: Records,
    sections: Records,
    own: Floats,
    state: Floats,
    stage: int,
    angles: Records,
    strains: Records,
    core: Floats,
) -> tuple[float, float, float, float, float]:
    """Fill a member's rows, with the axial strains condensed out. `own` is its places' part of the state.

    Returns the largest unbalanced force and moment within it, the gap at its end, and its end moments.
    """
    qx = state[0] * member.constant_x + state[1] * member.scaled_x
    qy = state[0] * member.constant_y + state[1] * member.scaled_y
    px, py = (member.scaled_x, member.scaled_y) if stage else (member.constant_x, member.constant_y)
    Fx, Fy = state[member.force], state[member.force + 1]
    gap_x = state[member.end] - state[member.start]
    gap_y = state[member.end + 1] - state[member.start + 1]
    xx = xy = yy = rx = ry = lx = ly = 0.0
    bx = by = carried = first_moment = force_error = moment_error = 0.0
    clear(angles[0])
    for p in range(len(places)):
        place, section, b, a, row = places[p], sections[p], angles[p], angles[p + 1], strains[p]
        strain, curvature = own[3 * p], own[3 * p + 1]
        dx, dy = turned(place, own[3 * p + 2])
        ax, ay = place.cos + dx, place.sin + dy
        more, bent = strain - section.strain, curvature - section.curvature
        N = section.N + section.axial * more + section.coupling * bent
        M = section.M + section.coupling * more + section.bending * bent
        W, sb, sa, h = place.weight, place.before, place.after, place.length
        fx, fy = Fx + qx * place.arm, Fy + qy * place.arm
        Nb, Na = sb * (fx * bx + fy * by), sa * (fx * ax + fy * ay)
        Vb, Va = sb * (fy * bx - fx * by), sa * (fy * ax - fx * ay)
        Tx, Ty = sb * bx + sa * ax, sb * by + sa * ay
        per_length = place.per_weight
        stretch = strain + place.arc * curvature * curvature
        rate = 2 * place.arc * curvature * per_length
        bending = (section.bending - 2 * place.arc * (Nb + Na) * per_length) * per_length
        moment = M - rate * (Nb + Na)
        gap_x -= stretch * Tx + h * dx
        gap_y -= stretch * Ty + h * dy

        # The axial strain's equation, divided by its pivot.
        unbalance, flexibility = W * N - Nb - Na, 1.0 / (W * section.axial)
        eb, ea, el = -section.coupling - Vb, section.coupling - Va, -(Tx * px + Ty * py) * place.arm
        row.previous, row.next = eb * flexibility, ea * flexibility
        row.fx, row.fy = -Tx * flexibility, -Ty * flexibility
        row.residual, row.load = unbalance * flexibility, el * flexibility
        xx, xy, yy = xx + Tx * row.fx, xy + Tx * row.fy, yy + Ty * row.fy
        rx, ry = rx + Tx * row.residual, ry + Ty * row.residual
        lx, ly = lx + Tx * row.load, ly + Ty * row.load
        force_error = max(force_error, abs(unbalance) * per_length)

        # The angle before.
        cx, cy = rate * Tx + stretch * sb * by, rate * Ty - stretch * sb * bx
        residual = -moment - stretch * Vb
        if p:
            moment_error = max(moment_error, abs(carried + residual))
        else:
            first_moment = residual
        b.pivot += bending + 2 * rate * Vb + stretch * Nb - eb * row.previous
        b.next = -bending + rate * (Va - Vb) - eb * row.next
        b.fx += cx - eb * row.fx
        b.fy += cy - eb * row.fy
        b.residual += residual - eb * row.residual
        b.load += (cx * px + cy * py) * place.arm - eb * row.load

        # The angle after, with its bar.
        cx, cy = -rate * Tx + stretch * sa * ay, -rate * Ty - stretch * sa * ax
        fx, fy, arm = fx - qx * h / 2, fy - qy * h / 2, place.arm - h / 2
        carried = moment - stretch * Va - h * (fy * ax - fx * ay)
        a.pivot = bending - 2 * rate * Va + stretch * Na + h * (fx * ax + fy * ay) - ea * row.next
        a.fx = cx + h * ay - ea * row.fx
        a.fy = cy - h * ax - ea * row.fy
        a.residual = carried - ea * row.residual
        a.load = (cx * px + cy * py) * place.arm + h * (ay * px - ax * py) * arm - ea * row.load
        bx, by = ax, ay
    core[0, 0], core[0, 1], core[1, 1] = xx, xy, yy
    core[0, 7], core[1, 7], core[0, 8], core[1, 8] = rx + gap_x, ry + gap_y, lx, ly
    return force_error, moment_error, abs(gap_x) + abs(gap_y), first_moment, carried
