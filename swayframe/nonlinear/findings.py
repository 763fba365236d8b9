"""What a run shows, in words: where it yielded, why it stopped, and what its reader must be told."""

import numpy as np

from swayframe.arrays import Ints
from swayframe.nonlinear.endings import AT_LIMIT
from swayframe.nonlinear.gauges import LOCAL_BUCKLING
from swayframe.nonlinear.layout import DIRECTION
from swayframe.nonlinear.path import DIP
from swayframe.nonlinear.run import Run
from swayframe.nonlinear.specimen import Specimen
from swayframe.strength_curves.plates import plate_cautions
from swayframe.structure.frame import CONSTANT, SCALED


def yield_order(specimen: Specimen, run: Run, until: float) -> Ints:
    """The places at which a zone of yield began, in order. Its spread along the member is left out."""
    layout, step = specimen.layout, np.nan_to_num(run.work.sections["first_yield"], nan=1e300)
    apart = (np.diff(layout.member) != 0) | (layout.joint[1:] + layout.joint[:-1] > 0)
    before = np.append(np.inf, np.where(apart, np.inf, step[:-1]))
    after = np.append(np.where(apart, np.inf, step[1:]), np.inf)
    places = np.flatnonzero(
        (step < before - 1e-6) & (step <= after + 1e-6) & (step <= min(until, run.log["steps"]))
    )
    return places[np.argsort(step[places].round(6), kind="stable")]


def busiest_place(run: Run) -> int:
    """The place that was deforming fastest at the last step."""
    count = 3 * len(run.mesh.places)
    rates = (run.mesh.metric * run.work.vectors[DIRECTION] ** 2)[-count:]
    return int(rates.reshape(-1, 3).sum(axis=1).argmax())


def why_stopped(specimen: Specimen, run: Run, ending: int) -> str:
    """The message for a run that has no answer."""
    log, where = run.log, specimen.where(busiest_place(run))
    peaked = run.state[CONSTANT] < (1 - DIP / 10) * log["highest"]
    if log["held"] < 0 and (peaked or ending == AT_LIMIT):
        return (
            f"the frame fails under its constant loads: it carried {log['highest']:.1%} of them before it "
            f"{'collapsed' if peaked else 'reached the limit of strain or displacement'}, deforming most "
            f"in {where}. Lessen them, or strengthen the frame"
        )
    if log["held"] < 0:
        load = f"{run.state[CONSTANT]:.1%} of the constant loads"
    else:
        load = f"a load factor of {run.state[SCALED]:.5g}"
    return (
        f"no convergence beyond {load}, where the frame deforms most in {where}. That load is not its "
        "strength. A small imperfection or hardening may let the analysis go on"
    )


def cautions(specimen: Specimen, run: Run) -> list[str]:
    """The warnings that strength and pushover share."""
    model, held = specimen.model, run.log["held"]
    found = [
        caution
        for name in dict.fromkeys(member.section for member in model.members.values())
        for caution in plate_cautions(
            name, model.sections[name], model.materials[model.sections[name].material]
        )
    ]
    gauge = run.gauges[LOCAL_BUCKLING]
    if gauge["step"] <= (held if held >= 0 else np.inf):
        found.append(
            f"Local buckling is reached under the constant loads alone, at "
            f"{run.load_at(gauge['step'], CONSTANT):.1%} of them, in {specimen.where(gauge['place'])}: "
            "the frame has no strength left for the other loads."
        )
    if held > 0:
        shares = run.load_at(np.arange(held + 1.0), CONSTANT)
        highest = np.maximum.accumulate(shares)
        if (dipped := shares < (1 - DIP) * highest).any():
            found.append(
                f"The frame snaps at {highest[dipped][0]:.1%} of the constant loads, and then recovers to "
                "carry them. The jump's dynamic effect is not counted."
            )
    return found
