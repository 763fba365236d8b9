"""The strength of any plane frame, by spread of plasticity with large displacements."""

import numpy as np
import xarray as xr

from swayframe.analyses.frames import full_frame
from swayframe.analyses.path_variables import path_variables
from swayframe.analyses.results import Variable, make_result
from swayframe.elastic.frame import SCALED
from swayframe.errors import NoAnswerError
from swayframe.model.model import Model
from swayframe.model.units import LENGTH
from swayframe.nonlinear.collapse import Collapse, collapse
from swayframe.nonlinear.findings import cautions, why_stopped
from swayframe.nonlinear.gauges import DISPLACEMENT, STRAIN
from swayframe.nonlinear.layout import FIRST_NODE
from swayframe.nonlinear.path import DIP
from swayframe.nonlinear.specimen import Specimen, weakest


def _watched(specimen: Specimen, found: Collapse) -> tuple[int, str]:
    """The displacement to plot, and its name: that of [pushover], or the one that the load moves most."""
    frame, pushover, run = specimen.frame, specimen.model.pushover, found.run
    states = run.states
    moved = np.abs(states[-1] - states[max(run.log["held"], 0)])
    at_nodes = FIRST_NODE + 3 * np.arange(len(frame.xy))[:, None] + (0, 1)
    at_middles = run.mesh.members["force"][:, None] + (2, 3)
    node, axis = divmod(int(moved[at_nodes].argmax()), 2)
    if pushover is not None:
        node, axis = frame.node_names.index(pushover.node), "xy".index(pushover.direction)
    elif moved[at_middles].max() > 1.5 * moved[at_nodes].max():
        member, axis = divmod(int(moved[at_middles].argmax()), 2)
        return at_middles[member, axis], f"u{'xy'[axis]} of the middle of {frame.member_names[member]}"
    return at_nodes[node, axis], f"u{'xy'[axis]} of {frame.node_names[node]}"


def _no_peak(specimen: Specimen, found: Collapse) -> str:
    strained = found.limit == "strain_limit"
    gauge = found.run.gauges[STRAIN if strained else DISPLACEMENT]
    unit = "" if strained else f" {specimen.model.unit_system.label(LENGTH)}"
    return (
        "The load has no peak within the limits: ultimate is the load at a "
        f"{found.limit.removesuffix('_limit')} of {gauge['limit']:.4g}{unit}, reached in "
        f"{specimen.where(gauge['place'])}. Set another in [limits]."
    )


def _dips(found: Collapse) -> list[str]:
    """A dip too shallow to count as the peak, and a climb after the one that does."""
    earlier, later = np.split(found.run.states[:, SCALED], [found.run.log["peak_step"]])
    highest, said = np.maximum.accumulate(earlier), []
    if (dipped := earlier < (1 - DIP / 10) * highest).any():
        said.append(
            f"The load dips by less than {DIP:.1%} at a load factor of {highest[dipped][0]:.4g}, and then "
            "rises again. That is not counted as the peak."
        )
    if found.limit == "peak" and later.max() > (1 + DIP) * found.ultimate:
        climb = f"climbs higher, to at least {later.max():.4g}"
    elif found.limit == "peak" and later[-1] > later.min() + DIP / 10 * found.ultimate:
        climb = "rises again, and may climb higher"
    else:
        return said
    return [*said, f"ultimate is the first peak. After a dip the load {climb}: pushover follows it further."]


def _warnings(specimen: Specimen, found: Collapse) -> list[str]:
    run, said = found.run, cautions(specimen, found.run)
    if found.limit == "none":
        return said
    if found.limit != "peak":
        said.append(_no_peak(specimen, found))
    if run.log["bifurcation"] <= run.log["peak_step"]:
        load = run.load_at(run.log["bifurcation"])
        when = f"at a load factor of {load:.4g}" if load else "under the constant loads"
        said.append(
            f"The path branches {when}, and the buckled branch was taken. "
            "An imperfection in that shape may lower the strength."
        )
    return said + _dips(found)


def frame_strength(model: Model, refine: int = 1) -> xr.Dataset:
    """Follow the load past its first peak. docs/nonlinear.md describes the result."""
    specimen = weakest(full_frame(model), refine)
    mesh, frame = specimen.mesh, specimen.frame
    found = collapse(mesh, model.limits, refine, width=len(mesh.metric) - 3 * len(mesh.places))
    run = found.run
    until = np.inf if found.limit == "none" else run.log["peak_step"]
    path, coords = path_variables(specimen, run, *_watched(specimen, found), until)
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
        "strength", model, variables | path, coords, _warnings(specimen, found), solver="frame"
    )
    if found.limit == "none":
        raise NoAnswerError(why_stopped(specimen, run, found.ending), result)
    return result
