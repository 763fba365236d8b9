"""Our own analysis as a force-displacement curve, to be measured like a test and held against one."""

import numpy as np
import xarray as xr

from swayframe import limits
from swayframe.analyses.frames import full_frame
from swayframe.analyses.pushover.capacity import LIMIT_STATES, Push, capacities
from swayframe.analyses.resultants import resultant
from swayframe.arrays import Floats
from swayframe.errors import InputError, NoAnswerError
from swayframe.files.channels import Curve
from swayframe.files.unit_names import size_in_record
from swayframe.model.model import Model
from swayframe.model.units import FORCE, LENGTH, MOMENT, RATIO, Dimension
from swayframe.report.results import model_of, warnings_of
from swayframe.restoring_force.measures import Measures

_AT_TARGET = 1e-9  # of the largest displacement


def _reference(result: xr.Dataset, vertical: bool) -> tuple[float, Dimension]:
    """The force at a load factor of 1, or the moment on a node that is turned; 0 if there is none."""
    model = model_of(result)
    frame = full_frame(model)
    scaled = [load for load in frame.loads if not load.constant]
    plan = frame.pushover
    if plan is not None and plan.direction == "rz" and not vertical:
        return sum(load.moment or 0.0 for load in scaled if load.node == plan.node), MOMENT
    total = resultant(frame, scaled)
    along = int(vertical or (plan is not None and plan.direction == "y"))
    reference = total[along] or total[1 - along]
    if vertical or not total[along]:
        moved = result["displacement"].values
        reference = abs(reference) * np.sign(moved[np.abs(result["load_factor"].values).argmax()] - moved[0])
    return float(reference), FORCE


def _push_of(result: xr.Dataset) -> Push:
    moved = result["displacement"].values
    arrivals = [0]
    for target in np.ravel(result.get("target_displacement", [])):  # a result of release 0.1.0 has no steps
        there = np.flatnonzero(np.abs(moved[arrivals[-1] :] - target) <= _AT_TARGET * np.abs(moved).max())
        arrivals += (arrivals[-1] + there[:1]).tolist()
    return Push(moved, result["load_factor"].values, arrivals[1:])


def _events(result: xr.Dataset) -> dict[str, float]:
    """The step of each limit state but the fall of the load."""
    if result.attrs["analysis"] == "pushover":
        return {name: float(result.get(f"{name}_step", np.nan)) for name in LIMIT_STATES}
    loads = np.maximum.accumulate(result["load_factor"].values)
    reached = {
        "local_buckling": bool(result["local_buckling_at"].item())
        if "local_buckling_at" in result
        else False,
        "strain_limit": result["limit"].item() == "strain_limit",
    }
    if "local_buckling_at" not in result:  # a portal
        reached["local_buckling"] = bool(result["local_buckling"] < result["ultimate"])
    if any(section.buckles for section in model_of(result).sections.values()):
        reached["local_buckling"] = False
    at = {"local_buckling": float(result["local_buckling"]), "strain_limit": float(result["ultimate"])}
    return {name: float(np.interp(at[name], loads, range(len(loads)))) for name in at if reached[name]}


def curve_of(result: xr.Dataset, vertical: bool = False) -> Curve:
    """The path of a `pushover` or a `strength` result. The force is the sum of the loads that grow.

    That is their sum along the push, or across it where there is none along it. With `vertical` it is their
    weight. The displacement counts from where they begin to act. A pushover ends where its frame collapses.
    """
    if result.attrs.get("analysis") not in ("pushover", "strength"):
        raise InputError("only the result of pushover or strength is a force-displacement curve")
    model = model_of(result)
    reference, dimension = _reference(result, vertical)
    moved = result["displacement"].values - result["displacement"].values[0]
    factor = result["load_factor"].values
    warnings = warnings_of(result)
    if result.attrs["analysis"] == "pushover":
        collapse = float(result.get("collapse_step", np.nan))
        moved, factor, _ = _push_of(result).up_to(np.fmin(collapse, np.inf))
        reference = abs(reference)
        if np.isfinite(collapse):
            warnings.append("The path after the frame collapses is left out: it is no loop.")
    length = result["displacement"].attrs["units"]
    return Curve(
        moved,
        (reference or 1.0) * factor,
        (
            "rotation" if length == "rad" else "displacement",
            ("moment" if dimension == MOMENT else "force") if reference else "load factor",
        ),
        (length, model.unit_system.label(dimension) if reference else ""),
        model.title,
        tuple(warnings),
    )


