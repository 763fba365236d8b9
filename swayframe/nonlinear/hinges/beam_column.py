"""The exact second-order moment along prismatic, elastic pieces that have kinks at their stations.

A moment is positive when it stretches the side to the right of from→to, and so is a kink.
"""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.structure.mesh import Mesh
from swayframe.transfer_matrix.stability_arrays import stability_arrays

# A hinge under uniform load lies within 1/96 of the span of the true maximum, which overrates the
# moment that the span can take by at most 0.09%.
STATIONS = 49
PLACES = np.linspace(0, 1, STATIONS)
_HALF_PLACES = np.linspace(0, 1, 2 * STATIONS - 1)
_INFLUENCE = np.minimum.outer(PLACES, PLACES) * (1 - np.maximum.outer(PLACES, PLACES))
_TAUT = -4e5  # sinh would overflow in more tension, by when the member is a string
_BESIDE_POLE = 1e-6


class BeamColumns(NamedTuple):
    lengths: Floats
    stiffness: Floats  # EI/L
    shear_flexibility: Floats  # EI/(GA L²)
    bow_q: Floats  # (π L/ the member's length)²: the q at which its member's bow would grow without bound
    bow: Floats  # (piece, station): that bow's offsets, over L
    bow_turns: Floats  # (piece, end): its slopes from the piece's chord

    @property
    def lean(self) -> Floats:
        """The slope that the bow gives each piece's chord."""
        return self.bow[:, -1] - self.bow[:, 0]

    def q(self, tension: Floats) -> Floats:
        """P L²/EI for a compression P, raised by Engesser's 1/(1 - P/GA)."""
        q = -tension * self.lengths / self.stiffness
        return q / np.maximum(1 - q * self.shear_flexibility, _BESIDE_POLE)


def beam_columns(mesh: Mesh) -> BeamColumns:
    _, EI, GA = mesh.rigidity
    share = np.diff(mesh.cuts)
    amplitude = mesh.frame.bow[mesh.member, None]
    bow = amplitude * np.sin(np.pi * mesh.fractions(PLACES)) / share
    turns = np.pi * amplitude * np.cos(np.pi * mesh.cuts) - (bow[:, -1:] - bow[:, :1])
    lengths = mesh.lengths
    return BeamColumns(lengths, EI / lengths, EI / (GA * lengths**2), (np.pi * share[:, 0]) ** 2, bow, turns)


def station_moments(
    pieces: BeamColumns, tension: Floats, turns: Floats, kinks: Floats, uniform: Floats, bowed: Floats
) -> Floats:
    """The moments (..., piece, station). They are linear in all but the `tension`.

    `turns` (..., piece, 2) are the ends' rotations from the chord; `uniform` is the load to the left; and
    `bowed` is 1 to count the bow, or 0. With s(x) = sin(x √q)/√q, a piece on simple supports takes these
    moments at x, a share of its length:

        end moment M at x = 1:   M s(x)/s(1)
        uniform load w:          -w L² 4 s(x/2) s((1 - x)/2) s(1/2)/s(1)
        kink φ at a > x:         P L φ s(x) s(1 - a)/s(1)
        bow v = b sin(ω x + c):  -P v ω²/(ω² - q)

    Shear strain divides P and w by 1 - P/GA. The end moments follow from α and β, once the end rotations
    of the kinks and the bow are taken out.
    """
    lengths, stiffness, flexibility, bow_q, bow, bow_turns = pieces
    q = np.maximum(pieces.q(tension), _TAUT)
    for pole in (np.pi**2, 4 * np.pi**2, bow_q):  # of single terms, which cancel in their sum
        q = np.where(np.abs(q / pole - 1) < _BESIDE_POLE, pole * (1 + _BESIDE_POLE), q)
    shear_gain = 1 + q * flexibility
    alpha, beta = stability_arrays(q / shear_gain, flexibility)
    root = np.sqrt(np.abs(q) + 1e-30)[:, None]
    angles = root * _HALF_PLACES
    pressed = q > 0
    sines = np.empty_like(angles)
    sines[pressed] = np.sin(angles[pressed])
    sines[~pressed] = np.sinh(angles[~pressed])
    sines /= root
    whole = sines[:, -1:]
    halves = sines[:, :STATIONS]
    rising = sines[:, ::2] / whole
    falling = rising[:, ::-1]

    growth = q / (bow_q - q)
    from_bow = -(stiffness * bow_q * growth)[:, None] * bow
    bow_shear = (from_bow[:, -1] - from_bow[:, 0]) * flexibility / stiffness
    free = turns - bowed[..., None] * (growth[:, None] * bow_turns + bow_shear[:, None])
    behind = np.cumsum(kinks * rising, axis=-1)
    ahead = np.cumsum((kinks * falling)[..., ::-1], axis=-1)[..., ::-1]
    start = free[..., 0] + ahead[..., 0]
    end = free[..., 1] - behind[..., -1]
    load = uniform * lengths**2 * shear_gain
    clamped = load * (1 / (alpha + beta) / 2 - flexibility)
    at_start = clamped - stiffness * (alpha * start + beta * end)
    at_end = clamped + stiffness * (beta * start + alpha * end)

    moments = at_start[..., None] * falling + at_end[..., None] * rising + bowed[..., None] * from_bow
    moments -= load[..., None] * (4 * halves * halves[:, ::-1] / whole * halves[:, -1:])
    through_kinks = falling[:, :-1] * behind[..., :-1] + rising[:, :-1] * ahead[..., 1:]
    moments[..., :-1] += (q * stiffness)[:, None] * (whole * through_kinks)
    return moments


def deflections(pieces: BeamColumns, moments: Floats, kinks: Floats) -> Floats:
    """The movement (..., piece, station) to the left of the chord, over L, by the moment-area method."""
    curvature = moments / pieces.stiffness[:, None]
    # These weights are exact for a parabola. The ends' angles move nothing.
    bending = (curvature[..., :-2] + 10 * curvature[..., 1:-1] + curvature[..., 2:]) / (12 * (STATIONS - 1))
    sheared = curvature - curvature[..., :1] * (1 - PLACES) - curvature[..., -1:] * PLACES
    return -(kinks[..., 1:-1] + bending) @ _INFLUENCE[1:-1] - sheared * pieces.shear_flexibility[:, None]


def slopes(chord: Floats, offsets: Floats) -> Floats:
    """(..., piece, between stations), from the chord's rotation and the `deflections`."""
    return chord[..., None] + np.diff(offsets) * (STATIONS - 1)
