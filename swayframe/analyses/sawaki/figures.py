"""How a semi-rigid frame's K changes with the stiffness of its joints."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from swayframe.analyses.papers.figures import log_ratio_axis, mark_frame
from swayframe.analyses.papers.sketch import MOST_STOREYS, SPAN, SPRING, Bar, Place, part_shown, sketch
from swayframe.elastic.papers.sawaki import SemiRigidFrame, equivalent_z, exact_z
from swayframe.report.style import BLUE, RED, new_figure


def _joint(spring: float) -> str | float:
    return "pinned" if spring == 0 else "rigid" if np.isinf(spring) else SPRING


def _frame(frame: SemiRigidFrame) -> Figure:
    storeys, part = part_shown(len(frame.columns), MOST_STOREYS, "storeys")
    fish_bone, fixed = frame.kind == "fish-bone", frame.kind == "fixed-base"
    lines = [0.0] if fish_bone else [0.0, SPAN]
    bars: list[Bar] = [
        ((x, y), (x, y + 1), None, f"kc = {frame.columns[y]:g}") for x in lines for y in range(storeys)
    ]
    supports: dict[Place, Any] = {(x, 0): "fixed" if fixed else "pinned" for x in lines}
    floors = zip(range(fixed, storeys + 1), frame.beams, frame.left, frame.right, strict=False)
    for y, beam, left, right in floors:
        label = f"kb = {beam:g}, springs {left:g} and {right:g}".replace("inf", "∞")
        if fish_bone:
            bars.append(((0.0, y), (-2 * SPAN, y), (_joint(left), "rigid"), ""))
            bars.append(((0.0, y), (2 * SPAN, y), (_joint(right), "rigid"), label))
            supports |= {(x, y): {"y": "fixed"} for x in (-2 * SPAN, 2 * SPAN)}
        else:
            bars.append(((0.0, y), (SPAN, y), (_joint(left), _joint(right)), label))
    title = ", ".join([f"The {frame.kind} frame", *part]) + " (a diamond is a spring)"
    return sketch(title, bars, supports, [(x, storeys) for x in lines])


def figures(result: xr.Dataset) -> dict[str, Figure]:
    arrays = (result[name].values for name in ("columns", "beams", "springs", "right_springs"))
    frame = SemiRigidFrame(result.attrs["frame"], *arrays)
    drawn = _frame(frame)
    springs = np.concatenate((frame.left, frame.right))
    semi_rigid = ((springs > 0) & np.isfinite(springs)).any()
    if not semi_rigid:  # nothing to scale, so show what springs would do
        frame = frame._replace(left=frame.beams, right=frame.beams)
    factors = np.geomspace(0.1, 1000, 33)
    scaled = [frame._replace(left=frame.left * factor, right=frame.right * factor) for factor in factors]
    figure, both = new_figure(f"K of the {frame.kind} frame by the stiffness of its joints", 1, 2, (9.0, 4.2))
    for axes, case in zip(both, result["sidesway"].values, strict=True):
        axes.plot(
            factors, [np.pi / exact_z(each, case == "sway") for each in scaled], color=BLUE, label="exact"
        )
        charts = np.pi / np.array([equivalent_z(each, case == "sway") for each in scaled])
        lines = axes.plot(factors, charts, "--", color=RED, linewidth=1)
        lines[0].set_label("equivalent rigid frame" + ", each storey" * (len(lines) > 1))
        if semi_rigid:
            mark_frame(axes, 1.0, float(result["k_exact"].sel(sidesway=case)))
        log_ratio_axis(
            axes, "factor on every spring" if semi_rigid else "spring stiffness over beam stiffness"
        )
        axes.set_title(case)
        axes.legend()
    return {"joints": figure, "frame": drawn}
