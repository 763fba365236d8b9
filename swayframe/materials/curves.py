"""The curve of a real steel under one pull, as points of (plastic strain, stress).

Stress and strain are a coupon's engineering values. Past the last point the stress stays at fu.
"""

import numpy as np

from swayframe.arrays import Floats
from swayframe.model.coupon import PROOF_STRAIN, Points

_HARDENING_POINTS = np.array([0.0, 0.07, 0.15, 0.25, 0.4, 0.6, 1.0])  # of the way from plateau to fu
_HARDENING_POWER = 3.4  # so that a quarter of that strain gives five eighths of the rise
_KNEE_POINTS = np.array([0.65, 0.8, 0.9, 0.96, 1.0])  # shares of fy
_KNEE_POWER = 7.6  # n, the mean of flat walls
_RISE_POINTS = np.array([0.25, 0.5, 0.75, 1.0])  # shares of fu - fy
_LEAST_UNIFORM_STRAIN = 0.02
_COUPON_TOLERANCE = 0.002  # of fy: a measured point that lies nearer to the line is left out


def _points(plastic: Floats, stress: Floats) -> Points:
    return tuple(zip(plastic.tolist(), stress.tolist(), strict=True))


def with_plateau(E: float, fy: float, fu: float) -> Points:
    """Hot-rolled steel. The plateau ends at εsh, and fu is reached at εu (Yun and Gardner 2017):

        εsh = 0.1 fy/fu - 0.055, within 0.015 to 0.03,    εu = 0.6 (1 - fy/fu), at least 0.06

    Between them a power law passes through the corner of their two straight lines.
    """
    start = max(np.clip(0.1 * fy / fu - 0.055, 0.015, 0.03), 2 * fu / E)
    end = max(0.6 * (1 - fy / fu), 0.06, 2 * start)
    strain = start + _HARDENING_POINTS * (end - start)
    stress = fu - (fu - fy) * (1 - _HARDENING_POINTS) ** _HARDENING_POWER
    plastic = np.maximum.accumulate(strain - stress / E) + 1e-9 * _HARDENING_POINTS
    return _points(np.append(0.0, plastic), np.append(fy, stress))


def rounded(E: float, fy: float, fu: float) -> Points:
    """Cold-formed steel, whose fy is the 0.2% proof stress. Two Ramberg-Osgood curves meet there:

        p = 0.002 (σ/fy)^n,    then    p = 0.002 (1 + n (σ - fy)/fy) + c ((σ - fy)/(fu - fy))^m

    with m = 1 + 3.3 fy/fu, and c such that fu is reached at εu = 0.6 (1 - fy/fu) (Gardner and Yun 2018).
    """
    knee = PROOF_STRAIN * _KNEE_POINTS**_KNEE_POWER
    knee[0] = 0.0
    tangent = PROOF_STRAIN * (1 + _KNEE_POWER * _RISE_POINTS * (fu - fy) / fy)
    uniform = max(0.6 * (1 - fy / fu), _LEAST_UNIFORM_STRAIN)
    rest = max(uniform - fu / E - tangent[-1], PROOF_STRAIN)
    rise = tangent + rest * _RISE_POINTS ** (1 + 3.3 * fy / fu)
    return _points(np.append(knee, rise), np.append(fy * _KNEE_POINTS, fy + _RISE_POINTS * (fu - fy)))


def thinned(points: Points, fy: float) -> Points:
    """A measured curve by as few of its points as follow it closely, since each costs time in every fibre."""
    plastic, stress = np.array(points).T
    kept = np.zeros(len(points), bool)
    kept[[0, -1]] = True
    while True:
        misses = np.abs(np.interp(plastic, plastic[kept], stress[kept]) - stress)
        if misses.max() <= _COUPON_TOLERANCE * fy:
            return _points(plastic[kept], stress[kept])
        kept[misses.argmax()] = True
