"""The element: a geometrically exact chain of bars, which bends and stretches at its integration points.

A point has a weight W, a strain ε and a curvature κ = (θ after - θ before)/W, where θ is a bar's rotation.
A bar has a length h and a direction t(θ). With F the force at the element's start, Q the load from there
to a bar, and Δ the movement of the end node relative to the start node, equilibrium is where

    Σ W ψ(ε, κ) + F·Δ - Σ (F - Q)·t(θ) length,    length = h + Σ share of W (ε + arc κ²)

is stationary. ψ is the section's work of deformation, so ∂ψ/∂ε = N and ∂ψ/∂κ = M. The term arc κ² makes
up for the corner that the chain cuts; with it, the error falls with the fourth power of the spacing.
Moments are in exact equilibrium at every point, so a hinge can form at any of them.

A bar that shears lies at θ + γ, with GA γ the force across it. That is Engesser's theory.
"""

from swayframe.compiling import compiled_inner
from swayframe.lanes import Lanes, cos, is_negative, largest, maximum, packed, side_by_side, sin
from swayframe.nonlinear.mesh import Mesh
from swayframe.nonlinear.state import UX, UY, Work
from swayframe.nonlinear.tangent import FX, FY, LOAD, RESIDUAL
from swayframe.structure.stages import CONSTANT, SCALED

_SERIES_ANGLE = 0.1  # below this, five terms of the series give sine and cosine to the last digit
_SMALL_SHEAR = 3e-3  # below this, one step of Newton's method finds the shear angle within the tolerance
_SHEAR_ITERATIONS = 4


