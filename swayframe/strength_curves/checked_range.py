"""The range of sections over which the buckling of plates has been checked against shells and tests."""

from collections.abc import Iterator

from swayframe.model.materials import Material
from swayframe.model.sections import Box, Channel, ISection, Pipe, Shape, Tee
from swayframe.sections.slenderness import pipe_slenderness
from swayframe.strength_curves.columns import STOCKY_PLATE
from swayframe.strength_curves.plates import plates, stiffened_walls

_PLATE = 2.0
_OUTSTAND = 1.9
_PANEL = 0.75
_WHOLE = 0.9
_RIB = 0.85
_MOST_RIBS = 5
_PIPE = 0.2
_STRONGEST = 600 / 205e3  # the yield strain
_BOW = 1 / 100
_DEPTHS = (0.4, 3.0)  # over the width


def _measures(shape: Shape, steel: Material) -> Iterator[tuple[str, float, float]]:
    """Each measure, with the greatest that has been checked."""
    assert steel.fy is not None
    yield "fy/E", steel.fy / steel.E, _STRONGEST
    yield "plate_bow", shape.bow, _BOW
    if isinstance(shape, Pipe):
        yield "Rt", pipe_slenderness(shape, steel), _PIPE
        return
    single = plates(shape, steel)
    ribbed = stiffened_walls(shape, steel) if isinstance(shape, Box) else {}
    yield "R_f", single.flange, _PANEL if "flange" in ribbed else _PLATE
    yield "R_w", single.web, _PANEL if "web" in ribbed else _PLATE
    yield "an outstand's R", single.outstand, STOCKY_PLATE if isinstance(shape, Box) else _OUTSTAND
    yield "a rib's R", single.rib, _RIB
    for part, wall in ribbed.items():
        yield f"the {part}'s R_F", wall.slenderness, _WHOLE
    if isinstance(shape, Box) and shape.stiffeners:
        yield "the count of ribs on a wall", max(shape.stiffeners.flange, shape.stiffeners.web), _MOST_RIBS
    yield "depth/width", shape.depth / shape.width, _DEPTHS[1]
    yield "width/depth", shape.width / shape.depth, 1 / _DEPTHS[0]


def beyond_checks(shape: Shape, steel: Material) -> list[str]:
    """Each way in which the section lies outside it."""
    found = [
        f"{name} is {value:.3g}, above {most:.3g}"
        for name, value, most in _measures(shape, steel)
        if value > most
    ]
    if isinstance(shape, Tee | Channel):
        found.append(f"it is a {shape.shape}")
    elif isinstance(shape, ISection) and shape.axis == "weak":
        found.append("it is an I section on its weak axis")
    if isinstance(shape, Box | ISection) and shape.bottom_flange != (shape.width, shape.tf):
        found.append("its flanges are unequal")
    return found
