"""A frame as engineers sketch it. Symbols are sized in points, to suit one column or 100 storeys."""

from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.path import Path

from swayframe.arrays import Floats
from swayframe.model.model import Model
from swayframe.report.dimensions import draw_dimensions, draw_names
from swayframe.report.labels import keep_labels_apart
from swayframe.report.style import BLUE, INK, RED
from swayframe.report.summary import show
from swayframe.structure.frame import CONSTANT, SCALED, Frame, flat_frame
from swayframe.structure.member_loads import mean_intensity

_LOAD_STYLES = {CONSTANT: (BLUE, "constant load"), SCALED: (RED, "scaled load")}


def _ground(y: float) -> list[Any]:
    return [[(-1, y), (1, y)], *([(x, y), (x - 0.35, y - 0.4)] for x in np.linspace(-0.65, 1, 5))]


_TRIANGLE = [(0, 0), (-0.6, -1), (0.6, -1), (0, 0)]
_ZIGZAG = [
    (0, 0),
    (0, -0.3),
    *((0.4 * (-1) ** at, -0.4 - 0.22 * at) for at in range(5)),
    (0, -1.4),
    (0, -1.7),
]
_TURNS = np.linspace(0, 3.5 * np.pi, 40)
_ARC = 1.3 * np.exp(1j * np.linspace(-0.3 * np.pi, np.pi, 20))
_SYMBOLS: dict[str, list[Any]] = {
    "fixed": _ground(0),
    "pinned": [_TRIANGLE, *_ground(-1)],
    "roller": [_TRIANGLE, *_ground(-1.35)],
    "slider": [[(-0.8, 0), (0.8, 0)], *_ground(-0.35)],
    "clamp": [[(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5), (-0.5, -0.5)]],
    "spring": [_ZIGZAG, *_ground(-1.7)],
    "coil": [np.column_stack([np.cos(_TURNS), np.sin(_TURNS)]) * _TURNS[:, None] / 11],
    "moment": [np.column_stack([_ARC.real, _ARC.imag]), [(-1.6, 0.55), (-1.3, 0), (-0.8, 0.4)]],
}


def _stamp(axes: Any, xy: Floats, strokes: list[Any], size: float, colour: str) -> None:
    path = Path.make_compound_path(*(Path(np.array(stroke, float)) for stroke in strokes))
    reach = 2 * size * np.abs(path.vertices).max()  # matplotlib scales a marker to its farthest point
    style = {"mfc": "none", "mec": colour, "mew": min(1.0, size / 7), "clip_on": False, "zorder": 4}
    if len(xy):
        axes.plot(*xy.T, ls="", marker=path, ms=reach, in_layout=False, **style)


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
    groups: dict[tuple[str, complex], list[int]] = {}
    for node in np.flatnonzero(frame.supports.any(axis=1)):
        for symbol in _support_symbols(*frame.supports[node], away[node]):  # type: ignore[call-arg]
            groups.setdefault(symbol, []).append(int(node))
    for (name, towards), nodes in groups.items():
        turn = 1j * towards
        rotation = np.array([[turn.real, turn.imag], [-turn.imag, turn.real]])
        _stamp(axes, frame.xy[nodes], [np.array(line) @ rotation for line in _SYMBOLS[name]], size, INK)


def _draw_joints(axes: Any, frame: Frame, size: float, point: float, colour: str) -> None:
    """Pins as open circles and semi-rigid joints as diamonds, just inside the member that has them."""
    inset = frame.chords * np.minimum(0.55 * size * point / frame.lengths, 0.25)[:, None]
    places = frame.xy[frame.ends] + np.stack([inset, -inset], axis=1)
    semi_rigid = (frame.joints > 0) & np.isfinite(frame.joints)
    for chosen, marker, face in ((frame.joints == 0, "o", "white"), (semi_rigid, "D", colour)):
        axes.plot(*places[chosen].T, marker, ms=0.5 * size, mfc=face, mec=colour, mew=size / 9, zorder=3)


def _arrows(axes: Any, tips: Floats, arrows: Floats, size: float, colour: str) -> None:
    if len(tips):
        style = {"angles": "xy", "scale_units": "xy", "scale": 1, "units": "inches", "width": size / 620}
        axes.quiver(*tips.T, *arrows.T, pivot="tip", color=colour, headwidth=4, zorder=5, **style)
        axes.update_datalim(tips - arrows)


