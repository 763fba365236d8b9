"""Putting on the constant loads, which every analysis then holds."""

from swayframe.nonlinear.discretisation.fibre_frame import FibreFrame
from swayframe.nonlinear.solver.follow import follow
from swayframe.nonlinear.solver.leg import Control, Ending, Leg
from swayframe.nonlinear.solver.path import Path
from swayframe.structure.frame import CONSTANT

DEFAULT_STRAIN = 0.05  # about a hinge's rotation of 0.1 rad
DEFAULT_DISPLACEMENT = 0.1  # of the frame's diagonal
FAR_FALLEN = 0.25  # a load that has fallen by this share is not expected to recover


def hold_constant_loads(fibres: FibreFrame, path: Path, stops_at_displacement: bool = False) -> Ending:
    """REACHED if the frame carries them within its limits. Then `path.held` is the step at which it does."""
    if fibres.is_loaded(CONSTANT):
        leg = Leg(CONSTANT, Control.LOAD, watched=CONSTANT, target=1.0)
        for load in follow(path, leg):
            if load < (1 - FAR_FALLEN) * leg.scale or is_past_limits(path, stops_at_displacement):
                break
        if leg.ending is not Ending.REACHED:
            return leg.ending
    path.held = path.steps
    return Ending.REACHED


def is_past_limits(path: Path, stops_at_displacement: bool) -> bool:
    events = path.events
    too_far = events.displacement if stops_at_displacement else events.rotation
    return events.strain.happened or events.crushing.happened or too_far.happened
