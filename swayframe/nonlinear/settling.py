"""The last resort: push the frame a little further, and let it creep to rest as a damped one would.

Each round resists the strains from the last with a viscous stiffness. With enough of that, Newton's
method cannot fail and the energy falls; it is then taken away by degrees. So the frame comes to a
stable equilibrium where many sections yield or buckle at once, or jumps to one where there is none near.
"""

import math

from swayframe.compiling import compiled_inner
from swayframe.nonlinear.branching import excess_modes, find_mode
from swayframe.nonlinear.layout import (
    CONTROL,
    CORRECTION,
    FIRST_NODE,
    MODE,
    RESPONSE,
    SAVED,
    STATE,
    TRIAL,
    Mesh,
    Record,
    Work,
)
from swayframe.nonlinear.member import turned
from swayframe.nonlinear.newton import combine, converge, dot, in_steps, rescale
from swayframe.nonlinear.response import set_viscosity, unload_sections, update_sections
from swayframe.nonlinear.system import solve

_ROUNDS = 300
_AT_REST = 3e-7  # a viscosity whose forces are within the tolerance


@compiled_inner
def elastic_response(mesh: Mesh, work: Work, log: Record) -> int:
    """Find the last state's RESPONSE if no fibre goes on yielding, and count its unstable modes."""
    rescale(work.vectors[TRIAL], 1.0, work.vectors[STATE])
    update_sections(mesh, work, -1.0)
    unload_sections(mesh, work)
    return solve(mesh, work, log.stage, 1.0)[1]


@compiled_inner
def _control_by_work(mesh: Mesh, work: Work, log: Record) -> None:
    """Control the displacement through which the loads work."""
    state, control = work.vectors[STATE], work.vectors[CONTROL]
    for i in range(FIRST_NODE, len(mesh.equations)):
        control[i] = mesh.loads[log.stage, i]
    first = len(state) - 3 * len(mesh.places)
    for member in mesh.members:
        qx, qy = (member.scaled_x, member.scaled_y) if log.stage else (member.constant_x, member.constant_y)
        for p in range(member.first, member.last - 1):
            place, following, i = mesh.places[p], mesh.places[p + 1], first + 3 * p
            dx, dy = turned(place, state[i + 2])
            along, across = (
                qx * (place.cos + dx) + qy * (place.sin + dy),
                qy * (place.cos + dx) - qx * (place.sin + dy),
            )
            control[i] += along * place.after * place.arm
            control[i + 3] += along * following.before * following.arm
            control[i + 2] = across * place.length * (place.arm - place.length / 2)


@compiled_inner
def _nudge(mesh: Mesh, work: Work, log: Record) -> bool:
    """Set the control and the trial state. True if that puts what is watched on its target."""
    vectors, watched = work.vectors, log.watched
    state, control, response = vectors[STATE], vectors[CONTROL], vectors[RESPONSE]
    elastic_response(mesh, work, log)
    load = min(log.nudge * max(log.scale, log.least_scale), log.stride / in_steps(mesh, vectors, response))
    left = log.target - state[watched]
    landing = watched >= 0 and abs(left) <= 1.5 * abs(load * response[watched])
    rescale(control, 0.0, state)
    if watched > 1 or landing:
        control[watched] = math.copysign(1.0, left)
    else:
        _control_by_work(mesh, work, log)
    load = left / response[watched] if landing else math.copysign(load, dot(control, response))
    combine(vectors[TRIAL], state, load, response)
    return bool(landing)


@compiled_inner
def settle(mesh: Mesh, work: Work, log: Record) -> tuple[bool, bool]:
    """Whether the trial state came to rest, and whether it is on the target."""
    vectors = work.vectors
    trial, moved = vectors[TRIAL], vectors[CORRECTION]
    landing = _nudge(mesh, work, log)
    viscosity, push, rested = 1e-2, 0.01, False
    for _ in range(_ROUNDS):
        rescale(vectors[SAVED], 1.0, trial)
        set_viscosity(mesh, work, viscosity)
        negative = converge(mesh, work, log, 0.5)
        excess = excess_modes(work, log, negative)
        combine(moved, trial, -1.0, vectors[SAVED])
        distance = in_steps(mesh, vectors, moved)
        if excess < 0 or not distance < 4:
            rescale(trial, 1.0, vectors[SAVED])
            viscosity *= 3
        elif excess > 0:
            # Balanced on a ridge, which it would never leave by itself.
            find_mode(mesh, work, log, excess > 0)
            combine(trial, trial, push, vectors[MODE])
            viscosity, push = 3 * viscosity, min(1.5 * push, 0.5)
        else:
            rested = viscosity <= _AT_REST and distance < 0.5
            viscosity = max(viscosity / (8 if distance < 0.5 else 1.5), _AT_REST)
        if rested or viscosity > 1e4:
            break
    set_viscosity(mesh, work, 0.0)
    return rested, landing
