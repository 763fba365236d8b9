"""One run at one time step: through the record, through the free vibration after it, and then to rest."""

import math
import time
from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Records
from swayframe.nonlinear.dynamics.setting_out import set_out
from swayframe.nonlinear.dynamics.standing import Standing
from swayframe.nonlinear.dynamics.stepping import DRIFTED, PAUSED, STUCK, SUNK, TICKS, Shaking, advance
from swayframe.nonlinear.solver.creep import come_to_rest
from swayframe.nonlinear.solver.leg import Control, Ending, Leg
from swayframe.structure.frame import SCALED

Progress = Callable[[int, int], object]  # is told the points of the record that are done, and their total

# Python alone hears Ctrl-C. A burst's length follows the clock, since an iteration's cost varies a
# hundredfold with the law of the fibres. It has no effect on the result.
_FIRST_BURST = 50_000  # iterations times integration points
_BURST_SECONDS = 0.1
_FREE_PERIODS = 10  # at most, after the record
_CALM = 1e-3  # of the input: the free vibration ends after a period with less plastic work than this
_MOST_FREE_POINTS = 10_000  # in each of those periods
_SETTLINGS = 200
_SETTLED = 5e-4  # of the largest drift


class Outcome(Enum):
    STANDS = auto()
    DRIFTED = auto()  # a storey has passed its limit
    SUNK = auto()  # a part has come down
    UNCONVERGED = auto()


class Peaks(NamedTuple):
    """Those while the record lasts."""

    storeys: Records  # tally.STOREY
    points: Records  # tally.POINT_PEAKS
    zones: Records  # tally.ZONE
    base_shear: float


class TimeHistory(NamedTuple):
    outcome: Outcome
    fallen: int  # the storey that collapsed, from 0
    time: float  # at which the run ended, from the record's start
    point: int  # the integration point that was then deforming most
    substeps: float  # time steps to each interval of the record
    steps: int
    iterations: int
    snaps: int  # steps that were taken by relaxation
    peaks: Peaks
    later_peak_drift: Floats  # the largest drift after the record
    residual_drift: Floats
    energy: Records  # one energy.ENERGY, at the end of the free vibration
    imbalance: float  # its largest at any step, over the most that the ground and gravity had put in
    times: Floats
    storey_history: Records
    base_shear_history: Floats
    energy_history: Records

    @property
    def collapsed(self) -> bool:
        return self.outcome in (Outcome.DRIFTED, Outcome.SUNK)


