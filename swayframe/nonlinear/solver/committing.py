"""Making a converged trial state the committed one, and keeping what the results need of it."""

import math

import numpy as np

from swayframe.arrays import Records
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.mesh import Mesh
from swayframe.nonlinear.solver.newton import force_level
from swayframe.nonlinear.state import Work
from swayframe.sections import kernel

# One point at one step. Single precision is finer than the solver's tolerance, and halves a long path.
SNAPSHOT = np.dtype(
    [
        (name, "f4")
        for name in ("ux", "uy", "angle", "strain", "curvature", "M", "peak_strain", "yielded_share")
    ]
)


@compiled_inner
def commit(mesh: Mesh, work: Work, step: int, snapshots: Records) -> float:
    """Store the fibres' new histories, and fill `snapshots` (point). Returns the level of the forces.

    `step` is the number of the state that was committed until now.
    """
    table = mesh.table
    for p in range(len(mesh.points)):
        point = mesh.points[p]
        section = work.sections[p]
        new = work.trial.points[p]
        if section.has_history or not kernel.stays_elastic(
            table.sections[point.section], new.strain, new.curvature
        ):
            if math.isnan(section.first_yield):
                now = kernel.yield_ratio(table, point.section, new.strain, new.curvature)
                if now >= 1:
                    old = work.committed.points[p]
                    then = kernel.yield_ratio(table, point.section, old.strain, old.curvature)
                    section.first_yield = step + (1 - then) / (now - then)
            if point.has_fibres:
                history = work.history[point.first_history : point.last_history]
                share = kernel.commit(table, point.section, history, new.strain, new.curvature)
                section.yielded_share = max(section.yielded_share, share)
                section.has_history = True
        snapshot = snapshots[p]
        snapshot.ux = section.ux
        snapshot.uy = section.uy
        snapshot.angle = new.angle
        snapshot.strain = new.strain
        snapshot.curvature = new.curvature
        snapshot.M = section.M
        snapshot.peak_strain = section.peak_strain
        snapshot.yielded_share = section.yielded_share
    for i in range(len(work.trial.vector)):
        work.committed.vector[i] = work.trial.vector[i]
    return force_level(mesh, work)
