"""One run of the plastic-hinge method: the constant loads, then the rest, and the hinges in order."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.errors import NoAnswerError
from swayframe.nonlinear.hinges.beam_column import PLACES, STATIONS
from swayframe.nonlinear.hinges.hinged_frame import HingedFrame, Stage, stage_loads
from swayframe.nonlinear.hinges.path import Step, follow
from swayframe.nonlinear.hinges.shape import Shape, sags, shape_at
from swayframe.nonlinear.hinges.strengths import AXIAL, SLIPS
from swayframe.structure.frame import CONSTANT
from swayframe.structure.mesh import Mesh
from swayframe.structure.mesh_loads import CONSTANT_LOADS, SCALED_LOADS

# In radians. Small-rotation theory means little beyond the first; the falling branch is shown to the second.
LARGEST_TURN, _SHOWN_TURN = 0.25, 0.05
_LOWEST_SHOWN = 0.5  # of the peak
_SAME_HINGE = 2.01 / (STATIONS - 1)  # of a member's length


class FailsWhenHeldError(NoAnswerError):
    """The constant loads alone are too much."""


class Hinge(NamedTuple):
    """The forces are those when it formed. A hinge in a span follows the largest moment to `place`."""

    member: int
    place: float  # a fraction of the length; NaN if the member yields along it
    slip: tuple[int, int]  # its piece and station
    sign: float
    step: int
    moment: float
    axial: float


class Until(NamedTuple):
    limit: float  # the path ends where any point has moved by this, even if it still rises
    shown: tuple[int, int] | None = None  # a node and its degree of freedom,
    distance: float = 0.0  # which past the peak is followed this far


class Collapse(NamedTuple):
    """`governs` is the path's trend at its peak, or "failure" if the iteration ended it while rising."""

    stage: Stage
    governs: str
    peak: int
    factors: Floats
    movements: Floats  # (step, node, 3)
    sags: Floats  # (step, member): at mid-length, from the chord
    shape: Shape  # at the peak
    tension: Floats  # (piece), at the peak
    hinges: list[Hinge]
    open_at_peak: list[bool]

    @property
    def load(self) -> float:
        return float(self.factors[self.peak])


def _note_hinges(mesh: Mesh, hinges: list[Hinge], step: Step, number: int) -> None:
    """Add the hinges that are new, in the order in which they opened."""
    for piece, station in np.argwhere(step.signs[:, : AXIAL + 1]).tolist():
        is_axial = station == AXIAL
        start, end = mesh.cuts[piece]
        new = Hinge(
            member=int(mesh.member[piece]),
            place=np.nan if is_axial else start * (1 - PLACES[station]) + end * PLACES[station],
            slip=(piece, station),
            sign=step.signs[piece, station],
            step=number,
            moment=0.0 if is_axial else step.forces[piece, station],
            axial=step.forces[piece, AXIAL],
        )
        kin = [at for at, old in enumerate(hinges) if (old.member, old.sign) == (new.member, new.sign)]
        if any(hinges[at].slip == new.slip for at in kin):
            continue
        for at in kin:
            old = hinges[at]
            has_closed = not step.signs[old.slip]
            has_moved = has_closed and 0 < old.place < 1 and 0 < new.place < 1
            if has_moved or abs(old.place - new.place) < _SAME_HINGE or (is_axial and np.isnan(old.place)):
                if has_closed:
                    hinges[at] = old._replace(place=new.place, slip=new.slip)
                break
        else:
            hinges.append(new)


def _up_to_squashing(stage: Stage, state: Floats, signs: Floats, last: float = np.inf) -> Iterator[Step]:
    """The steps, ended where the load along a piece yields both its ends, one pulled and one pushed.

    That is a mechanism, but a piece has only one axial slip with which to show it.
    """
    held, growing = (np.diff(loads.along)[:, 0] for loads in (stage.held, stage.growing))
    both_ends = (1 - 1e-5) * stage.hinged.strengths.squash.sum(axis=1)
    with np.errstate(divide="ignore"):
        squashing = float(((both_ends - np.sign(growing) * held) / np.abs(growing)).min())
    for step in follow(stage, state, signs, min(last, squashing)):
        yield step._replace(trend="mechanism") if step.state[-1] >= squashing else step


