"""The collapse load of any frame by Vogel's second-order plastic-hinge method."""

from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.combined.run import each_combination
from swayframe.analyses.frames import full_frame
from swayframe.arrays import Floats
from swayframe.elastic.imperfection import initial_offsets
from swayframe.elastic.ties import refuse_slack_mechanism
from swayframe.errors import NoAnswerError
from swayframe.model.frame import Joint
from swayframe.model.model import Model
from swayframe.model.reading import Source
from swayframe.model.units import FORCE, LENGTH, MOMENT
from swayframe.nonlinear.hinges.collapse import Collapse, Until
from swayframe.nonlinear.hinges.estimate import estimate, pressed_past
from swayframe.nonlinear.hinges.shape import along_members
from swayframe.report.results import Variable, make_result
from swayframe.structure.frame import Frame, flat_frame
from swayframe.structure.mechanism import listed, refuse_mechanism
from swayframe.structure.mesh_loads import ALL_LOADS, CONSTANT_LOADS

_PLACES = np.linspace(0, 1, 25)


def plastic_hinges(
    model: Source, *, combination: str | None = None, workers: int | None = None
) -> xr.Dataset:
    """The load factor at collapse, the path to it and beyond, and the plastic hinges in order.

    This is an estimate: it knows no spread of yield, residual stress, hardening or local buckling.
    `displacement` is that of the `[pushover]` node, or else, as for a rotation, of the node that moves most.
    With `[combinations]`, it analyses each on `workers` cores (by default all), or the one named.
    """
    return each_combination(_plastic_hinges, model, combination, workers)


def _plastic_hinges(model: Model) -> xr.Dataset:
    whole = full_frame(model)
    frame = flat_frame(whole)
    refuse_mechanism(frame)
    for factors in (CONSTANT_LOADS, ALL_LOADS):
        refuse_slack_mechanism(frame, factors)
    until = Until((whole.limits and whole.limits.displacement) or np.inf)
    if plan := whole.pushover:
        shown = frame.node_names.index(plan.node), plan.freedom
        until = until._replace(shown=shown, distance=max(map(abs, plan.targets)))
    path = estimate(whole, frame, _imperfect(whole, frame), until)

    failed = path.governs == "failure"
    hinges = path.hinges
    watched, unit, displacement = _watched(frame, path, until.shown)
    places = [hinge.place for hinge in hinges]
    moved = along_members(path.stage.hinged.mesh, path.shape, _PLACES)
    steps, along = np.array([hinge.step for hinge in hinges], int), ("member", "place")
    variables: dict[str, Variable] = {
        "ultimate": ((), np.nan if failed else path.factors[path.peak], "1", "load factor at the first peak"),
        "governs": ((), path.governs, None, "what ends the rise of the load"),
        "peak_step": ((), path.peak, "1", "the step of the first peak"),
        "load_factor": ("step", path.factors, "1", "load factor"),
        "displacement": ("step", displacement, unit, watched),
        "hinge_member": (
            "hinge",
            np.array([frame.member_names[h.member] for h in hinges], str),
            None,
            "member",
        ),
        "hinge_place": ("hinge", np.array(places, float), "1", "share of the length; NaN for axial yield"),
        "hinge_step": ("hinge", steps, "1", "the step at which it forms"),
        "hinge_load_factor": ("hinge", path.factors[steps], "1", "load factor at which it forms"),
        "hinge_moment": ("hinge", np.array([h.moment for h in hinges], float), MOMENT, "moment as it forms"),
        "hinge_axial": ("hinge", np.array([h.axial for h in hinges], float), FORCE, "tension as it forms"),
        "hinge_open": ("hinge", np.array(path.open_at_peak, bool), None, "whether it is open at the peak"),
        "ux": (along, moved[..., 0], LENGTH, "displacement in x at the peak"),
        "uy": (along, moved[..., 1], LENGTH, "displacement in y at the peak"),
    }
    coords = {
        "step": np.arange(len(path.factors)),
        "hinge": np.arange(1, len(hinges) + 1),
        "member": list(frame.member_names),
        "place": _PLACES,
    }
    result = make_result("plastic_hinges", model, variables, coords, _cautions(whole, frame, path))
    if failed:
        where = f", after a hinge in {frame.member_names[hinges[-1].member]}" if hinges else ""
        raise NoAnswerError(
            f"no convergence at load factor {path.factors[-1]:.4g}{where}: try `swayframe strength`", result
        )
    return result


def _imperfect(model: Model, frame: Frame) -> Frame:
    """The nodes where the imperfection puts them, and each member's offset at mid-length as a bow."""
    offsets, xy = initial_offsets(frame, model.imperfection, np.array([0, 0.5, 1])), frame.xy.copy()
    xy[frame.ends] = frame.xy[frame.ends] + offsets[:, ::2]
    (dx, dy), (x, y) = frame.chords.T, (offsets[:, 1] - offsets[:, ::2].mean(axis=1)).T
    return frame._replace(xy=xy, bow=frame.bow + (dx * y - dy * x) / frame.lengths**2)


def _watched(frame: Frame, path: Collapse, shown: tuple[int, int] | None) -> tuple[str, Any, Floats]:
    """The displacement that shows the collapse best, after its description and its unit."""
    if shown is None:
        moved, sagged = (np.abs(each[-1] - each[0]) for each in (path.movements[..., :2], path.sags))
        if sagged.max() > 2 * moved.max():
            member = int(sagged.argmax())
            return f"deflection of {frame.member_names[member]} at mid-length", LENGTH, path.sags[:, member]
        # Of nodes that move together, as a floor's do, take the first.
        shown = tuple(np.argwhere(moved >= 0.98 * moved.max())[0])
    node, axis = shown
    values = path.movements[:, node, axis]
    if axis == 2:
        return f"rotation of {frame.node_names[node]}", "rad", values
    return f"displacement of {frame.node_names[node]} in {'xy'[axis]}", LENGTH, values


def _cautions(model: Model, frame: Frame, path: Collapse) -> list[str]:
    joints = [end for member in model.members.values() for end in member.joints if isinstance(end, Joint)]
    imperfection = model.imperfection
    slender = np.unique(path.stage.hinged.mesh.member[pressed_past(path, 0.5)])
    diagonal = np.abs(frame.chords).min(axis=1) > 0.2 * frame.lengths
    struts = [frame.member_names[member] for member in slender if diagonal[member]]
    cautions = {
        f"At the peak {listed(struts)} is near or past buckling. The method is rough for such a brace, and "
        "the frame may carry much more: use `swayframe strength`.": struts,
        "Classical theory would miss a snap-through here, or the load that a bowed strut sheds. So this run "
        "lets members draw their ends together as they turn and bend.": path.stage.shortens,
        "The load was still rising at the limit of displacement or rotation: it has no peak up to there.": (
            path.governs == "limit"
        ),
        "The frame buckles with no new hinge. A perfect member stays elastic up to its squash load in this "
        "method, so the load may be well too high: give a bow or a sway, or use `swayframe strength`.": (
            path.governs == "buckling"
        ),
        "Joints with a power law are taken as elastic-plastic, which makes them stiffer and stronger.": any(
            joint.law == "power" for joint in joints
        ),
        "The imperfection's mode is taken as a half sine between each member's ends.": (
            imperfection and imperfection.mode
        ),
        "imperfection.worst is for `strength`: this is the frame with the signs as given.": (
            imperfection and imperfection.worst
        ),
    }
    return [caution for caution, applies in cautions.items() if applies]
