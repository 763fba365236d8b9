"""All the measures of one force-displacement curve, measured or computed."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints
from swayframe.errors import InputError
from swayframe.restoring_force import reversals
from swayframe.restoring_force.loops import Cycle, absorbed_energy, find_cycles
from swayframe.restoring_force.scatter import scatter, smoothed, with_tips
from swayframe.restoring_force.skeleton import Skeleton, skeletons

MOST_CYCLES = 100_000
_SWAPPED = "If the force is in the first column, give --force 1 --displacement 2."


class Measures(NamedTuple):
    """`displacement` is taken from where the test began, and `force` has the sign that does work on it."""

    displacement: Floats
    force: Floats
    energy: Floats
    gate: float
    turns: Ints
    cycles: list[Cycle]
    sides: tuple[Skeleton, Skeleton]
    warnings: list[str]

    @property
    def main_side(self) -> Skeleton:
        """The side that was loaded first."""
        first, other = self.sides[:: 1 if self.displacement[self.turns[1]] > self.displacement[0] else -1]
        return first if np.isfinite(first.peak_force) else other


def _check(x: Floats, force: Floats) -> None:
    if len(x) < 3:
        raise InputError(f"the record has {len(x)} points, and a curve needs at least three")
    for name, values in (("displacement", x), ("force", force)):
        if not 1e-30 < np.ptp(values) < 1e30 or np.ptp(values) < 1e-12 * np.abs(values).max():
            raise InputError(f"the {name} does not change, or is out of range: check which column holds it")


def _without_spikes(x: Floats, force: Floats) -> tuple[Floats, Floats, list[str]]:
    lone = reversals.spikes(x) ^ reversals.spikes(force)  # a jump in both is the specimen's
    if not lone.any():
        return x, force, []
    said = (
        f"Readings far out of line with their neighbours were left out: {lone.sum()}, the "
        f"first at point {lone.argmax() + 1}."
    )
    return x[~lone], force[~lone], [said]


def _without_loose_gauge(x: Floats, force: Floats) -> tuple[Floats, Floats, list[str]]:
    """No specimen swings back against a load that stands still: its gauge has slipped, or was taken off."""
    reach, peak = np.ptp(x), np.abs(force).max()
    for start, end in pairwise(reversals.turning_points(x, 0.1 * reach)):
        held = force[start : end + 1]
        swings_back = (x[end] - x[start]) * (x[start] - x[0]) < 0
        if swings_back and end - start > 2 and np.ptp(held) < 0.01 * peak and abs(held[0]) > 0.2 * peak:
            said = (
                f"From point {start + 1} the displacement swings back under a constant load, as if its gauge "
            )
            later = force[start:] / held[0]
            if later.min() < -0.05 or later.max() > 1.05:
                return (
                    x,
                    force,
                    [f"{said}slipped or was reset. The test goes on, so correct the readings there."],
                )
            return x[: start + 1], force[: start + 1], [f"{said}was taken off. The rest was left out."]
    return x, force, []


def _turns(x: Floats, force: Floats, gate: float | None) -> tuple[Floats, Floats, float, Ints]:
    """The curve, smoothed if it is noisy and dense, the gate and the turning points."""
    raw = np.array([x, force])
    band, force_band = reversals.noise_band(x), reversals.noise_band(force)
    if band or force_band:
        longest = int(reversals.points_in_a_leg(x)) // 40
        (x, share), (force, _) = smoothed(x, longest), smoothed(force, longest)
        # The smoothed ends keep twice the scatter of the rest, and slow ripple keeps all of its own.
        band = max(band * min(2 * share, 1), reversals.noise_band(x) if share < 1 else 0)
    least = reversals.default_gate(x, band) if gate is None else gate
    turns = reversals.turning_points(x, least)
    if not 2 <= len(turns) <= 2 * MOST_CYCLES:
        raise InputError(f"the record has no clear movement, or over {MOST_CYCLES} cycles: set --noise")
    if gate is None:
        turns = reversals.true_reversals(x, force, turns, force_band)
    turns = reversals.main_reversals(x, turns)
    # Readings at uneven steps look like scatter too, but they never go back.
    if len(reversals.every_turn(raw[0])) >= 1.5 * len(turns) + 2 and gate != 0:
        (x, force), turns = with_tips(raw, np.array([x, force]), turns)
    return x, force, least, turns


def measure(x: Floats, force: Floats, gate: float | None = None) -> Measures:
    """A reversal of less than `gate` is noise. By default the record's own scatter sets it."""
    _check(x, force)
    x, force, warnings = _without_spikes(x, force)
    x, force, loose = _without_loose_gauge(x, force)
    warnings += loose
    _check(x, force)
    if gate is not None and not 0 <= gate < np.ptp(x) / 2:
        raise InputError(f"the noise must be from 0 to half of the displacement's range, {np.ptp(x) / 2:g}")
    together = np.corrcoef(x, force)[0, 1]
    # In any real test one reading tells of the next, or the displacement of the force.
    if (
        len(x) > 100
        and max(abs(together), abs((x[1:] - x.mean()) @ (x[:-1] - x.mean()) / (len(x) * x.var()))) < 0.25
    ):
        raise InputError("the record is noise: its force does not follow its displacement. Check the columns")
    x_scatter, force_scatter = scatter(x), scatter(force)
    x, force, least, turns = _turns(x, force, gate)
    if gate is None and least > 0.04 * np.ptp(x):
        warnings.append(
            f"The displacement scatters over {least / np.ptp(x):.0%} of its range. Smaller cycles are lost "
            "in that, and the stiffness and the yield point are rough."
        )
    # A specimen absorbs energy. One that stays elastic absorbs none, and then its slope tells the sign.
    work = absorbed_energy(x, force)[-1] / max(np.abs(force[1:] * np.diff(x)).sum(), 1e-300)
    backwards = work < -0.02 and together > 0.5 and len(turns) > 2
    if not backwards and (work if abs(work) > 0.02 else together) < 0:
        force = -force
        said = "The force has the opposite sign to the displacement, and was turned round."
        warnings.append(f"{said} {_SWAPPED}" if together > 0 else said)
    start = max(abs(force[0]) - 3 * force_scatter, 0) / np.abs(force).max()
    if start < 0.05 and abs(x[0]) > 3 * (start * np.abs(x).max() + x_scatter):
        x = x - x[0]  # the gauge was not at zero
    sampled = len(x) > 4 * len(turns)  # the zigzag of a list of corners is no scatter
    cycles = find_cycles(x, force, turns, max(least, sampled * min(4 * x_scatter, 0.05 * float(np.ptp(x)))))
    if backwards:
        cycles = [cycle._replace(energy=-cycle.energy, damping=-cycle.damping) for cycle in cycles]
        warnings.append(
            "The loops run anticlockwise, as if the specimen gave out energy; their areas are given as "
            f"positive. {_SWAPPED}"
        )
    # A loop cannot give out energy: an area below zero is the scatter of an elastic one.
    if wrong := [number for number, cycle in enumerate(cycles, 1) if cycle.damping < -0.02]:
        warnings.append(
            f"Cycle {wrong[0]}{f' and {len(wrong) - 1} more' * (len(wrong) > 1)} came out with a negative "
            "area, given as 0: too few readings, or a lag between the channels."
        )
    cycles = [c._replace(energy=0.0, damping=abs(0 * c.damping)) if c.energy < 0 else c for c in cycles]
    sides = skeletons(x, force, turns, least, from_rest=start < (0.05 if cycles else 0.4))
    return Measures(x, force, absorbed_energy(x, force), least, turns, cycles, sides, warnings)
