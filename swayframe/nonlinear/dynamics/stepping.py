"""A burst of time steps, compiled. It returns to Python for a step that it cannot take, and for Ctrl-C.

A step stands only if Newton's method converges and the tangent stiffness, with the masses' springs, has no
negative pivot. A brace has no mass of its own, and could otherwise stay on its unstable straight branch.
A step that does not stand is halved. Time is counted in ticks, so that the halves add up exactly.
"""

from typing import NamedTuple

from swayframe.arrays import Floats, Records, record_type
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.dynamics.energy import frame_energy, imbalance
from swayframe.nonlinear.dynamics.newmark import Inertia, begin_step, end_step
from swayframe.nonlinear.dynamics.tally import STANDS, Tally, read_members, read_storeys, sunken_element
from swayframe.nonlinear.elements.state_determination import NO_CORRECTION
from swayframe.nonlinear.mesh import Mesh
from swayframe.nonlinear.solver.committing import commit
from swayframe.nonlinear.solver.newton import iterate
from swayframe.nonlinear.state import Work
from swayframe.structure.frame import SCALED

TICKS = 1024  # in a whole time step
_SHORT = TICKS // 4  # a step as short as this that does not stand is left to relaxation
_PREDICTED = 1.0  # full steps: see newton.iterate
PAUSED, STUCK, DRIFTED, SUNK = range(4)

CLOCK = record_type(
    floats=(
        "tick_length",  # in seconds
        "tolerance",  # of Newton's method
        "level",  # the largest force so far
        "held_shear",  # the constant loads' total in x
        "peak_base_shear",
        "first_gravity",  # the work of the constant loads and the strain energy before the motion
        "first_strain",
        "peak_input",  # of the ground and of gravity together
        "peak_imbalance",
        "collapse_time",
    ),
    integers=(
        "tick",
        "ticks_per_point",  # of the record
        "size",  # of the next step, in ticks
        "factorised",  # the size of the step whose tangent stiffness is factorised in the committed state
        "steps",
        "iterations",
        "fallen",  # the storey, or STANDS
    ),
)


class Shaking(NamedTuple):
    """A run under way. The histories have a row for each point of the ground motion, or none."""

    clock: Records  # one CLOCK
    ground: Floats  # accelerations, of which the last is 0
    ground_velocity: Floats  # their integral, with the record's interval as the unit of time
    supports: Floats  # (node, 3): the frame's own springs
    inertia: Inertia
    tally: Tally
    worked: Records  # energy.POINT_WORK
    energy: Records  # one energy.ENERGY
    snapshots: Records  # committing.SNAPSHOT, for each point
    storey_history: Records  # tally.STOREY_HISTORY, (row, storey)
    base_shear_history: Floats
    energy_history: Records


@compiled_inner
def _velocity_at(ground: Floats, velocity: Floats, place: float) -> float:
    """At a place between the points of the record, which is straight between them and calm after them."""
    point = int(place)
    if point >= len(ground) - 1:
        return float(velocity[-1])
    share = place - point
    return float(velocity[point] + share * (ground[point] + share * (ground[point + 1] - ground[point]) / 2))


@compiled_inner
def _account(mesh: Mesh, work: Work, shaking: Shaking, has_snapped: bool, unbalanced: float) -> None:
    """Bring the energies and the members' peaks up to the committed state."""
    clock = shaking.clock[0]
    energy = shaking.energy[0]
    inertia = shaking.inertia
    gravity, strain, yielded = frame_energy(mesh, work, shaking.supports, shaking.worked)
    energy.gravity = gravity - clock.first_gravity
    energy.strain = strain - clock.first_strain
    energy.yielded += yielded
    energy.kinetic = 0.0
    for i in range(len(inertia.velocity)):
        energy.kinetic += inertia.masses.mass[i] * inertia.velocity[i] ** 2 / 2
    if has_snapped:
        energy.released += max(imbalance(energy) - unbalanced, 0.0)
    clock.peak_input = max(clock.peak_input, energy.input + max(energy.gravity, 0.0))
    clock.peak_imbalance = max(clock.peak_imbalance, abs(imbalance(energy)))
    for force in work.committed.forces.flat:
        clock.level = max(clock.level, abs(force))
    read_members(mesh, work, shaking.tally, shaking.worked, clock.tick * clock.tick_length)


@compiled_inner
def advance(mesh: Mesh, work: Work, shaking: Shaking, until: int, iterations: int, is_relaxed: bool) -> int:
    """Step on to the tick `until`, or for about so many `iterations`. Returns why it stopped.

    When it is STUCK, the mesh has the springs and loads of the step that failed. If the caller then brings
    the trial state to rest under those, it `is_relaxed`, and that step stands.
    """
    clock = shaking.clock[0]
    energy = shaking.energy[0]
    tally = shaking.tally
    last_iteration = clock.iterations + iterations
    while clock.tick < until and clock.iterations < last_iteration:
        step = clock.size * clock.tick_length
        start = clock.tick / clock.ticks_per_point
        end = (clock.tick + clock.size) / clock.ticks_per_point
        ground = _velocity_at(shaking.ground, shaking.ground_velocity, end)
        ground = (ground - _velocity_at(shaking.ground, shaking.ground_velocity, start)) / (end - start)
        if not is_relaxed:
            is_factorised = clock.factorised == clock.size
            begin_step(mesh, work, shaking.inertia, step, ground, is_factorised)
            untaken = 0.0 if is_factorised else NO_CORRECTION
            negative, taken = iterate(mesh, work, SCALED, clock.level, _PREDICTED, clock.tolerance, untaken)
            clock.iterations += taken
            clock.factorised = clock.size if negative == 0 else 0
            if negative != 0:
                if clock.size <= _SHORT:
                    return STUCK
                clock.size //= 2
                continue

        unbalanced = imbalance(energy)
        put_in, damped = end_step(shaking.inertia, work.committed.nodes, work.trial.nodes, step, ground)
        energy.input += put_in
        energy.damped += damped
        commit(mesh, work, clock.steps, shaking.snapshots)
        clock.steps += 1
        clock.tick += clock.size
        _account(mesh, work, shaking, is_relaxed, unbalanced)
        is_relaxed = False
        if clock.size < TICKS and clock.tick % (2 * clock.size) == 0:
            clock.size *= 2

        force, clock.fallen, share = read_storeys(tally, shaking.inertia, work.committed.nodes)
        base_shear = force + clock.held_shear
        clock.peak_base_shear = max(clock.peak_base_shear, abs(base_shear))
        row = (clock.tick + clock.ticks_per_point - 1) // clock.ticks_per_point
        if row < len(shaking.energy_history):  # the last step up to a point leaves its values there
            shaking.energy_history[row] = energy
            shaking.base_shear_history[row] = base_shear
            for at in range(len(tally.storeys)):
                kept = shaking.storey_history[row, at]
                kept.drift = tally.storeys[at].drift
                kept.shear = tally.storeys[at].shear
                kept.acceleration = tally.storeys[at].acceleration
        clock.collapse_time = clock.tick * clock.tick_length - (1 - share) * step
        if clock.fallen != STANDS:
            return DRIFTED
        sunken = sunken_element(tally, mesh.elements, work.committed.nodes)
        if sunken != STANDS:
            clock.fallen = tally.sinking[sunken].storey
            return SUNK
    return PAUSED
