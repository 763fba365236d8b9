"""One time step, by Newmark's average acceleration, as a static step with springs and loads at the masses.

With R the frame's restoring force on a mass m, and a the ground's mean acceleration over the step h,

    m (v' - v) = -h (R + R')/2 - h m a,    u' - u = h (v + v')/2

so that  R' + k u' = k u + 4 m v/h - R - 2 m a,  where k = 4 m/h². The right side is the scaled load.

Two things act on the velocities alone, for half a step before this and half a step after (Strang's
splitting), so that neither fills the skyline.

Damping slows them by the exact solution of M v̇ = -C v. Each mode has its own rate c = 2 ζ ω.

The rule lengthens a period by (ω h)²/12, and with light damping that is most of its error. So each mode's
acceleration is raised by the share ε that makes its elastic period exact. For one mode the steps give
2 cos ω̃h - 2 = -(ω h)² ((1 + cos ω̃h)/2 + ε), and ε follows from ω̃ = ω. It is about (ω h)²/6.
"""

import math
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.dynamics.modes import Masses, Modes
from swayframe.nonlinear.mesh import Mesh
from swayframe.nonlinear.solver.assembly import recover_elements
from swayframe.nonlinear.solver.supports import along
from swayframe.nonlinear.state import UX, UY, Work
from swayframe.structure.frame import CONSTANT, SCALED
from swayframe.structure.skyline import substitute

# A mode with a greater ω h is not followed, and is left to the rule alone. Its ε would be unstable at π.
_FOLLOWED = 2.0


class Inertia(NamedTuple):
    """The masses in motion, relative to the ground. Each array has a value for each of them."""

    masses: Masses
    modes: Modes
    rates: Floats  # of damping: for each mode, and then for every other motion
    supports: Floats  # the stiffness of its support's own spring
    velocity: Floats
    restoring: Floats  # R
    drag: Floats  # the damping force
    slowed: Floats  # the velocity within a step, after half its damping
    launched: Floats  # and after half its ε: the v of Newmark's rule
    load: Floats  # the step's
    excess: Floats  # that, less k u
    decays: Floats  # for each rate, the share of a velocity that half a step leaves
    leads: Floats  # for each mode, ε h/2
    change: Floats  # (equation): room for the predictor


def at_rest(mesh: Mesh, masses: Masses, modes: Modes, rates: Floats) -> Inertia:
    count = len(masses.mass)
    return Inertia(
        masses=masses,
        modes=modes,
        rates=rates,
        supports=mesh.springs[masses.node, masses.freedom],
        velocity=np.zeros(count),
        restoring=np.zeros(count),
        drag=np.zeros(count),
        slowed=np.zeros(count),
        launched=np.zeros(count),
        load=np.zeros(count),
        excess=np.zeros(count),
        decays=np.ones(len(rates)),
        leads=np.zeros(len(modes.frequencies)),
        change=np.zeros(len(mesh.starts) - 1),
    )


@compiled_inner
def _set_length(inertia: Inertia, step: float) -> None:
    for at in range(len(inertia.decays)):
        inertia.decays[at] = math.exp(-inertia.rates[at] * step / 2)
    for mode in range(len(inertia.leads)):
        half = inertia.modes.frequencies[mode] * step / 2
        share = (math.sin(half) / half) ** 2 - math.cos(half) ** 2
        inertia.leads[mode] = share * step / 2 if 2 * half < _FOLLOWED else 0.0


@compiled_inner
def _lead(inertia: Inertia, ground: float, velocity: Floats) -> None:
    masses = inertia.masses
    for mode in range(len(inertia.leads)):
        if inertia.leads[mode] == 0:
            break
        shape = inertia.modes.shapes[mode]
        amount = 0.0
        for i in range(len(velocity)):
            amount -= shape[i] * (inertia.restoring[i] + masses.mass[i] * masses.influence[i] * ground)
        amount *= inertia.leads[mode]
        for i in range(len(velocity)):
            velocity[i] += amount * shape[i]


