"""The frame that a paper's method is for, sketched with the stiffnesses that were given."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from swayframe.model.model import Model
from swayframe.report.frame_drawing import draw_frame
from swayframe.report.style import INK, RED, new_figure

MOST_STOREYS, MOST_BAYS = 4, 4
SPAN = 1.5  # over the height of a storey
SPRING = 1.0  # any stiffness draws as a semi-rigid joint

Place = tuple[float, float]
Bar = tuple[Place, Place, Any, str]  # its ends, its joints and its label


def part_shown(count: float, most: int, things: str) -> tuple[int, list[str]]:
    """How many are drawn, and words for the title if that is not all."""
    return int(min(count, most)), [f"{most} of {count:g} {things}".replace("inf", "∞")] * bool(count > most)


def sketch(title: str, bars: Iterable[Bar], supports: Mapping[Place, Any], loaded: Iterable[Place]) -> Figure:
    bars = list(bars)
    nodes = {str(place): place for bar in bars for place in bar[:2]}
    members = {
        str(at): {
            "from": str(start),
            "to": str(end),
            "section": "any",
            "joints": joints or ("rigid", "rigid"),
        }
        for at, (start, end, joints, _) in enumerate(bars)
    }
    tables: dict[str, Any] = {
        "materials": {"any": {"E": 1.0}},
        "sections": {"any": {"shape": "elastic", "material": "any", "area": 1.0, "inertia": 1.0}},
        "supports": {str(place): kind for place, kind in supports.items()},
    }
    storeys = max(y for _, y in nodes.values())
    figure, axes = new_figure(title, size=(6.4, 2.2 + 0.55 * storeys))
    for x, y in loaded:
        axes.annotate(
            "N", (x, y), (x, y + 0.45), ha="center", color=RED, arrowprops={"arrowstyle": "->", "color": RED}
        )
        axes.update_datalim([(x, y + 0.6)])
    for start, end, _, label in bars:
        if label:
            axes.text(
                *np.add(start, end) / 2, label, fontsize=8, ha="center", va="center", color=INK, zorder=6
            )
    draw_frame(axes, Model(nodes=nodes, members=members, **tables))
    return figure
