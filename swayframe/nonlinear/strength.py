"""Raising a frame's loads to their first peak, or to a limit of deformation."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from swayframe.model.frame import Limits
from swayframe.nonlinear.discretisation.fibre_frame import FibreFrame
from swayframe.nonlinear.holding import (
    DEFAULT_DISPLACEMENT,
    DEFAULT_STRAIN,
    FAR_FALLEN,
    hold_constant_loads,
    is_past_limits,
)
from swayframe.nonlinear.solver.events import Event, events
from swayframe.nonlinear.solver.follow import follow
from swayframe.nonlinear.solver.leg import Control, Ending, Leg
from swayframe.nonlinear.solver.path import Path
from swayframe.structure.frame import CONSTANT, SCALED

DIP = 5e-3  # a peak counts once the load has fallen by this share
# Of the constant loads: what a lean of 1/50 makes of them. A frame with slack braces sways across under less,
# so a load that has swung by less has not yet shown a peak.
NOTIONAL = 0.02
SURE_FALL = 1e-4  # a fall that is beyond the tolerance of the steps
# A very slender frame may peak far beyond any useful displacement, so the run goes on until a bar has turned
# by this much. By then a column lies nearly flat, and whatever the frame carries later is no strength.
OVERTURNED = math.radians(70)
# Iterations times points. The falling branch is for the figure and the warnings, so it is kept cheap, unless
# its slope eases as that of a buckled brace does: then the load may come back.
_FALLING_WORK = 20_000
_LEAST_FALLING_ITERATIONS = 25
_DEAR_JUMP = 2000  # points: with more, one jump on the way down may take longer than all the rest
_EASING = 0.5  # of the steepest slope
_EASING_WORK = 10  # times the usual


class Ultimate(NamedTuple):
    """`limit` is "peak", "strain_limit" or "displacement_limit"; with "none" the load is NaN."""

    path: Path
    ending: Ending
    limit: str = "none"
    load: float = math.nan
    step: float = math.inf  # with a fraction


@dataclass
class _Peak:
    """The highest load so far, and the lowest after it."""

    notional: float
    step: int
    load: float = 0.0
    lowest: float = 0.0

    def note(self, load: float, step: int) -> None:
        if load > self.load:
            self.load = self.lowest = load
            self.step = step
        self.lowest = min(self.lowest, load)

    def has_fallen(self, share: float) -> bool:
        return self.lowest < (1 - share) * self.load

    @property
    def is_confirmed(self) -> bool:
        return self.has_fallen(DIP) and self.load - min(self.lowest, 0.0) >= self.notional


def notional_load(path: Path) -> float:
    """The load factor at which the scaled loads are the NOTIONAL share of the constant ones."""
    scaled = path.total_load(SCALED)
    return NOTIONAL * path.total_load(CONSTANT) / scaled if scaled else 0.0


def _limits(fibres: FibreFrame, limits: Limits | None) -> tuple[float, float, bool]:
    """The limits of strain and displacement, and whether they are the user's."""
    size = fibres.mesh.size
    if limits is not None and (limits.strain or limits.displacement):
        return limits.strain or math.inf, limits.displacement or size, True
    return DEFAULT_STRAIN, DEFAULT_DISPLACEMENT * size, False


def _fall(path: Path, leg: Leg, steps: Iterator[float], peak: _Peak, is_given: bool) -> None:
    """Go on past a confirmed peak, until the load has plainly gone or plainly come back."""
    leg.locates = False
    refine = 1 / path.stride
    allowed = refine * max(_FALLING_WORK * refine / len(path.mesh.points), _LEAST_FALLING_ITERATIONS)
    start = path.iterations
    steepest = 0.0
    for load in steps:
        slope = float(path.direction.factors[SCALED])
        steepest = min(steepest, slope)
        may_recover = slope > _EASING * steepest and load < (1 + DIP) * peak.load
        leg.jumps = may_recover or len(path.mesh.points) < _DEAR_JUMP
        spent = (path.iterations - start) / allowed
        if is_past_limits(path, is_given) or spent > (_EASING_WORK if may_recover else 1):
            return
        if load < (1 - FAR_FALLEN) * peak.load and (load < 0 or not may_recover):
            return


def first_limit(path: Path) -> Event:
    return min((event for event in path.events.limits if event.happened), key=lambda event: event.step)


def _at_limit(path: Path, ending: Ending) -> Ultimate:
    """The load at the first limit that was passed. That may have been under the constant loads."""
    first = first_limit(path)
    if first.step <= path.held:
        path.held = -1
        return Ultimate(path, ending)
    is_strain = first is path.events.strain or first is path.events.crushing
    return Ultimate(
        path,
        ending,
        "strain_limit" if is_strain else "displacement_limit",
        path.load_at(first.step),
        first.step,
    )


def ultimate_load(fibres: FibreFrame, limits: Limits | None = None, *, falling: bool = False) -> Ultimate:
    """Hold the constant loads and raise the others. With `falling`, go on to show the way down."""
    strain, displacement, is_given = _limits(fibres, limits)
    path = fibres.unloaded(events(strain, displacement, math.inf if is_given else OVERTURNED))
    ending = hold_constant_loads(fibres, path, is_given)
    if ending is not Ending.REACHED:
        return Ultimate(path, ending)
    peak = _Peak(notional_load(path), path.steps)
    leg = Leg(SCALED, Control.FREE)
    steps = follow(path, leg)
    for load in steps:
        peak.note(load, path.steps)
        if peak.is_confirmed or is_past_limits(path, is_given):
            break
    at_limit = is_past_limits(path, is_given)
    if peak.is_confirmed or leg.ending is Ending.COLLAPSED or (at_limit and peak.has_fallen(SURE_FALL)):
        if falling and peak.is_confirmed and not at_limit:
            _fall(path, leg, steps, peak, is_given)
        return Ultimate(path, leg.ending, "peak", peak.load, peak.step)
    # The load at the displacement limit stands, whatever became of the search for a peak beyond it.
    if at_limit or path.events.displacement.happened:
        return _at_limit(path, leg.ending)
    return Ultimate(path, leg.ending)
