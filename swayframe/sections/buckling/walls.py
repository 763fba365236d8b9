"""A shape as walls that buckle: how slender each is beside its neighbours, and how long the buckle is."""

import math
from collections.abc import Callable
from functools import partial
from types import SimpleNamespace
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.model.materials import Material
from swayframe.model.sections import Box, ISection, Pipe, Rectangle, Shape
from swayframe.sections.buckling import curves
from swayframe.sections.buckling.constants import OPEN, PIPE, PLATE, RIBBED
from swayframe.sections.buckling.curves import Curve
from swayframe.sections.plates import Plate
from swayframe.sections.properties import properties
from swayframe.sections.slenderness import HELD, OUTSTAND, pipe_slenderness, plate_slenderness, stiffened_wall

# The length of a buckle: over a box's width, an open section's flange width, and a pipe's sqrt(r t).
_BOX_LENGTH = 0.7
_OPEN_LENGTH = 1.1
_PIPE_LENGTH = 3.5
_DEEP = 3.0  # where a wall is more than so many flanges deep, it sets the length
_LONGEST_BAY = 1.5  # over the width: ribs between diaphragms that are farther apart fold within this
# R with clamped edges over R with hinged ones, from k = 6.97 and 1.28.
_CLAMPED = math.sqrt(HELD / 6.97)
_CLAMPED_OUTSTAND = math.sqrt(OUTSTAND / 1.28)
_OPEN_TAIL = 0.5
_PIPE_TAIL = 1.0


class Wall(NamedTuple):
    name: str
    bent: Callable[[Floats], Curve]  # of fibres at some y, while the section is bent
    even: Curve  # while it is evenly compressed
    watched: tuple[float, ...]  # the y at which its buckling is judged


class Walls(NamedTuple):
    walls: list[Wall]
    of_plate: list[int]  # which wall each plate of the shape buckles with
    length: float
    tail: float
    cold_formed: bool
    is_open: bool = False


class _Flat(NamedTuple):
    """The plates of one wall, between its corners."""

    part: str
    upright: bool
    low: float
    high: float
    width: float  # between the centre lines of the walls that hold it, or else of both outstands
    t: float
    free: bool  # whether it is an outstand
    slenderness: float  # of one panel, with hinged edges
    ribs: int

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2


def _flats(shape: Shape, steel: Material) -> list[_Flat]:
    """Walls that lie side by side, as a box's webs do, are one."""
    found: dict[tuple[str, bool], list[Plate]] = {}
    for plate in properties(shape).plates:
        if plate.part in ("flange", "web"):
            found.setdefault((plate.part, not plate.upright and plate.y[1] > 0), []).append(plate)
    ribs = shape.stiffeners if isinstance(shape, Box) else None
    flats = []
    for (part, _), plates in found.items():
        plate = min(plates, key=lambda each: each.thickness)
        t = float(plate.thickness)
        count = getattr(ribs, part, 0)
        held = plate_slenderness(plate.panel / t, HELD, steel.E, steel.fy, steel.nu)
        free = plate_slenderness(plate.outstand / t, OUTSTAND, steel.E, steel.fy, steel.nu)
        flats.append(
            _Flat(
                part,
                plate.upright,
                low=min(each.y[0] for each in plates),
                high=max(each.y[1] for each in plates),
                width=plate.panel * (count + 1) or 2 * plate.outstand,
                t=t,
                free=not plate.panel,
                slenderness=max(held, _CLAMPED * free) if plate.panel else free,
                ribs=count,
            )
        )
    return flats


def _restraint(neighbour: float) -> float:
    """R of a box's wall over that with hinged edges. `neighbour` is the next wall's R over this one's.

    A stocky neighbour clamps the edge, an equal one does nothing, and a slender one drives it.
    """
    return _CLAMPED + 2 * (1 - _CLAMPED) * neighbour**3 / (1 + neighbour**3)


def _name(flat: _Flat) -> str:
    return flat.part if flat.upright else f"{'top' if flat.high > 0 else 'bottom'} {flat.part}"


def _watched(flat: _Flat) -> tuple[float, ...]:
    """An upright wall is judged half way from its middle to each edge."""
    quarter = (flat.high - flat.low) / 4
    return (flat.middle - quarter, flat.middle + quarter) if flat.upright else (flat.middle,)


def _web(flat: _Flat, slenderness: float, fitted: SimpleNamespace, bow: float) -> Wall:
    """An upright wall that is held at both edges, toward which it sheds its load when it is bent."""

    def bent(y: Floats) -> Curve:
        place = np.minimum((2 * (y - flat.middle) / flat.width) ** 2, 1.0)  # an overhang lies past the edge
        share = fitted.web_middle + (fitted.web_edge - fitted.web_middle) * place
        return curves.held_plate(slenderness * share, bow)

    return Wall(_name(flat), bent, curves.held_plate(slenderness, bow), _watched(flat))


