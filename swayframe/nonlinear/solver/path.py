"""A frame on its equilibrium path: its present state, and the record of every step that stands."""

import math
from collections.abc import Callable
from copy import copy
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Numbers, Records
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.elements.state_determination import NO_CORRECTION
from swayframe.nonlinear.mesh import Mesh
from swayframe.nonlinear.solver import newton
from swayframe.nonlinear.solver.committing import SNAPSHOT, commit
from swayframe.nonlinear.solver.direct import direct
from swayframe.nonlinear.solver.events import Event, Events, note_readings, read_points
from swayframe.nonlinear.solver.full_step import full_steps
from swayframe.nonlinear.state import State, new_state, unloaded
from swayframe.structure.frame import SCALED
from swayframe.structure.stages import STAGES

_SLIGHT = 1e-3  # of the least squash load


class Step(NamedTuple):
    """What is kept of a state."""

    head: Floats  # its vector without the points: the load factors, the nodes and the elements' forces
    unbalance: Floats  # (node, 3): the reaction, where there is a support
    points: Records  # SNAPSHOT
    displacement: float  # the largest of any point


class Bookmark(NamedTuple):
    """Enough to go back to a step."""

    steps: int
    state: Floats
    direction: Floats
    sections: Records
    history: Floats
    events: list[Event]


def arc_length_metric(mesh: Mesh) -> Floats:
    """The weights w of a change of state d, whose arc length is √(Σ w d²).

    Each term is the square of an angle: a point's strain times its element's slenderness, its curvature
    times that element's length, a bar's or a joint's rotation, or a node's movement over the frame's size.
    Loads and forces have no weight, since at a peak they say nothing of the way on.
    """
    points = mesh.points
    counts = mesh.elements["last_point"] - mesh.elements["first_point"]
    length = np.repeat(mesh.elements["length"], counts)
    weights = new_state(mesh)
    weights.nodes[:, :2] = mesh.size**-2
    weights.points["curvature"] = np.where(points["is_joint"], 1.0, points["weight"] * length)
    weights.points["strain"] = weights.points["curvature"] * points["viscous_EA"] / points["viscous_EI"]
    weights.points["angle"] = points["length"] / length
    return weights.vector


@compiled_inner
def _weighted_norm(weights: Floats, change: Floats) -> float:
    total = 0.0
    for i in range(len(weights)):
        total += weights[i] * change[i] * change[i]
    return math.sqrt(total)


def _least_level(mesh: Mesh) -> float:
    """A frame may follow heat or settlement with no force at all by which to judge its unbalance."""
    is_imposed = mesh.settlements.any() or mesh.loading["free_strain"].any()
    return _SLIGHT * float(mesh.elements["force_scale"].min()) if is_imposed else 0.0


