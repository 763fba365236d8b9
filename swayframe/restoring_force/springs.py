"""Storey springs: bilinear or trilinear, less the P-Δ shear of the weight that each storey carries.

    shear = restoring force(drift) - (P/h) drift

A trilinear spring is two bilinear ones side by side, so it unloads as Masing's rule has it.
"""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats


class Springs(NamedTuple):
    """One value for each storey, lowest first, all but `geometric` (P/h) before P-Δ.

    The slope is `stiffness` up to the shear `first_yield`, `second_slope` times that up to `strength`,
    and `hardening` times it beyond. A bilinear spring has its first yield at its strength and a second
    slope of 1, and an elastic one has an infinite strength.
    """

    stiffness: Floats
    first_yield: Floats
    second_slope: Floats
    strength: Floats
    hardening: Floats
    geometric: Floats

    @property
    def initial_stiffness(self) -> Floats:
        return self.stiffness - self.geometric

    @property
    def yield_drift(self) -> Floats:
        return self.first_yield / self.stiffness

    @property
    def strength_drift(self) -> Floats:
        between = self.first_yield < self.strength
        rise = np.subtract(self.strength, self.first_yield, where=between, out=np.zeros(len(between)))
        return self.yield_drift + rise / (self.second_slope * self.stiffness)

    def parts(self) -> dict[str, Floats]:
        """The bilinear spring of each storey, and the elastic-plastic one beside it that yields earlier."""
        late, early = self.second_slope * self.stiffness, 1 - self.second_slope
        return {
            "stiffness": late,
            "strength": late * self.strength_drift,
            "hardening": self.hardening / self.second_slope,
            "early_stiffness": early * self.stiffness,
            "early_strength": early * np.where(early > 0, self.first_yield, 0),
        }

    def backbone(self, drift: Floats) -> Floats:
        """The shear under a steadily growing drift, with storeys along the last axis."""
        elastic = np.minimum(drift, self.yield_drift)
        beyond = np.maximum(drift - self.strength_drift, 0)
        between = drift - elastic - beyond
        return (
            self.stiffness * (elastic + self.second_slope * between + self.hardening * beyond)
            - self.geometric * drift
        )

    def collapse_drift(self) -> Floats:
        """Where the falling branch reaches zero shear; infinite where there is none."""
        if (self.geometric <= self.hardening * self.stiffness).all():
            return np.full(len(self.stiffness), np.inf)
        with np.errstate(invalid="ignore", divide="ignore"):
            corners, shears = (
                np.array([self.yield_drift, self.strength_drift]),
                (self.first_yield, self.strength),
            )
            falls = self.geometric - np.array([self.second_slope, self.hardening]) * self.stiffness
            zeros = corners + (shears - self.geometric * corners) / falls
        early, late = np.where((falls > 0) & np.isfinite(corners), zeros, np.inf)
        return np.where(early <= corners[1], early, late)


def periods(mass: Floats, stiffness: Floats) -> Floats:
    """The natural periods of masses on a chain of springs, longest first.

    The frequencies are the singular values of √k D/√m, with D taking displacements to drifts. Unlike
    the eigenvalues of the stiffness matrix, these keep their accuracy beside an all but rigid storey.
    """
    drifts = np.eye(len(mass)) - np.eye(len(mass), k=-1)
    matrix = np.sqrt(stiffness)[:, None] * drifts / np.sqrt(mass)
    with np.errstate(divide="ignore"):
        return 2 * np.pi / np.linalg.svd(matrix.T, compute_uv=False)[::-1]
