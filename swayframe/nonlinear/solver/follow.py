"""Following one leg of the equilibrium path, from load step to load step.

A step is taken by arc length (arc_length.py) where the path is smooth, and by viscous relaxation
(relaxation.py) where it is not. The first iterates by Newton's method (newton.py), and the second by its
damped form (creep.py). Each iteration of either finds the sections' forces from their fibres
(elements/state_determination.py), and then assembles and solves the tangent stiffness (assembly.py) of the
elements (elements/fibre_beam.py). Nothing is stored until a step stands (committing.py).
"""

import math
from collections.abc import Iterator

import numpy as np

from swayframe.nonlinear.solver.arc_length import SHORT, Found, arc_length_step
from swayframe.nonlinear.solver.collapse import has_fallen
from swayframe.nonlinear.solver.drive import drive_vector
from swayframe.nonlinear.solver.leg import Control, Ending, Leg
from swayframe.nonlinear.solver.path import Path
from swayframe.nonlinear.solver.relaxation import LEAST_NUDGE, relax
from swayframe.nonlinear.solver.stability import elastic_response
from swayframe.nonlinear.solver.step_control import GREATEST_GROWTH

LEG_STEPS = 1500  # in a leg, where a few dozen are usual
_UNMOVED = 1e-9  # of the frame's size for each unit of arc length: round-off
# A load that would deform the frame this share as much as the constant loads have is no longer small.
_LEAST_SCALE = 0.3
_AFTER_JUMP = 2 * SHORT  # the least step, so that one failure is not at once taken for another corner
_NUDGE_DECAY = 0.9  # with each smooth step


def _set_out(path: Path, leg: Leg) -> bool:
    """Point the path along the elastic response. False if that does not move what is controlled."""
    work = path.work
    work.origin[:] = work.committed.points
    negative = elastic_response(path, leg)
    response = work.response.vector
    length = path.arc_length(response)
    onward = 1.0
    if leg.control is Control.DISPLACEMENT:
        if abs(response[leg.watched]) * math.sqrt(path.metric[leg.watched] or 1.0) < _UNMOVED * length:
            return False
        onward = math.copysign(1.0, response[leg.watched] * (leg.target - work.committed.vector[leg.watched]))
    if not length > 0:
        return False
    path.direction.vector[:] = onward / length * response
    leg.sense = -onward if negative % 2 else onward
    leg.least_scale = _LEAST_SCALE * path.arc_length(work.committed.vector) / length if not leg.scale else 0.0
    leg.drive = drive_vector(path, leg)
    leg.nudge = LEAST_NUDGE
    leg.follows_snap_back = leg.control is Control.DISPLACEMENT
    # A leg that starts under load starts with a short step, to learn which sections go on yielding.
    leg.length = SHORT * path.extent or math.inf
    for event in path.events:
        event.rate = 0.0
    return True


def _drop_snap_back(path: Path, leg: Leg) -> None:
    """Go back to where the leg turned, so that the frame jumps there as a real one does."""
    if leg.turning_point is not None:
        path.go_back(leg.turning_point)
        leg.turning_point = None
        leg.follows_snap_back = False


def _jump(path: Path, leg: Leg) -> Ending | None:
    _drop_snap_back(path, leg)
    ending = relax(path, leg)
    moved = path.arc_length(path.work.trial.vector - path.work.committed.vector)
    leg.length = max(GREATEST_GROWTH * moved, _AFTER_JUMP * path.extent)
    return ending


def _may_snap_back(path: Path, leg: Leg) -> bool:
    """Note where a pushed displacement turns back, and say whether the path may go on from there.

    A real frame jumps across a snap-back. It is followed for the sake of the curve, but only in a frame that
    has not yielded, because steel would remember a path that it never took.
    """
    trial = path.work.trial.vector
    furthest = path.work.committed.vector if leg.turning_point is None else leg.turning_point.state
    if np.dot(leg.drive, trial - furthest) >= 0:
        leg.turning_point = None
        return True
    leg.turning_point = leg.turning_point or path.bookmark()
    return not (path.work.sections["yielded_share"].any() or has_fallen(path, leg))


def follow(path: Path, leg: Leg) -> Iterator[float]:
    """Yield the load factor after each step. If the steps run out by themselves, `leg.ending` says why."""
    if not _set_out(path, leg):
        leg.ending = Ending.UNMOVED
        return
    for _ in range(int(LEG_STEPS / path.stride)):
        found = arc_length_step(path, leg)
        ending = Ending.REACHED if found is Found.TARGET else None
        if found is Found.STEP and leg.follows_snap_back and not _may_snap_back(path, leg):
            leg.length = SHORT * path.extent
            _drop_snap_back(path, leg)
            continue
        if found in (Found.STEP, Found.TARGET):
            leg.nudge = max(_NUDGE_DECAY * leg.nudge, LEAST_NUDGE)
        elif not leg.jumps:
            return
        else:
            if found is Found.BIFURCATION and leg.turning_point is None and math.isnan(path.bifurcation):
                path.bifurcation = path.steps
            ending = _jump(path, leg)
        if ending in (Ending.COLLAPSED, Ending.UNCONVERGED):
            leg.ending = ending
            return
        path.accept()
        load = float(path.work.committed.factors[leg.stage])
        leg.scale = max(leg.scale, abs(load))
        leg.is_new = False
        yield load
        if ending is Ending.REACHED:
            leg.ending = ending
            return
    leg.ending = Ending.UNCONVERGED
