"""Loading a frame until it collapses: from flat arrays to its strengths."""

import math
from typing import NamedTuple

import numpy as np

from swayframe.model.frame import Limits
from swayframe.nonlinear.endings import AT_LIMIT, REACHED
from swayframe.nonlinear.gauges import DISPLACEMENT, LOCAL_BUCKLING, STRAIN
from swayframe.nonlinear.layout import FIRST_NODE, LARGEST, Mesh
from swayframe.nonlinear.path import DIP
from swayframe.nonlinear.run import Run, advance, hold_constant_loads, start
from swayframe.strength_curves.interaction import SQUASH_LOAD, STUB_STRENGTH
from swayframe.structure.frame import SCALED

DEFAULT_STRAIN = 0.05
DEFAULT_DISPLACEMENT = 0.1  # of the frame's diagonal
_SEARCH = 0.75  # of the diagonal: how far a peak is looked for
_FALLING_WORK = 20_000  # iterations times places: the falling branch is only for show, so it is kept cheap
_PLATEAU = 1.15  # a load that grows by less while the displacement doubles has levelled off
_REGAINED = 1.05  # a peak this much above a plateau belongs to a frame of another shape
_SAME = 3e-5  # loads that differ by less are one and the same
_FALLEN = 1e-4  # a fall that is beyond doubt, at the tolerance of the steps


class Collapse(NamedTuple):
    """`limit` is "peak", "strain_limit" or "displacement_limit"; with "none" the strengths are NaN."""

    run: Run
    ending: int
    limit: str
    ultimate: float = math.nan
    local_buckling: float = math.nan
    critical: float = math.nan
    governs: str = "unknown"


def _limit_reached(run: Run, ending: int) -> tuple[str, float]:
    log = run.log
    peak = float(log["peak"])
    if log["held"] < 0:
        return "none", math.nan
    if not log["confirmed"] and ending != AT_LIMIT and run.state[SCALED] < (1 - DIP) * peak:
        return "none", math.nan  # it was lost while a loose frame was flopping across
    if log["confirmed"] or run.state[SCALED] < (1 - (_FALLEN if ending == AT_LIMIT else 10 * _FALLEN)) * peak:
        return "peak", peak
    if ending != AT_LIMIT:
        return "none", math.nan
    step = np.nanmin(run.gauges["step"][[STRAIN, DISPLACEMENT]])
    return "strain_limit" if step == run.gauges["step"][STRAIN] else "displacement_limit", run.load_at(step)


def _strengths(run: Run, ending: int) -> Collapse:
    limit, ultimate = _limit_reached(run, ending)
    if limit == "none":
        return Collapse(run, ending, limit)
    governs = "ultimate" if limit == "peak" else limit
    boxes = run.mesh.curves[np.isfinite(run.mesh.curves[:, SQUASH_LOAD])]
    if not len(boxes):
        return Collapse(run, ending, limit, ultimate, math.nan, ultimate, governs)
    if np.isnan(boxes[:, STUB_STRENGTH]).any():
        return Collapse(run, ending, limit, ultimate)
    step = run.gauges["step"][LOCAL_BUCKLING]
    local = run.load_at(step) if step < run.log["peak_step"] else ultimate
    if local > (1 - _SAME) * ultimate:
        local = ultimate
    return Collapse(
        run, ending, limit, ultimate, local, local, "local_buckling" if local < ultimate else governs
    )


def _load(mesh: Mesh, refine: int, strain: float, displacement: float, width: int) -> Collapse:
    run = start(mesh, 1 / refine, strain, displacement, width)
    ending = hold_constant_loads(run)
    if ending == REACHED:
        if width > FIRST_NODE:
            run.log["last_iteration"] = refine * max(_FALLING_WORK * refine // len(mesh.places), 25)
        ending = advance(run, SCALED)
    return _strengths(run, ending)


def _levels_off(found: Collapse, useful: float) -> bool:
    """Whether the frame had buckled by a displacement, and owes its peak to folding up beyond that."""
    states = found.run.states[found.run.log["held"] : found.run.log["peak_step"] + 1]
    half, whole = np.interp(
        [useful / 2, useful], np.maximum.accumulate(states[:, LARGEST]), states[:, SCALED]
    )
    return bool(whole < _PLATEAU * half and found.ultimate > _REGAINED * whole)


def collapse(
    mesh: Mesh, limits: Limits | None = None, refine: int = 1, *, width: int = FIRST_NODE
) -> Collapse:
    """Hold the constant loads and raise the others to their first peak, or to a limit.

    By default it keeps only the load factors, and stops as soon as the peak is confirmed. With a greater
    `width` it keeps that much of each state, and goes on to show the falling branch.
    """
    if limits is not None and (limits.strain or limits.displacement):
        return _load(mesh, refine, limits.strain or math.inf, limits.displacement or mesh.size, width)
    # A slender frame may peak far beyond any useful displacement, so look there before settling for less.
    found, useful = (
        _load(mesh, refine, DEFAULT_STRAIN, _SEARCH * mesh.size, width),
        DEFAULT_DISPLACEMENT * mesh.size,
    )
    if (held := found.run.log["held"]) < 0:
        return found
    largest = found.run.states[held:, LARGEST]
    if largest[0] < useful:
        too_far = useful < largest.max() and (found.limit != "peak" or _levels_off(found, useful))
    else:
        too_far = found.run.log["bifurcation"] <= held  # the constant loads have buckled it
    return _load(mesh, refine, DEFAULT_STRAIN, useful, width) if too_far else found
