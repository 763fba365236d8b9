"""A frame's loads. Arrows show direction, and along one member how a load varies; the sizes are written."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D

from swayframe.arrays import Floats
from swayframe.model.model import Model
from swayframe.report.style import BLUE, RED
from swayframe.report.summary import show
from swayframe.report.symbols import SYMBOLS, draw_arrows, stamp
from swayframe.structure.frame import CONSTANT, SCALED, Frame
from swayframe.structure.member_loads import intensity
from swayframe.structure.segments import find_segments

_STYLES = {CONSTANT: (BLUE, "constant load"), SCALED: (RED, "scaled load")}
_MOST_WRITTEN = 24  # loads; the sizes of more would hide the frame
_FORCE, _COMB = 3.4, 1.5  # the lengths of arrows, in steps
_SHORTEST_TOOTH = 0.25  # of the longest


class _Pen(NamedTuple):
    axes: Any
    kind: int
    size: float  # of a symbol, in points
    step: float  # the same in the model's lengths
    writes: bool

    @property
    def colour(self) -> str:
        return _STYLES[self.kind][0]

    def write(self, words: str, at: Floats, arrow: Floats) -> None:
        """At the tail of an arrow."""
        if self.writes:
            side = "center" if abs(arrow[1]) > abs(arrow[0]) else "right" if arrow[0] > 0 else "left"
            level = "center" if side != "center" else "bottom" if arrow[1] < 0 else "top"
            self.axes.text(*at, words, color=self.colour, fontsize=7.5, ha=side, va=level, zorder=6)


def _concentrated(pen: _Pen, xy: Floats, loads: Floats) -> None:
    """`loads` is (CONSTANT or SCALED, place, 3). A scaled load stands behind a constant one."""
    own = loads[pen.kind]
    behind = pen.kind == SCALED
    place, axis = np.nonzero(np.abs(own[:, :2]) > 1e-9 * np.abs(own[:, :2]).max(axis=1, keepdims=True))
    arrows = np.eye(2)[axis] * np.sign(own[place, axis])[:, None] * _FORCE * pen.step
    gap = 1.5 * behind * (loads[CONSTANT, place, axis] * own[place, axis] > 0) + 0.05
    tips = xy[place] - gap[:, None] * arrows
    draw_arrows(pen.axes, tips, arrows, pen.size, pen.colour)
    for value, tip, arrow in zip(own[place, axis], tips, arrows, strict=True):
        pen.write(show(abs(value)), tip - 1.05 * arrow, arrow)
    for sign in (1, -1):
        turned = np.flatnonzero(sign * own[:, 2] > 0)
        arc = [np.multiply(line, (sign, 1)) for line in SYMBOLS["moment"]]
        stamp(pen.axes, xy[turned], arc, pen.size * (1 + 0.4 * behind), pen.colour)
        for at in turned:
            pen.write(show(abs(own[at, 2])), xy[at] + pen.step * np.array([1.9, behind + 0.5]), -np.eye(2)[0])


def _stretches(frame: Frame, kind: int) -> list[tuple[int, float, float]]:
    """The member, start and end of each length along which one kind of load is smooth, and not nothing."""
    terms = frame.member_loads
    kept = (terms.power > 0) & terms.size[kind].any(axis=1)
    own = terms._replace(
        member=terms.member[kept], at=terms.at[kept], power=terms.power[kept], size=terms.size[:, kept]
    )
    segments = find_segments(
        frame._replace(member_loads=own, rigid_ends=np.tile([0.0, 1.0], (len(frame.ends), 1)))
    )
    sizes = np.abs(segments.carried[kind]).max(axis=(1, 2))
    loaded = sizes > 1e-9 * sizes.max()
    return list(zip(segments.member[loaded].tolist(), *segments.cuts[loaded].T.tolist(), strict=True))


def _distributed(pen: _Pen, frame: Frame) -> None:
    chords = frame.chords
    lengths = frame.lengths
    stretches = _stretches(frame, pen.kind)
    if not stretches:
        return
    counts = [
        int(np.clip(lengths[at] * (end - start) / (2 * pen.step), 3, 14)) for at, start, end in stretches
    ]
    member = np.repeat([at for at, *_ in stretches], counts)
    inside = [
        np.linspace(start + 1e-12, end - 1e-12, n)
        for (_, start, end), n in zip(stretches, counts, strict=True)
    ]
    fractions = np.concatenate(inside)
    loads = intensity(frame, member, fractions)
    sizes = np.hypot(*loads[pen.kind].T)
    greatest = np.zeros(len(lengths))
    np.maximum.at(greatest, member, sizes)
    arrows = loads[pen.kind] / greatest[member, None] * _COMB * pen.step
    tips = frame.xy[frame.ends[member, 0]] + fractions[:, None] * chords[member]
    under_constant = np.isin(member, member[loads[CONSTANT].any(axis=1)]) & (pen.kind == SCALED)
    is_shown = sizes > _SHORTEST_TOOTH * greatest[member]
    spines = []
    for part in np.split(np.arange(len(member)), np.cumsum(counts)[:-1]):
        at = member[part[0]]
        facing = arrows[part[sizes[part].argmax()]]
        facing = facing * _COMB * pen.step / np.hypot(*facing)
        tips[part] -= 2.1 * facing * under_constant[part[0]]
        if abs(facing @ chords[at]) > 0.95 * _COMB * pen.step * lengths[at]:
            facing = facing[::-1] * (-0.4, 0.4)
            tips[part] -= facing  # beside the member, not hidden in it
            is_shown[part[[0, -1]]] = False
        else:
            spines.append(tips[part] - arrows[part])
        first, last = (show(size * (size > 1e-9 * greatest[at])) for size in sizes[part[[0, -1]]])
        pen.write(
            first if first == last else f"{first} → {last}", tips[part].mean(axis=0) - 1.1 * facing, facing
        )
    draw_arrows(pen.axes, tips[is_shown], arrows[is_shown], 0.6 * pen.size, pen.colour)
    pen.axes.add_collection(LineCollection(spines, colors=pen.colour, linewidths=pen.size / 14))


def _imposed(pen: _Pen, frame: Frame, model: Model | None) -> None:
    """A settlement is an arrow from its support, and a heated member glows."""
    for node in np.flatnonzero(frame.settlements[pen.kind].any(axis=1)):
        moved = frame.settlements[pen.kind, node]
        arrow = moved / np.hypot(*moved) * 2 * pen.step
        tip = frame.xy[node] + 2 * arrow
        draw_arrows(pen.axes, tip[None], arrow[None], 0.6 * pen.size, pen.colour)
        pen.axes.update_datalim([tip + arrow / 2])
        pen.write(f"Δ = {show(np.hypot(*moved))}", tip, -arrow)
    heated = np.flatnonzero(frame.thermal_strains[pen.kind])
    glow = LineCollection(
        list(frame.xy[frame.ends[heated]]), colors=pen.colour, linewidths=pen.size, alpha=0.2
    )
    pen.axes.add_collection(glow)
    if model is None:
        return
    for at in heated:
        section = model.sections[model.members[frame.member_names[at]].sections[0]]
        rise = frame.thermal_strains[pen.kind, at] / model.materials[section.material].expansion
        pen.write(f"ΔT = {show(rise)}", frame.xy[frame.ends[at, 0]] + 0.45 * frame.chords[at], np.eye(2)[1])


def draw_loads(axes: Any, frame: Frame, model: Model | None, size: float, point: float) -> None:
    """`size` is that of a symbol, and `point` a printer's point in the model's lengths."""
    terms = frame.member_loads
    count = np.count_nonzero(frame.node_loads) + np.count_nonzero(frame.thermal_strains)
    count += len(set(zip(terms.member.tolist(), terms.at.tolist(), strict=True)))
    points = np.flatnonzero(terms.power == 0)
    member = terms.member[points]
    xy = np.vstack(
        [frame.xy, frame.xy[frame.ends[member, 0]] + terms.at[points, None] * frame.chords[member]]
    )
    handles = []
    for kind in filter(frame.has_loads, _STYLES):
        pen = _Pen(axes, kind, size, size * point, bool(count <= _MOST_WRITTEN))
        _concentrated(pen, xy, np.concatenate([frame.node_loads, terms.size[:, points]], axis=1))
        _distributed(pen, frame)
        _imposed(pen, frame, model)
        handles.append(Line2D([], [], color=pen.colour, label=_STYLES[kind][1]))
    if frame.has_loads(CONSTANT):
        axes.legend(handles=handles, loc="upper center", bbox_to_anchor=(0.5, 0), ncols=2)