def to_limit_states(result: xr.Dataset, test: Measures) -> tuple[Measures, list[str], list[str]]:
    """The measures of an analysis, taken to each side's limit state; those states; and any warning."""
    push = _push_of(result)
    force = abs(_reference(result, False)[0]) or 1.0
    notional = force * float(result.get("notional_load", 0.0))
    positive, negative = sides = capacities(push._replace(load=force * push.load), _events(result), notional)
    states = [side.limit_state for side in sides]
    whole = [
        side.skeleton._replace(displacement=drawn.displacement, force=drawn.force)
        for side, drawn in zip((positive, negative), test.sides, strict=True)
    ]
    said = "The analysis reached no limit state, so it shows no ductility: push it further."
    return test._replace(sides=(whole[0], whole[1])), states, [said] * (not any(states))


def _size(unit: str, dimension: Dimension, model: Model) -> float | None:
    size = size_in_record(unit, dimension[1:])
    return size and size / model.unit_system.size(dimension)


def record_units(curve: Curve, model: Model) -> tuple[float, float, list[str]]:
    """One unit of the record's displacement and of its force in the model's units, and any warnings.

    An angle is taken as sway over height, and a moment as force times height.
    """
    frame, warnings = full_frame(model), []
    if frame.pushover is not None and frame.pushover.direction == "rz":
        raise InputError(
            'pushover.direction = "rz": a model follows a record by the sway of a node. Give "x" or "y"'
        )
    ys = [y for _, y in frame.nodes.values()]
    node = frame.pushover.node if frame.pushover else None
    height = (frame.nodes[node][1] if node else max(ys, default=0.0)) - min(ys, default=0.0)
    moved, pushed = curve.units
    angle = _size(moved, RATIO, model)
    moment = _size(pushed, MOMENT, model) if pushed else None
    if (angle or moment) and not height > 0:
        raise InputError(
            "the record has angles or moments, and the pushed node no height to convert them with"
        )
    sizes = [
        1.0 if not moved else angle * height if angle else _size(moved, LENGTH, model),
        1.0 if not pushed else moment / height if moment else _size(pushed, FORCE, model),
    ]
    if sizes[0] is None or sizes[1] is None:
        raise InputError(
            f"the record's unit \"{curve.units[sizes[0] is not None]}\" cannot be matched to the model's"
        )
    if not (moved and pushed):
        warnings.append(f"Where the record states no unit, the model's {model.units} is taken.")
    if "ton" in pushed.lower() and "tonne" not in pushed.lower():
        warnings.append("The record's ton is taken as the metric one, of 9.807 kN.")
    if angle or moment:
        size = f"{height:g} {model.unit_system.label(LENGTH)}"
        warnings.append(f"Angles are taken as sway over {size} of height, and moments as force times that.")
    return sizes[0], sizes[1], warnings


def driven(model: Model, targets: Floats, refine: int) -> xr.Dataset:
    """The model's pushover through a record's own reversals."""
    from swayframe.analyses.pushover.run import pushover

    frame = full_frame(model)
    if len(targets) > limits.TARGETS:
        raise InputError(
            f"the record has more than the limit of {limits.TARGETS} reversals for a model to follow"
        )
    if frame.pushover is not None:
        push = {"node": frame.pushover.node, "direction": frame.pushover.direction}
    else:
        pushed = [
            load.node
            for load in frame.loads
            if load.node and load.force and load.force[0] and not load.constant
        ]
        if not pushed:
            raise InputError(
                "the model needs a side load that is not constant, or a [pushover] that names the node"
            )
        push = {"node": str(max(pushed, key=lambda node: frame.nodes[str(node)][1]))}
    extent = float(np.ptp(np.array(list(frame.nodes.values())), axis=0).max())
    if np.abs(targets).max() > extent:
        raise InputError(
            f"the record moves by {np.abs(targets).max():.4g} and the whole frame measures {extent:g}: "
            'give the record\'s units in its heading, as in "displacement (mm)"'
        )

    def through(places: Floats) -> xr.Dataset:
        return pushover(
            Model(**(dict(frame) | {"pushover": push | {"targets": places.tolist()}})), refine=refine
        )

    try:
        # A test's gauges are zeroed under the constant loads, and targets count from the unloaded frame.
        start = float(through(1e-3 * targets[:1])["displacement"][0])
        return through(start + targets)
    except NoAnswerError as error:
        raise NoAnswerError(f"the model cannot follow the record's reversals: {error}") from None
