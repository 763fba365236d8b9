"""The lowest factors λ at which the stiffness under `held + λ scaled` compression is singular.

Bisection on the Wittrick-Williams count isolates each root, so none is missed. Inverse iteration with
Newton's method on the mode's energy xᵀ K(λ) x then gives the root and its mode.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.elastic.cutting import LARGEST_Q, buckles_in_shear, cut
from swayframe.elastic.first_order import Linear
from swayframe.elastic.stiffness import element_stiffness, piece_q
from swayframe.errors import NoAnswerError
from swayframe.structure.assembly import (
    Factors,
    factorise,
    forces_of,
    gathered,
    strains_of,
    too_uneven,
    trusted_factors,
)
from swayframe.structure.frame import Frame
from swayframe.structure.mesh import Mesh, make_mesh, whole
from swayframe.structure.segments import Segments

_NEAR_SHEAR_BUCKLING = 1e-4  # roots crowd together as the compression comes this near to GA


class Root(NamedTuple):
    factor: float
    mesh: Mesh
    mode: Floats  # at all freedoms, to any scale


class _Path(NamedTuple):
    """A mesh fine enough for the factors in hand, with the q of its pieces."""

    mesh: Mesh
    held: Floats
    scaled: Floats
    at_rest: Factors  # without axial forces
    precise: bool
    noise: float

    def stiffness(self, factor: float) -> Floats:
        return element_stiffness(self.mesh, self.held + factor * self.scaled)

    def factors(self, factor: float) -> Factors:
        return factorise(self.mesh, self.stiffness(factor), self.precise)

    @property
    def resolution(self) -> float:
        """Roots closer than this share cannot be told apart by counting."""
        return max(1e-9, self.noise)


def _path(linear: Linear, held: Floats, scaled: Floats, reach: float) -> _Path:
    mesh, factors, noise = linear.mesh, linear.factors, linear.noise
    varies = (held != held[:, :1]).any(axis=1) | (scaled != scaled[:, :1]).any(axis=1)
    varies |= mesh.frame.tapered[mesh.pieces.segments.member]
    shares = (0, 0.25, 0.5, 1) if held.any() else (1,)
    pieces = cut(
        mesh.frame, mesh.pieces.segments, [held + share * reach * scaled for share in shares], varies
    )
    if len(pieces.segment) > len(mesh.member):
        mesh = make_mesh(mesh.frame, pieces)
        factors, noise = trusted_factors(mesh, element_stiffness(mesh))
    return _Path(mesh, piece_q(mesh, held), piece_q(mesh, scaled), factors, factors.precise, noise)


def _euler_scales(frame: Frame, segments: Segments) -> tuple[Floats, Floats]:
    """EI/L² and GA, each (segment, place)."""
    _, EI, GA = whole(segments).rigidities(frame, segments.places)
    return EI / (frame.lengths[segments.member, None] * np.diff(segments.cuts)) ** 2, GA


def surely_buckles(frame: Frame, segments: Segments, compression: Floats) -> bool:
    """Whether some length of a member would buckle even if clamped: no mesh is then needed to tell."""
    scale, GA = _euler_scales(frame, segments)
    if (compression >= (1 - _NEAR_SHEAR_BUCKLING) * GA).any():
        return True
    places = compression.shape[1]
    most = np.maximum(compression.max(axis=1), 0)
    steepest = np.abs(np.diff(compression)).max(axis=1) * (1 if places == 2 else 3 * places)
    share = most / np.maximum(np.maximum(2 * steepest, most), 1e-300)  # that carries over half of `most`
    return bool(np.any(most / 2 * share**2 > 4 * np.pi**2 * scale.max(axis=1)))


def is_stable(linear: Linear, compression: Floats) -> bool:
    if surely_buckles(linear.mesh.frame, linear.mesh.pieces.segments, compression):
        return False
    return _path(linear, compression, 0 * compression, 0.0).factors(0.0).negatives == 0


def _middle(low: float, high: float) -> float:
    return float(np.sqrt(low * high)) if low else high / 4


def _isolate(path: _Path, counts: dict[float, int], number: int) -> tuple[float, float]:
    """A bracket that holds only this root, or roots that are equal. `counts` gains every trial."""
    high = min(factor for factor, count in counts.items() if count >= number)
    low = max(factor for factor in counts if factor < high)
    while counts[high] - counts[low] > 1 and high - low > path.resolution * high:
        trial = _middle(low, high)
        counts[trial] = path.factors(trial).negatives
        low, high = (low, trial) if counts[trial] >= number else (trial, high)
    return low, high


def _inverse_iteration(
    factors: Factors, softening: Floats, mode: Floats, twins: Sequence[Floats] = ()
) -> Floats:
    def push(shape: Floats) -> Floats:
        return gathered(factors.mesh, forces_of(softening, strains_of(factors.mesh, shape)))

    pushes = [push(twin) for twin in twins]
    for _ in range(3):
        mode = factors.solve(push(mode))
        for twin, load in zip(twins, pushes, strict=True):
            mode -= twin * (load @ mode) / (load @ twin)
        mode /= np.abs(mode).max()
    return mode


def _quotient(mesh: Mesh, stiffness: Floats, softening: Floats, mode: Floats) -> float:
    """Rayleigh's, summed over the elements: unlike the assembled matrix, that loses no digits."""
    strains = strains_of(mesh, mode)
    return float(
        np.vdot(strains, forces_of(stiffness, strains)) / np.vdot(strains, forces_of(softening, strains))
    )


