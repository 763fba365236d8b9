"""A frame's collapse by the plastic-hinge method: constant loads, then the rest, and the hinges in order."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Bools, Floats
from swayframe.errors import NoAnswerError
from swayframe.nonlinear.plastic_hinges import Step, follow
from swayframe.nonlinear.plastic_hinges_equations import Stage
from swayframe.nonlinear.plastic_hinges_frame import AXIAL, ENDS, HingedFrame
from swayframe.nonlinear.plastic_hinges_member import PLACES, STATIONS, deflections
from swayframe.structure.member_loads import mean_intensity

# In radians. Small-rotation theory means little beyond the first; the falling branch is shown to the second.
LARGEST_TURN, _SHOWN_TURN = 0.25, 0.05
_LOWEST_SHOWN = 0.5  # of the peak


class Hinge(NamedTuple):
    """The forces are those when it formed. A hinge in a span follows the largest moment to `station`."""

    member: int
    station: int  # AXIAL if the whole member yields along its length
    sign: float
    step: int
    moment: float
    axial: float


class Collapse(NamedTuple):
    """`governs` is the path's trend at its peak, or "failure" if the iteration ended it while rising."""

    governs: str
    peak: int
    factors: Floats
    movements: Floats  # (step, node, 2)
    sags: Floats  # (step, member): at mid-length, from the chord
    shape: Floats  # (member, station, 2): the movements at the peak
    hinges: list[Hinge]
    open_at_peak: list[bool]
    slender_at_peak: Bools  # (member): in compression of over half its Euler load


def _sags(hinged: HingedFrame, step: Step) -> Floats:
    kinks, frame = hinged.split(step.state)[1][:, :AXIAL], hinged.frame
    return deflections(step.forces[:, :AXIAL], kinks, hinged.lengths, frame.EI / hinged.lengths)


def _shape(hinged: HingedFrame, step: Step) -> Floats:
    start, end = hinged.split(step.state)[0][hinged.frame.ends.T, None, :2]
    left = hinged.strains[:, None, 3, 3:5] * hinged.lengths[:, None, None]
    return start + (end - start) * PLACES[:, None] + _sags(hinged, step)[..., None] * left


def _turn(hinged: HingedFrame, step: Step, sags: Floats) -> float:
    """The largest slope of a chord or of half a member, or a member's stretch."""
    stretch, _, _, chord = np.abs(hinged.deformations(step.state)).T
    return float(np.max([chord, stretch / hinged.lengths, 2 * np.abs(sags).max(axis=1) / hinged.lengths]))


def _note_hinges(hinges: list[Hinge], step: Step, number: int) -> None:
    """Add the hinges that are new, in the order in which they opened."""
    for member, station in zip(*np.nonzero(step.signs), strict=True):
        sign, forces = step.signs[member, station], step.forces[member]
        kin = [at for at, old in enumerate(hinges) if (old.member, old.sign) == (member, sign)]
        if any(hinges[at].station == station for at in kin):
            continue
        in_span = station not in (*ENDS, AXIAL)
        for at in kin:
            was = hinges[at].station
            if AXIAL not in (was, station) and (abs(was - station) <= 2 or (in_span and was not in ENDS)):
                if not step.signs[member, was]:
                    hinges[at] = hinges[at]._replace(station=int(station))
                break
        else:
            moment = 0.0 if station == AXIAL else forces[station]
            hinges.append(Hinge(int(member), int(station), sign, number, moment, forces[AXIAL]))


def _up_to_squashing(stage: Stage, state: Floats, signs: Floats, last: float = np.inf) -> Iterator[Step]:
    """The steps, ended where the load along a member yields both its ends, one pulled and one pushed.

    That is a mechanism, but a member has only one axial slip with which to show it.
    """
    hinged = stage.hinged
    held, growing = (hinged.along_and_across(loads)[0] * hinged.lengths for loads in stage.member_loads)
    with np.errstate(divide="ignore"):
        factors = (2 * (1 - 1e-5) * hinged.squash - np.sign(growing) * held) / np.abs(growing)
    squashing = float(factors.min())
    for step in follow(stage, state, signs, min(last, squashing)):
        yield step._replace(trend="mechanism") if step.state[-1] >= squashing else step