@compiled_inner
def _shear_angle(along: Lanes, across: Lanes, second_order: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """Solve γ = across cos γ - along sin γ, from a bar's force over GA before it shears.

    Returns sin γ, 1 - cos γ, and the share of a further rotation of its sections that the bar follows.
    """
    share = 1 / (1 + along)
    angle = across * share
    sine = angle
    drop = second_order * angle * angle / 2
    if largest(second_order * abs(angle)) > _SMALL_SHEAR:
        for _ in range(_SHEAR_ITERATIONS):
            sine = angle + second_order * (sin(angle) - angle)
            drop = second_order * (1 - cos(angle))
            share = 1 / (1 + along * (1 - drop) + second_order * across * sine)
            angle += share * (across * (1 - drop) - along * sine - angle)
    return sine, drop, share


@compiled_inner
def linearise(mesh: Mesh, work: Work, number: int, stage: int) -> None:
    """The first and second derivatives of the expression above, with the axial strains condensed out.

    It serves the elements of block `number` at once, so each number below is Lanes. `stage` is the one
    whose load factor varies. For an element of n points, it reads the trial state and `work.sections`, and
    fills in `work.tangent`: n + 1 `angles` (equations of moment, the first and last being the nodes'), n
    `strains` (equations of axial force, each over its pivot), the rows FX and FY of its core, and its
    balance. On the way it finds the points' displacements.
    """
    block = work.tangent.blocks[number]
    element = side_by_side(mesh.elements, block.element)
    points = side_by_side(mesh.points, block.first_point)
    held_loads = side_by_side(mesh.loading[:, CONSTANT], block.first_point)
    raised_loads = side_by_side(mesh.loading[:, SCALED], block.first_point)
    sections = side_by_side(work.sections, block.first_point)
    deformations = side_by_side(work.trial.points, block.first_point)
    force = side_by_side(work.trial.forces, block.element)
    start = side_by_side(work.trial.nodes, block.start_node)
    end = side_by_side(work.trial.nodes, block.end_node)
    angles = packed(work.tangent.angles)[block.first_row]
    strains = packed(work.tangent.strains)[block.first_row]
    core = packed(work.tangent.cores[number])
    balance = packed(work.tangent.balances)[number]
    second_order = element.second_order
    is_partly_linear = largest(1 - second_order) > 0

    # The displacement of the chain, from its start to the present point.
    ux = start[UX]
    uy = start[UY]
    # The equations of the gap: its change with the force, its residual and its change with the load.
    xx = yy = -element.least_flexibility
    xy = load_x = load_y = 0.0
    residual_x = -element.least_flexibility * force[0]
    residual_y = -element.least_flexibility * force[1]
    bx = by = 0.0  # the direction of the bar before
    start_moment = moment_so_far = force_error = moment_error = softened = 0.0
    # The equation of the angle before the point, so far. The point completes it and begins the next.
    pivot = by_fx = by_fy = angle_residual = angle_load = 0.0
    constant = work.trial.factors[CONSTANT]
    scaled = work.trial.factors[SCALED]
    force_x = force[0]
    force_y = force[1]
    is_loaded = block.is_loaded
    for p in range(block.points):
        point = points[p]
        section = sections[p]
        before = point.before
        after = point.after
        length = point.length
        per_weight = point.per_weight
        strain = deformations[p].strain
        curvature = deformations[p].curvature

        # The direction of the bar after, and its change t(θ) - t(0), with no digits lost at small angles.
        angle = deformations[p].angle
        if largest(abs(angle)) < _SERIES_ANGLE:
            a = angle * angle
            sine = angle * (1 - a * (1 / 6 - a * (1 / 120 - a * (1 / 5040 - a * (1 / 362880)))))
            drop = a * (1 / 2 - a * (1 / 24 - a * (1 / 720 - a * (1 / 40320))))
        else:
            sine = sin(angle)
            drop = 1 - cos(angle)
        if is_partly_linear:
            sine = angle + second_order * (sine - angle)
            drop *= second_order
        dx = -drop * point.cos - sine * point.sin
        dy = sine * point.cos - drop * point.sin
        ax = point.cos + second_order * dx
        ay = point.sin + second_order * dy

        # The force f = F - Q at the point and in the bar, and their rates p = df/dλ.
        fx = bar_fx = force_x
        fy = bar_fy = force_y
        px = py = bar_px = bar_py = couple = couple_rate = free_strain = free_rate = 0.0
        if is_loaded:
            held = held_loads[p]
            raised = raised_loads[p]
            fx -= constant * held.x + scaled * raised.x
            fy -= constant * held.y + scaled * raised.y
            bar_fx -= constant * held.bar_x + scaled * raised.bar_x
            bar_fy -= constant * held.bar_y + scaled * raised.bar_y
            couple = constant * held.couple + scaled * raised.couple
            free_strain = constant * held.free_strain + scaled * raised.free_strain
            varied = raised if stage == SCALED else held
            px = -varied.x
            py = -varied.y
            bar_px = -varied.bar_x
            bar_py = -varied.bar_y
            couple_rate = varied.couple
            free_rate = varied.free_strain

        # The point's share of the bars on either side, as a vector T, and the force along and across each.
        Tx = before * bx + after * ax
        Ty = before * by + after * ay
        along_before = before * (fx * bx + fy * by)
        along_after = after * (fx * ax + fy * ay)
        across_before = second_order * before * (fy * bx - fx * by)
        across_after = second_order * after * (fy * ax - fx * ay)
        along = along_before + along_after

        more_strain = strain - section.strain
        more_curvature = curvature - section.curvature
        N = section.N + section.axial * more_strain + section.coupling * more_curvature
        M = section.M + section.coupling * more_strain + section.bending * more_curvature
        arc = second_order * point.arc
        stretch = strain + free_strain + arc * curvature * curvature
        turning_stretch = second_order * stretch  # the part of it that turns with the bars
        arc_rate = 2 * arc * curvature * per_weight  # d stretch / d angle after
        moment = M - arc_rate * along
        bending = (section.bending - 2 * arc * along * per_weight) * per_weight

        # Axial equilibrium, W N = f·T, solved for the strain.
        unbalance = point.weight * N - along
        flexibility = per_weight / section.axial
        softened += is_negative(flexibility)  # a negative pivot
        with_before = -section.coupling - across_before
        with_after = section.coupling - across_after
        strain_previous = with_before * flexibility
        strain_next = with_after * flexibility
        strain_fx = -Tx * flexibility
        strain_fy = -Ty * flexibility
        strain_residual = unbalance * flexibility
        strain_load = -(Tx * px + Ty * py) * flexibility
        shear_flexibility = point.shear_flexibility
        row = strains[p]
        row.previous = strain_previous
        row.next = strain_next
        row.fx = strain_fx
        row.fy = strain_fy
        row.residual = strain_residual
        row.load = strain_load
        xx += Tx * strain_fx
        xy += Tx * strain_fy
        yy += Ty * strain_fy
        residual_x += Tx * strain_residual
        residual_y += Ty * strain_residual
        load_x += Tx * (strain_load - free_rate)
        load_y += Ty * (strain_load - free_rate)
        force_error = maximum(force_error, abs(unbalance) * per_weight)
        section.ux = ux + stretch * before * bx
        section.uy = uy + stretch * before * by
        ux += stretch * Tx + length * dx
        uy += stretch * Ty + length * dy

        # The point's moment on the bar before.
        arm_x = arc_rate * Tx + turning_stretch * before * by
        arm_y = arc_rate * Ty - turning_stretch * before * bx
        residual = -moment - stretch * across_before
        if p == 0:
            start_moment = residual
        else:
            moment_error = maximum(moment_error, abs(moment_so_far + residual))
        pivot += bending + 2 * arc_rate * across_before + turning_stretch * along_before
        angle_load += arm_x * px + arm_y * py - free_rate * across_before
        row = angles[p]
        row.pivot = pivot - with_before * strain_previous
        row.next = -bending + arc_rate * (across_after - across_before) - with_before * strain_next
        row.fx = by_fx + arm_x - with_before * strain_fx
        row.fy = by_fy + arm_y - with_before * strain_fy
        row.residual = angle_residual + residual - with_before * strain_residual
        row.load = angle_load - with_before * strain_load

        # The bar after: (sx, sy) is its direction once it has sheared.
        sx = ax
        sy = ay
        lever = length
        if largest(shear_flexibility) > 0:
            sine, drop, share = _shear_angle(
                shear_flexibility * second_order * (bar_fx * ax + bar_fy * ay),
                shear_flexibility * (bar_fy * ax - bar_fx * ay),
                second_order,
            )
            slip_x = -sine * ay - drop * ax
            slip_y = sine * ax - drop * ay
            ux += length * slip_x
            uy += length * slip_y
            sx += second_order * slip_x
            sy += second_order * slip_y
            lever *= share
            give = lever * shear_flexibility
            xx -= give * sy * sy
            xy += give * sx * sy
            yy -= give * sx * sx
            load_x += give * sy * (bar_py * sx - bar_px * sy)
            load_y -= give * sx * (bar_py * sx - bar_px * sy)

        # The point's moment on that bar, and the moment of the bar's own force.
        arm_x = -arc_rate * Tx + turning_stretch * after * ay
        arm_y = -arc_rate * Ty - turning_stretch * after * ax
        moment_so_far = moment - stretch * across_after - length * (bar_fy * sx - bar_fx * sy) - couple
        pivot = bending - 2 * arc_rate * across_after + turning_stretch * along_after
        pivot += second_order * lever * (bar_fx * sx + bar_fy * sy) - with_after * strain_next
        by_fx = arm_x + lever * sy - with_after * strain_fx
        by_fy = arm_y - lever * sx - with_after * strain_fy
        angle_residual = moment_so_far - with_after * strain_residual
        angle_load = arm_x * px + arm_y * py - free_rate * across_after - with_after * strain_load
        angle_load += lever * (sy * bar_px - sx * bar_py) - couple_rate
        bx = ax
        by = ay
    row = angles[block.points]
    row.pivot = pivot
    row.fx = by_fx
    row.fy = by_fy
    row.residual = angle_residual
    row.load = angle_load
    gap_x = end[UX] - ux
    gap_y = end[UY] - uy
    core[FX, FX] = xx
    core[FX, FY] = xy
    core[FY, FY] = yy
    core[FX, RESIDUAL] = residual_x + gap_x
    core[FY, RESIDUAL] = residual_y + gap_y
    core[FX, LOAD] = load_x
    core[FY, LOAD] = load_y
    give_x = element.least_flexibility * force_x
    give_y = element.least_flexibility * force_y
    balance.gap = abs(gap_x - give_x) + abs(gap_y - give_y)
    balance.force_error = force_error
    balance.moment_error = moment_error
    balance.start_moment = start_moment
    balance.end_moment = moment_so_far
    balance.negative = softened
