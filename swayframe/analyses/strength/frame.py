"""The strength of any plane frame, by spread of plasticity with large displacements."""

import numpy as np
import xarray as xr

from swayframe.analyses.fibre_path.cautions import frame_cautions
from swayframe.analyses.fibre_path.variables import kept_width, path_variables
from swayframe.analyses.frames import full_frame
from swayframe.errors import NoAnswerError
from swayframe.model.model import Model
from swayframe.model.units import LENGTH
from swayframe.nonlinear.collapse import Collapse, collapse
from swayframe.nonlinear.findings import why_stopped
from swayframe.nonlinear.gauges import DISPLACEMENT, STRAIN, YIELD
from swayframe.nonlinear.layout import FIRST_NODE
from swayframe.nonlinear.specimen import Specimen, weakest
from swayframe.report.results import Variable, make_result
from swayframe.structure.member_loads import mean_intensity


def _watched(specimen: Specimen, found: Collapse) -> tuple[int, str]:
    """The displacement to plot, and its name: that of [pushover], or the one that the load moves most."""
    frame, pushover, run = specimen.frame, specimen.model.pushover, found.run
    states = run.states
    moved = np.abs(states[-1] - states[max(run.log["held"], 0)])
    at_nodes = FIRST_NODE + 3 * np.arange(len(frame.xy))[:, None] + (0, 1)
    at_middles = run.mesh.members["force"][:, None] + (2, 3)
    # A buckled brace bows further than its frame sways, but the sway is what tells.
    braces = (np.abs(frame.chords).min(axis=1) > 0.2 * frame.lengths) & ~mean_intensity(frame).any(
        axis=(0, 2)
    )
    moved[at_middles[braces]] = 0.0
    node, axis = divmod(int(moved[at_nodes].argmax()), 2)
    if pushover is not None:
        node, axis = frame.node_names.index(pushover.node), "xy".index(pushover.direction)
    elif moved[at_middles].max() > 1.5 * moved[at_nodes].max():
        member, axis = divmod(int(moved[at_middles].argmax()), 2)
        return at_middles[member, axis], f"u{'xy'[axis]} of the middle of {frame.member_names[member]}"
    return at_nodes[node, axis], f"u{'xy'[axis]} of {frame.node_names[node]}"


def _last_step(found: Collapse) -> float:
    """The step up to which events count. A perfect bar yields at its peak, which is found a hair too soon."""
    if found.limit == "none":
        return np.inf
    peak, yielded = found.run.log["peak_step"], found.run.gauges["step"][YIELD]
    at_once = peak < yielded <= peak + 1 and abs(found.run.load_at(yielded) / found.ultimate - 1) < 1e-3
    return float(yielded + 1e-6 if at_once else peak)


def frame_strength(model: Model, refine: int = 1) -> xr.Dataset:
    """Follow the load past its first peak. docs/nonlinear.md describes the result."""
    specimen = weakest(full_frame(model), refine)
    mesh, frame = specimen.mesh, specimen.frame
    found = collapse(mesh, model.limits, refine, width=kept_width(specimen))
    run = found.run
    path, coords = path_variables(specimen, run, *_watched(specimen, found), _last_step(found))
    limits = np.where(np.isinf(run.gauges["limit"]), np.nan, run.gauges["limit"])
    variables: dict[str, Variable] = {
        "ultimate": ((), found.ultimate, "1", "load factor at the first peak, or at the limit"),
        "local_buckling": (
            (),
            found.local_buckling,
            "1",
            "load factor at local buckling, or ultimate if less",
        ),
        "sway_buckling": ((), np.nan, "1", "load factor at sway buckling (symmetric portals only)"),
        "critical": ((), found.critical, "1", "the least of the strengths"),
        "design_formula": ((), np.nan, "1", "design formula (symmetric portals only)"),
        "governs": ((), found.governs, None, "which strength is the least"),
        "limit": ((), found.limit, None, "what ends the rise of the load"),
        "strain_limit": ((), limits[STRAIN], "1", "strain at which the analysis stops"),
        "displacement_limit": ((), limits[DISPLACEMENT], LENGTH, "displacement at which the analysis stops"),
    }
    if model.imperfection is not None and model.imperfection.worst:
        coords["member"] = list(frame.member_names)
        variables |= {
            "signs_tried": ((), specimen.tried, "1", "combinations of signs that were analysed"),
            "worst_sign": ((), specimen.lean, "1", "factor on the sway or mode in the worst of them"),
            "worst_bow": ("member", frame.bow, "1", "bow in the worst of them"),
        }
    result = make_result(
        "strength", model, variables | path, coords, frame_cautions(specimen, found), solver="frame"
    )
    if found.limit == "none":
        raise NoAnswerError(why_stopped(specimen, run, found.ending), result)
    return result
