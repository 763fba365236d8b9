"""Storey springs from a frame's own pushover."""

import math
from functools import lru_cache
from typing import Any

import numpy as np

from swayframe.analyses.frames import full_frame
from swayframe.analyses.pushover.run import pushover
from swayframe.analyses.quake.floors import by_storey, find_floors, held_gravity, on_floors
from swayframe.analyses.quake.storey_springs import Fitted, Storeys, from_the_top, weight_of
from swayframe.arrays import Floats
from swayframe.errors import InputError, NoAnswerError
from swayframe.model.coverage import refuse_unhonoured
from swayframe.model.loads import Load
from swayframe.model.model import Model
from swayframe.model.shear_building import ShearBuilding
from swayframe.restoring_force.fitting import fit_spring
from swayframe.restoring_force.springs import Springs

_REACH = 0.06  # the drift ratio up to which a spring is fitted
_YIELDED = 2.5  # a storey has shown its strength once it drifts this many times its elastic drift
APPROXIMATE = (
    "Storey springs only approximate a frame. In trials against full fibre models the largest drift was "
    "within about 20%, and single storeys were from 40% under to 30% over. Add [dynamics] to shake the frame."
)


def _masses(model: Model, table: ShearBuilding, count: int) -> Floats:
    mass = table.mass if table.mass is not None else model.building and model.building.mass
    if model.masses:
        raise InputError(
            "[masses] is for shaking the frame itself: add [dynamics], or for storey springs give each "
            "floor's mass in its place"
        )
    if mass is None:
        raise InputError(
            "quake needs the mass of each floor: add mass to "
            f"[{'building' if model.building else 'shear_building'}], "
            'as in mass = "40 tonne", or a list with the lowest floor first'
        )
    if isinstance(mass, tuple) and len(mass) != count:
        raise InputError(f"shear_building.mass has {len(mass)} entries, and the frame {count} floors")
    return np.full(count, mass, dtype=float)


def _push(
    frame: Model, loads: list[Load], floors: list[list[str]], floor: int, reach: float, refine: int
) -> tuple[Floats, Floats]:
    """The load factor and the storeys' drifts along a push of one floor, from under the held loads."""
    push = {"node": floors[floor][0], "targets": (reach,)}
    others = dict.fromkeys(("shear_building", "limits", "sweep", "size"))
    try:
        result: Any = pushover(
            Model(**(dict(frame) | others | {"loads": loads, "pushover": push})), refine=refine
        )
    except NoAnswerError as error:
        if error.partial is None or not error.partial["load_factor"].any():
            raise NoAnswerError(f"the pushover for the storey springs has no answer: {error}") from None
        result = error.partial  # whether it went far enough is judged storey by storey
    if np.isfinite(result["collapse_step"]):
        result = result.isel(step=slice(int(result["collapse_step"]) + 1))
    factor = result["load_factor"].values
    sways = np.array([result["ux"].sel(node=nodes).mean("node").values for nodes in floors])
    return factor, np.diff(sways - sways[:, :1], axis=0)


def _growing(drift: Floats, shear: Floats, reach: float) -> tuple[Floats, Floats]:
    """The points at which a storey drifts further than before, up to `reach`."""
    fresh = np.r_[True, drift[1:] > np.maximum.accumulate(drift)[:-1]]
    drift, shear = drift[fresh], shear[fresh]
    kept = np.r_[drift[drift < reach], min(reach, drift[-1])] if drift[-1] >= reach else drift
    return kept, np.interp(kept, drift, shear)


def _has_yielded(drift: Floats, shear: Floats) -> bool:
    return bool(drift[-1] * shear[1] / drift[1] >= _YIELDED * shear.max())


