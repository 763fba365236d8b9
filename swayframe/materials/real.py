"""Real steel: any curve under one pull, with the Bauschinger effect and cyclic hardening.

The curve is the stress B against the plastic strain p, and is straight between its points. With p counted
over all cycles, ±B(p) bounds the stress, so cycles harden the steel as one long pull would. Within the
bounds lies an elastic range. It is all of 2B at first, and narrows as the steel yields:

    range = 2 B (1 - NARROWING p/(p + NARROWING_STRAIN))

Past that range the stress closes on its bound, from a gap G, as G/(1 + CLOSING G Δp/fy). This is a
two-surface law (Dafalias and Popov 1975), in a form whose step is one quadratic and is exact at any size.
"""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from swayframe.arrays import Floats
from swayframe.compiling import compiled_inner
from swayframe.materials.law import Law

# The state: the stress less E times the strain, p, and the two ends of the elastic range.
STATE_SIZE = 4
State = tuple[float, float, float, float]
# The parameters: E, CLOSING/fy, and then rows of p, B and the slope of B up to the next row.
MODULUS, CLOSING_RATE, CURVE = range(3)
_ROW = 3
_ENDLESS = 1e30

# These three are fitted to the loops of S355J2+N in Hartloper, de Castro e Sousa and Lignos (2021).
NARROWING = 0.35
NARROWING_STRAIN = 0.003
CLOSING = 550.0


@compiled_inner
def update(parameters: Floats, strain: float, committed: State) -> tuple[float, float, State]:
    """Stress, tangent modulus and trial state at a strain."""
    E = parameters[MODULUS]
    offset, plastic, least, greatest = committed
    elastic = E * strain + offset
    if least <= elastic <= greatest:
        return elastic, E, committed
    # From here on, stresses are positive in the sense of the flow.
    sense = 1.0 if elastic > greatest else -1.0
    elastic *= sense
    row = CURVE
    while parameters[row + _ROW] <= plastic:
        row += _ROW
    bound = parameters[row + 1] + parameters[row + 2] * (plastic - parameters[row])
    gap = max(bound - (greatest if sense > 0.0 else -least), 0.0)
    closing = parameters[CLOSING_RATE] * gap
    while True:
        slope = parameters[row + 2]
        excess = elastic - parameters[row + 1] - slope * (plastic - parameters[row])
        # excess - (E + slope) flow + gap/(1 + closing flow) = 0
        linear = E + slope - excess * closing
        root = math.sqrt(linear * linear + 4.0 * (E + slope) * closing * (excess + gap))
        if linear > 0.0:
            flow = 2.0 * (excess + gap) / (linear + root)
        else:
            flow = (root - linear) / (2.0 * (E + slope) * closing)
        if not plastic + flow > parameters[row + _ROW] or parameters[row + _ROW] == _ENDLESS:
            break
        row += _ROW
    left = 1.0 / (1.0 + closing * flow)
    slope += gap * closing * left * left
    stress = elastic - E * flow
    plastic += flow
    reverse = stress - 2.0 * (stress + gap * left) * (
        1.0 - NARROWING * plastic / (plastic + NARROWING_STRAIN)
    )
    offset -= sense * E * flow
    trial = (offset, plastic, reverse, stress) if sense > 0.0 else (offset, plastic, -stress, -reverse)
    return sense * stress, E * slope / (E + slope), trial


@dataclass(frozen=True)
class RealSteel(Law):
    curve: tuple[tuple[float, float], ...]  # of (plastic strain, stress), from the elastic limit
    prestrain: float = 0.0  # the plastic strain that cold forming has left
    least_slope: float = 0.0

    def parameters(self) -> Floats:
        plastic, stress = np.array(self.curve).T
        stress = stress + self.least_slope * plastic
        slopes = np.append(np.diff(stress) / np.diff(plastic), self.least_slope)
        rows = np.column_stack([plastic, stress, slopes])
        return np.concatenate([[self.E, CLOSING / self.fy], rows.ravel(), [_ENDLESS]])

    @property
    def elastic_limit(self) -> float:
        bound = np.interp(self.prestrain, *np.array(self.curve).T)
        return float(bound * (1 - NARROWING * self.prestrain / (self.prestrain + NARROWING_STRAIN)))

    def initial_state(self, residual: Floats) -> Floats:
        """A residual stress past the elastic limit has taken its fibre so far along the curve."""
        plastic, stress = np.array(self.curve).T
        limit = np.maximum(self.elastic_limit, np.abs(residual))
        reached = np.where(limit > stress[0], np.interp(np.abs(residual), stress, plastic), 0.0)
        return np.array([residual, np.maximum(reached, self.prestrain), -limit, limit])

    def elastic_range(self, residual: Floats) -> tuple[float, float]:
        limit = np.maximum(self.elastic_limit, np.abs(residual))
        return (-limit - residual).max() / self.E, (limit - residual).min() / self.E

    def pulled(self, strain: Floats) -> Floats:
        plastic, stress = np.array(self.curve).T
        size = np.interp(np.abs(strain), np.append(0.0, plastic + stress / self.E), np.append(0.0, stress))
        return np.sign(strain) * size

    def with_least_hardening(self, hardening: float) -> Self:
        return replace(self, least_slope=hardening * self.E)
