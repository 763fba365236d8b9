"""The variables that the strength of a frame and its pushover share."""

from typing import Any

import numpy as np

from swayframe.model.units import LENGTH
from swayframe.nonlinear.findings import yield_order
from swayframe.nonlinear.gauges import LOCAL_BUCKLING, YIELD
from swayframe.nonlinear.layout import FIRST_NODE
from swayframe.nonlinear.run import Run
from swayframe.nonlinear.specimen import Specimen
from swayframe.report.results import Variable
from swayframe.strength_curves.interaction import SQUASH_LOAD, STUB_STRENGTH
from swayframe.structure.frame import CONSTANT, SCALED
from swayframe.structure.member_loads import mean_intensity


def _box_check(specimen: Specimen, run: Run, until: float) -> tuple[str, float]:
    """The member whose box buckles first, and P/Py then. If none does, the nearest, at the highest load."""
    mesh, gauge, states = run.mesh, run.gauges[LOCAL_BUCKLING], run.states
    at = specimen.layout.member[gauge["place"]]
    place, member = mesh.places[gauge["place"]], mesh.members[at]
    curve = mesh.curves[place["section"]]
    if np.isnan(curve[STUB_STRENGTH]):
        return "", np.nan
    step = gauge["step"]
    if not step <= until:
        loads = states[:, SCALED if run.log["held"] >= 0 else CONSTANT]
        step = until if np.isfinite(until) else np.abs(loads).argmax()
    before = min(int(step), len(states) - 1)
    state = states[before] + step % 1 * (states[min(before + 1, len(states) - 1)] - states[before])
    middle, start, end = (state[member[key] : member[key] + 2] for key in ("force", "start", "end"))
    force = middle + place["arm"] * state[[CONSTANT, SCALED]] @ mean_intensity(specimen.frame)[:, at]
    chord = specimen.layout.xy[member["last"] - 1] - specimen.layout.xy[member["first"]] + end - start
    return specimen.frame.member_names[at], float(-force @ chord / np.hypot(*chord) / curve[SQUASH_LOAD])


def kept_width(specimen: Specimen) -> int:
    """How much of each state these variables need: all but the strains."""
    return len(specimen.mesh.metric) - 3 * len(specimen.mesh.places)


def path_variables(
    specimen: Specimen, run: Run, watched: int, label: str, until: float
) -> tuple[dict[str, Variable], dict[str, Any]]:
    """Variables and coordinates. `displacement` is state[watched]; events after step `until` are left out.

    Step 0 has the constant loads on, unless the frame failed under them.
    """
    frame, layout = specimen.frame, specimen.layout
    first = max(run.log["held"], 0)
    states = run.states[first:]
    nodes = states[:, FIRST_NODE : len(run.mesh.equations)].reshape(len(states), -1, 3)
    order = yield_order(specimen, run, until)
    began = run.work.sections["first_yield"][order]
    names, drawn = np.array(frame.member_names), layout.joint == 0
    box, compression = _box_check(specimen, run, until)

    def load_at(step: float) -> float:
        return float(run.load_at(step)) if step <= until else np.nan

    def place_of(gauge: int) -> str:
        return specimen.where(run.gauges["place"][gauge]) if run.gauges["step"][gauge] <= until else ""

    variables: dict[str, Variable] = {
        "first_yield": ((), load_at(run.gauges["step"][YIELD]), "1", "load factor at first yield"),
        "first_yield_at": ((), place_of(YIELD), None, "where yield begins"),
        "local_buckling_at": ((), place_of(LOCAL_BUCKLING), None, "where a box first buckles locally"),
        "box_member": ((), box, None, "member whose box buckles first, or else ends nearest to it"),
        "box_compression": ((), compression, "1", "P/Py of that box as it buckles, or at the highest load"),
        "bifurcation": ((), load_at(run.log["bifurcation"]), "1", "load factor at the first bifurcation"),
        "load_factor": ("step", states[:, SCALED], "1", "load factor"),
        "displacement": ("step", states[:, watched], LENGTH, label),
        "constant_share": (
            "step",
            states[:, CONSTANT] if run.log["held"] else np.ones(len(states)),
            "1",
            "share of the constant loads",
        ),
        "ux": (("step", "node"), nodes[..., 0], LENGTH, "displacement in x"),
        "uy": (("step", "node"), nodes[..., 1], LENGTH, "displacement in y"),
        "yield_member": ("order", names[layout.member[order]], None, "member that yields"),
        "yield_position": ("order", layout.share[order], "1", "share of the way along the member"),
        "yield_at": (
            "order",
            np.array([specimen.where(place) for place in order], str),
            None,
            "where it yields",
        ),
        "yield_load_factor": ("order", run.load_at(began), "1", "load factor at which it begins to yield"),
        "point_member": ("point", names[layout.member[drawn]], None, "member of this point"),
        "point_x": ("point", layout.xy[drawn, 0], LENGTH, "x, unloaded, with the imperfections"),
        "point_y": ("point", layout.xy[drawn, 1], LENGTH, "y, unloaded, with the imperfections"),
        "point_ux": ("point", run.shape[drawn, 0], LENGTH, "displacement in x"),
        "point_uy": ("point", run.shape[drawn, 1], LENGTH, "displacement in y"),
        "yielded_share": ("point", run.shape[drawn, 2], "1", "share of the section's area that has yielded"),
    }
    return variables, {"node": list(frame.node_names)}