def _constant_loads(hinged: HingedFrame, shortens: bool, hinges: list[Hinge]) -> tuple[Floats, Floats]:
    mesh = hinged.mesh
    state = hinged.unloaded()
    signs = np.zeros((len(mesh.member), SLIPS))
    if not mesh.frame.has_loads(CONSTANT):
        return state, signs
    stage = Stage(hinged, stage_loads(mesh, (0.0, 0.0)), stage_loads(mesh, CONSTANT_LOADS), shortens)
    for step in _up_to_squashing(stage, state, signs, last=1.0):
        state = step.state
        _note_hinges(mesh, hinges, step, 0)
        if step.trend != "rising" or shape_at(stage, step).turn > LARGEST_TURN:
            raise FailsWhenHeldError(
                f"the frame fails under its constant loads: by the plastic-hinge method it carries "
                f"{state[-1]:.1%} of them. Reduce them or strengthen the frame"
            )
        if state[-1] >= 1:
            return state, step.signs
    raise NoAnswerError(f"no convergence at {state[-1]:.1%} of the constant loads: try `swayframe strength`")


def _up_to_limit(stage: Stage, steps: Iterator[Step], limit: float) -> Iterator[tuple[Step, Shape]]:
    """The steps until any point has moved by `limit` or turned too far. The last is cut to fit."""
    before = None
    used_before = 0.0
    for step in steps:
        shape = shape_at(stage, step)
        used = max(shape.turn / LARGEST_TURN, np.hypot(*shape.stations.T).max() / limit)
        if used < 1:
            yield step, shape
            before = step
            used_before = used
            continue
        if before is not None:
            share = (1 - used_before) / (used - used_before)
            state = before.state + share * (step.state - before.state)
            step = before._replace(state=state, forces=before.forces + share * (step.forces - before.forces))
        yield step._replace(trend="limit"), shape_at(stage, step)
        return


def collapse(hinged: HingedFrame, until: Until, shortens: bool = False) -> Collapse:
    mesh = hinged.mesh
    hinges: list[Hinge] = []
    stage = Stage(hinged, stage_loads(mesh, CONSTANT_LOADS), stage_loads(mesh, SCALED_LOADS), shortens)
    steps = _up_to_squashing(stage, *_constant_loads(hinged, shortens, hinges))
    factors: list[float] = []
    movements = []
    middles = []
    top = None
    peak = 0
    at_peak: list[Hinge] = []
    for number, (step, shape) in enumerate(_up_to_limit(stage, steps, until.limit)):
        factor = float(step.state[-1])
        is_past = top is not None and top[0].trend != "rising"
        if is_past and not 0 <= factor <= factors[peak] * (1 + 1e-6):
            break  # the first peak is the answer, whatever comes after it
        factors.append(factor)
        movements.append(shape.nodes)
        middles.append(sags(mesh, shape))
        _note_hinges(mesh, hinges, step, number)
        if top is None or not is_past:
            top = step, shape
            peak = number
            at_peak = list(hinges)
        elif until.shown is not None:
            if abs(shape.nodes[until.shown]) >= until.distance:
                break
        elif shape.turn > max(_SHOWN_TURN, 2 * top[1].turn) or factor < _LOWEST_SHOWN * factors[peak]:
            break
    if top is None:
        raise NoAnswerError("no convergence as the scaled loads begin: try `swayframe strength`")
    step, shape = top
    hinges[: len(at_peak)] = at_peak
    return Collapse(
        stage=stage,
        governs="failure" if step.trend == "rising" else step.trend,
        peak=peak,
        factors=np.array(factors),
        movements=np.array(movements),
        sags=np.array(middles),
        shape=shape,
        tension=step.forces[:, AXIAL],
        hinges=hinges,
        open_at_peak=[hinge.step <= peak and bool(step.signs[hinge.slip]) for hinge in hinges],
    )
