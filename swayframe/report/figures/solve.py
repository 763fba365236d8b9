"""The figures of `solve`: the deflected frame, and its diagrams of moment, shear and axial force."""

import numpy as np
import xarray as xr
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure

from swayframe.analyses.frames import full_frame
from swayframe.analyses.results import model_of
from swayframe.elastic.frame import Frame, flat_frame
from swayframe.report.figures.frame_drawing import draw_frame
from swayframe.report.figures.members import along_members, draw_displaced, frame_panels, line_width
from swayframe.report.style import BLUE, GREEN, GREY, RED
from swayframe.report.summary import heading, show

_MOST_VALUES = 12


def _diagram(result: xr.Dataset, frame: Frame, key: str, title: str, colour: str) -> Figure:
    """Moments are drawn on the side in tension; other forces to the left of from→to where positive."""
    figure, (axes,) = frame_panels(heading(title, result[key]), frame)
    stations, values = result["station"].values, result[key].values
    base, left = along_members(frame, stations), frame.chords[:, ::-1] * (-1, 1) / frame.lengths[:, None]
    branching = (np.bincount(frame.ends.ravel())[frame.ends] > 2).all(axis=1)
    room = 0.4 * np.median(frame.lengths[branching]) if branching.sum() > 3 else 0.12 * frame.extent
    reach = left[:, None] * (-room if key == "moment" else room) / (np.abs(values).max() or 1.0)
    curves, width = base + values[:, :, None] * reach, 0.7 * line_width(frame)
    outlines = np.concatenate([curves, base[:, [-1, 0]]], axis=1)
    axes.add_collection(PolyCollection(list(outlines), facecolors=colour, edgecolors="none", alpha=0.2))
    axes.add_collection(LineCollection(list(curves), colors=colour, linewidths=width, label="second order"))
    at = np.abs(values).argmax(axis=1)
    peaks = values[np.arange(len(at)), at]
    if key == "moment":
        first, peaks = (
            base + result["first_order_moment"].values[:, :, None] * reach,
            result["max_moment"].values,
        )
        style = {"colors": GREY, "linewidths": 0.8 * width, "linestyles": "dashed", "label": "first order"}
        axes.add_collection(LineCollection(list(first), **style))  # type: ignore[arg-type]
        figure.legend(loc="outside lower center", ncols=2)
    else:
        at = np.where(np.ptp(values, axis=1) < 0.05 * np.abs(peaks), len(stations) // 2, at)
    written: list[np.ndarray] = []
    for member in np.argsort(-np.abs(peaks), kind="stable")[:_MOST_VALUES]:
        place = curves[member, at[member]]
        clear = all(np.hypot(*(place - other)) > 0.07 * frame.extent for other in written)
        if clear and abs(peaks[member]) > 0.02 * np.abs(peaks).max():
            box = {"facecolor": "white", "edgecolor": "none", "alpha": 0.8, "pad": 0.8}
            axes.text(*place, show(peaks[member]), fontsize=8, ha="center", va="center", bbox=box, zorder=7)
            written.append(place)
    draw_frame(axes, frame)
    return figure


def figures(result: xr.Dataset) -> dict[str, Figure]:
    frame = flat_frame(full_frame(model_of(result)))
    figure, (axes,) = frame_panels("Deflected shape", frame)
    shifts = (result[key].values for key in ("station", "member_ux", "member_uy"))
    axes.set_title(
        f"displacements × {show(float(f'{draw_displaced(axes, frame, *shifts):.3g}'))}", fontsize=9
    )
    found = {"deflection": figure}
    # A frame that carries its loads axially has moments of round-off, which would draw as noise.
    if np.isfinite(result["moment_amplification"]):
        found["moment"] = _diagram(result, frame, "moment", "Bending moment, on the side in tension", RED)
        found["shear"] = _diagram(result, frame, "shear", "Shear force", GREEN)
    if result["axial"].any():
        found["axial"] = _diagram(result, frame, "axial", "Axial force, tension positive", BLUE)
    return found
