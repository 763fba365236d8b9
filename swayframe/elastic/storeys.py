"""Storeys: the columns whose tops are tied together, and whether they are free to sway."""

from typing import NamedTuple

import numpy as np

from swayframe.elastic.layout import Layout, Run, holds
from swayframe.structure.frame import Frame


class Storey(NamedTuple):
    columns: list[int]  # places in the layout's columns
    level: int  # 1 on the ground, and one more than the highest storey that it stands on
    braced: bool  # by a diagonal below its floor, or by supports that hold both its floors
    regular: bool  # its columns all stand on one floor or on the ground, and none passes it by


def _floors(frame: Frame, layout: Layout) -> tuple[list[int], list[Run]]:
    """The floor of each node, and the braces.

    Beams tie nodes into a floor. So does a sloping member, such as a rafter, unless it would tie a
    column's top to its foot: then it is a brace.
    """
    floor = list(range(len(frame.xy)))
    nodes: list[list[int]] = [[node] for node in floor]
    across: list[list[int]] = [[] for _ in floor]  # the far ends of the columns that touch each floor
    for column in layout.columns:
        across[column.nodes[0]].append(column.nodes[-1])
        across[column.nodes[-1]].append(column.nodes[0])

    def tie(one: int, other: int) -> bool:
        small, large = sorted((floor[one], floor[other]), key=lambda each: len(nodes[each]))
        if small != large:
            if any(floor[node] == large for node in across[small]):
                return False
            for node in nodes[small]:
                floor[node] = large
            nodes[large] += nodes[small]
            across[large] += across[small]
        return True

    def steepness(run: Run) -> float:
        return float(abs(frame.xy[run.nodes[-1], 1] - frame.xy[run.nodes[0], 1]) / run.length)

    for beam in layout.beams:
        for node in beam.nodes[1:]:
            tie(beam.nodes[0], node)
    return floor, [
        run for run in sorted(layout.sloping, key=steepness) if not tie(run.nodes[0], run.nodes[-1])
    ]


def find_storeys(frame: Frame, layout: Layout) -> list[Storey]:
    """From the lowest up. The columns of a storey may differ in height."""
    floor, braces = _floors(frame, layout)
    held = {floor[node] for node in np.flatnonzero(holds(frame)[:, 0])}
    diagonals = {floor[brace.nodes[-1]] for brace in braces}
    under: dict[int, list[int]] = {}
    for at, column in sorted(enumerate(layout.columns), key=lambda each: frame.xy[each[1].nodes[-1], 1]):
        under.setdefault(floor[column.nodes[-1]], []).append(at)
    levels, irregular, braced, still = dict[int, int](), set[int](), set[int](), set(held)
    for top, columns in under.items():
        feet = {floor[layout.columns[at].nodes[0]] for at in columns}
        levels[top] = 1 + max(levels.get(foot, 0) for foot in feet)
        if not (feet <= held or (len(feet) == 1 and feet <= under.keys())):
            irregular |= {top, *(feet - held)}
        if top in diagonals or (top in held and feet & still):
            braced.add(top)
            if feet & still:
                still.add(top)
    return [Storey(under[top], level, top in braced, top not in irregular) for top, level in levels.items()]
