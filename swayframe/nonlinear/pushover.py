"""Pushing a frame to each of a list of displacements, with its constant loads held."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from swayframe import limits
from swayframe.arrays import Floats
from swayframe.nonlinear.discretisation.fibre_frame import FibreFrame
from swayframe.nonlinear.holding import DEFAULT_STRAIN, hold_constant_loads
from swayframe.nonlinear.solver.events import events
from swayframe.nonlinear.solver.follow import follow
from swayframe.nonlinear.solver.leg import Control, Ending, Leg
from swayframe.nonlinear.solver.path import Path
from swayframe.structure.frame import SCALED

_STRIDE = 0.5  # shorter steps than to a peak, so that a loop's area can be read from them
_RUNAWAY = 2.0  # times the frame's size and the push: no point of a frame that stands moves so far
_AT_TARGET = 1e-12  # of the largest target


class Pushed(NamedTuple):
    path: Path
    ending: Ending
    watched: int  # where what is pushed lies in a state's vector
    arrivals: list[int]  # the step at each target that was reached
    senses: list[float]  # for each leg that was begun, the sign of a load that resists it
    largest_drop: float  # of the load in one jump, as a share of its peak

    @property
    def resistance(self) -> Floats:
        """The load factor at every step, positive where it pushes on and negative where it holds back."""
        ends = [self.path.held, *self.arrivals, self.path.steps]
        signs = np.repeat([0.0, *self.senses, 0.0][: len(ends)], np.diff(ends, prepend=-1))
        return signs * self.path.values(SCALED)

    @property
    def moved(self) -> Floats:
        return self.path.values(self.watched)

    @property
    def toppling(self) -> int | None:
        """The last step at which the frame stands by itself, if a leg ends with it leaning on the push."""
        if self.path.held <= 0:
            return None
        resistance = self.resistance
        for start, end in pairwise([self.path.held, *self.arrivals, self.path.steps]):
            resists = np.flatnonzero(resistance[start + 1 : end + 1] > 0)
            if (
                resists.size
                and resistance[end] < min(resistance[end - 1], 0)
                and self._is_outward(start, end)
            ):
                return start + 1 + int(resists[-1])
        return None

    def _is_outward(self, start: int, end: int) -> bool:
        """Whether a leg goes further than any before. Within that range a slack brace may yet come taut."""
        earlier = self.moved[self.path.held : start + 1]
        return not earlier.min() <= self.moved[end] <= earlier.max()

    @property
    def peak(self) -> float:
        """The largest load that the frame resists while it stands."""
        toppling = self.toppling
        return float(self.resistance[: None if toppling is None else toppling + 1].max())


def push(fibres: FibreFrame, watched: int, targets: Sequence[float], stride: float = _STRIDE) -> Pushed:
    """Bring what lies at `watched` in a state's vector to each target in turn."""
    given = fibres.model.limits
    strain = (given and given.strain) or DEFAULT_STRAIN
    farthest = max(map(abs, targets))
    path = fibres.unloaded(events(max(strain, DEFAULT_STRAIN), fibres.mesh.size, math.inf), stride)
    ending = hold_constant_loads(fibres, path, stops_at_displacement=True)
    if ending is Ending.REACHED:
        path.move_limit(path.events.strain, strain)
        path.move_limit(path.events.displacement, _RUNAWAY * (fibres.mesh.size + farthest))
    arrivals: list[int] = []
    senses = []
    scale = largest_drop = 0.0
    for target in targets:
        if ending is not Ending.REACHED:
            break
        leg = Leg(SCALED, Control.DISPLACEMENT, watched, target, scale)
        if abs(target - path.work.committed.vector[watched]) > _AT_TARGET * farthest:
            for _ in follow(path, leg):
                if path.events.crushing.happened or path.events.displacement.happened:
                    leg.ending = Ending.COLLAPSED
                    break
                if path.steps >= limits.STEPS:
                    break
            ending = leg.ending
        senses.append(leg.sense)
        scale = leg.scale
        largest_drop = max(largest_drop, leg.largest_drop)
        if ending is Ending.REACHED:
            arrivals.append(path.steps)
    return Pushed(path, ending, watched, arrivals, senses, largest_drop)
