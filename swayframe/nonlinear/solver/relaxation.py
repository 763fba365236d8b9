"""Viscous relaxation: the one way past every point at which the path is not smooth.

The frame is driven a little further, as by a stiff testing machine, and left to creep to rest. Each round
resists the strains from the last with a share of the elastic stiffness, the viscosity. With enough of it
Newton's method cannot fail and the energy falls; it is then taken away by degrees. So the frame can only
end in a stable equilibrium that it could reach by itself. That serves a bifurcation, any number of them at
once, the corner at a squash load, and a jump where there is no equilibrium near.
"""

import math
from enum import Enum, auto

import numpy as np

from swayframe.arrays import Floats
from swayframe.nonlinear.elements.state_determination import NO_CORRECTION, determine_states
from swayframe.nonlinear.solver.assembly import solve_tangent
from swayframe.nonlinear.solver.collapse import has_fallen
from swayframe.nonlinear.solver.drive import drive_vector
from swayframe.nonlinear.solver.leg import Control, Ending, Leg
from swayframe.nonlinear.solver.path import Path
from swayframe.nonlinear.solver.stability import (
    buckling_mode,
    elastic_response,
    rest_at_trial,
    unstable_modes,
)
from swayframe.nonlinear.solver.step_control import share_to_events

# A nudge drives the frame as far as this share of the load would if it were elastic. The least is how
# closely a bifurcation is located. It grows while nothing but relaxation makes any way.
LEAST_NUDGE = 3e-4
_GREATEST_NUDGE = 0.1
_NUDGE_FACTOR = 4.0
_WIDER_NUDGES = (1.0, 4.0, 16.0)  # times the least: a stubborn corner may be passed by a longer way
_LANDS_WITHIN = 1.5  # nudges: a target as near as this is taken at once
_NO_JUMP = 5.0  # nudges: a steep but smooth path may lose this much load

_FIRST_VISCOSITY = 1e-2  # about P/Pe of a stocky column: it holds one that has yielded right through
_AT_REST = 3e-7  # a viscosity whose forces are within Newton's tolerance
_HOPELESS = 1e4
_THICKEN = 3.0  # after a round that fails
_THIN = 8.0  # after a round that moves little
_THIN_GENTLY = 1.5  # after one that moves far
_LITTLE = 0.5  # full steps
_TOO_FAR = 4.0  # a round that moves more than this may have leapt over a resting place
_ROUNDS = 400
# A frame that is balanced on a ridge is pushed off it along its mode, harder each time that it comes back.
_FIRST_PUSH = 0.01  # full steps
_PUSH_GROWTH = 1.5
_SAME_LOAD = 1e-6  # of the load: branches that differ by less are mirror images


class _Outcome(Enum):
    AT_REST = auto()
    FALLEN = auto()
    LOST = auto()


def _creep(path: Path, leg: Leg, viscosity: float, may_fork: bool) -> _Outcome:
    """Let the trial state creep to rest under its control."""
    trial = path.work.trial.vector
    push = _FIRST_PUSH
    for _ in range(_ROUNDS):
        before = trial.copy()
        rest_at_trial(path)
        unstable = unstable_modes(path, leg, path.equilibrate(leg.stage, _LITTLE, viscosity))
        distance = path.full_steps_from(before)
        if unstable < 0 or not distance < _TOO_FAR:
            trial[:] = before
            viscosity *= _THICKEN
        elif unstable > 0:
            viscosity *= _THICKEN
            mode = buckling_mode(path, leg, viscosity)
            if may_fork:
                return _weaker_branch(path, leg, viscosity, push * mode)
            trial += push * mode
            push = min(_PUSH_GROWTH * push, _LITTLE)
        elif has_fallen(path, leg):
            return _Outcome.FALLEN
        elif viscosity <= _AT_REST and distance < _LITTLE:
            return _Outcome.AT_REST
        else:
            viscosity = max(viscosity / (_THIN if distance < _LITTLE else _THIN_GENTLY), _AT_REST)
        if viscosity > _HOPELESS:
            break
    return _Outcome.LOST