def _box_wall(flat: _Flat, neighbour: float, bow: float) -> Wall:
    ratio = neighbour / flat.slenderness
    even = flat.slenderness * _restraint(ratio)
    if flat.upright:
        return _web(flat, even, PLATE, bow)
    # In bending its neighbours are less compressed than it is, and so hold it better.
    bent = curves.held_plate(flat.slenderness * _restraint(ratio / PLATE.bent_relief), bow)
    return Wall(_name(flat), lambda _: bent, curves.held_plate(even, bow), _watched(flat))


def _open_wall(flat: _Flat, shape: Shape) -> Wall:
    """The shell shows an I section's web clamped by its flanges, and in bending its flanges by the web.

    Other open sections have not been checked, so their plates are taken as hinged.
    """
    checked = isinstance(shape, ISection) and shape.axis == "strong"
    if flat.upright and not flat.free:
        return _web(flat, flat.slenderness * (_CLAMPED if checked else 1.0), OPEN, shape.bow)
    curve = curves.outstand if flat.free else curves.held_plate
    bent = curve(flat.slenderness * (_CLAMPED_OUTSTAND if checked else 1.0), shape.bow)
    return Wall(_name(flat), lambda _: bent, curve(flat.slenderness, shape.bow), _watched(flat))


def _ribbed_slenderness(box: Box, steel: Material, flat: _Flat) -> tuple[float, float]:
    assert box.stiffeners is not None
    ribs = box.stiffeners
    whole = stiffened_wall(box, steel, flat.width, flat.t, flat.ribs).slenderness
    rib = plate_slenderness(ribs.height / ribs.t, OUTSTAND, steel.E, steel.fy, steel.nu)
    return curves.ribbed_slenderness(flat.slenderness, whole, rib)


def _ribbed_wall(box: Box, steel: Material, flat: _Flat, length: float) -> Wall:
    slenderness, whole_share = _ribbed_slenderness(box, steel, flat)
    waves = length / (_BOX_LENGTH * flat.width / (flat.ribs + 1))
    curve = partial(curves.ribbed_wall, whole_share=whole_share, bow=box.bow, waves=waves)
    bent = curve(slenderness * (RIBBED.bent_web if flat.upright else RIBBED.bent_flange))
    name = f"{_name(flat)} {'with' if whole_share**2 > 0.5 else 'between'} its ribs"
    return Wall(name, lambda _: bent, curve(slenderness), _watched(flat))


def _length(shape: Shape, flats: list[_Flat]) -> float:
    if not isinstance(shape, Box):
        return _OPEN_LENGTH * max(flat.width / (1 if flat.free else _DEEP) for flat in flats)
    lengths = []
    for flat in flats:
        length = _BOX_LENGTH * flat.width / (flat.ribs + 1)
        if flat.ribs and shape.stiffeners:  # between a panel's half-wave and the bay of the ribs
            bay = min(shape.stiffeners.diaphragms, _LONGEST_BAY * flat.width)
            length *= max(bay / length, 1.0) ** RIBBED.length_power
        lengths.append(length / _DEEP if flat.upright else length)
    return max(lengths)


def _wall_of(plate: Plate, flats: list[_Flat]) -> int:
    """A rib buckles with the wall that it stands on, and a corner or a fillet with the nearest level wall."""
    upright = plate.arc is None and plate.upright != (plate.part == "rib")
    middle = (plate.y[0] + plate.y[1]) / 2
    return min(
        range(len(flats)), key=lambda at: (flats[at].upright != upright, abs(flats[at].middle - middle))
    )


def _pipe(pipe: Pipe, steel: Material) -> Walls:
    diameter = pipe.diameter - pipe.t
    slenderness = pipe_slenderness(pipe, steel)
    bulge = pipe.bow * diameter / pipe.t
    even = curves.pipe_wall(slenderness, bulge)
    bent = curves.pipe_wall(PIPE.bent * slenderness, bulge)  # bending flattens the side that it compresses
    sides = {"top of the wall": diameter / 2, "bottom of the wall": -diameter / 2}
    walls = [Wall(name, lambda _: bent, even, (y,)) for name, y in sides.items()]
    of_plate = [int(plate.y[1] <= 0) for plate in properties(pipe).plates]
    return Walls(
        walls,
        of_plate,
        _PIPE_LENGTH * math.sqrt(diameter * pipe.t / 2),
        _PIPE_TAIL,
        pipe.forming == "cold-formed",
    )


def walls_of(shape: Shape, steel: Material) -> Walls:
    assert not isinstance(shape, Rectangle)
    if isinstance(shape, Pipe):
        return _pipe(shape, steel)
    flats = _flats(shape, steel)
    length = _length(shape, flats)
    walls = []
    for flat in flats:
        if not isinstance(shape, Box):
            walls.append(_open_wall(flat, shape))
        elif flat.ribs:
            walls.append(_ribbed_wall(shape, steel, flat, length))
        else:
            neighbour = max(other.slenderness for other in flats if other.part != flat.part)
            walls.append(_box_wall(flat, neighbour, shape.bow))
    of_plate = [_wall_of(plate, flats) for plate in properties(shape).plates]
    is_open = not isinstance(shape, Box)
    tail = _OPEN_TAIL if is_open else 0.0
    return Walls(walls, of_plate, length, tail, shape.forming == "cold-formed", is_open)
