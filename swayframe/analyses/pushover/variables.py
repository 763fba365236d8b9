"""A pushover's variables at its targets, and those of its capacity."""

import math
from typing import Any

import numpy as np

from swayframe.analyses.fibre_path.variables import first_shown
from swayframe.analyses.pushover.capacity import Push, capacities, falling_branch, governing
from swayframe.model.frame import Pushover
from swayframe.nonlinear.discretisation.fibre_frame import FibreFrame
from swayframe.nonlinear.pushover import Pushed
from swayframe.nonlinear.solver.leg import Ending
from swayframe.nonlinear.strength import notional_load
from swayframe.report.results import Variable
from swayframe.structure.frame import SCALED

_FALLING = {
    "peak_displacement": "where the load peaks on the first leg",
    "displacement_95": "where it has then fallen to 95%",
    "displacement_80": "where it has then fallen to 80%",
}


def _collapse(pushed: Pushed) -> float:
    """The path's last step before the frame topples or falls; NaN if it does neither."""
    if (toppling := pushed.toppling) is not None:
        return toppling
    if pushed.ending is not Ending.COLLAPSED:
        return math.nan
    start = max([first_shown(pushed.path), *pushed.arrivals])
    return start + int(np.abs(pushed.moved[start:] - pushed.moved[start]).argmax())


def _limit_variables(
    fibres: FibreFrame, pushed: Pushed, push: Push, events: dict[str, float], unit: Any
) -> dict[str, Variable]:
    path = pushed.path
    notional = notional_load(path)
    state = place = ""
    values = [math.nan] * 5
    if path.held >= 0 and (side := governing(capacities(push, events, notional))) is not None:
        state = side.limit_state
        found = side.skeleton
        values = [
            push.moved[0] + side.way * found.yield_displacement,
            found.yield_force,
            found.peak_force,
            push.moved[0] + side.way * found.ultimate_displacement,
            found.ductility,
        ]
        if event := {"strain_limit": path.events.strain, "local_buckling": path.events.local_buckling}.get(
            state
        ):
            place = fibres.where(event.point)
    return {
        "limit_state": ((), state, None, "the first limit state, to which the capacity is measured"),
        "limit_at": ((), place, None, "where it is reached"),
        "yield_displacement": ((), values[0], unit, "displacement at the yield point"),
        "yield_load": ((), values[1], "1", "size of the load factor at the yield point"),
        "peak_load": ((), values[2], "1", "largest size of the load factor up to the limit state"),
        "limit_displacement": ((), values[3], unit, "furthest displacement up to the limit state"),
        "ductility": ((), values[4], "1", "limit displacement over yield displacement, both from step 0"),
        "notional_load": ((), notional, "1", "load factor below which a dip only takes up slack braces"),
    }


def push_variables(fibres: FibreFrame, plan: Pushover, pushed: Pushed, unit: Any) -> dict[str, Variable]:
    path = pushed.path
    first = first_shown(path)
    push = Push(pushed.moved[first:], path.values(SCALED)[first:], [at - first for at in pushed.arrivals])
    buckling = path.events.local_buckling
    # Plates that soften show their own loss of strength, so their buckling is no limit state.
    softens = fibres.mesh.table.sections["buckle_length"][fibres.layout.section[buckling.point]] > 0
    steps = {
        "local_buckling": math.nan if softens else buckling.step,
        "strain_limit": path.events.strain.step,
        "collapse": _collapse(pushed),
    }
    events = {name: float(np.maximum(step - first, 0)) for name, step in steps.items()}
    standing = int(np.fmin(events["collapse"], path.steps - first))
    counted = [at for at in push.arrivals if at <= standing]
    at_targets, target_steps = np.full((2, len(plan.targets)), np.nan)
    at_targets[: len(counted)] = push.load[counted]
    target_steps[: len(push.arrivals)] = push.arrivals
    peak = pushed.peak if pushed.ending is Ending.REACHED else np.nan
    buckles = path.load_at(buckling.step)
    return {
        "peak": ((), peak, "1", "largest load factor that the frame resists"),
        "local_buckling": ((), buckles, "1", "load factor at the first local buckling"),
        "local_buckling_step": ((), events["local_buckling"], "1", "its step, if the plates do not soften"),
        "strain_limit": ((), path.events.strain.limit, "1", "strain that is a limit state"),
        "strain_limit_step": (
            (),
            events["strain_limit"],
            "1",
            "step, with a fraction, at which it is reached",
        ),
        "collapse_step": ((), events["collapse"], "1", "last step before the frame topples or falls"),
        "target_displacement": ("target", np.array(plan.targets), unit, f"target for {plan.label}"),
        "at_targets": ("target", at_targets, "1", "load factor at the target"),
        "target_step": ("target", target_steps, "1", "step at which the target is reached"),
        **{name: ((), value, unit, _FALLING[name]) for name, value in falling_branch(push, standing).items()},
        **_limit_variables(fibres, pushed, push, events, unit),
    }