def _weaker_branch(path: Path, leg: Leg, viscosity: float, push: Floats) -> _Outcome:
    """Leave a ridge to both sides, and keep the weaker, as the least imperfection of the worse sign would."""
    work = path.work
    ridge = work.trial.vector.copy()
    ends = []
    for sign in (-1.0, 1.0):
        work.trial.vector[:] = ridge + sign * push
        outcome = _creep(path, leg, viscosity, may_fork=False)
        if outcome is _Outcome.FALLEN:
            return outcome
        load = leg.sense * work.trial.factors[leg.stage] if outcome is _Outcome.AT_REST else math.inf
        ends.append((load, work.trial.vector.copy()))
    (other_load, other), (load, _) = ends
    if other_load < load - _SAME_LOAD * leg.load_scale:
        work.trial.vector[:] = other
        rest_at_trial(path)
        determine_states(path.mesh, work, _AT_REST, NO_CORRECTION)
        solve_tangent(path.mesh, work, leg.stage, 1.0)
    return _Outcome.LOST if math.isinf(min(load, other_load)) else _Outcome.AT_REST


def _drive_on(path: Path, leg: Leg, nudge: float) -> bool:
    """Set the control, and the trial state one nudge on. True if that puts it on the target."""
    work = path.work
    response = work.response.vector
    elastic_response(path, leg)
    load = min(nudge * leg.load_scale or math.inf, path.stride / path.full_steps(work.response))
    work.control[:] = drive_vector(path, leg)
    load = math.copysign(load, np.dot(work.control, response))
    lands = False
    if leg.control is not Control.FREE:
        left = leg.target - work.committed.vector[leg.watched]
        lands = bool(abs(left) <= _LANDS_WITHIN * abs(load * response[leg.watched]))
        if lands:
            work.control[:] = 0.0
            work.control[leg.watched] = math.copysign(1.0, left)
            load = left / response[leg.watched]
    work.trial.vector[:] = work.committed.vector + load * response
    return lands


def _too_coarse(path: Path, leg: Leg) -> bool:
    """Whether the nudge has passed a peak or an event, which a shorter one would locate."""
    work = path.work
    if not leg.locates:
        return False
    rise = work.trial.factors[leg.stage] - work.committed.factors[leg.stage]
    falls = min(leg.sense * rise, leg.sense * np.dot(work.control, work.response.vector)) < 0
    was_rising = leg.sense * path.direction.factors[leg.stage] > 0
    return bool(was_rising and falls) or share_to_events(path) < 1


def relax(path: Path, leg: Leg) -> Ending | None:
    """Find the next state. None if there is one and the leg goes on; with REACHED it is on the target."""
    work = path.work
    nudges = []
    nudge = leg.nudge
    while nudge > 2 * LEAST_NUDGE:
        nudges.append(nudge)
        nudge /= _NUDGE_FACTOR
    tried_wide = len(nudges)
    for at, nudge in enumerate(nudges + [LEAST_NUDGE * wider for wider in _WIDER_NUDGES]):
        lands = _drive_on(path, leg, nudge)
        outcome = _creep(path, leg, _FIRST_VISCOSITY, may_fork=leg.locates)
        is_finest = at >= tried_wide
        if outcome is _Outcome.FALLEN and is_finest:
            return Ending.COLLAPSED
        if outcome is not _Outcome.AT_REST:
            continue
        if not lands and leg.overshoots(work.committed.vector, work.trial.vector):
            continue
        path.read_events()
        if is_finest or not _too_coarse(path, leg):
            drop = leg.sense * (work.committed.factors[leg.stage] - work.trial.factors[leg.stage])
            leg.largest_drop = max(leg.largest_drop, drop / (leg.load_scale or math.inf) - _NO_JUMP * nudge)
            leg.nudge = min(_NUDGE_FACTOR * nudge, _GREATEST_NUDGE)
            return Ending.REACHED if lands else None
    return Ending.UNCONVERGED
