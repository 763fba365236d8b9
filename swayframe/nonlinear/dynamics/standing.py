"""A frame that stands under its constant loads, with its masses, storeys and modes, ready for any record."""

import math
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints
from swayframe.elastic.imperfection import offsets_at
from swayframe.errors import InputError, NoAnswerError
from swayframe.model.dynamics import Dynamics
from swayframe.model.model import Model
from swayframe.nonlinear.diagnostics import why_stopped
from swayframe.nonlinear.discretisation.fibre_frame import FibreFrame, discretise
from swayframe.nonlinear.dynamics.modes import Masses, Modes, moving_masses, natural_modes
from swayframe.nonlinear.holding import DEFAULT_STRAIN, hold_constant_loads
from swayframe.nonlinear.solver.events import events
from swayframe.nonlinear.solver.leg import Ending
from swayframe.nonlinear.solver.path import Bookmark, Path
from swayframe.structure.floors import Floors, floors_of
from swayframe.structure.frame import Frame, flat_frame
from swayframe.structure.masses import node_masses

_LEVEL = 1e-6  # of the frame's height


class Standing(NamedTuple):
    fibres: FibreFrame
    path: Path
    loaded: Bookmark  # the state from which every run starts
    dynamics: Dynamics
    floors: Floors
    node_masses: Floats
    mass_from_loads: bool
    masses: Masses
    modes: Modes

    @property
    def damping_rates(self) -> Floats:
        """2 ζ ω of each mode, and then of all the modes above those, which keep the last one's."""
        frequencies = np.append(self.modes.frequencies, self.modes.frequencies[-1])
        if self.dynamics.damping_model == "mass":
            frequencies[:] = frequencies[0]
        return 2 * self.dynamics.damping * frequencies

    @property
    def storey_masses(self) -> Floats:
        """What moves in x above each storey's foot, and no higher than its floor."""
        masses = self.masses
        storeys = self.storey_at(self.fibres.frame.xy[masses.node, 1])
        sums = np.bincount(storeys + 1, masses.mass * masses.influence**2, len(self.floors.levels))
        return sums[1:].astype(float)

    def at_rest(self) -> Path:
        """The path, put back in the loaded state."""
        self.path.mesh = self.fibres.mesh
        self.path.go_back(self.loaded)
        return self.path

    def storey_at(self, y: Floats) -> Ints:
        """The storey whose foot is below each height: -1 on the ground, and the top one above the roof."""
        levels = self.floors.levels
        return np.searchsorted(levels[:-1] + _LEVEL * (levels[-1] - levels[0]), y) - 1


def _storeys(spelt_out: Model, frame: Frame) -> Floors:
    """A frame with no floors on columns, such as an arch, is one storey, from bottom to top."""
    if floors := floors_of(spelt_out):
        return floors
    x, y = frame.xy.T
    if np.ptp(y) <= _LEVEL * np.ptp(x):
        raise InputError("the frame lies on one level, so a ground motion in x cannot sway it")
    levels = np.array([y.min(), y.max()])
    gauges = [np.where(np.abs(y - level) <= _LEVEL * np.ptp(y), x, np.inf).argmin() for level in levels]
    return Floors(levels, [[frame.node_names[node]] for node in gauges], np.array(gauges))


def _without_scaled_loads(spelt_out: Model, frame: Frame, refine: int, kept: tuple[str, ...]) -> FibreFrame:
    """They are left out, but for shaping an imperfection that is a buckling mode."""
    changes = {"loads": tuple(load for load in spelt_out.loads if load.constant)}
    imperfection = spelt_out.imperfection
    if imperfection is None or not imperfection.amplitude or changes["loads"] == spelt_out.loads:
        return discretise(spelt_out.model_copy(update=changes), refine, kept)
    fibres = discretise(spelt_out.model_copy(update=changes | {"imperfection": None}), refine, kept)
    offsets = offsets_at(frame, imperfection, fibres.layout.member, fibres.layout.fraction)
    return fibres.with_imperfections(fibres.frame.bow, offsets)


def stand(model: Model, spelt_out: Model, refine: int = 1) -> Standing:
    """Put the constant loads on, and find the modes. `spelt_out` is the model as nodes and members."""
    frame = flat_frame(spelt_out)
    floors = _storeys(spelt_out, frame)
    at_nodes, from_loads = node_masses(model, spelt_out, frame)
    kept = tuple(frame.node_names[node] for node in (*np.flatnonzero(at_nodes), *floors.gauges))
    fibres = _without_scaled_loads(spelt_out, frame, refine, kept)
    masses = moving_masses(fibres, at_nodes)
    if not masses.influence.any():
        raise InputError(
            'the frame has no mass that can move in x: give [masses], as in B = "40 tonne"; or mass in '
            "[building]; or mark the loads that are weights constant = true"
        )
    path = fibres.unloaded(events(DEFAULT_STRAIN, fibres.mesh.size, math.inf))
    ending = hold_constant_loads(fibres, path, stops_at_displacement=True)
    if ending is not Ending.REACHED:
        raise NoAnswerError(why_stopped(fibres, path, ending))
    loaded = path.bookmark()
    modes = natural_modes(path, masses)
    dynamics = model.dynamics or Dynamics()
    return Standing(fibres, path, loaded, dynamics, floors, at_nodes, from_loads, masses, modes)
