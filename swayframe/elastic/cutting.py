"""Where the elastic solvers cut the members.

Each piece is exact, so cutting changes no answer. A member is cut only so that no piece comes near its own
clamped buckling load, and so that a series can follow it. The stiffness then has no poles, and every mode
moves some freedom.
"""

from collections.abc import Sequence

import numpy as np

from swayframe.arrays import Bools, Floats
from swayframe.errors import NoAnswerError
from swayframe.structure.frame import Frame
from swayframe.structure.mesh import Pieces, whole
from swayframe.structure.segments import Segments

LARGEST_Q = 30.0  # of a piece, in N L²/EI; the first pole is at 4π² = 39.5
_TAUT_Q = 100.0  # in more tension than this, bending is confined to short lengths
_SHORTEST_TAUT, _SHORTEST = 2.0**-14, 2.0**-24  # as shares of a segment
_MOST_CHANGE = 2.0  # of a rigidity along a piece


def buckles_in_shear(frame: Frame, member: int) -> NoAnswerError:
    return NoAnswerError(
        f"the compression in {frame.member_names[member]} reaches its shear rigidity G As, where it buckles "
        "in shear over any length: ask for fewer modes, or check its shear area"
    )


def cut(frame: Frame, segments: Segments, states: Sequence[Floats], graded: Bools | bool = True) -> Pieces:
    """Halve pieces until they suit each state of compression, an array (segment, place).

    A taut member bends sharply near its ends and where its tension runs out. Where `graded`, pieces
    shrink towards those places, so that a polynomial can follow.
    """
    pieces = whole(segments)
    lengths = frame.lengths[segments.member] * np.diff(segments.cuts)[:, 0]
    is_graded = np.broadcast_to(graded, lengths.shape)
    has_shear = np.isfinite(frame.GA).any()
    has_tapers = frame.tapered.any()
    while states or has_tapers:
        start, end = pieces.shares.T
        share = end - start
        _, EI, GA = pieces.rigidities(frame, segments.places)
        halve = _changes_much(EI) if has_tapers else np.zeros(len(share), bool)
        for state in states:
            compression = pieces.values(state)
            bending = EI
            if has_shear:  # Engesser: the member bends as if its EI were smaller by this share
                bending = EI * (1 - compression / GA)
                if (bending <= 0).any():
                    raise buckles_in_shear(frame, pieces.member[bending.min(axis=1).argmin()])
                halve |= _changes_much(bending) & (compression > 0).any(axis=1)
            q = list((compression / bending).T * (lengths[pieces.segment] * share) ** 2)
            most = np.maximum.reduce(q)
            least = np.minimum.reduce(q)
            sharp = (start == 0) | (end == 1) | (most > 0.45 * least)
            taut = (least < -_TAUT_Q) & sharp & is_graded[pieces.segment]
            halve |= (most > 1.001 * LARGEST_Q) | (taut & ((share > _SHORTEST_TAUT) | (most > 0)))
        halve &= share > _SHORTEST
        if not halve.any():
            break
        pieces = pieces.divided(1 + halve)
    return pieces


def _changes_much(rigidity: Floats) -> Bools:
    return np.asarray(rigidity.max(axis=1) > _MOST_CHANGE * rigidity.min(axis=1))
