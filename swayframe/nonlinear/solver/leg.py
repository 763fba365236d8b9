"""One leg of a path: which loads vary, what is controlled, and how the leg ends."""

import math
from dataclasses import dataclass, field
from enum import Enum, auto

from swayframe.arrays import Floats
from swayframe.nonlinear.solver.path import Bookmark


class Control(Enum):
    LOAD = auto()  # the load factor is brought to a target
    DISPLACEMENT = auto()  # a node's displacement or rotation is
    FREE = auto()  # the load rises and falls as the frame deforms, until the caller has seen enough


class Ending(Enum):
    REACHED = auto()  # its target
    STOPPED = auto()  # the caller left it
    COLLAPSED = auto()  # the frame falls under its constant loads, whatever is done with the others
    UNCONVERGED = auto()  # no next state was found
    UNMOVED = auto()  # the loads do not move what is controlled


@dataclass(slots=True)
class Leg:
    stage: int  # CONSTANT or SCALED
    control: Control
    watched: int = -1  # where what is controlled lies in a state's vector
    target: float = 0.0
    scale: float = 0.0  # the largest absolute load factor of this stage, on earlier legs too
    locates: bool = True  # whether steps are cut to end on peaks and events
    jumps: bool = True  # whether it goes on where the path is not smooth, or stops there
    ending: Ending = Ending.STOPPED
    largest_drop: float = 0.0  # of the load in a jump, as a share of `scale`

    # The rest is the solver's own.
    least_scale: float = 0.0  # stands for `scale` while a load that follows the constant ones is still small
    sense: float = 1.0  # the sign of the load's change while the frame is stable
    length: float = math.inf  # the arc length of the next step
    is_new: bool = True  # no step has been taken, so the direction is only the elastic one
    nudge: float = 0.0  # see relaxation.py
    drive: Floats = field(init=False)  # its product with a state is what a testing machine would raise
    turning_point: Bookmark | None = None  # the last state before that product began to fall
    follows_snap_back: bool = True

    @property
    def load_scale(self) -> float:
        return max(self.scale, self.least_scale)

    def overshoots(self, old: Floats, new: Floats) -> bool:
        """Whether the target lies between two states."""
        if self.control is Control.FREE:
            return False
        return bool((new[self.watched] - self.target) * (old[self.watched] - self.target) < 0)
