"""Each shape as its list of plates. All else about a section follows from that list."""

from itertools import pairwise

import numpy as np

from swayframe.arrays import Floats, Numbers
from swayframe.model.sections import Box, Channel, ISection, Pipe, Rectangle, Shape, Tee
from swayframe.sections.plates import Arc, Plate, Span
from swayframe.sections.residual import STRESS_FREE, profiles

_ROUNDING = 1e-11  # a centroid that is off by less, for its size, stays where it was drawn


def _centred(size: Numbers) -> Span:
    return -size / 2, size / 2


def _upside_down(plates: list[Plate]) -> list[Plate]:
    return [plate.mirrored(in_y=True, in_z=False) for plate in plates]


def _both_sides(plates: list[Plate]) -> list[Plate]:
    return plates + [plate.mirrored(in_y=False, in_z=True) for plate in plates]


def _rib_lines(first: Numbers, spacing: Numbers, count: int) -> list[Numbers]:
    """Equally spaced between a centre line at `first` and another `spacing` beyond it."""
    return [first + spacing * (at + 1) / (count + 1) for at in range(count)]


def _box_top(box: Box, width: Numbers, tf: Numbers, stress: Floats) -> list[Plate]:
    """A flange, cut into panels at its ribs; those ribs; and its two round corners."""
    top = box.depth / 2
    side = box.width / 2 - box.overhang
    radius = box.outer_radius
    ribs = box.stiffeners
    lines = _rib_lines(-box.web_spacing / 2, box.web_spacing, ribs.flange if ribs else 0)
    panel = box.web_spacing / (len(lines) + 1)
    plates = []
    for at, z in enumerate(pairwise([radius - width / 2, *lines, width / 2 - radius])):
        outstand = width / 2 - side if at in (0, len(lines)) else 0.0
        plates.append(Plate("flange", (top - tf, top), z, False, stress, panel, outstand))
    for line in lines:
        assert ribs is not None
        y = top - tf - ribs.height, top - tf
        z = line - ribs.t / 2, line + ribs.t / 2
        plates.append(Plate("rib", y, z, True, STRESS_FREE, outstand=ribs.height))
    if np.any(radius):
        arc = Arc(up=1, right=1, inner=np.maximum(radius - (tf + box.tw) / 2, 0.0), ring=True)
        corner = Plate("corner", (top - radius, top), (side - radius, side), True, STRESS_FREE, arc=arc)
        plates += _both_sides([corner])
    return plates


def _box_side(box: Box, stress: Floats) -> list[Plate]:
    """A web, cut into panels at its ribs, and those ribs."""
    top = box.depth / 2
    side = box.width / 2 - box.overhang
    bottom_tf = box.bottom_flange[1]
    ribs = box.stiffeners
    lines = _rib_lines(bottom_tf / 2 - top, box.flange_spacing, ribs.web if ribs else 0)
    panel = box.flange_spacing / (len(lines) + 1)
    edges = [
        np.maximum(bottom_tf, box.outer_radius) - top,
        *lines,
        top - np.maximum(box.tf, box.outer_radius),
    ]
    plates = [Plate("web", y, (side - box.tw, side), True, stress, panel) for y in pairwise(edges)]
    for line in lines:
        assert ribs is not None
        y = line - ribs.t / 2, line + ribs.t / 2
        z = side - box.tw - ribs.height, side - box.tw
        plates.append(Plate("rib", y, z, False, STRESS_FREE, outstand=ribs.height))
    return plates


def _box(box: Box) -> list[Plate]:
    flange_stress, web_stress = profiles(box)
    top = _box_top(box, box.width, box.tf, flange_stress)
    bottom = _upside_down(_box_top(box, *box.bottom_flange, flange_stress))
    return top + bottom + _both_sides(_box_side(box, web_stress))