def _improve(
    path: _Path, trial: float, mode: Floats, twins: Sequence[Floats] = ()
) -> tuple[int, float, Floats]:
    """The count at a trial factor, and a better root and mode. The mode is kept independent of `twins`."""
    mesh, stiffness, step = path.mesh, path.stiffness(trial), 1e-6 * trial
    factors = factorise(mesh, stiffness, path.precise)
    softening = (path.stiffness(trial - step) - stiffness) / step
    mode = _inverse_iteration(factors, softening, mode, twins)
    return factors.negatives, trial + _quotient(mesh, stiffness, softening, mode), mode


def _converge(path: _Path, counts: dict[float, int], found: list[Root], guess: Root) -> Root | None:
    number = len(found) + 1
    low, high = bracket = _isolate(path, counts, number)
    twins = [root.mode for root in found if root.factor > high * (1 - 100 * path.resolution)]
    trial, mode = _middle(low, high), np.random.default_rng(number).uniform(-1, 1, path.mesh.size)
    if number == 1 and low < guess.factor < high:
        trial, mode = guess.factor, guess.mode
    for attempt in range(200):
        count, better, mode = _improve(path, trial, mode, twins)
        change = abs(better / trial - 1)
        if high - low <= path.resolution * high:
            return Root(better, path.mesh, mode) if change <= max(1e-6, 10 * path.noise) else None
        # The next root may lie just outside the bracket, and would still be mixed into the mode.
        clearance = min(better - bracket[0], bracket[1] - better) / trial
        if change <= min(max(3e-6, path.noise), clearance / 100):
            return Root(better, path.mesh, mode)
        low, high = (low, trial) if count >= number else (trial, high)
        # Newton's method may head for a neighbour or creep; bisection cannot.
        trial = better if low < better < high and attempt % 6 < 5 else _middle(low, high)
    return None


def _guess(path: _Path, reach: float) -> Root:
    """A rough first root, from the factors at rest. It only chooses trials, so a poor one does no harm."""
    start = path.stiffness(0.0)
    softening = (start - path.stiffness(1e-3 * reach)) / (1e-3 * reach)
    mode = np.random.default_rng(0).uniform(0, 1, path.mesh.size)
    for _ in range(2):
        mode = _inverse_iteration(path.at_rest, softening, mode)
    return Root(_quotient(path.mesh, start, softening, mode), path.mesh, mode)


def _roots_below(path: _Path, reach: float, wanted: int) -> list[Root] | None:
    """The lowest roots, or None if there are too few below `reach`."""
    guess, counts = _guess(path, reach), {0.0: 0}
    for trial in (1.03 * guess.factor, reach):
        if 0 < trial <= reach and max(counts.values()) < wanted:
            counts[trial] = path.factors(trial).negatives
    if max(counts.values()) < wanted:
        return None
    if counts.get(1.03 * guess.factor, 0) > 1:
        counts[0.9 * guess.factor] = path.factors(0.9 * guess.factor).negatives
    found: list[Root] = []
    while len(found) < wanted:
        if root := _converge(path, counts, found, guess):
            found.append(root)
        elif path.precise:
            raise too_uneven(path.mesh)
        else:  # the count and the energy disagree: a pivot near zero has cost too many digits
            return _roots_below(path._replace(precise=True, noise=0.0), reach, wanted)
    return sorted(found, key=lambda root: root.factor)


def lowest_roots(linear: Linear, held: Floats, scaled: Floats, wanted: int) -> list[Root]:
    """The frame must be stable under `held`, and `scaled` must compress some member."""
    frame = linear.mesh.frame
    segments = linear.mesh.pieces.segments
    pressed = scaled > 0
    scale, GA = (each[pressed] for each in _euler_scales(frame, segments))
    for halvings in range(22):
        force_at_limit = 1 / (1 / (4.0**halvings * LARGEST_Q * scale) + 1 / GA)
        reaches = (force_at_limit - held[pressed]) / scaled[pressed]
        reach = float(reaches.min())
        with np.errstate(invalid="ignore", divide="ignore"):
            if reach > 0 and (roots := _roots_below(_path(linear, held, scaled, reach), reach, wanted)):
                return roots
        if force_at_limit[first := reaches.argmin()] > (1 - _NEAR_SHEAR_BUCKLING) * GA[first]:
            raise buckles_in_shear(frame, segments.member[np.nonzero(pressed)[0][first]])
    raise NoAnswerError("the frame does not buckle: the compression in it is vanishingly small")
