"""When a frame has collapsed under its constant loads."""

import numpy as np

from swayframe.nonlinear.solver.leg import Leg
from swayframe.nonlinear.solver.path import Path
from swayframe.structure.frame import CONSTANT, SCALED

# Of the frame's longest span. A brace that buckles suddenly bows by a few per cent of its length.
FALL = 0.1


def has_fallen(path: Path, leg: Leg) -> bool:
    """Whether the trial state has moved far since the leg last made any way, with constant loads to drive it.

    Without them a frame that snaps only sheds its load.
    """
    if leg.stage != SCALED or not path.work.committed.factors[CONSTANT]:
        return False
    then = path.record[-1 if leg.turning_point is None else leg.turning_point.steps].points
    now = path.work.sections
    moved = np.hypot(now["ux"] - then["ux"], now["uy"] - then["uy"])
    return bool(moved.max() > FALL * path.span)
