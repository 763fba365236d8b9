"""What the figures of a frame's strength and of its pushover share."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.collections import LineCollection
from matplotlib.colors import LinearSegmentedColormap, Normalize
from matplotlib.figure import Figure

from swayframe.analyses.frames import full_frame
from swayframe.analyses.plastic_hinges.run import plastic_hinges
from swayframe.analyses.solve.figures import diagram
from swayframe.errors import SwayframeError
from swayframe.report.frame_drawing import draw_frame
from swayframe.report.results import model_of
from swayframe.report.style import BLUE, GREY, ORANGE, RED, new_figure
from swayframe.report.summary import heading, show
from swayframe.structure.frame import flat_frame

_MOST_FOR_HINGES = 60  # members: the plastic-hinge estimate of a larger frame takes too long
_BENDS = 1e-6  # of an axial force times the frame's size: a smaller moment is round-off
_YIELDED = LinearSegmentedColormap.from_list(
    "yielded", [(0, BLUE), (0.02, "#F0E442"), (0.4, ORANGE), (0.7, RED), (1, "#5c0a00")]
)


def draw_path(result: xr.Dataset, title: str) -> tuple[Figure, Any]:
    """Load against displacement; the constant loads, if the frame failed under those."""
    figure, axes = new_figure(title)
    moved, carried = result["displacement"], result["constant_share"][-1] > 1 - 1e-9
    load = result["load_factor" if carried else "constant_share"]
    axes.plot(moved, load, color=BLUE, lw=1.4, label="spread of plasticity")
    axes.set_xlabel(heading(moved.attrs["long_name"], moved))
    axes.set_ylabel("Load factor" if carried else "Share of the constant loads")
    return figure, axes


def draw_estimate(axes: Any, result: xr.Dataset) -> None:
    """Vogel's plastic-hinge method on the same axes, where it is quick and has an answer."""
    model, moved = full_frame(model_of(result)), result["displacement"]
    if len(model.members) > _MOST_FOR_HINGES or "worst_sign" in result or result["load_factor"].max() <= 0:
        return
    direction, _, node = moved.attrs["long_name"][1:].partition(" of ")
    if moved.attrs["units"] == "rad":  # the estimate has no rotations, so only its load is shown
        node = ""
    reach = float(np.abs(moved).max())
    if node in model.nodes:
        model = model.with_values({"pushover": {"node": node, "direction": direction, "targets": [reach]}})
    try:
        hinges = plastic_hinges(model)
    except SwayframeError:
        return
    style = {
        "color": GREY,
        "lw": 1.1,
        "ls": "-.",
        "label": f"plastic hinges (estimate), {show(hinges['ultimate'])}",
    }
    if node not in model.nodes:
        axes.axhline(float(hinges["ultimate"]), **style)
        return
    # A perfect frame may sway either way.
    mirror = -1 if hinges["displacement"][-1] * moved[-1] < 0 and np.isfinite(result["bifurcation"]) else 1
    shown = axes.get_xlim()
    axes.plot(mirror * hinges["displacement"], hinges["load_factor"], **style)
    axes.set_xlim(shown)


def mark(axes: Any, result: xr.Dataset, step: float, label: str, marker: str, colour: str) -> None:
    """A point of the path, at a step that may have a fraction. Nothing if it is NaN."""
    if np.isfinite(step) and result["load_factor"].any():
        steps = np.arange(result.sizes["step"])
        x, y = (np.interp(step, steps, result[key]) for key in ("displacement", "load_factor"))
        axes.plot(
            x, y, marker, color=colour, mfc="none", mew=1.6, ms=8, label=f"{label}, {show(y)}", zorder=4
        )


def first_reaching(result: xr.Dataset, load: float) -> float:
    """The step at which the load factor first has a value; NaN if it never has."""
    loads = result["load_factor"].values
    beyond = np.flatnonzero(np.sign(load) * (loads - load) >= 0)
    if not beyond.size:
        return np.nan
    at = beyond[0]
    return float(at - (loads[at] - load) / (loads[at] - loads[at - 1])) if at else 0.0


def draw_moments(result: xr.Dataset, when: str) -> dict[str, Figure]:
    """Nothing where no member bends, or for a result of release 0.1.0."""
    if "reported_step" not in result:
        return {}
    state = result.isel(step=int(result["reported_step"]))
    frame = flat_frame(full_frame(model_of(result)))
    if state["max_moment"].max() <= _BENDS * frame.extent * abs(state["axial"]).max():
        return {}
    return {"moment": diagram(state, frame, "moment", f"Bending moment {when}, on the side in tension", RED)}


def draw_deformed(result: xr.Dataset, when: str) -> Figure:
    xy, moved = (np.column_stack([result[f"point_{u}x"], result[f"point_{u}y"]]) for u in ("", "u"))
    extent, largest = np.ptp(xy, axis=0), np.hypot(*moved.T).max()
    wanted = 0.07 * extent.max() / largest if largest > 0 else 1.0
    factor = max(
        step * 10**power for power in range(7) for step in (1, 2, 5) if step * 10**power <= max(wanted, 1)
    )
    height = float(np.clip(5.0 * extent[1] / max(extent[0], 1e-9 * extent[1]), 3.2, 7.5))
    scale = "to scale" if factor == 1 else f"displacements × {factor}"
    figure, axes = new_figure(f"Deformed frame {when} ({scale})", size=(6.4, height))
    draw_frame(axes, full_frame(model_of(result)), colour="#c4c4c4")
    points, names, share = xy + factor * moved, result["point_member"].values, result["yielded_share"].values
    bar = np.flatnonzero(names[1:] == names[:-1])
    # Each point colours the half of each bar that is nearest to it, the most yielded on top.
    own, middle = np.concatenate([bar, bar + 1]), np.tile((points[bar] + points[bar + 1]) / 2, (2, 1))
    order = np.argsort(share[own], kind="stable")
    width = float(np.clip(22 / np.sqrt(len(set(names))), 0.7, 3))
    lines = LineCollection(
        list(np.stack([points[own], middle], axis=1)[order]),
        array=share[own][order],
        cmap=_YIELDED,
        norm=Normalize(0, 1),
        linewidths=width * (0.6 + share[own][order]),
        capstyle="round",
        zorder=3.5,
    )
    axes.add_collection(lines)
    axes.autoscale_view()
    figure.colorbar(lines, ax=axes, shrink=0.7, label="Share of the section that has yielded")
    return figure
