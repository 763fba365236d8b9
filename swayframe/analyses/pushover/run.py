"""Monotonic or cyclic sway of any plane frame under its constant loads."""

from functools import partial

import numpy as np
import xarray as xr

from swayframe.analyses.combined.run import each_combination
from swayframe.analyses.fibre_path.variables import (
    path_results,
    path_variables,
    pushed_displacement,
)
from swayframe.analyses.frames import full_frame
from swayframe.analyses.pushover.cautions import pushover_cautions, why_not_reached
from swayframe.analyses.pushover.variables import push_variables
from swayframe.errors import InputError, NoAnswerError
from swayframe.model.frame import Pushover
from swayframe.model.model import Model
from swayframe.model.reading import Source
from swayframe.nonlinear.buckled_plates import note_first_buckle
from swayframe.nonlinear.discretisation.fibre_frame import FibreFrame, discretise, refuse_unloaded
from swayframe.nonlinear.pushover import Pushed, push
from swayframe.nonlinear.solver.leg import Ending
from swayframe.nonlinear.state import index_of
from swayframe.report.results import make_result


def _push(fibres: FibreFrame, plan: Pushover) -> Pushed:
    refuse_unloaded(fibres)
    node = fibres.frame.node_names.index(plan.node)
    if fibres.mesh.equations[node, plan.freedom] < 0 and np.isfinite(
        fibres.frame.supports[node, plan.freedom]
    ):
        raise InputError(
            f"pushover.node: every member is pinned at {plan.node}, so it has no rotation to drive"
        )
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
    note_first_buckle(fibres, path)
    results = path_results(fibres, path)
    displacement = pushed_displacement(fibres, results)
    variables = push_variables(fibres, plan, pushed, displacement[1])
    along_path, coords = path_variables(fibres, path, results, displacement, path.steps, np.inf)
    warnings = pushover_cautions(fibres, plan, pushed)
    result = make_result("pushover", model, variables | along_path, coords, warnings)
    if pushed.ending is not Ending.REACHED:
        raise NoAnswerError(why_not_reached(fibres, plan, pushed), result)
    return result
