"""Monotonic or cyclic sway of any plane frame under its constant loads."""

import numpy as np
import xarray as xr

from swayframe import limits
from swayframe.analyses.fibre_path.variables import kept_width, path_variables
from swayframe.analyses.frames import full_frame
from swayframe.errors import InputError, NoAnswerError
from swayframe.model.reading import Source, as_model
from swayframe.model.units import LENGTH
from swayframe.nonlinear.collapse import DEFAULT_DISPLACEMENT
from swayframe.nonlinear.endings import ASTRAY, REACHED, STUCK, UNMOVED
from swayframe.nonlinear.findings import busiest_place, cautions, why_stopped
from swayframe.nonlinear.gauges import LOCAL_BUCKLING
from swayframe.nonlinear.layout import FIRST_NODE, LARGEST, TRIAL
from swayframe.nonlinear.pushing import Pushed, push
from swayframe.nonlinear.specimen import Specimen, prepare
from swayframe.report.results import Variable, make_result
from swayframe.structure.frame import SCALED

_JUMP = 0.01  # of the peak load: a smaller drop is not worth a warning
_FALLEN = 0.02  # of the frame's size: how far a node that never came to rest must have dropped


def _held_back(pushed: Pushed, watched: int) -> list[str]:
    """Far enough over, the constant loads topple the frame, and the largest load may be one that holds it."""
    states, ends = pushed.run.states, np.array([pushed.run.log["held"], *pushed.arrivals])
    if pushed.ending != REACHED or ends[-1] == ends[0]:
        return []
    loads, moved = states[ends[0] :, SCALED], states[ends[0] :, watched]
    ends -= ends[0]
    onward = np.repeat(np.sign(np.diff(moved[ends])), np.diff(ends))
    pushing = np.sign(loads[1] * (moved[1] - moved[0])) * onward * loads[1:]
    if -pushing.min() <= 1.001 * max(pushing.max(), 0.0):
        return []
    return [
        "The peak is no strength: that load holds the frame back, as it falls over under its constant loads "
        f"or snaps through. The largest load factor that the frame resists is {max(pushing.max(), 0.0):.4g}."
    ]


def _warnings(specimen: Specimen, pushed: Pushed, watched: int) -> list[str]:
    run, model, said = pushed.run, specimen.model, cautions(specimen, pushed.run)
    gauge, held = run.gauges[LOCAL_BUCKLING], run.log["held"]
    if gauge["step"] > held >= 0:
        said.append(
            f"Local buckling is reached at a load factor of {run.load_at(gauge['step']):.4g}, in "
            f"{specimen.where(gauge['place'])}. The curve beyond that ignores it, and so is too strong."
        )
    if held > 0 and (start := run.states[held, LARGEST]) > DEFAULT_DISPLACEMENT * run.mesh.size:
        said.append(
            f"The constant loads alone move the frame by {start:.4g} {model.unit_system.label(LENGTH)}, "
            f"which is {start / run.mesh.size:.0%} of its diagonal: it has buckled, or is far too flexible."
        )
    said += _held_back(pushed, watched)
    moved = run.states[:, watched]
    legs = [
        moved[first : last + 1]
        for first, last in zip([held, *pushed.arrivals], pushed.arrivals, strict=False)
    ]
    if any((np.diff(leg) * np.sign(leg[-1] - leg[0]) < -1e-3 * np.ptp(leg)).any() for leg in legs):
        said.append(
            "The path snaps back: a real frame would jump across the part where the displacement reverses."
        )
    if run.log["jump"] > _JUMP:
        said.append(
            f"The frame snaps, and its load drops by up to {run.log['jump']:.0%} of the peak at once. "
            "The curve crosses each jump by a straight line; its dynamic effect is not counted."
        )
    if model.imperfection is not None and model.imperfection.worst:
        said.append(
            "imperfection.worst applies to strength alone: pushover takes the signs as they are given."
        )
    return said


