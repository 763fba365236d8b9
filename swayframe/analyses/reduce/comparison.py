"""Our own analysis as a force-displacement curve, to be measured like a test and held against one."""

import numpy as np
import xarray as xr

from swayframe import limits
from swayframe.analyses.frames import full_frame
from swayframe.analyses.resultants import resultant
from swayframe.arrays import Floats
from swayframe.errors import InputError, NoAnswerError
from swayframe.files.channels import Curve
from swayframe.files.unit_names import size_in_record
from swayframe.model.model import Model
from swayframe.model.units import FORCE, LENGTH, MOMENT, RATIO, Dimension
from swayframe.report.results import model_of


def curve_of(result: xr.Dataset, vertical: bool = False) -> Curve:
    """The path of a `pushover` or a `strength` result. The force is the sum of the loads that grow.

    That is their sum along the push, or across it where there is none along it. With `vertical` it is their
    weight. The displacement counts from where they begin to act.
    """
    if result.attrs.get("analysis") not in ("pushover", "strength"):
        raise InputError("only the result of pushover or strength is a force-displacement curve")
    model = model_of(result)
    frame = full_frame(model)
    total = resultant(frame, [load for load in frame.loads if not load.constant])
    along = int(vertical or (model.pushover is not None and model.pushover.direction == "y"))
    factor, moved = result["load_factor"].values, result["displacement"].values
    moved = moved - moved[0]
    reference = total[along] or total[1 - along]
    if vertical or not total[along]:
        reference = abs(reference) * np.sign(moved[np.argmax(np.abs(factor))])
    units = (model.unit_system.label(LENGTH), model.unit_system.label(FORCE) if reference else "")
    return Curve(
        moved,
        (reference or 1.0) * factor,
        ("displacement", "force" if reference else "load factor"),
        units,
        model.title,
    )


def _size(unit: str, dimension: Dimension, model: Model) -> float | None:
    size = size_in_record(unit, dimension[1:])
    return size and size / model.unit_system.size(dimension)


def record_units(curve: Curve, model: Model) -> tuple[float, float, list[str]]:
    """One unit of the record's displacement and of its force in the model's units, and any warnings.

    An angle is taken as sway over height, and a moment as force times height.
    """
    frame, warnings = full_frame(model), []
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
