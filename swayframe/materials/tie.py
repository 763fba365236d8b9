"""A tie as one material: it follows its own curve in tension, unloads elastically, and goes slack.

    stress = min(E (strain - set), curve(strain))

where `set`, its only state, is the stretch that yielding has left. Shorter than that, it is slack.
"""

from dataclasses import dataclass

import numpy as np

from swayframe.arrays import Floats, Numbers
from swayframe.compiling import compiled_inner
from swayframe.materials.law import Law

STATE_SIZE = 1
MODULUS, POINTS, CURVE = range(3)
_SLACK = 1e-7  # of E: with no stiffness at all, a slack tie would leave its strain unknown


@compiled_inner
def update(parameters: Numbers, strain: float, committed: tuple[float]) -> tuple[float, float, tuple[float]]:
    """Stress, tangent and trial state. `parameters` holds E, a count, and so many (strain, stress)."""
    E = parameters[MODULUS]
    elastic = E * (strain - committed[0])
    if elastic < 0:
        return _SLACK * elastic, _SLACK * E, committed
    points = int(parameters[POINTS])
    if points == 0 or strain <= parameters[CURVE]:
        return elastic, E, committed
    at = CURVE
    while at < CURVE + 2 * (points - 2) and strain > parameters[at + 2]:
        at += 2
    slope = (parameters[at + 3] - parameters[at + 1]) / (parameters[at + 2] - parameters[at])
    on_curve = parameters[at + 1] + slope * (strain - parameters[at])
    if elastic <= on_curve:
        return elastic, E, committed
    return on_curve, slope, (strain - on_curve / E,)


@dataclass(frozen=True)
class Tie(Law):
    curve: tuple[tuple[float, float], ...] = ()  # from the end of the elastic range; none if it has no end

    def parameters(self) -> Floats:
        return np.append([self.E, len(self.curve)], self.curve)

    def initial_state(self, residual: Floats) -> Floats:
        return np.zeros((STATE_SIZE, len(residual)))

    def elastic_range(self, residual: Floats) -> tuple[float, float]:
        return 0.0, self.curve[0][0] if self.curve else np.inf
