"""The strengths of portals, by case. One model and a sweep of a million go through the same code."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Numbers
from swayframe.model.model import Model
from swayframe.model.sections import Box
from swayframe.model.units import FORCE, LENGTH
from swayframe.report.results import Variable
from swayframe.strength_curves.columns import jshb
from swayframe.strength_curves.design import design_strength, jshb_length_factor
from swayframe.strength_curves.plates import box_stub_strength, plates
from swayframe.transfer_matrix import events
from swayframe.transfer_matrix.batch import Solution, solve_portals
from swayframe.transfer_matrix.column import LOAD
from swayframe.transfer_matrix.portal import PortalColumn, pin_ended_column, portal_column, refuse_lopsided

_ENDINGS = {events.PEAK: "peak", events.STRAIN_LIMIT: "strain_limit", events.SWAY_LIMIT: "displacement_limit"}


class PortalValues(NamedTuple):
    column: PortalColumn
    solution: Solution
    variables: dict[str, Variable]  # each over the dimension `case`


def _words(codes: Numbers, words: dict[int, str]) -> Numbers:
    """Text by case, as references to shared strings: a million cases then take little room."""
    texts = np.full(len(codes), "", object)
    for code, word in words.items():
        texts[codes == code] = word
    return texts


def sway_strength(knee: Numbers, ultimate: Numbers) -> Numbers:
    """P/Py at sway buckling, from P/Py at the knee and at the peak: the knee, if the peak is below Py.

    A stub that hardens may or may not show a passing knee as it yields at Py. So that nothing jumps with
    that, the rule counts up to Py only, and what hardening gives above Py is added.
    """
    return np.where(knee < 1, knee + np.maximum(ultimate - 1, 0), ultimate)[()]


def _without_side_load(
    model: Model, column: PortalColumn, solution: Solution, refine: int
) -> tuple[Floats, Floats]:
    """The loads at sway buckling and at local buckling under vertical load alone, by case."""

    def strengths(run: Solution) -> tuple[Floats, Floats]:
        sway = sway_strength(run.first(events.KNEE)[:, LOAD], run.end[:, LOAD])
        return sway, run.first(events.LOCAL_BUCKLING)[:, LOAD]

    sway, local = strengths(solution)
    if not np.any(pushed := column.lateral_ratio != 0):
        return sway, local
    upright = column._replace(lateral_ratio=0.0)
    other = solve_portals(upright, len(sway), limits=model.limits, knee=True, wanted=pushed, refine=refine)
    upright_sway, upright_local = strengths(other)
    return np.where(pushed, upright_sway, sway), np.where(pushed, upright_local, local)


def portal_values(model: Model, count: int = 1, refine: int = 1, keep_path: bool = False) -> PortalValues:
    """Analyse a `[portal]` whose numbers may be arrays of `count` cases. An unconfirmed case gets NaN."""
    column = portal_column(model)
    refuse_lopsided(model, column)
    shape, steel, slenderness, ratio = column.shape, column.steel, column.slenderness, column.stiffness_ratio
    vertical = np.equal(column.lateral_ratio, 0)
    solution = solve_portals(
        column, count, limits=model.limits, knee=vertical, refine=refine, keep_path=keep_path
    )

    stub = box_stub_strength(shape, steel) if isinstance(shape, Box) else np.nan
    ultimate = solution.end[:, LOAD]
    # A side load is never counted on to help, so the strengths without it are ceilings.
    knee, upright_local = _without_side_load(model, column, solution, refine)
    local = np.minimum(solution.first(events.LOCAL_BUCKLING)[:, LOAD], upright_local)
    local = np.where(np.isnan(stub), np.nan, local)
    sway = np.minimum(knee, ultimate)
    useful = solution.first(events.USEFUL_SWAY)[:, LOAD]
    critical = np.minimum(np.minimum(sway, useful), local if isinstance(shape, Box) else np.inf)
    cause = np.select(
        [critical == ultimate, critical == local, critical == sway],
        [solution.endings, events.LOCAL_BUCKLING, events.KNEE],
        events.SWAY_LIMIT,
    )
    causes = _ENDINGS | {
        events.PEAK: "ultimate",
        events.LOCAL_BUCKLING: "local_buckling",
        events.KNEE: "sway_buckling",
    }
    governs = _words(cause, causes)
    governs[np.isnan(critical)] = "unknown"

    formula = np.where(vertical, design_strength(slenderness, ratio, stub), np.nan)
    plate = plates(shape, steel).jshb_factor
    code = np.where(vertical, jshb(jshb_length_factor(ratio) * slenderness) * plate, np.nan)
    described = {
        "ultimate": (ultimate, "1", "P/Py at the peak"),
        "local_buckling": (local, "1", "P/Py at local buckling"),
        "sway_buckling": (sway, "1", "P/Py at sway buckling"),
        "critical": (critical, "1", "critical P/Py"),
        "design_formula": (formula, "1", "P/Py by Eq. 16"),
        "jshb": (code, "1", "P/Py by JSHB"),
        "governs": (governs, None, "what sets the critical strength"),
        "limit": (_words(solution.endings, _ENDINGS), None, "what sets the ultimate strength"),
        "squash_load": (column.squash_load, FORCE, "Py of one column"),
        "height": (column.height, LENGTH, "column height h"),
        "slenderness": (slenderness, "1", "slenderness λ0"),
        "stiffness_ratio": (ratio, "1", "stiffness ratio K"),
    }
    variables: dict[str, Variable] = {
        name: ("case", np.broadcast_to(values, count), unit, description)
        for name, (values, unit, description) in described.items()
    }
    return PortalValues(column, solution, variables)


def basic_column_curve(column: PortalColumn, slenderness: Floats) -> Floats:
    """Pu/Py of pin-ended columns of this section with a bow of 1/1000: the paper's Pu0."""
    return solve_portals(pin_ended_column(column, slenderness), len(slenderness)).end[:, LOAD]


def equivalent_slenderness(column: PortalColumn, strengths: Floats) -> Floats:
    """The slenderness at which the basic column curve has each strength, as in the paper's Fig. 12."""
    grid = np.geomspace(0.03, 12.0, 300)
    curve = basic_column_curve(column, grid)
    solved = ~np.isnan(curve)
    falling = np.minimum.accumulate(curve[solved])
    return np.exp(np.interp(-np.log(strengths), -np.log(falling), np.log(grid[solved]), np.nan, np.nan))
