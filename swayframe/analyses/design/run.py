"""`swayframe.design`: buckling, yield and strength of the imperfect frame, and each member's utilisation."""

from functools import partial

import numpy as np
import xarray as xr

from swayframe.analyses.buckle.run import buckle
from swayframe.analyses.combined.run import each_combination
from swayframe.analyses.design.utilisation import utilisation
from swayframe.analyses.frames import full_frame
from swayframe.analyses.strength.frame import frame_strength
from swayframe.errors import InputError, NeverBucklesError
from swayframe.model.frame import Imperfection
from swayframe.model.model import Model
from swayframe.model.reading import Source, as_model
from swayframe.model.table import FrozenDict
from swayframe.report.results import make_result, warnings_of

SWAY = 1 / 200  # the basic sway imperfection of EN 1993-1-1, without its reductions
BOW = 1 / 1000  # the usual tolerance on straightness


def with_imperfections(frame: Model) -> Model:
    """The frame with a sway and bows where it states none, and with their worst signs to be found."""
    imperfection = frame.imperfection or Imperfection()
    members = frame.members
    if imperfection.mode is None:
        if imperfection.sway is None:
            imperfection = imperfection.model_copy(update={"sway": SWAY})
        if not any(member.bow for member in members.values()):
            members = FrozenDict(
                {
                    name: each if each.only else each.model_copy(update={"bow": BOW})
                    for name, each in members.items()
                }
            )
    return frame.model_copy(
        update={"imperfection": imperfection.model_copy(update={"worst": True}), "members": members}
    )


def _buckling(frame: Model) -> tuple[float, list[str]]:
    try:
        found = buckle(frame, modes=1)
    except NeverBucklesError:
        return np.nan, []
    return float(found["load_factors"][0]), warnings_of(found)


def _design(frame: Model, refine: int) -> xr.Dataset:
    factor, buckling_warnings = _buckling(frame)
    strength = frame_strength(frame, refine)
    variables, coords, elastic_warnings = utilisation(frame, strength["worst_bow"].values)
    variables["buckling"] = ((), factor, "1", "load factor at elastic buckling of the perfect frame")
    warnings = [*warnings_of(strength), *buckling_warnings, *elastic_warnings]
    added = make_result("design", frame, variables, coords, warnings)
    return strength.assign(added.data_vars).assign_attrs(added.attrs)


def design(
    model: Source, *, refine: int = 1, combination: str | None = None, workers: int | None = None
) -> xr.Dataset:
    """The load factors at `buckling`, `first_yield` and `critical`, and each member's `utilisation`.

    The imperfections lean the worse way. This is no code check, and the frame is held in its plane.
    The result also has every variable of `strength`, whose `refine` this is.
    With `[combinations]`, it analyses each on `workers` cores (by default all), or the one named.
    """
    model = as_model(model)
    if model.portal is not None:
        raise InputError(
            "design needs real loads, and a [portal] has none: use `swayframe strength` or `size`"
        )
    frame = full_frame(model)
    sections = [frame.sections[member.sections[0]] for member in frame.members.values()]
    if sections and not any(
        each.shape != "elastic" and frame.materials[each.material].fy for each in sections
    ):
        raise InputError(
            "design needs members that can yield: give their sections a shape, and their steel fy"
        )
    return each_combination(partial(_design, refine=refine), with_imperfections(frame), combination, workers)