class _Runner:
    def __init__(self, standing: Standing, shaking: Shaking, progress: Progress) -> None:
        self.standing = standing
        self.path = standing.path
        self.shaking = shaking
        self.clock = shaking.clock[0]
        self.progress = progress
        self.snaps = 0
        self.burst = max(_FIRST_BURST // len(self.path.mesh.points), 1)

    def most_moved(self) -> int:
        """The point whose trial state is furthest from the committed one, in yield strains."""
        work = self.path.work
        points = self.path.mesh.points
        new = work.trial.points
        old = work.committed.points
        strain = (
            abs(new["strain"] - old["strain"]) + abs(new["curvature"] - old["curvature"]) * points["reach"]
        )
        return int(np.nan_to_num(strain / points["yield_strain"]).argmax())

    def _relax(self) -> Ending:
        path = self.path
        path.work.trial.vector[:] = path.work.committed.vector
        path.direction.vector[:] = path.work.committed.vector  # off a ridge, it goes the way that it leans
        return come_to_rest(path, Leg(SCALED, Control.LOAD, watched=SCALED, target=1.0, locates=False))

    def go_to(self, tick: int) -> Outcome:
        """Step on to the end of the whole time step in which a tick lies."""
        path = self.path
        clock = self.clock
        until = -(-tick // TICKS) * TICKS
        points = len(self.shaking.ground) - 2
        is_relaxed = False
        while clock["tick"] < until:
            started = time.perf_counter()
            stop = advance(path.mesh, path.work, self.shaking, until, self.burst, is_relaxed)
            if stop == PAUSED and clock["tick"] < until:
                is_quick = time.perf_counter() - started < _BURST_SECONDS
                self.burst = 2 * self.burst if is_quick else max(self.burst // 2, 1)
            self.progress(min(int(clock["tick"] // clock["ticks_per_point"]), points), points)
            is_relaxed = False
            if stop == STUCK:
                ending = self._relax()
                is_relaxed = ending is Ending.REACHED
                self.snaps += is_relaxed
                if ending is Ending.COLLAPSED and clock["size"] == 1:
                    y = self.standing.fibres.xy[self.most_moved(), 1]
                    clock["fallen"] = max(self.standing.storey_at(y), 0)
                    return Outcome.SUNK
                if not is_relaxed:
                    if clock["size"] == 1:
                        return Outcome.UNCONVERGED
                    clock["size"] = max(clock["size"] // 4, 1)
            elif stop != PAUSED:
                return {DRIFTED: Outcome.DRIFTED, SUNK: Outcome.SUNK}[stop]
        return Outcome.STANDS

    def swing_on(self, period: int) -> Outcome:
        """The free vibration, until the frame has stopped yielding. `period` is in ticks."""
        energy = self.shaking.energy[0]
        start = int(self.clock["tick"])
        for periods in range(1, _FREE_PERIODS + 1):
            yielded = energy["yielded"]
            outcome = self.go_to(start + periods * period)
            if (
                outcome is not Outcome.STANDS
                or energy["yielded"] - yielded <= _CALM * self.clock["peak_input"]
            ):
                break
        return outcome

    def settle(self, largest_drift: float) -> Outcome:
        """Bring the frame to rest, by steps of its first period that each start with no motion or force.

        Such a step is backward Euler's for a creeping motion: it takes out 90% of an elastic drift.
        """
        shaking = self.shaking
        drift = shaking.tally.storeys["drift"]
        self.clock["tick_length"] = self.standing.modes.periods[0] / TICKS
        self.clock["factorised"] = 0
        for _ in range(_SETTLINGS):
            before = drift.copy()
            shaking.inertia.velocity[:] = shaking.inertia.restoring[:] = 0.0
            outcome = self.go_to(int(self.clock["tick"]) + TICKS)
            if outcome is not Outcome.STANDS or np.abs(drift - before).max() <= _SETTLED * largest_drift:
                break
        return outcome


def _fill_between_steps(shaking: Shaking, times: Floats, stride: int) -> None:
    """Interpolate the histories' rows, of which only the last and one in each `stride` have been written."""
    rows = len(times)
    known = np.append(np.arange(0, rows - 1, stride), rows - 1)
    for history in (shaking.storey_history, shaking.base_shear_history, shaking.energy_history):
        for column in history[:rows].view(float).reshape(rows, -1).T:
            column[:] = np.interp(times, times[known], column[known])


def shake(
    standing: Standing, ground: Floats, interval: float, substeps: float, keep: bool, progress: Progress
) -> TimeHistory:
    """Under the `ground`'s accelerations, with `substeps` to each `interval`. `keep` keeps the histories."""
    period = min(math.ceil(standing.modes.periods[0] / interval), _MOST_FREE_POINTS)
    rows = keep * (len(ground) + _FREE_PERIODS * period + math.ceil(2 / substeps) + 1)
    shaking = set_out(standing, ground, interval, substeps, rows)
    runner = _Runner(standing, shaking, progress)
    clock = runner.clock
    tally = shaking.tally
    per_point = int(clock["ticks_per_point"])

    outcome = runner.go_to((len(ground) - 1) * per_point)
    peaks = Peaks(
        tally.storeys.copy(), tally.points.copy(), tally.zones.copy(), float(clock["peak_base_shear"])
    )
    tally.storeys["peak_drift"] = 0.0
    if outcome is Outcome.STANDS:
        outcome = runner.swing_on(period * per_point)
    later = tally.storeys["peak_drift"].copy()
    energy = shaking.energy.copy()
    ended = shaking.clock.copy()[0]
    rows = min(rows, -(-int(ended["tick"]) // per_point) + 1)
    times = np.minimum(interval * np.arange(rows), ended["tick"] * ended["tick_length"])
    if keep and substeps < 1:
        _fill_between_steps(shaking, times, round(1 / substeps))
    if outcome is Outcome.STANDS:
        outcome = runner.settle(max(later.max(), peaks.storeys["peak_drift"].max()))
    return TimeHistory(
        outcome=outcome,
        fallen=int(clock["fallen"]),
        time=float(ended["collapse_time"]),
        point=runner.most_moved(),
        substeps=substeps,
        steps=int(ended["steps"]),
        iterations=int(ended["iterations"]),
        snaps=runner.snaps,
        peaks=peaks,
        later_peak_drift=later,
        residual_drift=tally.storeys["drift"].copy(),
        energy=energy[0],
        imbalance=float(ended["peak_imbalance"] / (ended["peak_input"] or math.inf)),
        times=times,
        storey_history=shaking.storey_history[:rows],
        base_shear_history=shaking.base_shear_history[:rows],
        energy_history=shaking.energy_history[:rows],
    )
