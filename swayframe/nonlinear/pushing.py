"""Pushing a frame to each of a list of displacements, with its constant loads held."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from swayframe import limits
from swayframe.nonlinear.collapse import DEFAULT_STRAIN
from swayframe.nonlinear.endings import REACHED, TOO_LONG
from swayframe.nonlinear.gauges import DISPLACEMENT, STRAIN
from swayframe.nonlinear.layout import Mesh
from swayframe.nonlinear.run import Run, advance, hold_constant_loads, start
from swayframe.structure.frame import SCALED

_STRIDE = 0.5  # shorter steps than to a peak, so that a loop's area can be read from them


class Pushed(NamedTuple):
    run: Run
    ending: int
    arrivals: list[int]  # the step at each target that was reached


def push(mesh: Mesh, watched: int, targets: Sequence[float], refine: int = 1, *, width: int) -> Pushed:
    """Bring state[watched] to each target in turn, keeping the first `width` numbers of each state."""
    run = start(mesh, _STRIDE / refine, DEFAULT_STRAIN, mesh.size, width)
    ending, arrivals = hold_constant_loads(run), []
    # The limits tell whether the constant loads are carried. After that, the targets say how far to go.
    run.gauges["limit"][[STRAIN, DISPLACEMENT]] = math.inf
    for target in targets:
        if ending == REACHED and abs(target - run.state[watched]) > 1e-13 * mesh.size:
            ending = advance(run, SCALED, watched, target) if run.log["steps"] < limits.STEPS else TOO_LONG
        if ending == REACHED:
            arrivals.append(int(run.log["steps"]))
    return Pushed(run, ending, arrivals)
