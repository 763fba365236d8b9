"""Each shape as its list of plates. All else about a section follows from that list."""

import numpy as np

from swayframe.arrays import Numbers
from swayframe.model.sections import Box, ISection, Pipe, Rectangle, Shape
from swayframe.sections.plates import Arc, Plate, Span
from swayframe.sections.residual import STRESS_FREE, profiles

_ROUNDING = 1e-11  # a centroid that is off by less, for its size, stays where it was drawn


def _centred(size: Numbers) -> Span:
    return -size / 2, size / 2


def _in_each_quadrant(plate: Plate) -> list[Plate]:
    return [plate.mirrored(in_y, in_z) for in_y in (False, True) for in_z in (False, True)]


def _box(box: Box) -> list[Plate]:
    flange_stress, web_stress = profiles(box)
    top = box.depth / 2
    side = box.width / 2 - box.overhang
    flange = Plate(
        "flange",
        (top - box.tf, top),
        _centred(box.width),
        upright=False,
        residual=flange_stress,
        panel=2 * side - box.tw,
        outstand=box.overhang,
    )
    clear = _centred(box.depth - 2 * box.tf)
    web = Plate("web", clear, (side - box.tw, side), True, web_stress, panel=box.depth - box.tf)
    return [flange, flange.mirrored(True, False), web, web.mirrored(False, True)]


def _i_section(shape: ISection) -> list[Plate]:
    flange_stress, web_stress = profiles(shape)
    face = shape.depth / 2 - shape.tf
    outstand = (shape.width - shape.tw) / 2
    flange = Plate(
        "flange", (face, shape.depth / 2), _centred(shape.width), False, flange_stress, outstand=outstand
    )
    web = Plate("web", (-face, face), _centred(shape.tw), True, web_stress, panel=shape.depth - shape.tf)
    plates = [flange, flange.mirrored(True, False), web]
    if np.any(radius := shape.root_radius):
        beside_web = shape.tw / 2, shape.tw / 2 + radius
        arc = Arc(up=1, right=-1, inner=radius, ring=False)
        plates += _in_each_quadrant(
            Plate("fillet", (face - radius, face), beside_web, True, STRESS_FREE, arc=arc)
        )
    return plates


def _rectangle(bar: Rectangle) -> list[Plate]:
    return [Plate("web", _centred(bar.depth), _centred(bar.width), True, profiles(bar)[1])]


def _pipe(pipe: Pipe) -> list[Plate]:
    radius = pipe.diameter / 2
    arc = Arc(up=1, right=1, inner=radius - pipe.t, ring=True)
    return _in_each_quadrant(Plate("wall", (0.0, radius), (0.0, radius), True, profiles(pipe)[1], arc=arc))


def _as_drawn(shape: Shape) -> list[Plate]:
    match shape:
        case Box():
            return _box(shape)
        case ISection():
            return _i_section(shape)
        case Rectangle():
            return _rectangle(shape)
        case Pipe():
            return _pipe(shape)


def plates_of(shape: Shape) -> tuple[Plate, ...]:
    """The shape's plates, with y measured from their centroid, which is the member's axis."""
    plates = _as_drawn(shape)
    areas, firsts, _ = zip(*(plate.moments() for plate in plates), strict=True)
    centroid = sum(firsts) / sum(areas)
    if np.all(np.abs(centroid) <= _ROUNDING * np.sqrt(sum(areas))):
        return tuple(plates)
    return tuple(plate.lowered(centroid) for plate in plates)
