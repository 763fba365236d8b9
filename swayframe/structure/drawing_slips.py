"""What an engineer would see in the drawing of a frame that is valid, but probably not as it was meant."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain
from statistics import median_low
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Ints
from swayframe.model.cautions import first_few
from swayframe.model.model import Model
from swayframe.model.units import FORCE_PER_LENGTH, MOMENT
from swayframe.sections.properties import properties

# Of the shorter member. A rounded coordinate is nearer than this, and a gap that is meant is wider.
_TOUCHING = 1 / 200
_IN_LINE = 0.05  # rad: from level, from plumb or from another member
# A spring below this share of EI/L³ or EI/L, with L the size of the whole frame, holds nothing.
# A nominal pin has forty times as much.
_TOO_SOFT = 0.01
_PAIRS = 500_000  # looked at together
_MORE = "There are more such places in the frame."


class _Sketch(NamedTuple):
    """All that decides whether members touch. The cases of a sweep mostly share it."""

    nodes: tuple[str, ...]
    members: tuple[str, ...]
    xy: tuple[tuple[float, float], ...]
    ends: tuple[tuple[str, str], ...]
    pinned: frozenset[str]


class _Drawing(NamedTuple):
    nodes: tuple[str, ...]
    members: tuple[str, ...]
    xy: Floats  # (node, axis)
    ends: Ints  # (member, end)
    chords: Floats  # (member, axis)
    lengths: Floats


def _sketch(model: Model) -> _Sketch:
    return _Sketch(
        tuple(model.nodes),
        tuple(model.members),
        tuple(model.nodes.values()),
        tuple((member.start, member.end) for member in model.members.values()),
        frozenset(name for name, support in model.supports.items() if support.x == support.y == "fixed"),
    )


def _drawing(sketch: _Sketch) -> _Drawing:
    number = {name: at for at, name in enumerate(sketch.nodes)}
    xy = np.array(sketch.xy, float)
    ends = np.array([(number[start], number[end]) for start, end in sketch.ends])
    chords = xy[ends[:, 1]] - xy[ends[:, 0]]
    return _Drawing(sketch.nodes, sketch.members, xy, ends, chords, np.hypot(*chords.T))


def _within(values: Floats, low: Floats, high: Floats) -> Iterator[tuple[Ints, Ints]]:
    """Batches of each range with each value in it, by their places. Sorting spares trying every pair."""
    order = np.argsort(values, kind="stable")
    first = np.searchsorted(values[order], low)
    counts = np.maximum(np.searchsorted(values[order], high, "right") - first, 0)
    step = max(_PAIRS // max(counts.max(initial=0), 1), 1)
    for start in range(0, len(low), step):
        some = counts[start : start + step]
        ranges = np.repeat(np.arange(start, start + len(some)), some)
        yield ranges, order[first[ranges] + np.arange(len(ranges)) - np.repeat(np.cumsum(some) - some, some)]


def _nodes_on_members(drawing: _Drawing) -> Iterator[tuple[int, int, int | None]]:
    """Each node that touches a member which does not end at it, and that member's end if it is there."""
    _, _, xy, ends, chords, lengths = drawing
    shortest = np.full(len(xy), np.inf)
    np.minimum.at(shortest, ends, lengths[:, None])
    level = np.abs(chords[:, 0]) > np.abs(chords[:, 1])
    for axis, group in enumerate((np.flatnonzero(~level), np.flatnonzero(level))):
        reach = _TOUCHING * lengths[group]
        low = xy[ends[group]].min(axis=1).T - reach
        high = xy[ends[group]].max(axis=1).T + reach
        for places, nodes in _within(xy[:, axis], low[axis], high[axis]):
            lengthwise = xy[:, 1 - axis][nodes]
            boxed = (low[1 - axis][places] <= lengthwise) & (lengthwise <= high[1 - axis][places])
            members, nodes = group[places[boxed]], nodes[boxed]
            offsets = xy[nodes] - xy[ends[members, 0]]
            along = ((offsets * chords[members]).sum(axis=1) / lengths[members] ** 2).clip(0, 1)
            gaps = np.hypot(*(offsets - along[:, None] * chords[members]).T)
            near = _TOUCHING * np.minimum(lengths[members], shortest[nodes])
            for at in np.flatnonzero((gaps < near) & (ends[members] != nodes[:, None]).all(axis=1)):
                end = ends[members[at], round(along[at])]
                at_end = np.hypot(*(xy[end] - xy[nodes[at]])) < 2 * near[at]
                yield int(nodes[at]), int(members[at]), int(end) if at_end else None


def _is_a_crossing_of_braces(drawing: _Drawing, own: list[int], member: int) -> bool:
    """Whether a node's `own` members are one straight diagonal, which passes another as in an X."""
    if len(own) != 2:
        return False
    x, y = (drawing.chords[[*own, member]] / drawing.lengths[[*own, member], None]).T
    sines = np.abs(x[0] * y - y[0] * x)
    return bool(np.abs([x, y]).min() > _IN_LINE and sines[1] < _IN_LINE < sines[2])


def _unjoined(drawing: _Drawing, pinned: frozenset[str]) -> Iterator[str]:
    meeting: list[list[int]] = [[] for _ in drawing.nodes]
    for member, nodes in enumerate(drawing.ends.tolist()):
        for node in nodes:
            meeting[node].append(member)
    told = set()
    for node, member, end in _nodes_on_members(drawing):
        name, other = drawing.nodes[node], drawing.members[member] if end is None else drawing.nodes[end]
        place = (node, other) if end is None else frozenset((node, end))
        if place in told or (end is not None and {name, other} <= pinned):
            continue
        told.add(place)
        if _is_a_crossing_of_braces(drawing, meeting[node], member):
            continue
        x, y = drawing.xy[node]
        if end is None:
            yield (
                f"Node {name} lies on member {other} at ({x:g}, {y:g}), but is not joined to it: members "
                f"join only at their ends. To join them, split {other} at {name}."
            )
        else:
            yield (
                f"Nodes {name} and {other} are both at ({x:g}, {y:g}), but are not joined. To join them use "
                'one node, and for a hinge give a member\'s end "pinned" in its joints.'
            )


