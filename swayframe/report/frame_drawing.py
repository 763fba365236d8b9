"""A frame as engineers sketch it. Symbols are sized in points, to suit one column or 100 storeys."""

from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection

from swayframe.arrays import Floats
from swayframe.model.model import Model
from swayframe.report.dimensions import draw_dimensions, draw_names
from swayframe.report.labels import keep_labels_apart
from swayframe.report.load_drawing import draw_loads
from swayframe.report.style import INK
from swayframe.report.symbols import SYMBOLS, stamp
from swayframe.structure.frame import Frame, flat_frame

_WIDEST_TAPER = 4.0  # times its narrow end


def _support_symbols(x: float, y: float, rz: float, away: Floats) -> list[tuple[str, complex]]:
    """Each symbol, with the direction from its node to its ground. `away` points away from the members."""
    sideways, upright = (1 if away[0] > 1e-9 else -1), (1j if away[1] > 0.9 else -1j)
    if np.isinf([x, y, rz]).all():
        return [("fixed", sideways if abs(away[0]) > 2 * abs(away[1]) else upright)]
    symbols: list[tuple[str, complex]] = [("coil", -1j)] if 0 < rz < np.inf else []
    if np.isinf([x, y]).all():
        return [*symbols, ("pinned", upright)]
    for stiffness, towards in ((x, sideways), (y, upright)):
        if stiffness:
            rigid = "slider" if np.isinf(rz) else "roller"
            symbols.append((rigid if np.isinf(stiffness) else "spring", towards))
    return [*symbols, ("clamp", -1j)] if np.isinf(rz) and not np.isinf([x, y]).any() else symbols


def _draw_supports(axes: Any, frame: Frame, size: float) -> None:
    away, along = np.zeros_like(frame.xy), frame.chords / frame.lengths[:, None]
    np.add.at(away, frame.ends, np.stack([-along, along], axis=1))
    support_axes = frame.support_axes
    groups: dict[tuple[str, complex], list[int]] = {}
    for node in np.flatnonzero(frame.supports.any(axis=1)):
        x, y, rz = frame.supports[node]
        turn = complex(*support_axes[node, 0])
        for name, towards in _support_symbols(x, y, rz, support_axes[node] @ away[node]):
            groups.setdefault((name, towards * turn), []).append(int(node))
    for (name, towards), nodes in groups.items():
        turn = 1j * towards
        rotation = np.array([[turn.real, turn.imag], [-turn.imag, turn.real]])
        stamp(axes, frame.xy[nodes], [np.array(line) @ rotation for line in SYMBOLS[name]], size, INK)


def _draw_joints(axes: Any, frame: Frame, size: float, point: float, colour: str) -> None:
    """Pins as open circles and semi-rigid joints as diamonds, just inside the member that has them."""
    inset = frame.chords * np.minimum(0.55 * size * point / frame.lengths, 0.25)[:, None]
    places = frame.xy[frame.ends] + np.stack([inset, -inset], axis=1)
    semi_rigid = (frame.joints > 0) & np.isfinite(frame.joints)
    for chosen, marker, face in ((frame.joints == 0, "o", "white"), (semi_rigid, "D", colour)):
        axes.plot(*places[chosen].T, marker, ms=0.5 * size, mfc=face, mec=colour, mew=size / 9, zorder=3)


def _draw_members(axes: Any, frame: Frame, size: float, point: float, colour: str) -> None:
    """A tie is dashed, a rigid end is bold, and a taper is a wedge that widens with its stiffness."""
    width = max(0.35, size / 5.5)
    ends = frame.xy[frame.ends]
    axes.add_collection(
        LineCollection(list(ends[~frame.ties]), colors=colour, linewidths=width, capstyle="round")
    )
    axes.add_collection(
        LineCollection(list(ends[frame.ties]), colors=colour, linewidths=0.7 * width, linestyles="--")
    )
    faces = ends[:, :1] + frame.rigid_ends[..., None] * frame.chords[:, None]
    stubs = np.stack([ends, faces], axis=2)[frame.rigid_ends != (0, 1)]
    axes.add_collection(LineCollection(list(stubs), colors=colour, linewidths=3 * width, capstyle="butt"))
    tapered = np.flatnonzero(frame.tapered)
    depths = np.minimum(np.sqrt(frame.taper_at(tapered, np.array([0.0, 1.0]))[1]), _WIDEST_TAPER)
    across = frame.chords[tapered, None, ::-1] * (-1, 1) / frame.lengths[tapered, None, None]
    sides = across * depths[..., None] * width * point
    wedges = np.hstack([ends[tapered] + sides, (ends[tapered] - sides)[:, ::-1]])
    axes.add_collection(PolyCollection(list(wedges), facecolors=colour, alpha=0.35, linewidths=0))


def draw_frame(
    axes: Any,
    model: Model | Frame,
    *,
    supports: bool = True,
    loads: bool = False,
    labels: bool = False,
    colour: str = INK,
) -> None:
    """Draw a spelt-out model to scale, without axes. `labels` adds dimensions, section marks and names."""
    frame = flat_frame(model) if isinstance(model, Model) else model
    extent = np.ptp(frame.xy, axis=0)
    room = 72 * axes.get_position().size * axes.figure.bbox.size / axes.figure.dpi
    point = float(np.max(1.25 * extent / room))  # about one printer's point, in the model's lengths
    # A chain of short members is as roomy as one long member, so count only the ends that branch.
    branching = (np.bincount(frame.ends.ravel())[frame.ends] > 2).all(axis=1)
    spacing = np.median(frame.lengths[branching]) if branching.sum() > 3 else extent.max()
    size = float(np.clip(0.2 * spacing / point, 1.5, 8))
    _draw_members(axes, frame, size, point, colour)
    _draw_joints(axes, frame, size, point, colour)
    if supports:
        _draw_supports(axes, frame, max(size, 3.0))
    if loads:
        draw_loads(axes, frame, model if isinstance(model, Model) else None, size, point)
    margin = 2.4 * max(size, 3.0) * point
    axes.update_datalim([frame.xy.min(axis=0) - margin, frame.xy.max(axis=0) + margin])
    if labels:
        draw_names(axes, model if isinstance(model, Model) else None, frame)
        draw_dimensions(axes, frame, point)
    keep_labels_apart(axes)
    axes.autoscale_view()
    axes.set_aspect("equal", adjustable="datalim")
    axes.set_axis_off()