@lru_cache(maxsize=8)
def _curves(
    frame: Model, held: tuple[Load, ...], side: tuple[float, ...], refine: int
) -> list[tuple[Floats, Floats, bool]]:
    """Each storey's drift and shear, and whether it was pushed alone. Many records share one frame."""
    levels, floors = find_floors(frame)
    heights, none, curves = np.diff(levels), np.zeros(len(side)), []
    lateral = on_floors(floors[1:], np.array(side), none, False)
    factor, drifts = _push(frame, [*held, *lateral], floors, len(side), _REACH * heights.sum(), refine)
    for at, (height, share) in enumerate(zip(heights, from_the_top(np.array(side)), strict=True)):
        drift, shear = _growing(drifts[at], share * factor, _REACH * height)
        if len(drift) < 2 or not shear[1] > 0:
            raise NoAnswerError(
                f"storey {at + 1} does not drift with its shear, so no storey spring can stand for it"
            )
        # A storey that stops short is being unloaded by a weaker one, and its falling shear is not its own.
        shown = drift[-1] >= _REACH * height / 2 and _has_yielded(drift, shear)
        alone = len(side) > 1 and not shown
        if alone:
            # Shear this one only, and keep the stiffness it had among the rest.
            pair = side[-1] * (np.eye(len(side))[at] - np.eye(len(side), k=-1)[at])
            loads = [*held, *on_floors(floors[1:], pair, none, False)]
            own, moved = _push(frame, loads, floors, at + 1, 1.5 * _REACH * height, refine)
            flexibility = drift[1] / shear[1]
            drift, shear = _growing(moved[at], side[-1] * own, math.inf)
            if len(drift) < 2:
                raise NoAnswerError(f"storey {at + 1} does not drift when it is pushed alone")
            drift, shear = _growing(
                drift + shear * (flexibility - drift[1] / shear[1]), shear, _REACH * height
            )
        curves.append((drift, shear, alone))
    return curves


def fit_storeys(model: Model, table: ShearBuilding, refine: int) -> Storeys:
    """Hold the gravity loads, push with the model's side loads or else with mass times height, and fit."""
    frame, warnings = full_frame(model), []
    refuse_unhonoured(frame, "quake on storey springs")
    levels, floors = find_floors(frame)
    heights, mass = np.diff(levels), _masses(model, table, len(levels) - 1)
    # A portal's own loads are its squash loads, which are a scale and not a weight.
    held = [] if model.portal else held_gravity(frame)
    if not held and table.p_delta is not False:
        held = on_floors(floors[1:], 0 * mass, -weight_of(mass, model), True)
    carried = -by_storey(frame, held, levels, 1)
    shears = by_storey(frame, [load for load in frame.loads if not load.constant], levels, 0)
    side = -np.diff(np.r_[shears, 0]) * np.sign(shears[0])
    if (side < 0).any() or not side[-1] > 0:
        side = weight_of(mass, model) * (levels[1:] - levels[0]) / heights.sum()
    if held and table.p_delta is not False and carried[0] < 0.7 * weight_of(mass, model).sum():
        warnings.append(
            "The frame's vertical loads are "
            f"{carried[0] / weight_of(mass, model).sum():.0%} of the weight of its "
            "masses. P-Δ comes from those loads alone: add the load on any leaning columns."
        )
    spans = (np.subtract(frame.nodes[each.start], frame.nodes[each.end]) for each in frame.members.values())
    if any(abs(rise) > 0.3 * abs(run) > 0.1 * abs(rise) for run, rise in spans):
        warnings.append(
            "Braces that buckle give pinched loops. Storey springs do not, so they absorb too much energy "
            "and understate large drifts."
        )
    curves = _curves(
        frame.model_copy(update={"shear_building": None}), tuple(held), tuple(side.tolist()), refine
    )
    if len(heights) > 1:
        warnings.append(APPROXIMATE)
    geometric, fits = carried / heights, []
    for at, (drift, shear, _) in enumerate(curves):
        force = shear + geometric[at] * drift
        fit = fit_spring(drift, force, table.springs == "trilinear")
        if force[-1] > 0.98 * fit.stiffness * drift[-1]:
            fit = fit._replace(
                first_yield=math.inf, second_slope=1.0, strength=math.inf, hardening=0.0, misfit=0.0
            )
            warnings.append(
                f"Storey {at + 1} stayed elastic to a drift of "
                f"{drift[-1] / heights[at]:.1%}, so its spring is elastic."
            )
        elif not _has_yielded(drift, force):
            warnings.append(
                f"Storey {at + 1} was still yielding where its pushover ended, at a drift "
                f"of {drift[-1] / heights[at]:.1%}."
            )
        if fit.misfit > 0.05:
            warnings.append(
                f"The spring of storey {at + 1} misses its pushover by {fit.misfit:.0%} of its strength."
            )
        fits.append(fit)
    stiffness, first_yield, second_slope, strength, hardening, misfit = np.array(fits).T
    springs = Springs(
        stiffness, first_yield, second_slope, strength, hardening, geometric * (table.p_delta is not False)
    )
    fitted = Fitted([curve[:2] for curve in curves], [curve[2] for curve in curves], misfit, warnings)
    return Storeys(mass, heights, springs, fitted)
