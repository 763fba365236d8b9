"""What the reader of a pushover must be told, and why one has no answer."""

import numpy as np

from swayframe import limits
from swayframe.analyses.fibre_path.cautions import path_cautions
from swayframe.model.frame import Pushover
from swayframe.model.units import LENGTH
from swayframe.nonlinear.diagnostics import busiest_point, why_stopped
from swayframe.nonlinear.discretisation.fibre_frame import FibreFrame
from swayframe.nonlinear.holding import DEFAULT_DISPLACEMENT
from swayframe.nonlinear.pushover import Pushed
from swayframe.nonlinear.solver.leg import Ending
from swayframe.strength_curves.plate_cautions import ADVICE
from swayframe.structure.frame import SCALED

_JUMP = 0.01  # of the peak load: a smaller drop is not worth a warning
_SNAP_BACK = 1e-3  # of a leg


def _toppled(plan: Pushover, pushed: Pushed) -> list[str]:
    if (step := pushed.toppling) is None:
        return []
    return [
        f"The frame would collapse from where {plan.label} is {pushed.moved[step]:.4g}: its constant loads "
        "topple it, and only the push holds it back. The loads beyond are no strength, and do not count "
        "toward the peak or at a target. The largest load factor that the frame resists is "
        f"{pushed.peak:.4g}."
    ]


def pushover_cautions(fibres: FibreFrame, plan: Pushover, pushed: Pushed) -> list[str]:
    path = pushed.path
    model = fibres.model
    said = path_cautions(fibres, path)
    buckling = path.events.local_buckling
    softens = fibres.mesh.table.sections["buckle_length"][fibres.layout.section[buckling.point]] > 0
    if buckling.step > path.held >= 0 and not softens:
        said.append(
            f"Local buckling is reached at a load factor of {path.load_at(buckling.step):.4g}, in "
            f"{fibres.where(buckling.point)}. The curve beyond that ignores it, "
            f"and so is too strong. {ADVICE}"
        )
    size = fibres.mesh.size
    if path.held > 0 and (start := path.record[path.held].displacement) > DEFAULT_DISPLACEMENT * size:
        said.append(
            f"The constant loads alone move the frame by {start:.4g} {model.unit_system.label(LENGTH)}, "
            f"which is {start / size:.0%} of its diagonal: it has buckled, or is far too flexible."
        )
    said += _toppled(plan, pushed)
    moved = pushed.moved
    legs = [
        moved[first : last + 1]
        for first, last in zip([path.held, *pushed.arrivals], pushed.arrivals, strict=False)
    ]
    if any((np.diff(leg) * np.sign(leg[-1] - leg[0]) < -_SNAP_BACK * np.ptp(leg)).any() for leg in legs):
        said.append(
            "The path snaps back: a real frame would jump across the part where the displacement reverses."
        )
    if pushed.largest_drop > _JUMP:
        said.append(
            f"The frame snaps, and its load drops by up to {pushed.largest_drop:.0%} of the peak at once. "
            "The curve crosses each jump by a straight line; its dynamic effect is not counted."
        )
    if model.imperfection is not None and model.imperfection.worst:
        said.append(
            "imperfection.worst applies to strength alone: pushover takes the signs as they are given."
        )
    return said


def why_not_reached(fibres: FibreFrame, plan: Pushover, pushed: Pushed) -> str:
    path = pushed.path
    if path.held < 0:
        return why_stopped(fibres, path, pushed.ending)
    at = len(pushed.arrivals)
    missed = f"pushover.targets[{at}] = {plan.targets[at]:g} was not reached"
    missed += f" ({plan.label} is {pushed.moved[-1]:.4g})"
    if pushed.ending is Ending.COLLAPSED:
        return (
            f"{missed}: at a load factor of {path.values(SCALED)[-1]:.4g} the frame collapses, most in "
            f"{fibres.where(busiest_point(path))}, and holding that node does not stop it. Until then the "
            f"largest load factor that it resisted was {pushed.peak:.4g}. Push another node, or not so far"
        )
    if path.steps >= limits.STEPS:
        return f"{missed}: the path has more than the limit of {limits.STEPS} steps. Give fewer targets"
    return f"{missed}: {why_stopped(fibres, path, pushed.ending)}"
