"""The buckling of frames with semi-rigid joints, by Sawaki, Morino and Kawaguchi."""

import math
from collections.abc import Sequence

import numpy as np
import xarray as xr

from swayframe.analyses.papers.parameters import one_of, ratios, warn_of_range
from swayframe.arrays import Floats
from swayframe.elastic.papers.sawaki import FRAMES, SemiRigidFrame, equivalent_z, exact_z, restraint_factors
from swayframe.errors import InputError
from swayframe.report.results import Variable, make_result

_SIDESWAY = {"sway": True, "braced": False}
_GOOD_ERROR = 0.051  # the largest that the paper calls good


def sawaki(
    *,
    frame: str,
    beams: float | Sequence[float],
    springs: float | Sequence[float] = math.inf,
    right_springs: float | Sequence[float] | None = None,
    columns: float | Sequence[float] = 1.0,
) -> xr.Dataset:
    """Z = h √(N/EI) and K of a semi-rigid frame, in sway and braced, exactly and by the alignment chart.

    `frame` is "rectangular" (two floors), "fixed-base" (one) or "fish-bone" (one more than its `columns`).
    Each stiffness is over a reference column's EI/h, and is one value or a list, lowest first.
    `springs` are the joints' moments per radian, on both sides unless `right_springs` is given.
    """
    kind = one_of("frame", frame, FRAMES)
    stiffness = ratios("columns", columns, None, "storey")
    if kind != "fish-bone" and len(stiffness) > 1:
        raise InputError(f"columns has {len(stiffness)} values, but only a fish-bone has several storeys")
    floors = len(stiffness) + (kind != "fixed-base")
    left = ratios("springs", springs, floors, "floor", zero=True, infinite=True)
    right = left
    if right_springs is not None:
        right = ratios("right_springs", right_springs, floors, "floor", zero=True, infinite=True)
    given = SemiRigidFrame(kind, stiffness, ratios("beams", beams, floors, "floor"), left, right)

    exact = np.array([exact_z(given, sway) for sway in _SIDESWAY.values()])
    approximate = np.array([equivalent_z(given, sway) for sway in _SIDESWAY.values()])
    g = np.array([restraint_factors(given, sway) for sway in _SIDESWAY.values()])
    error, both = approximate / exact[:, None] - 1, ("sidesway", "storey")
    variables: dict[str, Variable] = {
        "z_exact": ("sidesway", exact, "1", "h √(N/EI) at buckling"),
        "k_exact": ("sidesway", np.pi / exact, "1", "effective length factor"),
        "z_approximate": (both, approximate, "1", "Z of the equivalent rigid frame, by the chart"),
        "k_approximate": (both, np.pi / approximate, "1", "K of the equivalent rigid frame, by the chart"),
        "error": (both, error, "1", "approximate Z over exact Z, less 1: positive is unsafe"),
        "g_bottom": (both, g[:, :-1], "1", "the chart's G at the column's foot"),
        "g_top": (both, g[:, 1:], "1", "the chart's G at the column's top"),
        "columns": ("storey", stiffness, "1", "column stiffness"),
        "beams": ("floor", given.beams, "1", "beam stiffness"),
        "springs": ("floor", left, "1", "stiffness of the left spring"),
        "right_springs": ("floor", right, "1", "stiffness of the right spring"),
    }
    levels = np.arange(len(stiffness) + 1)
    coords = {"sidesway": list(_SIDESWAY), "storey": levels[1:], "floor": levels[-floors:]}
    return make_result("sawaki", None, variables, coords, warn_of_range(_cautions(given, error)), frame=kind)


def _cautions(frame: SemiRigidFrame, error: Floats) -> list[str]:
    found = []
    softer, stiffer = np.minimum(frame.left, frame.right), np.maximum(frame.left, frame.right)
    if frame.is_mechanism():
        found.append("Every joint is a pin, so the frame is a mechanism unless it is braced.")
    if frame.kind != "fish-bone" and (softer < stiffer / 2).any():
        found.append(
            "Sawaki tried the mean of a beam's two springs only where one is at least half the other."
        )
    worst = max(error[np.isfinite(error)], key=abs, default=0.0)
    if abs(worst) > _GOOD_ERROR:
        side = "unsafe" if worst > 0 else "safe"
        why = ", since the storeys are not in balance" * (frame.kind == "fish-bone")
        found.append(
            f"The chart's Z errs by up to {abs(worst):.1%} on the {side} side{why}: use the exact value."
        )
    return found
