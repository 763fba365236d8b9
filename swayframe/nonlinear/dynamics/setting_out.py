"""The arrays of one run, in the loaded state."""

import numpy as np

from swayframe.arrays import Floats, Records
from swayframe.nonlinear.dynamics.energy import ENERGY, POINT_WORK, frame_energy
from swayframe.nonlinear.dynamics.newmark import at_rest
from swayframe.nonlinear.dynamics.standing import Standing
from swayframe.nonlinear.dynamics.stepping import CLOCK, TICKS, Shaking
from swayframe.nonlinear.dynamics.tally import (
    POINT_PEAKS,
    SINKING,
    STANDS,
    STOREY,
    STOREY_HISTORY,
    ZONE,
    Tally,
)
from swayframe.nonlinear.member_results import ZONES, zones_of
from swayframe.nonlinear.solver.collapse import FALL
from swayframe.nonlinear.state import UX
from swayframe.structure.frame import CONSTANT, SCALED
from swayframe.structure.member_loads import forces_at_nodes

# Of an element's strength. What a step leaves unbalanced is put right by the next, so it does not add up.
_TOLERANCE = 2e-3
_LEAST_LEVEL = 1e-3  # of the masses times the peak acceleration: an unloaded frame has no forces to go by


def _storeys(standing: Standing) -> Records:
    floors = standing.floors
    storeys = np.zeros(len(floors.heights), STOREY)
    storeys["limit"] = standing.dynamics.drift_limit * floors.heights
    storeys["foot"] = floors.gauges[:-1]
    storeys["head"] = floors.gauges[1:]
    moving = standing.storey_masses
    storeys["mass"] = np.where(moving > 0, moving, np.nan)
    return storeys


def _tally(standing: Standing) -> Tally:
    fibres = standing.fibres
    elements = fibres.mesh.elements
    y = fibres.frame.xy[:, 1]
    storey_of = standing.storey_at(y[standing.masses.node])
    sinking = np.zeros(len(elements), SINKING)
    sinking["storey"] = standing.storey_at(
        np.maximum(y[elements["start_node"]], y[elements["end_node"]])
    ).clip(0)
    share = max(FALL, standing.dynamics.drift_limit)
    sinking["limit"] = share * np.maximum(elements["length"], standing.floors.heights[sinking["storey"]])
    points = np.zeros(len(fibres.mesh.points), POINT_PEAKS)
    points["buckled"] = np.nan
    points["zone"], points["turn"] = zones_of(fibres)
    zones = np.zeros(len(ZONES) * len(fibres.frame.ends), ZONE)
    origin = standing.path.work.committed.nodes.copy()
    return Tally(origin, storey_of, _storeys(standing), sinking, points, zones)


def set_out(standing: Standing, ground: Floats, interval: float, substeps: float, rows: int) -> Shaking:
    """Put the path back in the loaded state, on a mesh of its own, for `substeps` to each `interval`.

    The masses' loads are the scaled ones, whose factor is held at 1. The histories have room for `rows`.
    """
    frame = standing.fibres.frame
    mesh = standing.fibres.mesh
    path = standing.at_rest()
    work = path.work
    path.mesh = mesh._replace(springs=mesh.springs.copy(), node_loads=mesh.node_loads.copy())
    path.record.append(path.record[-1]._replace(points=path.record[-1].points.copy()))
    path.direction.vector[:] = work.committed.vector
    work.committed.factors[SCALED] = 1.0
    work.origin[:] = work.committed.points
    work.control[:] = 0.0
    work.control[SCALED] = 1.0

    worked = np.zeros(len(mesh.points), POINT_WORK)
    worked["per_EA"] = 1 / mesh.points["EA"]
    worked["per_EI"] = 1 / np.where(mesh.points["EI"] > 0, mesh.points["EI"], np.inf)
    clock = np.zeros(1, CLOCK)
    clock["first_gravity"], clock["first_strain"], _ = frame_energy(mesh, work, mesh.springs, worked)
    clock["ticks_per_point"] = round(TICKS * substeps)
    clock["tick_length"] = interval / clock["ticks_per_point"]
    clock["size"] = TICKS
    clock["tolerance"] = _TOLERANCE / standing.fibres.refine
    clock["level"] = max(
        path.level, _LEAST_LEVEL * standing.masses.mass.sum() * (np.abs(ground).max() or 1.0)
    )
    clock["fallen"] = STANDS
    clock["held_shear"] = forces_at_nodes(frame)[CONSTANT, :, UX].sum()

    ground = np.append(ground, 0.0)
    tally = _tally(standing)
    return Shaking(
        clock=clock,
        ground=ground,
        ground_velocity=np.cumsum(ground) - (ground + ground[0]) / 2,
        supports=mesh.springs,
        inertia=at_rest(mesh, standing.masses, standing.modes, standing.damping_rates),
        tally=tally,
        worked=worked,
        energy=np.zeros(1, ENERGY),
        snapshots=path.record[-1].points,
        storey_history=np.zeros((rows, len(tally.storeys)), STOREY_HISTORY),
        base_shear_history=np.full(rows, clock["held_shear"][0]),
        energy_history=np.zeros(rows, ENERGY),
    )