def _why_stopped(specimen: Specimen, pushed: Pushed, watched: int, target: float, label: str) -> str:
    run, at = pushed.run, len(pushed.arrivals)
    if run.log["held"] < 0:
        return why_stopped(specimen, run, pushed.ending)
    missed = f"pushover.targets[{at}] = {target:g} was not reached ({label} is {run.state[watched]:.4g})"
    if run.log["steps"] >= limits.STEPS:
        return f"{missed}: the path has more than the limit of {limits.STEPS} steps. Give fewer targets"
    where, load = specimen.where(busiest_place(run)), run.state[SCALED]
    away = np.abs(run.history[-1][:, watched] - target)
    runaway = run.state[LARGEST] > 10 * (run.mesh.size + abs(target))
    if pushed.ending == ASTRAY or runaway or (len(away) and away[-1] > 1.01 * away.min()):
        return (
            f"{missed}: at a load factor of {load:.4g} the frame is collapsing, most in {where}, in a way "
            "that does not bring that node to its target. Push another node, or not so far"
        )
    fell = (run.work.vectors[TRIAL] - run.state)[FIRST_NODE + 1 : len(run.mesh.equations) : 3]
    if pushed.ending == STUCK and np.abs(fell).max() > _FALLEN * run.mesh.size:
        return (
            f"{missed}: at a load factor of {load:.4g} the frame collapses even with that node held, and "
            f"{specimen.frame.node_names[np.abs(fell).argmax()]} falls furthest. Do not push it so far"
        )
    return f"{missed}: {why_stopped(specimen, run, pushed.ending)}"


def pushover(model: Source, *, refine: int = 1) -> xr.Dataset:
    """Hold the constant loads, and vary the others so that a node reaches each of `[pushover]`'s targets.

    `refine` multiplies the sections, fibres and steps. The default is converged; this is for checking it.
    """
    model = as_model(model)
    spelt_out = full_frame(model)
    if (plan := spelt_out.pushover) is None:
        raise InputError(
            '[pushover] is missing: give it a node and targets, as in node = "B", targets = [50, -50]'
        )
    specimen = prepare(spelt_out, refine)
    mesh, label = specimen.mesh, f"u{plan.direction} of {plan.node}"
    watched = FIRST_NODE + 3 * specimen.frame.node_names.index(plan.node) + "xy".index(plan.direction)
    if mesh.equations[watched] < 0:
        raise InputError(
            f"pushover.node: a support holds {plan.node} in {plan.direction}. Push a node that is free"
        )
    pushed = push(mesh, watched, plan.targets, refine, width=kept_width(specimen))
    if pushed.ending == UNMOVED:
        raise InputError(
            f"pushover.node: the scaled loads do not move {plan.node} in {plan.direction}. Give a load that "
            "does, and mark the vertical loads constant = true"
        )
    run, complete = pushed.run, pushed.ending == REACHED
    states, step = run.states, run.gauges["step"][LOCAL_BUCKLING]
    at_targets = np.full(len(plan.targets), np.nan)
    at_targets[: len(pushed.arrivals)] = states[pushed.arrivals, SCALED]
    variables: dict[str, Variable] = {
        "peak": (
            (),
            np.abs(states[:, SCALED]).max() if complete else np.nan,
            "1",
            "largest absolute load factor",
        ),
        "local_buckling": ((), run.load_at(step), "1", "load factor when a box first buckles locally"),
        "local_buckling_step": (
            (),
            np.maximum(step - max(run.log["held"], 0), 0),
            "1",
            "step, with a fraction, at which it does",
        ),
        "target_displacement": ("target", np.array(plan.targets), LENGTH, f"target for {label}"),
        "at_targets": ("target", at_targets, "1", "load factor at the target"),
    }
    path, coords = path_variables(specimen, run, watched, label, np.inf)
    result = make_result("pushover", model, variables | path, coords, _warnings(specimen, pushed, watched))
    if not complete:
        raise NoAnswerError(
            _why_stopped(specimen, pushed, watched, plan.targets[len(pushed.arrivals)], label), result
        )
    return result
