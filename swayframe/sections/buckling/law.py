"""The law of a whole section whose plates buckle: its steel, and a curve for each fibre."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from swayframe.arrays import Floats, Ints
from swayframe.materials.law import Law
from swayframe.model.materials import Material
from swayframe.sections.buckling import loops
from swayframe.sections.buckling.constants import PLATE, TESTS
from swayframe.sections.buckling.curves import Curve
from swayframe.sections.buckling.walls import Walls
from swayframe.sections.groups import loop_addresses

_TRIED = np.geomspace(0.5, 300.0, 200)  # strains, over the yield strain, among which a peak is sought
_NEVER = 1e30


@dataclass(frozen=True)
class BucklingPlates(Law):
    steel: Law
    numbers: Floats  # these two as loops.py lays them out
    rows: Floats
    steel_states: Floats

    def addresses(self) -> tuple[int, ...]:
        return loop_addresses(type(self.steel), loops)

    def parameters(self) -> Floats:
        return np.concatenate([self.numbers, self.rows.ravel(), self.steel.parameters()])

    def initial_state(self, residual: Floats) -> Floats:
        head = np.zeros(loops.HEAD)
        head[loops.EVENNESS] = 1.0  # the weaker case, until a step has shown otherwise
        return np.concatenate(
            [head, np.zeros_like(residual), np.ones_like(residual), self.steel_states.ravel()]
        )

    def elastic_range(self, residual: Floats) -> tuple[float, float]:
        return 0.0, 0.0

    def pulled(self, strain: Floats) -> Floats:
        return self.steel.pulled(strain)

    def with_least_hardening(self, hardening: float) -> Self:
        return replace(self, steel=self.steel.with_least_hardening(hardening))


def _as_tested(curve: Curve, material: Material, walls: Walls, even: bool) -> Curve:
    """What the tests ask of real steel: above all, that folds which harden grow more slowly."""
    if material.fu is None or material.fy is None:
        return curve
    folding = (material.fy / material.fu) ** TESTS.folding_by_hardening
    folding *= TESTS.cold_folding if walls.cold_formed else 1.0
    folding *= TESTS.open_folding if walls.is_open else 1.0
    onset = TESTS.onset * curve.onset ** (TESTS.onset_power - 1)
    return curve.scaled(1.0 if even else TESTS.bent_bowing, folding, onset)


def buckling_law(
    walls: Walls, material: Material, steel: Law, states: Floats, fibres: tuple[Ints, Floats, Floats]
) -> BucklingPlates:
    """`fibres` holds each fibre's wall, y and residual stress, and `states` their steel's first states."""
    wall_of, y, residual = fibres
    yield_strain = steel.fy / steel.E
    real = material.fu is not None
    numbers = np.empty(loops.NUMBERS)
    numbers[loops.YIELD_STRAIN] = yield_strain
    numbers[loops.REACH] = np.abs(y).max()
    numbers[loops.BOWING_STRAIN] = PLATE.bowing_strain * yield_strain
    numbers[loops.TAIL] = walls.tail
    numbers[loops.THICKENING] = TESTS.thickening * real
    numbers[loops.THICKENING_STRAIN] = 2 * TESTS.most_gain / TESTS.thickening
    rows = np.empty((loops.ROWS, len(y)))
    rows[loops.HELD] = material.hardening * residual
    for at, wall in enumerate(walls.walls):
        own = wall_of == at
        rows[loops.FLOOR, own] = wall.even.floor
        for row, curve in ((loops.BENT, wall.bent(y[own])), (loops.EVEN, wall.even)):
            curve = _as_tested(curve, material, walls, row == loops.EVEN)
            rows[row, own] = curve.bowing
            rows[row + 1, own] = curve.folding / yield_strain
            rows[row + 2, own] = curve.onset * yield_strain
    return BucklingPlates(steel.E, steel.fy, steel, numbers, rows, states)


def buckle_points(law: BucklingPlates, walls: Walls, wall_of: Ints, group: tuple[Floats, ...]) -> Floats:
    """Rows for `kernel.buckling_ratio`. `group` holds the fibres' y, area and residual stress.

    A wall buckles at the strain where its stress peaks in one push.
    """
    y, area, residual = group
    strains = _TRIED * law.fy / law.E
    flat = -law.pulled(residual / law.E - strains[:, None]) @ area
    parameters = law.parameters()
    points = []
    for at, wall in enumerate(walls.walls):
        for watched in wall.watched:
            fibre = int(np.where(wall_of == at, np.abs(y - watched), np.inf).argmin())
            peaks = []
            for evenness in (0.0, 1.0):
                peak = (loops.shares(parameters, len(y), fibre, strains, evenness) * flat).argmax()
                peaks.append(strains[peak] if peak < len(strains) - 1 else _NEVER)
            points.append((y[fibre], *peaks, loops.HEAD + fibre, loops.HEAD + len(y) + fibre, at))
    return np.array(points)
