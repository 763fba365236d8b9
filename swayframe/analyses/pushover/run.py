"""Monotonic or cyclic sway of any plane frame under its constant loads."""

from functools import partial

import numpy as np
import xarray as xr

from swayframe.analyses.combined.run import each_combination
from swayframe.analyses.fibre_path.variables import (
    first_shown,
    path_results,
    path_variables,
    pushed_displacement,
)
from swayframe.analyses.frames import full_frame
from swayframe.analyses.pushover.capacity import falling_branch
from swayframe.analyses.pushover.cautions import pushover_cautions, why_not_reached
from swayframe.errors import InputError, NoAnswerError
from swayframe.model.frame import Pushover
from swayframe.model.model import Model
from swayframe.model.reading import Source
from swayframe.nonlinear.discretisation.fibre_frame import FibreFrame, discretise, refuse_unloaded
from swayframe.nonlinear.pushover import Pushed, push
from swayframe.nonlinear.solver.leg import Ending
from swayframe.nonlinear.state import index_of
from swayframe.report.results import Variable, make_result
from swayframe.structure.frame import SCALED

_CAPACITY = {
    "peak_displacement": "where the load peaks on the first leg",
    "displacement_95": "where it has then fallen to 95%",
    "displacement_80": "where it has then fallen to 80%",
}


def _push(fibres: FibreFrame, plan: Pushover) -> Pushed:
    refuse_unloaded(fibres)
    node = fibres.frame.node_names.index(plan.node)
    if fibres.mesh.equations[node, plan.freedom] < 0:
        raise InputError(
            f"pushover.node: a support holds {plan.node} in {plan.direction}. Push a node that is free"
        )
    pushed = push(fibres, index_of(node, plan.freedom), plan.targets)
    if pushed.ending is Ending.UNMOVED:
        raise InputError(
            f"pushover.node: the scaled loads do not move {plan.node} in {plan.direction}. Give a load that "
            "does, and mark the vertical loads constant = true"
        )
    return pushed


def pushover(
    model: Source, *, refine: int = 1, combination: str | None = None, workers: int | None = None
) -> xr.Dataset:
    """Hold the constant loads, and vary the others so that a node reaches each of `[pushover]`'s targets.

    `refine` multiplies the sections, fibres and steps. The default is converged; this is for checking it.
    With `[combinations]`, it analyses each on `workers` cores (by default all), or the one named.
    """
    return each_combination(partial(_pushover, refine=refine), model, combination, workers)


def _pushover(model: Model, refine: int) -> xr.Dataset:
    spelt_out = full_frame(model)
    if (plan := spelt_out.pushover) is None:
        raise InputError(
            '[pushover] is missing: give it a node and targets, as in node = "B", targets = [50, -50]'
        )
    fibres = discretise(spelt_out, refine, kept=(plan.node,))
    pushed = _push(fibres, plan)
    path = pushed.path
    is_complete = pushed.ending is Ending.REACHED
    results = path_results(fibres, path)
    displacement = pushed_displacement(fibres, results)
    unit = displacement[1]
    at_targets = np.full(len(plan.targets), np.nan)
    at_targets[: len(pushed.arrivals)] = path.values(SCALED)[pushed.arrivals]
    buckles = path.events.local_buckling.step
    variables: dict[str, Variable] = {
        "peak": (
            (),
            pushed.peak if is_complete else np.nan,
            "1",
            "largest load factor that the frame resists",
        ),
        "local_buckling": ((), path.load_at(buckles), "1", "load factor when a box first buckles locally"),
        "local_buckling_step": (
            (),
            np.maximum(buckles - first_shown(path), 0),
            "1",
            "step, with a fraction, at which it does",
        ),
        "target_displacement": ("target", np.array(plan.targets), unit, f"target for {plan.label}"),
        "at_targets": ("target", at_targets, "1", "load factor at the target"),
    }
    leg = pushed.first_leg
    for name, value in falling_branch(pushed.moved[leg], pushed.resistance[leg]).items():
        variables[name] = (), value, unit, _CAPACITY[name]
    along_path, coords = path_variables(fibres, path, results, displacement, path.steps, np.inf)
    warnings = pushover_cautions(fibres, plan, pushed)
    result = make_result("pushover", model, variables | along_path, coords, warnings)
    if not is_complete:
        raise NoAnswerError(why_not_reached(fibres, plan, pushed), result)
    return result
