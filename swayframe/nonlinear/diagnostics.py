"""What a path shows, in words: where the frame yielded, and why its run has no answer."""

import numpy as np

from swayframe.arrays import Ints
from swayframe.nonlinear.discretisation.fibre_frame import FibreFrame
from swayframe.nonlinear.solver.leg import Ending
from swayframe.nonlinear.solver.path import Path
from swayframe.nonlinear.strength import DIP
from swayframe.structure.frame import CONSTANT, SCALED

_SAME_STEP = 1e-6  # mirror images yield at steps that differ by round-off


def yield_order(fibres: FibreFrame, path: Path, until: float) -> Ints:
    """The points at which a zone of yield began, in order. Its spread along the member is left out."""
    layout = fibres.layout
    step = np.nan_to_num(path.work.sections["first_yield"], nan=1e300)
    apart = (np.diff(layout.element) != 0) | layout.is_joint[1:] | layout.is_joint[:-1]
    before = np.append(np.inf, np.where(apart, np.inf, step[:-1]))
    after = np.append(np.where(apart, np.inf, step[1:]), np.inf)
    begins = (step < before - _SAME_STEP) & (step <= after + _SAME_STEP)
    points = np.flatnonzero(begins & (step <= min(until, path.steps)))
    return points[np.argsort((step[points] / _SAME_STEP).round(), kind="stable")]


def busiest_point(path: Path) -> int:
    """The point that was deforming fastest at the last step."""
    rates = path.spare
    rates.vector[:] = path.metric * path.direction.vector**2
    return int((rates.points["strain"] + rates.points["curvature"] + rates.points["angle"]).argmax())


def why_stopped(fibres: FibreFrame, path: Path, ending: Ending) -> str:
    """The message for a run that fails under its constant loads, or does not converge."""
    where = fibres.where(busiest_point(path))
    shares = path.values(CONSTANT)
    if path.held >= 0:
        load = f"a load factor of {path.values(SCALED)[-1]:.5g}"
    else:
        load = f"{shares[-1]:.1%} of the constant loads"
        carried = shares.max()
        how = "collapsed"
        has_peaked = shares[-1] < (1 - DIP / 10) * carried
        passed = [event.step for event in path.events.limits if event.happened]
        if passed and not has_peaked:
            carried = path.load_at(min(passed), CONSTANT)
            how = "reached the limit of strain or displacement"
        if has_peaked or ending is not Ending.UNCONVERGED:
            return (
                f"the frame fails under its constant loads: it carried {carried:.1%} of them before it "
                f"{how}, deforming most in {where}. Lessen them, or strengthen the frame"
            )
    return (
        f"no convergence beyond {load}, where the frame deforms most in {where}. That load is not its "
        "strength. A small imperfection or hardening may let the analysis go on"
    )
