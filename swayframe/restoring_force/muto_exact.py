"""The quantities of Muto's method, read from the exact elastic solution."""

import numpy as np

from swayframe.arrays import Floats
from swayframe.elastic.first_order import first_order_compression, linear_frame
from swayframe.elastic.second_order import Solution, solve_frame
from swayframe.model.frame import Imperfection
from swayframe.restoring_force.muto import Sway
from swayframe.restoring_force.muto_grid import Grid
from swayframe.structure.frame import Frame
from swayframe.structure.member_loads import mean_intensity
from swayframe.structure.mesh_loads import ALL_LOADS


def _only(frame: Frame, kept: tuple[int, int, int]) -> Frame:
    """The frame without bows, under some of the loads' components: x, y and moments."""
    loads = frame.node_loads * kept, frame.member_loads.times(kept)
    return frame._replace(node_loads=loads[0], member_loads=loads[1], bow=0 * frame.bow)


def gravity_forces(frame: Frame, grid: Grid) -> Floats:
    """Each column's mean compression without side load. Overturning only moves it between columns."""
    upright = _only(frame, (0, 1, 1))
    return first_order_compression(linear_frame(upright), ALL_LOADS)[grid.members, grid.sides].mean(axis=1)


def _actions(frame: Frame, grid: Grid, solution: Solution, lean: float, second_order: bool) -> Floats:
    """Each column's drift, horizontal shear, and moments at its bottom and top."""
    ends = grid.members, grid.sides
    drift, height = np.diff(solution.displacements[frame.ends[ends], 0])[:, 0], grid.heights[grid.storey]
    bottom, top = (solution.moment.at(np.array([0.0, 1.0])) * (-1, 1))[ends].T
    offset = lean * height + drift * second_order
    return np.array(
        [drift, (bottom + top - solution.compression[ends].mean(axis=1) * offset) / height, bottom, top]
    )


def _over(top: Floats, bottom: Floats) -> Floats:
    return top / np.where(np.abs(bottom) > 1e-7 * np.abs(bottom).max(), bottom, np.nan)


def _sway(grid: Grid, actions: Floats, leaning: Floats, shears: Floats) -> Sway:
    drift, shear, bottom, top = actions
    mean = np.bincount(grid.storey, drift) / np.bincount(grid.storey)
    driving = shears + np.bincount(grid.storey, leaning)
    driving = np.where(
        driving == 0, np.nan, driving
    )  # a storey that is only dragged along shows no stiffness
    share = (shear + leaning) / driving[grid.storey]
    stiffness, inflection = _over(driving, mean), _over(bottom, bottom + top)
    return Sway(stiffness, mean, share * stiffness[grid.storey], share, shear, inflection, bottom, top)


def exact_first_order(frame: Frame, grid: Grid, shears: Floats) -> Sway:
    """Under the side loads alone. They are scaled down, lest their own axial forces buckle the frame."""
    sideways = _only(frame, (1, 0, 0))
    size = max(
        np.abs(sideways.node_loads).max(), np.abs(mean_intensity(sideways)).max() * frame.lengths.max()
    )
    scale = min(1.0, 1e-9 * (frame.EI / frame.lengths**2).min() / size) if size else 1.0
    sideways = sideways._replace(
        node_loads=scale * sideways.node_loads, member_loads=sideways.member_loads.times(scale)
    )
    actions = _actions(frame, grid, solve_frame(sideways).first, 0.0, False) / scale
    return _sway(grid, actions, np.zeros(len(grid.storey)), shears)


def exact_second_order(frame: Frame, grid: Grid, shears: Floats, axial: Floats, lean: float) -> Sway:
    """What the side loads and the lean add to the frame under its other loads. Raises as `solve` does."""
    upright = _actions(frame, grid, solve_frame(_only(frame, (0, 1, 1))).second, 0.0, True)
    loaded = _actions(
        frame, grid, solve_frame(_only(frame, (1, 1, 1)), Imperfection(sway=lean)).second, lean, True
    )
    return _sway(grid, loaded - upright, lean * axial, shears)
