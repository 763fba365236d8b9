"""Letting a frame creep downhill to a stable equilibrium, under its control.

Newton's method goes to any equilibrium, and uphill to an unstable one. Here each iteration adds a share of
the elastic stiffness to the tangent, the viscosity, and enough of it to leave no unstable mode. Then every
move sets out downhill. The viscosity is thinned as far as that allows, so the last moves are Newton's own.
This is the method of Levenberg and Marquardt.
"""

import math

import numpy as np

from swayframe.arrays import Floats
from swayframe.nonlinear.elements.state_determination import NO_CORRECTION, determine_states
from swayframe.nonlinear.solver.collapse import has_fallen
from swayframe.nonlinear.solver.leg import Ending, Leg
from swayframe.nonlinear.solver.newton import TOLERANCE, force_level
from swayframe.nonlinear.solver.path import Path
from swayframe.nonlinear.solver.stability import buckling_mode, keeping_control, solve_damped

_FIRST_VISCOSITY = 1e-2  # about P/Pe of a stocky column: it holds one that has yielded right through
_LEAST_VISCOSITY = 1e-9  # far below the slope of any steel
_HOPELESS = 1e4  # a frame that so much does not hold has a mode that strains nothing
_THICKEN = 3.0  # while the tangent is unstable, or the moves go to and fro
_THIN = 8.0  # after a move
_THIN_GENTLY = 2.0  # after one for which it had to be thickened
_LONGEST_MOVE = 0.5  # full steps: a longer one may leap over a resting place
_TO_AND_FRO = -0.7  # a move that takes back more than this share of the last has gained nothing
_MOVES = 600  # twenty are usual, and a long jump takes a hundred
# A frame that is balanced on a ridge is pushed off it along its mode, harder each time that it comes back.
_FIRST_PUSH = 0.01  # full steps
_PUSH_GROWTH = 2.0
_SAME_LOAD = 1e-6  # of the load: branches that differ by less are mirror images


def _stabilise(path: Path, leg: Leg, viscosity: float, level: float) -> tuple[float, float]:
    """Thicken a viscosity until the tangent is stable. Returns it, and the largest unbalance."""
    while True:
        error, unstable = solve_damped(path, leg, viscosity, level)
        if not unstable or viscosity > _HOPELESS:
            return viscosity, error
        viscosity *= _THICKEN


def come_to_rest(path: Path, leg: Leg, tries_both_ways: bool = False) -> Ending:
    """Move the trial state until it has REACHED rest, has COLLAPSED, or is UNCONVERGED."""
    work = path.work
    viscosity = _FIRST_VISCOSITY
    untaken = NO_CORRECTION
    push = _FIRST_PUSH
    last_move = np.zeros_like(work.control)
    for _ in range(_MOVES):
        is_exact = determine_states(path.mesh, work, untaken)
        level = max(path.level, force_level(path.mesh, work))
        stable, error = _stabilise(path, leg, viscosity, level)
        move = keeping_control(path, work.correction.vector)
        if stable > _HOPELESS or not math.isfinite(move.sum()):
            break
        if has_fallen(path, leg):
            return Ending.COLLAPSED
        if is_exact and error < TOLERANCE and untaken != NO_CORRECTION:
            if not solve_damped(path, leg, 0.0, level)[1]:
                return Ending.REACHED
            while stable > _LEAST_VISCOSITY and not solve_damped(path, leg, stable / _THICKEN)[1]:
                stable /= _THICKEN
            mode = push * buckling_mode(path, leg, stable)
            if tries_both_ways:
                return _weaker_branch(path, leg, mode)
            work.trial.vector[:] += mode
            push = min(_PUSH_GROWTH * push, _LONGEST_MOVE)
            viscosity = stable
            untaken = NO_CORRECTION
            continue
        work.correction.vector[:] = move
        taken = min(1.0, _LONGEST_MOVE / (path.full_steps(work.correction) or _LONGEST_MOVE))
        move *= taken
        work.trial.vector[:] += move
        untaken = 1.0 - taken
        if np.dot(path.metric * move, last_move) < _TO_AND_FRO * path.arc_length(last_move) ** 2:
            viscosity = _THICKEN * stable
        else:
            viscosity = max(stable / (_THIN_GENTLY if stable > viscosity else _THIN), _LEAST_VISCOSITY)
        last_move = move
    return Ending.UNCONVERGED


def _weaker_branch(path: Path, leg: Leg, push: Floats) -> Ending:
    """Leave a ridge to both sides, and keep the weaker, as the least imperfection of the worse sign would."""
    work = path.work
    ridge = work.trial.vector.copy()
    if math.isnan(path.bifurcation):
        path.bifurcation = path.steps
    ends = []
    for sign in (-1.0, 1.0):
        work.trial.vector[:] = ridge + sign * push
        ending = come_to_rest(path, leg)
        if ending is not Ending.REACHED:  # the side that is lost may be the weaker
            return ending
        ends.append((leg.sense * work.trial.factors[leg.stage], work.trial.vector.copy()))
    (other_load, other), (load, _) = ends
    if other_load < load - _SAME_LOAD * leg.load_scale:
        work.trial.vector[:] = other
        determine_states(path.mesh, work, NO_CORRECTION)
        solve_damped(path, leg, 0.0)
    return Ending.REACHED
