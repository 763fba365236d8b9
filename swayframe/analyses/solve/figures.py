"""The figures of `solve`: the deflected frame, and its diagrams of moment, shear and axial force."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure

from swayframe.analyses.frames import full_frame
from swayframe.arrays import Floats
from swayframe.report.frame_drawing import draw_frame
from swayframe.report.member_curves import along_members, draw_displaced, frame_panels, line_width
from swayframe.report.results import model_of
from swayframe.report.style import BLUE, GREEN, GREY, RED
from swayframe.report.summary import heading, show
from swayframe.structure.frame import Frame, flat_frame

_MOST_VALUES = 48
_UNIFORM = 0.05  # a member's range of values over their size
_NEGLIGIBLE = 1e-3  # over the greatest in the frame
_ROUND_OFF = 1e-9


def _room(frame: Frame) -> float:
    """How far a diagram may reach from its member."""
    branching = (np.bincount(frame.ends.ravel())[frame.ends] > 2).all(axis=1)
    return 0.4 * float(np.median(frame.lengths[branching])) if branching.sum() > 3 else 0.12 * frame.extent


def _offsets(frame: Frame, values: Floats, largest: float) -> Floats:
    """(member, station, 2): the values, to the left of from→to where positive."""
    left = frame.chords[:, ::-1] * (-1, 1) / frame.lengths[:, None]
    return values[:, :, None] * left[:, None] * _room(frame) / (largest or 1.0)


def _peak_stations(values: Floats, sloping: bool) -> list[int]:
    """Of one member: its ends and turning points, or a place near its middle if it is all but uniform."""
    sizes = np.abs(values)
    if np.ptp(values) < _UNIFORM * sizes.max():
        return [int(len(values) * (0.35 if sloping else 0.5))]  # crossed braces share their middles
    # The sizes beside each station, measured on its own side of zero.
    before, after = (np.sign(values) * beside for beside in (np.r_[0, values[:-1]], np.r_[values[1:], 0]))
    turning = (sizes > before * (1 + _ROUND_OFF)) & (sizes >= after * (1 - _ROUND_OFF))
    return np.flatnonzero(turning).tolist()


def _write_peaks(
    axes: Any, frame: Frame, curves: Floats, values: Floats, largest: Floats | None = None
) -> None:
    """Every peak of every member; in a large frame, the greatest of them.

    `largest` is the size of each member's greatest value, which may lie between its stations.
    """
    sloping = np.abs(frame.chords).min(axis=1) > 0.2 * frame.lengths
    peaks = []
    for member, along in enumerate(values):
        stations = _peak_stations(along, sloping[member])
        greatest = max(stations, key=lambda at: abs(along[at]), default=0)
        for at in stations:
            value = along[np.abs(along).argmax() if at == greatest else at]
            if largest is not None:
                value = largest[member] if at == greatest else abs(value)
            peaks.append((value, curves[member, at]))
    peaks.sort(key=lambda peak: -abs(peak[0]))
    written: list[tuple[str, Floats]] = []
    for value, place in peaks:
        if len(written) == _MOST_VALUES or abs(value) < _NEGLIGIBLE * abs(peaks[0][0]):
            break
        text = show(value).replace("-", "−")
        if not any(text == said and np.hypot(*(place - at)) < 0.03 * frame.extent for said, at in written):
            axes.text(*place, text, fontsize=8, ha="center", va="center", zorder=7, in_layout=False)
            written.append((text, place))


def diagram(result: xr.Dataset, frame: Frame, key: str, title: str, colour: str) -> Figure:
    """Moments are drawn on the side in tension, and shears to the left of from→to where positive."""
    figure, (axes,) = frame_panels(heading(title, result[key]), frame)
    base, values, is_moment = (
        along_members(frame, result["station"].values),
        result[key].values,
        key == "moment",
    )
    largest, width = np.abs(values).max() * (-1 if is_moment else 1), 0.7 * line_width(frame)
    curves = base + _offsets(frame, values, largest)
    outlines = np.concatenate([curves, base[:, [-1, 0]]], axis=1)
    axes.add_collection(PolyCollection(list(outlines), facecolors=colour, edgecolors="none", alpha=0.2))
    axes.add_collection(LineCollection(list(curves), colors=colour, linewidths=width, label="second order"))
    if is_moment and "first_order_moment" in result:
        first = base + _offsets(frame, result["first_order_moment"].values, largest)
        style = {"colors": GREY, "linewidths": 0.8 * width, "linestyles": "dashed", "label": "first order"}
        axes.add_collection(LineCollection(list(first), **style))  # type: ignore[arg-type]
        figure.legend(loc="outside lower center", ncols=2)
    _write_peaks(axes, frame, curves, values, result["max_moment"].values if is_moment else None)
    draw_frame(axes, frame)
    return figure


def _axial(result: xr.Dataset, frame: Frame) -> Figure:
    """A band along each member, as wide as its force: diagrams to one side would cross in a truss."""
    figure, (axes,) = frame_panels(heading("Axial force, tension positive", result["axial"]), frame)
    base, values = along_members(frame, result["station"].values), result["axial"].values
    for sign, colour, label in ((1, RED, "tension"), (-1, BLUE, "compression")):
        if (sign * values > 0).any():
            half = _offsets(frame, np.maximum(sign * values, 0), 4 * np.abs(values).max())
            bands = np.concatenate([base + half, (base - half)[:, ::-1]], axis=1)
            axes.add_collection(PolyCollection(list(bands), fc=colour, ec="none", alpha=0.4, label=label))
    _write_peaks(axes, frame, base, values)
    figure.legend(loc="outside lower center", ncols=2)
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
        found["moment"] = diagram(result, frame, "moment", "Bending moment, on the side in tension", RED)
        found["shear"] = diagram(result, frame, "shear", "Shear force", GREEN)
    if result["axial"].any():
        found["axial"] = _axial(result, frame)
    return found


def _envelope(result: xr.Dataset, frame: Frame, key: str, title: str, colour: str) -> Figure:
    """The band between the least and the greatest of all combinations, with each side's peaks."""
    figure, (axes,) = frame_panels(heading(title, result[key]), frame)
    base = along_members(frame, result["station"].values)
    sides = [np.minimum(result[f"{key}_min"].values, 0), np.maximum(result[f"{key}_max"].values, 0)]
    largest = np.abs(sides).max() * (-1 if key == "moment" else 1)
    low, high = (base + _offsets(frame, values, largest) for values in sides)
    band = np.concatenate([low, high[:, ::-1]], axis=1)
    axes.add_collection(PolyCollection(list(band), facecolors=colour, edgecolors="none", alpha=0.2))
    axes.add_collection(LineCollection([*low, *high], colors=colour, linewidths=0.7 * line_width(frame)))
    both = frame._replace(ends=np.tile(frame.ends, (2, 1)))
    _write_peaks(axes, both, np.concatenate([low, high]), np.concatenate(sides))
    draw_frame(axes, frame)
    return figure


def envelope_figures(result: xr.Dataset) -> dict[str, Figure]:
    frame = flat_frame(full_frame(model_of(result).with_combination(result["governing"].item())))
    found = {}
    if np.isfinite(result["moment_amplification"]).any():
        title = "Envelope of the bending moment, on the side in tension"
        found["moment_envelope"] = _envelope(result, frame, "moment", title, RED)
        found["shear_envelope"] = _envelope(result, frame, "shear", "Envelope of the shear force", GREEN)
    if result["axial"].any():
        title = "Envelope of the axial force, tension positive"
        found["axial_envelope"] = _envelope(result, frame, "axial", title, BLUE)
    return found