def _draw_loads(axes: Any, frame: Frame, size: float, point: float) -> None:
    """Arrows show direction only; a frame with few loads has their sizes written beside them."""
    handles, step = [], size * point
    few = np.count_nonzero(frame.node_loads) + np.count_nonzero(mean_intensity(frame)) <= 24

    def write(value: float, at: Floats, colour: str, arrow: Floats) -> None:
        if few:
            side = "center" if abs(arrow[1]) > abs(arrow[0]) else "right" if arrow[0] > 0 else "left"
            level = "center" if side != "center" else "bottom" if arrow[1] < 0 else "top"
            axes.text(*at, show(abs(value)), color=colour, fontsize=7.5, ha=side, va=level, zorder=6)

    for kind, (colour, label) in _LOAD_STYLES.items():
        forces, uniform = frame.node_loads[kind], mean_intensity(frame)[kind]
        # A scaled load stands behind a constant one at the same place.
        behind = kind == SCALED
        node, axis = np.nonzero(forces[:, :2])
        arrows = np.eye(2)[axis] * np.sign(forces[node, axis])[:, None] * 3.4 * step
        gap = 1.5 * behind * (frame.node_loads[CONSTANT, node, axis] * forces[node, axis] > 0) + 0.05
        tips = frame.xy[node] - gap[:, None] * arrows
        _arrows(axes, tips, arrows, size, colour)
        for value, tip, arrow in zip(forces[node, axis], tips, arrows, strict=True):
            write(value, tip - 1.05 * arrow, colour, arrow)
        for sign in (1, -1):
            turned = np.flatnonzero(sign * forces[:, 2] > 0)
            arc = [np.multiply(line, (sign, 1)) for line in _SYMBOLS["moment"]]
            _stamp(axes, frame.xy[turned], arc, size * (1 + 0.4 * behind), colour)
            for at in turned:
                write(
                    forces[at, 2], frame.xy[at] + (1.9 * step, step * (behind + 0.5)), colour, -np.eye(2)[0]
                )
        loaded, chords, lengths = np.flatnonzero(uniform.any(axis=1)), frame.chords, frame.lengths
        combs, spines = [np.zeros((0, 4))], []
        for member in loaded:
            arrow = uniform[member] / np.hypot(*uniform[member]) * 1.5 * step
            places = np.linspace(0, 1, int(np.clip(lengths[member] / (2 * step), 3, 14)))
            tips = frame.xy[frame.ends[member, 0]] + places[:, None] * chords[member]
            tips -= 2.1 * arrow * (behind and mean_intensity(frame)[CONSTANT, member].any())
            if abs(arrow @ chords[member]) > 0.95 * 1.5 * step * lengths[member]:
                facing = arrow[::-1] * (-0.4, 0.4)
                tips = tips[1:-1] - facing  # beside the member, not hidden in it
            else:
                facing = arrow
                spines.append(tips[[0, -1]] - arrow)
            combs.append(np.column_stack([tips, np.broadcast_to(arrow, tips.shape)]))
            write(np.hypot(*uniform[member]), tips.mean(axis=0) - 1.1 * facing, colour, facing)
        teeth = np.concatenate(combs)
        _arrows(axes, teeth[:, :2], teeth[:, 2:], 0.6 * size, colour)
        axes.add_collection(LineCollection(spines, colors=colour, linewidths=size / 14))
        if forces.any() or loaded.size:
            handles.append(Line2D([], [], color=colour, label=label))
    if frame.node_loads[CONSTANT].any() or mean_intensity(frame)[CONSTANT].any():
        axes.legend(handles=handles, loc="upper center", bbox_to_anchor=(0.5, 0), ncols=2)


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
    lines = LineCollection(list(frame.xy[frame.ends]), colors=colour, linewidths=max(0.35, size / 5.5))
    lines.set_capstyle("round")
    axes.add_collection(lines)
    _draw_joints(axes, frame, size, point, colour)
    if supports:
        _draw_supports(axes, frame, max(size, 3.0))
    if loads:
        _draw_loads(axes, frame, size, point)
    margin = 2.4 * max(size, 3.0) * point
    axes.update_datalim([frame.xy.min(axis=0) - margin, frame.xy.max(axis=0) + margin])
    if labels:
        draw_names(axes, model if isinstance(model, Model) else None, frame)
        draw_dimensions(axes, frame, point)
    keep_labels_apart(axes)
    axes.autoscale_view()
    axes.set_aspect("equal", adjustable="datalim")
    axes.set_axis_off()
