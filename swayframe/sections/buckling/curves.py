"""From a wall's slenderness and bow to the numbers of its curve, in strains over the yield strain."""

import math
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Numbers
from swayframe.sections.buckling.constants import OPEN, PIPE, PLATE, RIBBED

_USUAL_BOW = 1 / 150
_ROUNDING = 0.1  # of the slenderness at which a plate with that bow begins to lose stiffness
_USUAL_PIPE = 0.08  # Rt
_RIBBED_NORM = 4.0


class Curve(NamedTuple):
    """See loops.py."""

    bowing: Numbers  # what is lost while the plate is elastic
    folding: Numbers  # how fast it loses more
    onset: Numbers  # the shortening by which it does so at that rate
    floor: float  # the share of its stress that it never loses

    def scaled(self, bowing: Numbers = 1.0, folding: Numbers = 1.0, onset: Numbers = 1.0) -> "Curve":
        return self._replace(
            bowing=self.bowing * bowing, folding=self.folding * folding, onset=self.onset * onset
        )


def held_plate(slenderness: Numbers, bow: float) -> Curve:
    """`bow` is over the width. Past its peak a plate's deflection over t grows as R √e, so folding ≈ R²."""
    imperfection = math.sqrt(bow / _USUAL_BOW)
    excess = slenderness - PLATE.threshold - PLATE.threshold_if_flat * (1 - imperfection)
    excess = (excess + np.sqrt(excess**2 + _ROUNDING**2 * imperfection)) / 2
    flatness = max(1 - imperfection, 0.0)
    return Curve(
        bowing=PLATE.bowing * excess**PLATE.bowing_power,
        folding=PLATE.folding * slenderness**PLATE.folding_power * (1 + PLATE.folding_if_flat * flatness),
        onset=PLATE.onset * slenderness**-PLATE.onset_power / (PLATE.onset_if_flat + imperfection),
        floor=PLATE.floor,
    )


def outstand(slenderness: Numbers, bow: float) -> Curve:
    """`bow` is the tip's deflection over twice its width."""
    return (
        held_plate(slenderness, bow).scaled(OPEN.bowing, OPEN.folding, OPEN.onset)._replace(floor=OPEN.floor)
    )


def ribbed_slenderness(panel: float, whole: float, rib: float) -> tuple[float, float]:
    """Of a wall that may buckle between its ribs, with them, or by their twisting; and the second's share."""
    parts = np.array([RIBBED.panel * panel, RIBBED.whole * whole, RIBBED.rib * rib])
    slenderness = float(np.linalg.norm(parts, _RIBBED_NORM))
    return slenderness, float(parts[1] / slenderness) ** 2


def ribbed_wall(slenderness: Numbers, whole_share: float, bow: float, waves: float) -> Curve:
    """`waves` is the section's buckle length in half-waves of a panel. Ribs that buckle fold fast."""
    folding = RIBBED.folding * math.sqrt(waves) * (1 + RIBBED.folding_if_whole * whole_share)
    return held_plate(slenderness, bow).scaled(folding=folding, onset=RIBBED.onset)


def pipe_wall(slenderness: float, bulge: float) -> Curve:
    """`slenderness` is Rt, and `bulge` is over the thickness. The loss grows with its root, as Koiter's."""
    relative = slenderness / _USUAL_PIPE
    return Curve(
        bowing=PIPE.bowing * relative + PIPE.bowing_by_bulge * math.sqrt(bulge),
        folding=PIPE.folding * relative**PIPE.folding_power,
        onset=PIPE.onset * relative**-PIPE.onset_power / (1 + PIPE.onset_by_bulge * bulge),
        floor=PLATE.floor,
    )
