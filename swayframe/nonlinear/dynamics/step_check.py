"""Choosing the time step, and checking it against a run with a step twice as long."""

import math
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.nonlinear.dynamics.standing import Standing
from swayframe.nonlinear.dynamics.time_history import Outcome, Progress, TimeHistory, shake

# Between a step and its half, whose own error is then about a third of this.
AGREEMENT = 0.02
BALANCE = 0.005  # of the energy put in
HALVINGS = 3  # a response that still changes after these is chaotic, as buckled braces can make it
_LAST_HALVING = 5  # for a run that fails, or whose energy does not balance
_RESIDUAL = 0.5  # a residual drift's change, over the peak, counts by this share: it is the most sensitive
_FLOORS = 0.2  # and that of a floor's acceleration, in which the shortest periods count most
_SLIGHT = 0.2  # of the largest drift angle: a storey with less is measured against this

# The first try has this many steps in the period that holds most mass, and in the last of those with 90%.
_STEPS_IN_MAIN = 40
_STEPS_IN_LAST = 10
_MASS_SHARE = 0.9
_LONGEST_STEP = 0.0201  # s: a longer one would blur the ground's own motion
_FEWEST_SUBSTEPS = 1 / 64
_MOST_FIRST_SUBSTEPS = 8  # a stiffer frame only follows the ground


class Checked(NamedTuple):
    run: TimeHistory
    change: float  # see `change_between`

    @property
    def collapsed(self) -> bool | None:
        """None if there is no answer."""
        return None if self.run.outcome is Outcome.UNCONVERGED else self.run.collapsed


def _usable(substeps: float) -> float:
    """Time steps to each interval of the record are a whole number, or one over a power of two."""
    return math.ceil(substeps) if substeps > 1 else 2.0 ** math.ceil(math.log2(substeps))


def _first_substeps(standing: Standing, interval: float) -> float:
    modes = standing.modes
    main = modes.periods[modes.shares.argmax()] / _STEPS_IN_MAIN
    last = modes.periods[modes.enough_for(_MASS_SHARE) - 1] / _STEPS_IN_LAST
    longest = max(min(main, last, _LONGEST_STEP), interval / _MOST_FIRST_SUBSTEPS)
    return _usable(max(interval / longest, _FEWEST_SUBSTEPS))


def change_between(coarse: TimeHistory, fine: TimeHistory, heights: Floats) -> float:
    """The largest relative change of the peaks and the residual drifts; or of the time, if both collapse.

    It is infinite if only one collapses, or if either has no answer.
    """
    if Outcome.UNCONVERGED in (coarse.outcome, fine.outcome) or coarse.collapsed != fine.collapsed:
        return math.inf
    if fine.collapsed:
        return abs(coarse.time / fine.time - 1)
    peaks = fine.peaks.storeys["peak_drift"]
    largest = np.maximum(peaks, fine.later_peak_drift)
    if not largest.any():
        return 0.0
    measure = np.maximum(largest, _SLIGHT * (largest / heights).max() * heights)
    drifts = np.abs(coarse.peaks.storeys["peak_drift"] - peaks) / measure
    residuals = _RESIDUAL * np.abs(coarse.residual_drift - fine.residual_drift) / measure
    shear = abs(coarse.peaks.base_shear - fine.peaks.base_shear) / (fine.peaks.base_shear or math.inf)
    old, new = (run.peaks.storeys["peak_acceleration"] for run in (coarse, fine))
    floors = _FLOORS * np.abs(old - new).max() / (new.max() or math.inf)
    return float(max(drifts.max(), residuals.max(), shear, floors))


def respond(
    standing: Standing,
    ground: Floats,
    interval: float,
    keep: bool = True,
    halvings: int = HALVINGS,
    progress: Progress | None = None,
) -> Checked:
    """Halve the time step until the answer stands still and its energy balances. `keep` keeps histories."""
    progress = progress or (lambda *_: None)
    substeps = _first_substeps(standing, interval)
    coarse = shake(standing, ground, interval, substeps / 2, False, progress)
    for halving in range(_LAST_HALVING + 1):
        fine = shake(standing, ground, interval, substeps * 2**halving, keep, progress)
        change = change_between(coarse, fine, standing.floors.heights)
        is_sound = fine.outcome is not Outcome.UNCONVERGED and fine.imbalance <= BALANCE
        has_failed_twice = coarse.outcome is fine.outcome is Outcome.UNCONVERGED
        if (is_sound and (change <= AGREEMENT or halving >= halvings)) or (has_failed_twice and halving):
            break
        coarse = fine
    if standing.fibres.refine > 1:  # it divides the step that is found, and not only the first that is tried
        coarse = fine
        fine = shake(
            standing, ground, interval, _usable(fine.substeps * standing.fibres.refine), keep, progress
        )
        change = change_between(coarse, fine, standing.floors.heights)
    return Checked(fine, change)
