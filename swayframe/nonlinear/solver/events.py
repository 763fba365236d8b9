"""What is watched for along the path: first yield, local buckling, and the limits of deformation."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from swayframe.arrays import Floats
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.mesh import Mesh
from swayframe.nonlinear.state import Work
from swayframe.sections import kernel
from swayframe.strength_curves.interaction import STUB_STRENGTH, local_buckling_excess

Reading = tuple[float, int]  # a value, and the point at which it is greatest
_TIE = 1 + 1e-9  # of readings that differ by round-off, the first point's stands
CRUSHING = 0.5  # past the fracture of any steel in tension, and half the length gone in compression
_NEAR_STRAIN = 0.5  # of its limit: until some point has this strain, the means are not worth taking


@dataclass(slots=True)
class Event:
    """Its excess is the reading over the limit, less 1: negative until the event."""

    limit: float
    reading: float = 0.0  # in the trial state
    point: int = 0  # where that is
    old_excess: float = -1.0  # in the committed state
    rate: float = 0.0  # of the excess over the last step, for each unit of arc length
    happened: bool = False
    step: float = math.nan  # when it did, with a fraction

    @property
    def excess(self) -> float:
        return self.reading / self.limit - 1

    def accept(self, step: int, length: float) -> None:
        """Take the trial state's reading, after a step of this arc length from state number `step`."""
        excess = self.excess
        if excess >= 0:
            self.happened = True
            self.step = step + self.old_excess / (self.old_excess - excess) if self.old_excess < 0 else step
        self.rate = (excess - self.old_excess) / length
        self.old_excess = excess


class Events(NamedTuple):
    first_yield: Event
    local_buckling: Event  # a box reaches Eq. 4 of Nakai et al. (1986)
    strain: Event  # of an extreme fibre, averaged over one depth
    crushing: Event  # the same strain, so great that nothing is left of the member
    displacement: Event  # of any point
    rotation: Event  # of any bar

    @property
    def limits(self) -> tuple[Event, ...]:
        return self.strain, self.crushing, self.displacement, self.rotation


def events(strain: float, displacement: float, rotation: float) -> Events:
    return Events(
        Event(1.0), Event(1.0), Event(strain), Event(CRUSHING), Event(displacement), Event(rotation)
    )


@compiled_inner
def _greater(reading: Reading, value: float, point: int) -> Reading:
    return (value, point) if value > reading[0] * _TIE else reading


@compiled_inner
def read_points(
    mesh: Mesh, work: Work, for_yield: bool, for_buckling: bool
) -> tuple[Reading, Reading, Reading, Reading, Reading]:
    """The greatest yield ratio, Eq. 4 ratio, strain of one point, displacement and rotation."""
    yielding = buckling = strained = moved = turned = (0.0, 0)
    for p in range(len(mesh.points)):
        point = mesh.points[p]
        section = work.sections[p]
        own = work.trial.points[p]
        moved = _greater(moved, section.ux * section.ux + section.uy * section.uy, p)
        if point.length > 0:
            turned = _greater(turned, abs(own.angle), p)
        if math.isinf(point.yield_strain):
            continue
        section.peak_strain = kernel.peak_strain(mesh.table, point.section, own.strain, own.curvature)
        strained = _greater(strained, section.peak_strain, p)
        if for_yield:
            ratio = kernel.yield_ratio(mesh.table, point.section, own.strain, own.curvature)
            yielding = _greater(yielding, ratio, p)
        curve = mesh.interaction[point.section]
        if for_buckling and not math.isnan(curve[STUB_STRENGTH]):
            buckling = _greater(buckling, 1 + local_buckling_excess(curve, section.N, section.M), p)
    return yielding, buckling, strained, (math.sqrt(moved[0]), moved[1]), turned


def note_readings(
    watched: Events, readings: tuple[Reading, ...], strains: Floats, mean_strains: Callable[[Floats], Floats]
) -> float:
    """Hand what `read_points` found, and the points' peak `strains`, to the events that are still to come.

    Returns the largest displacement.
    """
    yielding, buckling, strained, moved, turned = readings
    limit = CRUSHING if watched.strain.happened else min(watched.strain.limit, CRUSHING)
    if strained[0] > _NEAR_STRAIN * limit:
        means = mean_strains(strains)
        point = int(means.argmax())
        strained = float(means[point]), point
    for event, reading in zip(watched, (yielding, buckling, strained, strained, moved, turned), strict=True):
        if not event.happened:
            event.reading, event.point = reading
    return moved[0]
