"""The figures of a frame's earthquake response."""

import numpy as np
import xarray as xr
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullFormatter, StrMethodFormatter

from swayframe.analyses.frames import full_frame
from swayframe.analyses.quake import panels
from swayframe.analyses.quake.frame_summary import LEAST_ROTATION, one_g
from swayframe.report.frame_drawing import draw_frame
from swayframe.report.results import model_of
from swayframe.report.style import BLACK, BLUE, GREY, RED, new_figure
from swayframe.report.summary import heading, show
from swayframe.structure.frame import Frame, flat_frame

_PALE = "#c4c4c4"
_MODES = 3
_SWAY = 0.1  # of the frame's size: how far a mode is drawn
_ZONE_PLACES = np.array([0.08, 0.5, 0.92])
_LARGEST_MARK = 260  # points²


def _places(frame: Frame, fractions: np.ndarray) -> np.ndarray:
    """(member, fraction, x or y)."""
    return frame.xy[frame.ends[:, 0], None] + fractions[..., None] * frame.chords[:, None]


def _height(frame: Frame, width: float) -> float:
    """Of a drawing so wide, in inches."""
    across, up = np.ptp(frame.xy, axis=0)
    return float(np.clip(width * up / max(across, 1e-9 * up), 2.2, 5.0)) + 0.6


def _modes(result: xr.Dataset, frame: Frame) -> Figure:
    """The first, and the others that move most mass."""
    shares = result["mass_share"].values
    shown = sorted([0, *(1 + np.argsort(-shares[1:].round(3), kind="stable"))[: _MODES - 1]])
    size = 7.2, _height(frame, 7.2 / len(shown))
    figure, grid = new_figure("Modes under the constant loads", 1, len(shown), size, squeeze=False)
    for at, axes in zip(shown, grid.flat, strict=True):
        mode = result.isel(mode=at)
        moved = np.stack([mode["member_mode_ux"], mode["member_mode_uy"]], axis=-1)
        draw_frame(axes, frame, colour=_PALE)
        lines = _places(frame, result["station"].values) + _SWAY * frame.extent * moved
        axes.add_collection(LineCollection(list(lines), colors=BLUE, linewidths=1.3))
        axes.autoscale_view()
        axes.set_title(f"Mode {at + 1}: {show(mode['periods'])} s, {shares[at]:.0%} of the mass", fontsize=9)
    return figure


def _damage(result: xr.Dataset, frame: Frame) -> Figure:
    figure, axes = new_figure("Plastic rotations and buckled plates", size=(6.4, _height(frame, 5.0)))
    draw_frame(axes, frame, colour=GREY)
    rotations = result["plastic_rotation"].values
    if (yielded := rotations > LEAST_ROTATION).any():
        largest = rotations.max()
        areas = _LARGEST_MARK * rotations[yielded] / largest
        places = _places(frame, _ZONE_PLACES)[yielded]
        axes.scatter(*places.T, areas, RED, alpha=0.6, linewidths=0, zorder=4)
        axes.scatter([], [], _LARGEST_MARK, RED, alpha=0.6, linewidths=0, label=f"{largest:.3g} rad, by area")
    position = result["buckling_position"].values
    if (buckled := np.isfinite(position)).any():
        places = _places(frame, position[:, None])[buckled, 0]
        axes.plot(*places.T, "x", color=BLACK, ms=7, mew=1.5, zorder=5, label="Plates first buckle")
    figure.legend(loc="outside lower center", ncols=2, borderpad=0.8)
    return figure


def _peaks(result: xr.Dataset) -> Figure:
    figure, (drift, shear, floor) = new_figure("Peaks by storey", 1, 3, (7.2, 3.8), sharey=True)
    storeys = result["storey"]
    drift.plot(100 * result["peak_drift_angle"], storeys, "o-", color=BLUE, ms=4, label="Peak")
    drift.plot(100 * abs(result["residual_drift_angle"]), storeys, "s--", color=RED, ms=4, label="Residual")
    shear.plot(result["peak_shear"], storeys, "o-", color=BLUE, ms=4)
    floor.plot(result["peak_floor_acceleration"] / one_g(result), storeys, "o-", color=BLUE, ms=4)
    if "springs_peak_drift" in result:
        angles = 100 * result["springs_peak_drift"] / result["height"]
        drift.plot(angles, storeys, "^:", color=GREY, ms=4, label="Storey springs")
        shear.plot(result["springs_peak_shear"], storeys, "^:", color=GREY, ms=4)
    labels = "Drift [% of height]", heading("Shear", result["peak_shear"]), "Floor acceleration [g]"
    for axes, label in zip((drift, shear, floor), labels, strict=True):
        axes.update_datalim([(0, 1)])
        axes.autoscale_view()
        axes.set(xlabel=label, xlim=(0, None))
        axes.xaxis.set_major_locator(MaxNLocator(3))
    drift.set_ylabel("Storey")
    drift.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    figure.legend(loc="outside lower center", ncols=3)
    return figure


def _spectrum(result: xr.Dataset) -> Figure:
    figure, axes = new_figure("Response spectrum of the record as scaled, with 5% damping", size=(6.4, 3.6))
    g = one_g(result)
    period = float(result["periods"][0])
    axes.semilogx(result["period"], result["spectrum"] / g, color=BLUE, lw=1.3)
    label = f"First period: {show(result['sa'] / g)} g at {show(period)} s"
    axes.plot(period, result["sa"] / g, "o", color=RED, label=label)
    axes.set(xlabel="Period [s]", ylabel="Spectral acceleration [g]", ylim=(0, None))
    axes.set_xticks([0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10])
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.legend()
    return figure


def figures(result: xr.Dataset) -> dict[str, Figure]:
    frame = flat_frame(full_frame(model_of(result)))
    drawn = {"history": panels.history(result), "loops": panels.loops(result)}
    if result["peak_drift"].notnull().any():
        drawn["peaks"] = _peaks(result)
    if (result["plastic_rotation"] > LEAST_ROTATION).any() or result["buckling_time"].notnull().any():
        drawn["damage"] = _damage(result, frame)
    drawn |= {"modes": _modes(result, frame), "spectrum": _spectrum(result)}
    if "scale" in result.dims:
        drawn["scales"] = panels.scales(result)
    return drawn
