"""Viscous relaxation: the one way past every point at which the path is not smooth.

The frame is driven a little further, as by a stiff testing machine, and left to creep to rest (creep.py).
So it can only end in a stable equilibrium that it could reach by itself. That serves a bifurcation, any
number of them at once, the corner at a squash load, and a jump where there is no equilibrium near.
"""

import math

import numpy as np

from swayframe.nonlinear.solver.creep import come_to_rest
from swayframe.nonlinear.solver.drive import drive_vector
from swayframe.nonlinear.solver.leg import Control, Ending, Leg
from swayframe.nonlinear.solver.path import Path
from swayframe.nonlinear.solver.stability import (
    elastic_response,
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


def _drive_on(path: Path, leg: Leg, nudge: float) -> bool:
    """Set the control, and the trial state one nudge on. True if that puts it on the target."""
    work = path.work
    response = work.response.vector
    # Where even the elastic frame is snapping, its response hardly moves the drive. A stiffened one does.
    if elastic_response(path, leg):
        elastic_response(path, leg, viscosity=1.0)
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
    return bool(was_rising and falls) or share_to_events(path, 1.0, {}) < 1


def relax(path: Path, leg: Leg) -> Ending | None:
    """Find the next state. None if there is one and the leg goes on; with REACHED it is on the target."""
    work = path.work
    nudges = []
    nudge = leg.nudge
    while nudge > math.sqrt(_NUDGE_FACTOR) * LEAST_NUDGE:
        nudges.append((nudge, True))
        nudge /= _NUDGE_FACTOR
    nudges += [(LEAST_NUDGE * wider, False) for wider in _WIDER_NUDGES]
    for nudge, may_shorten in nudges:
        lands = _drive_on(path, leg, nudge)
        outcome = come_to_rest(path, leg, tries_both_ways=leg.locates)
        if outcome is Ending.COLLAPSED and not may_shorten:
            return Ending.COLLAPSED
        if outcome is not Ending.REACHED:
            continue
        if not lands and leg.overshoots(work.committed.vector, work.trial.vector):
            continue
        path.read_events()
        if not (may_shorten and _too_coarse(path, leg)):
            drop = leg.sense * (work.committed.factors[leg.stage] - work.trial.factors[leg.stage])
            leg.largest_drop = max(leg.largest_drop, drop / (leg.load_scale or math.inf) - _NO_JUMP * nudge)
            leg.nudge = min(_NUDGE_FACTOR * nudge, _GREATEST_NUDGE)
            return Ending.REACHED if lands else None
    return Ending.UNCONVERGED
