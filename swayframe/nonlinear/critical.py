"""The critical load: the first limit that an engineer can rely on."""

import math
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools
from swayframe.nonlinear.buckled_plates import note_first_buckle
from swayframe.nonlinear.discretisation.fibre_frame import FibreFrame
from swayframe.nonlinear.solver.leg import Ending
from swayframe.nonlinear.solver.path import Path
from swayframe.nonlinear.strength import Ultimate, ultimate_load
from swayframe.strength_curves.interaction import SQUASH_LOAD, STUB_STRENGTH

_SAME = 3e-5  # loads that differ by less are one and the same
_HANGING = 0.01  # a share of its load that is too small to be worth a first-order run


class Strength(NamedTuple):
    """Each load is NaN where it is unknown or does not apply."""

    ultimate: Ultimate
    local_buckling: float = math.nan  # or the ultimate load, if that comes first
    first_order: float = math.nan  # the limit with no catenary action, where a beam has begun to hang
    critical: float = math.nan
    governs: str = "unknown"


def _beams_in_tension(fibres: FibreFrame, path: Path, step: int) -> Bools | None:
    """The elements that bend and are in tension, if one of them has yielded and begun to hang as a cable.

    With θ a bar's rotation, the loads on it do the work Σ (N ε + M κ + N θ²) ds, and the last is a cable's.
    """
    points = fibres.mesh.points
    first = fibres.mesh.elements["first_point"]
    tension = fibres.along_chords(path.forces_at(step))
    then = path.record[step].points
    hanging = tension * np.add.reduceat(points["length"] * then["angle"] ** 2, first)
    bending = np.add.reduceat(points["weight"] * np.abs(then["M"] * then["curvature"].astype(float)), first)
    work = bending + np.abs(tension) * np.add.reduceat(points["weight"] * np.abs(then["strain"]), first)
    has_yielded = np.logical_or.reduceat(path.work.sections["first_yield"] <= step, first)
    beams: Bools = (tension > 0) & (bending > _HANGING * work)
    return beams if (beams & has_yielded & (hanging > _HANGING * work)).any() else None


def _first_order(fibres: FibreFrame, beams: Bools) -> float:
    found = ultimate_load(fibres.first_order(beams), fibres.model.limits)
    fails_when_held = found.path.held < 0 and found.ending is not Ending.UNCONVERGED
    return 0.0 if fails_when_held else found.load


def frame_strength(fibres: FibreFrame, *, falling: bool = False) -> Strength:
    """The least of the ultimate load, those at local buckling and at the displacement limit, and the
    first-order limit.

    A beam whose ends cannot slide goes on as a cable to many times its collapse load. In a first-order
    analysis its shape does not change, so it stays a beam. The members in compression still buckle.
    """
    ultimate = ultimate_load(fibres, fibres.model.limits, falling=falling)
    if ultimate.limit == "none":
        return Strength(ultimate)
    path = ultimate.path
    note_first_buckle(fibres, path)
    loads = {"ultimate" if ultimate.limit == "peak" else ultimate.limit: ultimate.load}
    step = ultimate.step
    if path.events.displacement.step < step:  # the peak is too far out to be of use
        step = path.events.displacement.step
        loads["displacement_limit"] = path.load_at(step)
    is_box = np.isfinite(fibres.mesh.interaction[:, SQUASH_LOAD])
    softens = fibres.mesh.table.sections["buckle_length"] > 0
    if np.isnan(fibres.mesh.interaction[is_box & ~softens, STUB_STRENGTH]).any():
        loads["local_buckling"] = math.nan
    elif (is_box | softens).any():
        buckles = path.events.local_buckling.step
        local = path.load_at(buckles) if buckles < ultimate.step else ultimate.load
        loads["local_buckling"] = local if local < (1 - _SAME) * ultimate.load else ultimate.load
        step = buckles if buckles < step else step
    if (beams := _beams_in_tension(fibres, path, math.ceil(step))) is not None:
        loads["first_order"] = _first_order(fibres, beams)
    found = Strength(ultimate, loads.get("local_buckling", math.nan), loads.get("first_order", math.nan))
    if any(map(math.isnan, loads.values())):
        return found
    least = min(loads.values())
    governs = next(name for name, load in loads.items() if load * (1 - _SAME) <= least)
    return found._replace(critical=loads[governs], governs=governs)
