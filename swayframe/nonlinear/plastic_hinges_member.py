"""The exact second-order moment along an elastic member that has kinks at its stations.

A moment is positive when it stretches the side to the right of from→to, and so is a kink.
"""

import numpy as np

from swayframe.arrays import Floats
from swayframe.transfer_matrix.stability_arrays import stability_arrays

# A hinge under uniform load lies within 1/96 of the span of the true maximum, which overrates the
# moment that the span can take by at most 0.09%.
STATIONS = 49
PLACES = np.linspace(0, 1, STATIONS)
_HALF_PLACES = np.linspace(0, 1, 2 * STATIONS - 1)
_TAUT = -4e5  # sinh would overflow in more tension, by when the member is a string


def station_moments(
    q: Floats, lengths: Floats, stiffness: Floats, turns: Floats, kinks: Floats, uniform: Floats, bow: Floats
) -> Floats:
    """The moments (..., member, station), for q = P L²/EI in compression and `stiffness` EI/L.

    `turns` (..., member, 2) are the ends' rotations from the chord. With s(x) = sin(x √q)/√q, a member
    on simple supports takes these moments at x, a share of its length:

        end moment M at x = 1:   M s(x)/s(1)
        uniform load w:          -w L² 4 s(x/2) s((1 - x)/2) s(1/2)/s(1)
        kink φ at a > x:         P L φ s(x) s(1 - a)/s(1)
        bow b:                   -P L b π²/(π² - q) sin πx

    The end moments follow from α and β, once the end rotations of the kinks and the bow are taken out.
    """
    # The terms have poles at the Euler load, which cancel in their sum.
    q = np.where(np.abs(q - np.pi**2) < 1e-5, np.pi**2 + 1e-5, np.maximum(q, _TAUT))
    alpha, beta = stability_arrays(q)
    root = np.sqrt(np.abs(q) + 1e-30)[:, None]
    angles, pressed = root * _HALF_PLACES, q > 0
    sines = np.empty_like(angles)
    sines[pressed], sines[~pressed] = np.sin(angles[pressed]), np.sinh(angles[~pressed])
    sines /= root
    whole, halves = sines[:, -1:], sines[:, :STATIONS]
    rising = sines[:, ::2] / whole
    falling = rising[:, ::-1]

    behind = np.cumsum(kinks * rising, axis=-1)
    ahead = np.cumsum((kinks * falling)[..., ::-1], axis=-1)[..., ::-1]
    bowing = np.pi * bow * q / (np.pi**2 - q)
    start, end = turns[..., 0] + ahead[..., 0] - bowing, turns[..., 1] - behind[..., -1] + bowing
    load = uniform * lengths**2
    clamped = load / (2 * (alpha + beta))
    at_start = clamped - stiffness * (alpha * start + beta * end)
    at_end = clamped + stiffness * (beta * start + alpha * end)

    moments = at_start[..., None] * falling + at_end[..., None] * rising
    moments -= load[..., None] * (4 * halves * halves[:, ::-1] / whole * halves[:, -1:])
    moments -= (np.pi * stiffness * bowing)[..., None] * np.sin(np.pi * PLACES)
    through_kinks = falling[:, :-1] * behind[..., :-1] + rising[:, :-1] * ahead[..., 1:]
    moments[..., :-1] += (q * stiffness)[:, None] * (whole * through_kinks)
    return moments


def deflections(moments: Floats, kinks: Floats, lengths: Floats, stiffness: Floats) -> Floats:
    """The movement (member, station) to the left of the chord, by the moment-area method."""
    curvature, spacing = moments / stiffness[:, None], 1 / (STATIONS - 1)
    # These weights are exact for a parabola. The ends' angles move nothing.
    angles = kinks[:, 1:-1] + spacing * (curvature[:, :-2] + 10 * curvature[:, 1:-1] + curvature[:, 2:]) / 12
    influence = np.minimum.outer(PLACES, PLACES) * (1 - np.maximum.outer(PLACES, PLACES))
    return -lengths[:, None] * (angles @ influence[1:-1])
