"""When a frame has collapsed under its constant loads."""

import numpy as np

from swayframe.nonlinear.solver.leg import Leg
from swayframe.nonlinear.solver.path import Path
from swayframe.structure.frame import CONSTANT, SCALED

# Of an element's length. A brace that buckles suddenly bows by a few per cent of its length.
FALL = 0.1


def has_fallen(path: Path, leg: Leg) -> bool:
    """Whether an element has tilted, bent or shortened far since the leg last made any way.

    It takes constant loads to drive that. Without them a frame that snaps only sheds its load.
    """
    if leg.stage != SCALED or not path.work.committed.factors[CONSTANT]:
        return False
    then = path.record[-1 if leg.turning_point is None else leg.turning_point.steps].points
    now = path.work.sections
    elements = path.mesh.elements
    first = elements["first_point"]
    moved = now["ux"] - then["ux"] + 1j * (now["uy"] - then["uy"])
    from_start = np.abs(moved - np.repeat(moved[first], elements["last_point"] - first))
    return bool((np.maximum.reduceat(from_start, first) > FALL * elements["length"]).any())
