"""A frame under test: its arrays, and the legs of its path. Each leg is one call that frees the GIL."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Numbers
from swayframe.nonlinear import layout
from swayframe.nonlinear.condensing import COLUMNS, UNKNOWNS
from swayframe.nonlinear.endings import REACHED
from swayframe.nonlinear.gauges import GAUGE, GAUGES
from swayframe.nonlinear.layout import Mesh, Record, Records, Tangent, Work
from swayframe.nonlinear.path import follow
from swayframe.sections.table import initial_history
from swayframe.structure.frame import CONSTANT, SCALED

_STEPS = 1500  # in a leg, where a few dozen are usual


class Run(NamedTuple):
    """`history` is a list of blocks of rows, each row the start of a state (see layout.py)."""

    mesh: Mesh
    work: Work
    logs: Records
    gauges: Records
    shape: Floats
    history: list[Floats]

    @property
    def log(self) -> Record:
        return self.logs[0]

    @property
    def state(self) -> Floats:
        return self.work.vectors[layout.STATE]

    @property
    def states(self) -> Floats:
        """(step, the start of its state), from the unloaded frame on."""
        return np.concatenate(self.history)

    def load_at(self, steps: Numbers, stage: int = SCALED) -> Numbers:
        """The load factor at steps that may have a fraction, or be NaN."""
        loads = np.concatenate([block[:, stage] for block in self.history])
        return np.where(np.isnan(steps), np.nan, np.interp(steps, np.arange(len(loads)), loads))[()]


def _unloaded(mesh: Mesh) -> Work:
    places, members = mesh.places, len(mesh.members)
    sections = np.zeros(len(places), layout.SECTION)
    sections["first_yield"] = np.nan
    tangent = Tangent(
        np.zeros(len(places) + members, layout.ROW),
        np.zeros(len(places), layout.ROW),
        np.zeros((members, UNKNOWNS, COLUMNS)),
        np.zeros(mesh.starts[-1]),
        np.zeros(len(mesh.starts) - 1),
        np.zeros((2, len(mesh.starts) - 1)),
        np.zeros((2, len(mesh.equations))),
    )
    return Work(
        sections,
        initial_history(mesh.table, places["section"]),
        tangent,
        np.zeros((layout.VECTORS, len(mesh.metric))),
    )


def start(mesh: Mesh, stride: float, strain: float, displacement: float, width: int) -> Run:
    """The unloaded frame. `stride` scales the steps, and the first `width` numbers of each state are kept."""
    logs, gauges = np.zeros(1, layout.LOG), np.zeros(GAUGES, GAUGE)
    logs["stride"] = stride
    logs["bifurcation"] = gauges["step"] = np.nan
    gauges["old"], gauges["limit"] = -1.0, (1.0, 1.0, strain, displacement)
    return Run(mesh, _unloaded(mesh), logs, gauges, np.zeros((len(mesh.places), 3)), [np.zeros((1, width))])


def advance(run: Run, stage: int, watched: int = -1, target: float = 0.0) -> int:
    """Vary the stage's load until state[watched] is at the target, or with none watched, past its peak."""
    log = run.log
    if stage != log["stage"]:
        log["scale"] = log["peak"] = log["highest"] = 0.0
        log["peak_step"] = log["steps"]
    log["stage"], log["watched"], log["target"] = stage, watched, target
    before, rows = int(log["steps"]), np.empty((int(_STEPS / log["stride"]), run.history[0].shape[1]))
    ending = follow(run.mesh, run.work, run.logs, run.gauges, run.shape, rows)
    run.history.append(rows[: log["steps"] - before].copy())
    return ending


def hold_constant_loads(run: Run) -> int:
    """Apply the constant loads, if there are any. Returns REACHED if the frame carries them."""
    ending = advance(run, CONSTANT, CONSTANT, 1.0) if is_loaded(run.mesh, CONSTANT) else REACHED
    run.log["held"] = run.log["steps"] if ending == REACHED else -1
    return ending


def is_loaded(mesh: Mesh, stage: int) -> bool:
    """False if the stage has no loads, or they all go straight into supports."""
    name = "scaled" if stage == SCALED else "constant"
    on_members = mesh.members[f"{name}_x"].any() or mesh.members[f"{name}_y"].any()
    return bool(on_members or mesh.loads[stage, mesh.equations >= 0].any())