def _constant_loads(hinged: HingedFrame, hinges: list[Hinge]) -> tuple[Floats, Floats]:
    frame, signs = hinged.frame, np.zeros(hinged.yields.shape)
    state = np.zeros(hinged.free.size + signs.size + 1)
    if not (frame.node_loads[0].any() or mean_intensity(frame)[0].any()):
        return state, signs
    growing = (np.stack([0 * loads[0], loads[0]]) for loads in (frame.node_loads, mean_intensity(frame)))
    for step in _up_to_squashing(Stage(hinged, *growing), state, signs, last=1.0):
        state = step.state
        _note_hinges(hinges, step, 0)
        if step.trend != "rising" or _turn(hinged, step, _sags(hinged, step)) > LARGEST_TURN:
            raise NoAnswerError(
                f"the frame fails under its constant loads: by the plastic-hinge method it carries "
                f"{state[-1]:.1%} of them. Reduce them or strengthen the frame"
            )
        if state[-1] >= 1:
            return state, step.signs
    raise NoAnswerError(f"no convergence at {state[-1]:.1%} of the constant loads: try `swayframe strength`")


def _up_to_limit(hinged: HingedFrame, steps: Iterator[Step], limit: float) -> Iterator[Step]:
    """The steps until any point has moved by `limit` or turned too far. The last is cut to fit."""
    before, used_before = None, 0.0
    for step in steps:
        used = _turn(hinged, step, _sags(hinged, step)) / LARGEST_TURN
        if limit < np.inf:
            used = max(used, np.hypot(*_shape(hinged, step).T).max() / limit)
        if used < 1:
            yield step
            before, used_before = step, used
            continue
        if before is not None:
            share = (1 - used_before) / (used - used_before)
            state = before.state + share * (step.state - before.state)
            step = before._replace(state=state, forces=before.forces + share * (step.forces - before.forces))
        yield step._replace(trend="limit")
        return


def collapse(hinged: HingedFrame, shown: tuple[int, float] | None, limit: float) -> Collapse:
    """The path ends where any point has moved by `limit`, even if it still rises.

    Past the peak it is followed until the freedom of `shown` has moved by the distance of `shown`.
    """
    hinges, frame = list[Hinge](), hinged.frame
    stage = Stage(hinged, frame.node_loads, mean_intensity(frame))
    steps = _up_to_squashing(stage, *_constant_loads(hinged, hinges))
    factors, movements, middles = list[float](), list[Floats](), list[Floats]()
    top, peak, shown_turn, at_peak = None, 0, _SHOWN_TURN, list[Hinge]()
    for number, step in enumerate(_up_to_limit(hinged, steps, limit)):
        (moved, _, factor), sags = hinged.split(step.state), _sags(hinged, step)
        past = top is not None and top.trend != "rising"
        if past and not 0 <= factor <= factors[peak] * (1 + 1e-6):
            break  # the first peak is the answer, whatever comes after it
        factors.append(factor)
        movements.append(moved[:, :2].copy())
        middles.append(sags[:, STATIONS // 2].copy())
        _note_hinges(hinges, step, number)
        turn = _turn(hinged, step, sags)
        if not past:
            top, peak, shown_turn, at_peak = step, number, max(_SHOWN_TURN, 2 * turn), list(hinges)
        elif shown is not None:
            if abs(moved.flat[shown[0]]) >= shown[1]:
                break
        elif turn > shown_turn or factor < _LOWEST_SHOWN * factors[peak]:
            break
    if top is None:
        raise NoAnswerError("no convergence as the scaled loads begin: try `swayframe strength`")
    hinges[: len(at_peak)] = at_peak
    is_open = [hinge.step <= peak and bool(top.signs[hinge.member, hinge.station]) for hinge in hinges]
    slender = -top.forces[:, AXIAL] > 0.5 * np.pi**2 * frame.EI / hinged.lengths**2
    arrays = np.array(factors), np.array(movements), np.array(middles), _shape(hinged, top)
    return Collapse(
        "failure" if top.trend == "rising" else top.trend, peak, *arrays, hinges, is_open, slender
    )
