"""Which ties go slack.

A slack tie is one that has been shortened by a gap g ≥ 0 until its tension t is zero. With every tie
taking compression too, t = t0 + M g is linear, and one of t and g must be zero in each: a linear
complementarity problem. Principal pivoting (Cottle and Dantzig, 1968) releases one tie at a time, and only
while the frame stays stable, so a frame that cannot stand without its ties leans on one.
"""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from swayframe.arrays import Bools, Floats, Ints
from swayframe.elastic.first_order import Equilibrium, Linear, balance, linear_frame
from swayframe.elastic.stiffness import held_forces
from swayframe.errors import InputError, NoAnswerError
from swayframe.structure.assembly import Factors
from swayframe.structure.frame import Frame
from swayframe.structure.mechanism import listed
from swayframe.structure.mesh import STRETCH
from swayframe.structure.mesh_loads import MeshLoads, mesh_loads

_NO_FORCE = 1e-9  # of the frame's forces
_NO_STIFFNESS = 1e-11  # of a tie's own


class Unheld(Exception):
    """Nothing stops the frame once these members go slack."""

    def __init__(self, members: Ints) -> None:
        self.members = members

    def refusal(self, frame: Frame, when: str = "") -> InputError:
        names = listed([frame.member_names[at] for at in self.members])
        verb = "goes" if len(self.members) == 1 else "go"
        return InputError(
            f"the frame is a mechanism once {names} {verb} slack{when}. Add a tie that slopes the other "
            'way, make a joint rigid, or remove only = "tension"'
        )


def _gaps(
    tension: Floats, column: Callable[[int], Floats], own: Floats, least: float, first: Bools
) -> Floats:
    """`column` gives one of M, and `own` each tie's EA/L. Those marked `first` are released first."""
    gaps = np.zeros(len(tension))
    slack: list[int] = []
    for _ in range(20 * len(tension) + 1):
        pressed = tension < -least
        if not pressed.any():
            return gaps
        tie = int(np.where(first & pressed if (first & pressed).any() else pressed, tension, 0.0).argmin())
        while tie not in slack:
            # Open this gap, while the other slack ties stay without force.
            others = np.array([column(each) for each in slack]).reshape(-1, len(tension)).T
            follow = np.linalg.solve(others[slack], -column(tie)[slack])
            rates = column(tie) + others @ follow
            to_slack = -tension[tie] / rates[tie] if rates[tie] > _NO_STIFFNESS * own[tie] else np.inf
            closing = follow < -1e-9
            to_taut = np.where(closing, gaps[slack] / np.where(closing, -follow, 1.0), np.inf)
            if np.isinf(step := min(to_slack, to_taut.min(initial=np.inf))):
                raise Unheld(np.sort([tie, *np.array(slack, int)[follow > 1e-6]]))
            gaps[tie] += step
            gaps[slack] += step * follow
            tension = tension + step * rates
            if step == to_slack:
                slack.append(tie)
            else:
                gaps[slack.pop(int(to_taut.argmin()))] = 0.0
        tension[slack] = 0.0
    raise NoAnswerError("no convergence: the ties go slack and taut in turn. Try `swayframe strength`")


def balance_with_ties(
    factors: Factors, stiffness: Floats, loads: MeshLoads, held: Floats, before: Bools | None = None
) -> tuple[Equilibrium, Bools]:
    """As `balance`, with which members are slack. Where there is a choice, it is those slack `before`."""
    mesh = factors.mesh
    state = balance(factors, stiffness, loads, held)
    slack = np.zeros(len(mesh.frame.ties), bool)
    ties = np.flatnonzero(mesh.frame.ties)
    if not ties.size:
        return state, slack
    pieces = mesh.end_pieces[ties, 0]
    own = stiffness[pieces, STRETCH, STRETCH]
    unloaded = mesh_loads(mesh, (0.0, 0.0))

    def shortened(gaps: Floats) -> Floats:
        forces = np.zeros_like(held)
        forces[pieces, STRETCH] = own * gaps
        return forces

    @cache
    def column(tie: int) -> Floats:
        gap = (np.arange(len(ties)) == tie).astype(float)
        stretched = unloaded._replace(free_stretch=-gap)
        return balance(factors, stiffness, stretched, shortened(gap)).forces[pieces, STRETCH]

    first = (slack if before is None else before)[ties]
    try:
        gaps = _gaps(state.forces[pieces, STRETCH], column, own, _NO_FORCE * state.force_scale, first)
    except Unheld as unheld:
        raise Unheld(ties[unheld.members]) from None
    slack[ties] = gaps > 0
    if slack.any():
        state = balance(factors, stiffness, loads, held + shortened(gaps))
        state.forces[np.flatnonzero(slack[mesh.member]), STRETCH] = 0.0
    return state, slack


def slack_ties(linear: Linear, factors: Sequence[float]) -> Bools:
    """The members that are slack to first order, under the two kinds of load times these factors."""
    mesh = linear.mesh
    if not mesh.frame.ties.any():
        return mesh.frame.ties
    loads = mesh_loads(mesh, factors)
    held = held_forces(mesh, linear.stiffness, loads)
    return balance_with_ties(linear.factors, linear.stiffness, loads, held)[1]


def without(linear: Linear, slack: Bools) -> Linear:
    """The frame whose slack ties have no stiffness."""
    frame = linear.mesh.frame
    return linear_frame(frame._replace(EA=frame.EA * ~slack)) if slack.any() else linear


def refuse_slack_mechanism(frame: Frame, factors: Sequence[float]) -> None:
    """Raise an InputError if, under these factors on the loads, nothing holds the frame but slack ties."""
    if frame.ties.any():
        try:
            slack_ties(linear_frame(frame), factors)
        except Unheld as unheld:
            raise unheld.refusal(frame) from None
