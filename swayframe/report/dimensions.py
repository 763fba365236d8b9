"""What makes a frame's sketch a drawing: chains of dimensions, section marks and names."""

from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection

from swayframe.arrays import Floats
from swayframe.model.model import Model
from swayframe.report.style import GREEN, GREY, INK
from swayframe.structure.frame import Frame

_MOST_NAMED = 60  # members; a larger frame has one mark for each section, and no names
_MOST_MARKS = 40
_MOST_LINKS = 12  # of a chain; beyond that only the overall size is given
_LEAST_LINK = 26.0  # points; equal links that are shorter share one figure
_SAME = 1e-6
_TEXT: dict[str, Any] = {"fontsize": 7.5, "ha": "center", "va": "center", "in_layout": False}


def _corners(frame: Frame) -> Floats:
    """The nodes that set the frame out: all but those within a straight run of members."""
    pull = np.zeros_like(frame.xy)
    along = frame.chords / frame.lengths[:, None]
    np.add.at(pull, frame.ends, np.stack([along, -along], axis=1))
    within = (np.bincount(frame.ends.ravel(), minlength=len(pull)) == 2) & (np.hypot(*pull.T) < 1e-3)
    return frame.xy[~within | frame.supports.any(axis=1)]


def _links(places: Floats, point: float) -> list[tuple[float, float, int]]:
    """The start, the end and the count of each link, or of each run of equal ones that are short."""
    links: list[tuple[float, float, int]] = []
    crowded = len(places) > _MOST_LINKS
    for start, end in pairwise(places):
        if links and (crowded or end - start < _LEAST_LINK * point):
            first, _, count = links[-1]
            if np.isclose((start - first) / count, end - start, rtol=1e-4, atol=0):
                links[-1] = (first, end, count + 1)
                continue
        links.append((start, end, 1))
    return links


def _chain(axes: Any, links: list[tuple[float, float, int]], axis: int, level: float, point: float) -> None:
    def at(along: float, off: float = 0.0) -> tuple[float, float]:
        return (along, level + off * point) if axis == 0 else (level - off * point, along)

    ticks = [links[0][0], *(end for _, end, _ in links)]
    lines = [[at(ticks[0]), at(ticks[-1])], *([at(tick, -3), at(tick, 5)] for tick in ticks)]
    lines += [[at(tick - 2 * point, -2), at(tick + 2 * point, 2)] for tick in ticks]
    axes.add_collection(LineCollection(lines, colors=GREY, linewidths=0.6))
    for start, end, count in links:
        words = f"{count} × " * (count > 1) + f"{(end - start) / count:.5g}"
        axes.text(*at((start + end) / 2, 6.5), words, color=INK, rotation=90 * axis, zorder=9, **_TEXT)


def draw_dimensions(axes: Any, frame: Frame, point: float) -> None:
    """Below and to the right of all else. `point` is a printer's point in the model's lengths."""
    corners = _corners(frame)
    edges = axes.dataLim.y0, axes.dataLim.x1
    for axis, outward in enumerate((-point, point)):
        places = np.sort(corners[:, axis])
        places = places[np.r_[True, np.diff(places) > _SAME * frame.extent]]
        if len(places) < 2:
            continue
        links, overall = _links(places, point), [(places[0], places[-1], 1)]
        chains = [links, overall] if len(places) > 2 and len(links) <= _MOST_LINKS else [overall]
        for at, chain in enumerate(chains):
            _chain(axes, chain, axis, edges[axis] + (14 + 17 * at) * outward, point)


def draw_names(axes: Any, model: Model | None, frame: Frame) -> None:
    """Nodes in bold, members in italics, and each member's section in a box."""
    starts = frame.xy[frame.ends[:, 0]]
    # Off the middle of a sloping member, where crossed braces would meet.
    shares = np.where(frame.chords.all(axis=1), 0.7, 0.6)[:, None]
    named = len(frame.ends) <= _MOST_NAMED
    if named:
        for name, xy in zip(frame.node_names, frame.xy, strict=True):
            axes.text(*xy, name, color=INK, weight="bold", zorder=8, **_TEXT)
        for name, xy in zip(frame.member_names, starts + shares / 2 * frame.chords, strict=True):
            axes.text(*xy, name, color="#6b6b6b", style="italic", zorder=6, **_TEXT)
    if model is None:
        return
    marks = ["→".join(dict.fromkeys(model.members[name].sections)) for name in frame.member_names]
    shown = list(range(len(marks)))
    if not named:
        members = (
            np.flatnonzero(np.array(marks) == mark) for mark in list(dict.fromkeys(marks))[:_MOST_MARKS]
        )
        shown = [each[len(each) // 2] for each in members]
    box = {"boxstyle": "round,pad=0.15", "facecolor": "white", "edgecolor": GREEN, "linewidth": 0.5}
    for at in shown:
        place = starts[at] + shares[at] * frame.chords[at]
        axes.text(*place, marks[at], color="#00664a", bbox=box, zorder=7, **_TEXT | {"fontsize": 7})