def _fillet(face: Numbers, side: Numbers, radius: Numbers) -> list[Plate]:
    """Under a flange's `face` and beyond a web's `side`; none if it has no radius."""
    if not np.any(radius):
        return []
    arc = Arc(up=1, right=-1, inner=radius, ring=False)
    return [Plate("fillet", (face - radius, face), (side, side + radius), True, STRESS_FREE, arc=arc)]


def _tee_top(shape: ISection | Tee, width: Numbers, tf: Numbers, stress: Floats) -> list[Plate]:
    """A flange that a web holds at its middle, with their fillets."""
    top = shape.depth / 2
    flange = Plate("flange", (top - tf, top), _centred(width), False, stress, outstand=(width - shape.tw) / 2)
    return [flange, *_both_sides(_fillet(top - tf, shape.tw / 2, shape.root_radius))]


def _i_section(shape: ISection) -> list[Plate]:
    flange_stress, web_stress = profiles(shape)
    bottom_width, bottom_tf = shape.bottom_flange
    top = _tee_top(shape, shape.width, shape.tf, flange_stress)
    bottom = _upside_down(_tee_top(shape, bottom_width, bottom_tf, flange_stress))
    clear = bottom_tf - shape.depth / 2, shape.depth / 2 - shape.tf
    panel = shape.depth - (shape.tf + bottom_tf) / 2
    return [*top, *bottom, Plate("web", clear, _centred(shape.tw), True, web_stress, panel)]


def _tee(tee: Tee) -> list[Plate]:
    flange_stress, stem_stress = profiles(tee)
    y = -tee.depth / 2, tee.depth / 2 - tee.tf
    stem = Plate("web", y, _centred(tee.tw), True, stem_stress, outstand=tee.depth - tee.tf)
    return [*_tee_top(tee, tee.width, tee.tf, flange_stress), stem]


def _channel(channel: Channel) -> list[Plate]:
    flange_stress, web_stress = profiles(channel)
    face = channel.depth / 2 - channel.tf
    outstand = channel.width - channel.tw
    flange = Plate(
        "flange", (face, channel.depth / 2), (0.0, channel.width), False, flange_stress, 0.0, outstand
    )
    top = [flange, *_fillet(face, channel.tw, channel.root_radius)]
    web = Plate("web", (-face, face), (0.0, channel.tw), True, web_stress, channel.depth - channel.tf)
    # The web goes to the greatest z, so that it is the top once the channel is turned.
    return [plate.mirrored(in_y=False, in_z=True) for plate in (*top, *_upside_down(top), web)]


def _rectangle(bar: Rectangle) -> list[Plate]:
    return [Plate("web", _centred(bar.depth), _centred(bar.width), True, profiles(bar)[1])]


def _pipe(pipe: Pipe) -> list[Plate]:
    radius = pipe.diameter / 2
    arc = Arc(up=1, right=1, inner=radius - pipe.t, ring=True)
    top = _both_sides([Plate("wall", (0.0, radius), (0.0, radius), True, profiles(pipe)[1], arc=arc)])
    return top + _upside_down(top)


def _as_drawn(shape: Shape) -> list[Plate]:
    match shape:
        case Box():
            return _box(shape)
        case ISection():
            return _i_section(shape)
        case Tee():
            return _tee(shape)
        case Channel():
            return _channel(shape)
        case Rectangle():
            return _rectangle(shape)
        case Pipe():
            return _pipe(shape)


def plates_of(shape: Shape) -> tuple[Plate, ...]:
    """The shape's plates, with y measured from their centroid, which is the member's axis."""
    plates = _as_drawn(shape)
    if shape.axis == "weak" and not isinstance(shape, Pipe):
        plates = [plate.turned() for plate in plates]
    areas, firsts, _ = zip(*(plate.moments() for plate in plates), strict=True)
    centroid = sum(firsts) / sum(areas)
    if np.all(np.abs(centroid) <= _ROUNDING * np.sqrt(sum(areas))):
        return tuple(plates)
    return tuple(plate.lowered(centroid) for plate in plates)