class Path:
    """`stride` scales every step. `mean_strains` averages the points' strains for the strain's event."""

    def __init__(
        self, mesh: Mesh, mean_strains: Callable[[Floats], Floats], events: Events, stride: float
    ) -> None:
        self.mesh = mesh
        self.mean_strains = mean_strains
        self.events = events
        self.stride = stride
        self.work = unloaded(mesh)
        self.metric = arc_length_metric(mesh)
        self.direction = new_state(mesh)  # the tangent to the path, of unit arc length
        self.spare = new_state(mesh)
        self.extent = 0.0  # the greatest arc length from the unloaded frame
        self.level = _least_level(mesh)  # the largest force
        self.iterations = 0
        self._iterate = direct(newton.iterate)
        self._full_steps = direct(full_steps)
        self._read_points = direct(read_points)
        self._commit = direct(commit)
        self._weighted_norm = direct(_weighted_norm)
        self.held = -1  # the step at which the constant loads were all on, if they ever were
        self.bifurcation = math.nan  # the step at which the path first branched
        self._head = len(self.metric) - 3 * len(mesh.points)
        self._displacement = 0.0
        self.record = [
            Step(
                np.zeros(self._head),
                np.zeros(mesh.equations.shape),
                np.zeros(len(mesh.points), SNAPSHOT),
                0.0,
            )
        ]

    @property
    def steps(self) -> int:
        """The number of the committed state. The unloaded frame's is 0."""
        return len(self.record) - 1

    def values(self, index: int) -> Floats:
        """A load factor or a node's displacement at every step, by its index in a state's vector."""
        return np.array([step.head[index] for step in self.record])

    def load_at(self, steps: Numbers, stage: int = SCALED) -> Numbers:
        """The load factor at steps that may have a fraction, or be NaN."""
        loads = self.values(stage)
        return np.where(np.isnan(steps), np.nan, np.interp(steps, np.arange(len(loads)), loads))[()]

    def total_load(self, stage: int) -> float:
        """The sum of the sizes of a stage's loads at a factor of 1, a moment acting across the frame."""
        loads = self.mesh.node_loads[stage]
        return float(np.hypot(loads[:, 0], loads[:, 1]).sum() + np.abs(loads[:, 2]).sum() / self.mesh.size)

    def arc_length(self, change: Floats) -> float:
        return self._weighted_norm(self.metric, change)

    def full_steps(self, change: State) -> float:
        mesh = self.mesh
        work = self.work
        return self._full_steps(
            mesh.elements, mesh.points, mesh.size, work.origin, work.committed.points, change
        )

    def full_steps_from(self, vector: Floats) -> float:
        """How far the trial state is from another."""
        np.subtract(self.work.trial.vector, vector, out=self.spare.vector)
        return self.full_steps(self.spare)

    def equilibrate(self, stage: int, predicted: float) -> int:
        """See newton.iterate."""
        negative, iterations = self._iterate(
            self.mesh, self.work, stage, self.level, predicted, newton.TOLERANCE, NO_CORRECTION
        )
        self.iterations += iterations
        return negative

    def read_events(self) -> None:
        """Read the events in the trial state."""
        events = self.events
        readings = self._read_points(
            self.mesh, self.work, not events.first_yield.happened, not events.local_buckling.happened
        )
        self._displacement = note_readings(
            events, readings, self.work.sections["peak_strain"], self.mean_strains
        )

    def move_limit(self, event: Event, limit: float) -> None:
        """Give an event that is still to come another limit. The trial state must be the committed one."""
        event.limit = limit
        self.read_events()
        event.old_excess = event.excess
        if event.excess >= 0:
            event.accept(self.steps, math.inf)

    def accept(self) -> None:
        """Commit the trial state, whose events have been read, and point the direction on from it."""
        work = self.work
        response = work.response.vector
        onward = math.copysign(1.0, np.dot(work.control, response))
        np.multiply(response, onward / self.arc_length(response), out=self.direction.vector)
        length = self.arc_length(work.trial.vector - work.committed.vector) or math.inf
        for event in self.events:
            if not event.happened:
                event.accept(self.steps, length)
        points = np.empty(len(self.mesh.points), SNAPSHOT)
        self.level = max(self.level, self._commit(self.mesh, work, self.steps, points))
        self.extent = max(self.extent, self.arc_length(work.trial.vector))
        head = work.trial.vector[: self._head].copy()
        self.record.append(Step(head, work.tangent.unbalance.copy(), points, self._displacement))

    def bookmark(self) -> Bookmark:
        work = self.work
        return Bookmark(
            self.steps,
            work.committed.vector.copy(),
            self.direction.vector.copy(),
            work.sections.copy(),
            work.history.copy(),
            [copy(event) for event in self.events],
        )

    def go_back(self, bookmark: Bookmark) -> None:
        del self.record[bookmark.steps + 1 :]
        self.work.committed.vector[:] = bookmark.state
        self.direction.vector[:] = bookmark.direction
        self.work.sections[:] = bookmark.sections
        self.work.history[:] = bookmark.history
        self.events = Events(*bookmark.events)

    def nodes_at(self, step: int) -> Floats:
        """(node, 3): the displacements. Those of a node within an element are left at 0."""
        return self.record[step].head[STAGES : STAGES + self.mesh.equations.size].reshape(-1, 3)

    def forces_at(self, step: int) -> Floats:
        """(element, x or y): the force with which each pulls on its start node."""
        return self.record[step].head[STAGES + self.mesh.equations.size :].reshape(-1, 2)
