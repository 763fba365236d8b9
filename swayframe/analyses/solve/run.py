"""`swayframe.solve`: the elastic second-order displacements and forces, with all loads at factor 1."""

import numpy as np
import xarray as xr

from swayframe.analyses.combined.run import each_combination
from swayframe.analyses.frames import full_frame
from swayframe.arrays import Floats, Numbers
from swayframe.elastic.curves import largest, member_peaks
from swayframe.elastic.second_order import Solutions, solve_frame
from swayframe.elastic.stresses import stress_ratios
from swayframe.model.model import Model
from swayframe.model.reading import Source
from swayframe.model.units import FORCE, LENGTH, MOMENT, RATIO
from swayframe.report.results import Variable, make_result
from swayframe.structure.frame import CONSTANT, SCALED, Frame, flat_frame
from swayframe.structure.mechanism import listed
from swayframe.structure.segments import between

_STATIONS = np.linspace(0, 1, 21)
_SMALL_ROTATION = 0.1
_NOTABLE = 1.05  # times the classical displacement


def _ratio(second: Numbers, first: Numbers, scale: float) -> Numbers:
    """NaN where the first-order value is only round-off beside `scale`."""
    return second / np.where(first > 1e-9 * scale, first, np.nan)


def _amplifications(frame: Frame, solutions: Solutions, peak: Floats) -> dict[str, Variable]:
    first, second = solutions.first, solutions.second
    first_peak, travel = member_peaks(first.moment)[0], largest(first.ux, first.uy)
    scale = max(
        first_peak.max(), 1e-3 * (first.segments.greatest(np.abs(first.compression)) * frame.lengths).max()
    )
    overall = {
        "sway": (_ratio(largest(second.ux), largest(first.ux), travel), "displacement in x"),
        "displacement": (_ratio(largest(second.ux, second.uy), travel, travel), "displacement"),
        "moment": (_ratio(peak.max(), first_peak.max(), scale), "moment"),
    }
    return {
        "first_order_max_moment": ("member", first_peak, MOMENT, "largest first-order moment, absolute"),
        "amplification": (
            "member",
            _ratio(peak, first_peak, scale),
            RATIO,
            "largest moment over first-order",
        ),
        **{
            f"{name}_amplification": ((), value, RATIO, f"the frame's largest {what}, over first-order")
            for name, (value, what) in overall.items()
        },
    }


def theory_cautions(solutions: Solutions) -> list[str]:
    """Where the frame has left the range of classical second-order theory."""
    solution = solutions.second
    warnings = []
    if (rotation := largest(solution.slope)) > _SMALL_ROTATION:
        warnings.append(
            f"Rotations reach {rotation:.3g} rad, and the theory is for small ones: "
            "`swayframe strength` follows large displacements."
        )
    if solutions.flattened_travel > _NOTABLE * (travel := largest(solution.ux, solution.uy)) > 0:
        warnings.append(
            f"The frame moves {solutions.flattened_travel / travel - 1:.0%} more than this once members draw "
            "their ends together as they bend, which classical theory leaves out. A shallow frame that does "
            "so is near to snapping through: use `swayframe strength`."
        )
    return warnings


def _warnings(model: Model, frame: Frame, solutions: Solutions) -> list[str]:
    warnings = theory_cautions(solutions)
    if not (frame.has_loads(CONSTANT) or frame.has_loads(SCALED)):
        warnings.append("The model has no loads, so nothing moves: add some in [[loads]].")
    if (over := np.flatnonzero(stress_ratios(model, solutions.second) > 1)).size:
        warnings.append(
            f"The stress passes fy in {listed([frame.member_names[at] for at in over])}, but this analysis "
            "is elastic: `swayframe strength` follows yielding."
        )
    return warnings


def solve(model: Source, *, combination: str | None = None, workers: int | None = None) -> xr.Dataset:
    """Displacements, reactions and member forces by classical second-order theory.

    `ux`, `uy`, `rz` and the reactions `fx`, `fy`, `mz` run over `node`, and `max_moment` over `member`.
    `axial`, `shear`, `moment` and `deflection` run over `member` and `station`.
    With `[combinations]`, it analyses each on `workers` cores (by default all), or the one named.
    """
    return each_combination(_solve, model, combination, workers)


def _solve(given: Model) -> xr.Dataset:
    spelt_out = full_frame(given)
    frame = flat_frame(spelt_out)
    solutions = solve_frame(frame, spelt_out.imperfection)
    solution, along = solutions.second, ("member", "station")
    peak, place = member_peaks(solution.moment)
    ux, uy = solution.ux.at(_STATIONS), solution.uy.at(_STATIONS)
    cos, sin = (frame.chords / frame.lengths[:, None]).T[:, :, None]
    across = uy * cos - ux * sin
    deflection = across - between(across[:, [0, -1]], np.arange(len(peak)), _STATIONS)
    variables: dict[str, Variable] = {
        "ux": ("node", solution.displacements[:, 0], LENGTH, "displacement to the right"),
        "uy": ("node", solution.displacements[:, 1], LENGTH, "displacement upward"),
        "rz": ("node", solution.displacements[:, 2], "rad", "rotation, anticlockwise"),
        "fx": ("node", solution.reactions[:, 0], FORCE, "reaction to the right"),
        "fy": ("node", solution.reactions[:, 1], FORCE, "reaction upward"),
        "mz": ("node", solution.reactions[:, 2], MOMENT, "reaction, anticlockwise"),
        "supported": (
            "node",
            [name in spelt_out.supports for name in frame.node_names],
            None,
            "has a support",
        ),
        "max_moment": ("member", peak, MOMENT, "largest moment anywhere along the member, absolute"),
        "max_moment_at": ("member", place, RATIO, "its place, as a fraction of the length"),
        "end_rotations": (
            ("member", "end"),
            solution.end_rotations,
            "rad",
            "rotation of the member's own end",
        ),
        "slack": ("member", solution.slack, None, "it takes only tension, and has gone slack"),
        **_amplifications(frame, solutions, peak),
        "buckling_factor": ((), solutions.buckling_factor, RATIO, "elastic buckling factor on all loads"),
        "axial": (along, solution.axial.at(_STATIONS) + 0.0, FORCE, "axial force, tension positive"),
        "shear": (along, solution.shear.at(_STATIONS), FORCE, "shear force, dM/dx"),
        "moment": (
            along,
            solution.moment.at(_STATIONS),
            MOMENT,
            "moment, positive with tension on the right",
        ),
        "first_order_moment": (along, solutions.first.moment.at(_STATIONS), MOMENT, "first-order moment"),
        "deflection": (along, deflection, LENGTH, "deflection from the chord, positive to the left"),
        "member_ux": (along, ux, LENGTH, "displacement to the right"),
        "member_uy": (along, uy, LENGTH, "displacement upward"),
    }
    coords = {
        "node": list(frame.node_names),
        "member": list(frame.member_names),
        "station": _STATIONS,
        "end": ["start", "end"],
    }
    return make_result("solve", given, variables, coords, _warnings(spelt_out, frame, solutions))