def _crossings(drawing: _Drawing) -> Iterator[str]:
    """A beam through a column. Diagonals are free to cross anything."""
    _, names, xy, ends, chords, lengths = drawing
    plumb, level = (np.flatnonzero(np.abs(chords[:, axis]) < _TOUCHING * lengths) for axis in (0, 1))
    low = xy[ends].min(axis=1) + _TOUCHING * lengths[:, None]
    high = xy[ends].max(axis=1) - _TOUCHING * lengths[:, None]
    for places, others in _within(xy[ends[plumb, 0], 0], low[level, 0], high[level, 0]):
        beams, columns = level[places], plumb[others]
        heights = xy[ends[beams, 0], 1]
        for at in np.flatnonzero((low[columns, 1] < heights) & (heights < high[columns, 1])):
            yield (
                f"Members {names[beams[at]]} and {names[columns[at]]} cross at "
                f"({xy[ends[columns[at], 0], 0]:g}, {heights[at]:g}), but are not joined. "
                "To join them, split both at a node there."
            )


@lru_cache(maxsize=4)
def _touching(sketch: _Sketch) -> list[str]:
    drawing = _drawing(sketch)
    return first_few(chain(_unjoined(drawing, sketch.pinned), _crossings(drawing)), _MORE)


def _doubles(model: Model) -> Iterator[str]:
    first: dict[frozenset[str], str] = {}
    for name, member in model.members.items():
        if (other := first.setdefault(frozenset((member.start, member.end)), name)) != name:
            yield (
                f"Members {other} and {name} both run between {member.start} and {member.end}, and both "
                "count. If one is entered twice, remove it."
            )
    for load, times in Counter(model.loads).items():
        if times > 1:
            yield (
                f"loads[{model.loads.index(load)}], on {load.node or load.member or 'the frame'}, is given "
                f"{times} times, and each counts. Remove the others, or write their sum once."
            )


def _springs(model: Model) -> Iterator[tuple[str, object, bool, str]]:
    """Each key that may hold a spring, its value, whether it turns, and the word that would hold it fast."""
    for node, support in model.supports.items():
        for key in ("x", "y", "rz"):
            yield f"supports.{node}.{key}", getattr(support, key), key == "rz", "fixed"
    for name, member in model.members.items():
        for joint in member.joints:
            if isinstance(joint, float):
                yield f"members.{name}.joints", joint, True, "rigid"
    if model.portal:
        yield "portal.base", model.portal.base, True, "fixed"
    if model.building:
        yield "building.base", model.building.base, True, "fixed"
        yield "building.beam_joint", model.building.beam_joint, True, "rigid"


def _soft_springs(model: Model, size: float) -> Iterator[str]:
    springs = [
        (key, k, turns, word) for key, k, turns, word in _springs(model) if isinstance(k, float) and k > 0
    ]
    if not springs:
        return
    rigidity = median_low(
        float(model.materials[section.material].E * properties(section).inertia)
        for section in model.sections.values()
    )
    soft = [
        (key, k, turns, word)
        for key, k, turns, word in springs
        if k == 1 or k * size ** (1 if turns else 3) < _TOO_SOFT * rigidity
    ]
    if soft:
        key, k, turns, word = soft[0]
        unit = model.unit_system.label(MOMENT if turns else FORCE_PER_LENGTH) + "/rad" * turns
        others = f" So are {len(soft) - 1} more, as far as {soft[-1][0]}." * (len(soft) > 1)
        yield (
            f"{key} is a spring of {k:g} {unit}, which seems too soft to be meant.{others} A number there is "
            f'a stiffness: check its unit, or write "{word}".'
        )


def _misread_keys(model: Model, size: float) -> Iterator[str]:
    """Values that fit another meaning of their key better than its own."""
    if building := model.building:
        for key in ("gravity", "column_loads"):
            given = getattr(building, key)
            values = np.hstack(given if isinstance(given, tuple) else [given])
            if values.min() < 0 >= values.max():
                yield f"building.{key} is negative, so it acts upward: a weight is positive there."
        for key, sizes in (("storeys", building.heights), ("bays", building.spans)):
            if len(sizes) > 2 and np.diff(sizes).min() > sizes[0] / 2:
                yield f"building.{key} grows like a list of coordinates: give the size of each one alone."
    if model.pushover and (far := max(map(abs, model.pushover.targets))) > 2 * size:
        unit = model.unit_system.length
        yield f"pushover.targets reaches {far:g} {unit}, in a frame of {size:g} {unit}: check the unit."


def _slips(model: Model) -> Iterator[str]:
    # A building's own members are sound as they are made.
    whole = model.with_building_spelt_out() if model.members else model
    size = np.inf
    if whole.members:
        size = max(max(axis) - min(axis) for axis in zip(*whole.nodes.values(), strict=True))
        yield from _touching(_sketch(whole))
    elif model.building:
        size = max(sum(model.building.spans), sum(model.building.heights))
    elif model.portal and model.portal.height:
        size = model.portal.height
    yield from _doubles(whole)
    yield from _soft_springs(model, float(size))
    yield from _misread_keys(model, float(size))


def drawing_slips(model: Model) -> list[str]:
    """Warnings of members that touch without joining, of doubles, soft springs and misread keys."""
    return first_few(_slips(model), _MORE)
