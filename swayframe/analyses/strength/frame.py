"""The strength of any plane frame, by spread of plasticity with large displacements."""

import math
from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.fibre_path.variables import (
    first_shown,
    first_yield,
    path_results,
    path_variables,
    pushed_displacement,
)
from swayframe.analyses.frames import full_frame
from swayframe.analyses.strength.frame_cautions import frame_cautions
from swayframe.arrays import Floats
from swayframe.elastic.snap_through import may_snap
from swayframe.elastic.ties import refuse_slack_mechanism
from swayframe.errors import NoAnswerError
from swayframe.model.model import Model
from swayframe.model.units import LENGTH
from swayframe.nonlinear import critical
from swayframe.nonlinear.diagnostics import why_stopped
from swayframe.nonlinear.discretisation.fibre_frame import FibreFrame, discretise, refuse_unloaded
from swayframe.nonlinear.member_results import Results
from swayframe.nonlinear.strength import Ultimate
from swayframe.nonlinear.worst_signs import Weakest, weakest
from swayframe.report.results import Variable, all_warnings, make_result
from swayframe.structure.member_loads import loaded
from swayframe.structure.mesh_loads import ALL_LOADS

_BRACE_SLOPE = 0.2  # an unloaded member that is this far from level and from upright is taken for a brace
_SPAN_TELLS = 1.5  # a member's middle is plotted if it moves this much more than any node
_AT_PEAK = 1e-3  # of the load


def _plotted(fibres: FibreFrame, results: Results, last: int) -> tuple[Floats, Any, str]:
    """The displacement to plot, its unit and its name: that of [pushover], or what the load moves most."""
    frame = fibres.frame
    if fibres.model.pushover is not None:
        return pushed_displacement(fibres, results)
    middles = results.moved[:, :, results.moved.shape[2] // 2]
    middles = np.stack([middles.real, middles.imag], axis=-1).astype(float)
    by_node = np.abs(results.nodes[last] - results.nodes[0])[:, :2]
    by_member = np.abs(middles[last] - middles[0])
    # A buckled brace bows further than its frame sways, but the sway is what tells.
    by_member[
        (np.abs(frame.chords).min(axis=1) > _BRACE_SLOPE * frame.lengths) & ~loaded(frame).any(axis=0)
    ] = 0
    if by_member.max() > _SPAN_TELLS * by_node.max():
        member, axis = divmod(int(by_member.argmax()), 2)
        return (
            middles[:, member, axis],
            LENGTH,
            f"u{'xy'[axis]} of the middle of {frame.member_names[member]}",
        )
    node, axis = divmod(int(by_node.argmax()), 2)
    return results.nodes[:, node, axis], LENGTH, f"u{'xy'[axis]} of {frame.node_names[node]}"


def _last_event(found: Ultimate) -> float:
    """The step up to which events count. A perfect bar yields at its peak, which is found a hair too soon."""
    yielded = found.path.events.first_yield.step
    if (
        found.step < yielded <= found.step + 1
        and abs(found.path.load_at(yielded) / found.load - 1) < _AT_PEAK
    ):
        return math.ceil(yielded)
    return found.step


def _weakest(model: Model, refine: int) -> Weakest:
    given = discretise(full_frame(model), refine)
    refuse_unloaded(given)
    refuse_slack_mechanism(given.frame, ALL_LOADS)
    return weakest(given)


def _strength(fibres: FibreFrame, falling: bool) -> critical.Strength:
    strength = critical.frame_strength(fibres, falling=falling)
    found = strength.ultimate
    if found.limit.endswith("limit"):
        del found.path.record[math.ceil(found.step) + 1 :]  # the search for a far peak found none
    return strength


def _strength_variables(strength: critical.Strength) -> dict[str, Variable]:
    found = strength.ultimate
    path = found.path
    strain_limit = path.events.strain.limit
    return {
        "ultimate": ((), found.load, "1", "load factor at the first peak, or at the limit"),
        "local_buckling": (
            (),
            strength.local_buckling,
            "1",
            "load factor at local buckling, or ultimate if less",
        ),
        "first_order": ((), strength.first_order, "1", "limit without catenary action, where a member hangs"),
        "sway_buckling": ((), np.nan, "1", "load factor at sway buckling, if it is asked for"),
        "critical": ((), strength.critical, "1", "the least of the strengths"),
        "design_formula": ((), np.nan, "1", "design formula (symmetric portals only)"),
        "governs": ((), strength.governs, None, "which strength is the least"),
        "limit": ((), found.limit, None, "what ends the rise of the load"),
        "strain_limit": (
            (),
            strain_limit if math.isfinite(strain_limit) else np.nan,
            "1",
            "strain at which the analysis stops",
        ),
        "displacement_limit": (
            (),
            path.events.displacement.limit,
            LENGTH,
            "displacement at which the analysis stops",
        ),
    }


def strengths_alone(model: Model) -> tuple[dict[str, Variable], list[str]]:
    """The single values of `frame_strength` and its warnings, for a sweep.

    The falling branch only tells whether the load comes back after its peak, as it may once a brace has
    buckled or a roof has snapped through. A frame with neither goes without it.
    """
    fibres = _weakest(model, 1).fibres
    strength = _strength(fibres, falling=may_snap(fibres.frame))
    found = strength.ultimate
    if found.limit == "none":
        raise NoAnswerError(why_stopped(fibres, found.path, found.ending))
    variables = _strength_variables(strength) | {"first_yield": first_yield(found.path, _last_event(found))}
    return variables, all_warnings(model, frame_cautions(fibres, strength))


def frame_strength(model: Model, refine: int = 1) -> xr.Dataset:
    """Follow the load past its first peak. docs/nonlinear.md describes the result."""
    fibres, lean, tried = _weakest(model, refine)
    strength = _strength(fibres, falling=True)
    found = strength.ultimate
    path = found.path
    reported = math.ceil(min(found.step, path.steps))
    results = path_results(fibres, path)
    plotted = _plotted(fibres, results, path.steps - first_shown(path))
    along_path, coords = path_variables(fibres, path, results, plotted, reported, _last_event(found))
    variables = _strength_variables(strength)
    if model.imperfection is not None and model.imperfection.worst:
        variables |= {
            "signs_tried": ((), tried, "1", "combinations of signs that were analysed"),
            "worst_sign": ((), lean, "1", "factor on the sway or mode in the worst of them"),
            "worst_bow": ("member", fibres.frame.bow, "1", "bow in the worst of them"),
        }
    warnings = frame_cautions(fibres, strength)
    result = make_result("strength", model, variables | along_path, coords, warnings, solver="frame")
    if found.limit == "none":
        raise NoAnswerError(why_stopped(fibres, path, found.ending), result)
    return result