@compiled_inner
def _damp(mass: Floats, shapes: Floats, decays: Floats, before: Floats, after: Floats) -> None:
    for i in range(len(mass)):
        after[i] = decays[-1] * before[i]
    for mode in range(len(shapes)):
        shape = shapes[mode]
        amount = 0.0
        for i in range(len(mass)):
            amount += shape[i] * mass[i] * before[i]
        amount *= decays[mode] - decays[-1]
        for i in range(len(mass)):
            after[i] += amount * shape[i]


@compiled_inner
def begin_step(
    mesh: Mesh, work: Work, inertia: Inertia, step: float, ground: float, is_factorised: bool
) -> None:
    """Set the springs and loads of a time step, and the trial state from which Newton's method starts.

    If the last step was as long, its tangent stiffness `is_factorised`. The trial state then takes the
    first correction from those factors, with what that step left unbalanced. Most steps need no other.
    """
    masses = inertia.masses
    if not is_factorised:
        _set_length(inertia, step)
    _damp(masses.mass, inertia.modes.shapes, inertia.decays, inertia.velocity, inertia.slowed)
    for i in range(len(masses.mass)):
        inertia.launched[i] = inertia.slowed[i]
    _lead(inertia, ground, inertia.launched)
    change = inertia.change
    for row in range(len(change)):
        change[row] = 0.0
    for node in masses.node:
        mesh.node_loads[SCALED, node, UX] = mesh.node_loads[SCALED, node, UY] = 0.0
    for i in range(len(masses.mass)):
        node = masses.node[i]
        freedom = masses.freedom[i]
        spring = 4 * masses.mass[i] / step**2
        pull = 4 * inertia.launched[i] / step - 2 * masses.influence[i] * ground
        inertia.excess[i] = masses.mass[i] * pull - inertia.restoring[i]
        place = along(masses.axis[i], work.committed.nodes[node]) - mesh.settlements[CONSTANT, node, freedom]
        load = spring * place + inertia.excess[i]
        change[mesh.equations[node, freedom]] = load - inertia.load[i]
        inertia.load[i] = load
        for each in (UX, UY):
            mesh.node_loads[SCALED, node, each] += load * masses.axis[i, each]
        mesh.springs[node, freedom] = inertia.supports[i] + spring
    trial = work.trial.vector
    if not is_factorised:
        for i in range(len(trial)):
            trial[i] = work.committed.vector[i]
        return
    substitute(mesh.starts, work.tangent.skyline, work.tangent.pivots, change)
    for node in range(len(mesh.equations)):
        for freedom in range(3):
            row = mesh.equations[node, freedom]
            if row >= 0:
                for each in range(3):
                    work.correction.nodes[node, each] += change[row] * mesh.axes[node, freedom, each]
    recover_elements(mesh, work)
    for i in range(len(trial)):
        trial[i] += work.correction.vector[i]


@compiled_inner
def end_step(inertia: Inertia, old: Floats, new: Floats, step: float, ground: float) -> tuple[float, float]:
    """Move the masses on, as the nodes go from `old` to `new`. Returns the energy put in, and that damped."""
    masses = inertia.masses
    put_in = damped = 0.0
    for i in range(len(masses.mass)):
        mass = masses.mass[i]
        moved = along(masses.axis[i], new[masses.node[i]]) - along(masses.axis[i], old[masses.node[i]])
        put_in -= mass * masses.influence[i] * ground * moved
        damped += mass * (inertia.velocity[i] ** 2 - inertia.slowed[i] ** 2) / 2
        inertia.restoring[i] = inertia.excess[i] - 4 * mass / step**2 * moved
        inertia.slowed[i] = 2 * moved / step - inertia.launched[i]
    _lead(inertia, ground, inertia.slowed)
    _damp(masses.mass, inertia.modes.shapes, inertia.decays, inertia.slowed, inertia.velocity)
    for i in range(len(masses.mass)):
        damped += masses.mass[i] * (inertia.slowed[i] ** 2 - inertia.velocity[i] ** 2) / 2
        inertia.drag[i] = masses.mass[i] * (inertia.slowed[i] - inertia.velocity[i]) * 2 / step
    return put_in, damped
