"""Bilinear steel, with elastic unloading and kinematic hardening. Joints and storey springs use it too.

It is an elastic spring of stiffness h E beside an elastic-perfectly plastic one of (1 - h) E:

    stress = h E strain + (1 - h) clip(E strain + offset, -fy, fy)

The only state is `offset`: the residual stress less E times the second spring's plastic strain.
The first spring's share of the residual stress is left out: it never changes, and has no resultant.
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from swayframe.arrays import Floats, Numbers
from swayframe.compiling import compiled_inner
from swayframe.materials.law import Law

STATE_SIZE = 1
MODULUS, YIELD_STRESS, HARDENING = range(3)


@compiled_inner
def update(parameters: Numbers, strain: float, committed: tuple[float]) -> tuple[float, float, tuple[float]]:
    """Stress, tangent modulus and trial state at a strain. `parameters` holds E, fy and h."""
    E = parameters[MODULUS]
    fy = parameters[YIELD_STRESS]
    hardening = parameters[HARDENING]
    offset = committed[0]
    elastic = E * strain + offset
    plastic = elastic if elastic < fy else fy
    plastic = plastic if plastic > -fy else -fy
    stress = hardening * E * strain + (1.0 - hardening) * plastic
    return stress, E if plastic == elastic else hardening * E, (offset + (plastic - elastic),)


@dataclass(frozen=True)
class Bilinear(Law):
    hardening: float = 0.0  # the second slope over E

    def parameters(self) -> Floats:
        return np.array([self.E, self.fy, self.hardening], float)

    def initial_state(self, residual: Floats) -> Floats:
        return residual[None]

    def pulled(self, strain: Floats) -> Floats:
        elastic = self.E * strain
        return self.hardening * elastic + (1 - self.hardening) * np.clip(elastic, -self.fy, self.fy)

    def with_least_hardening(self, hardening: float) -> Self:
        return replace(self, hardening=max(self.hardening, hardening))
