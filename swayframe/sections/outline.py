"""A doubly symmetric shape by six sizes."""

from typing import NamedTuple

from swayframe.arrays import Numbers
from swayframe.model.sections import Box, ISection, Pipe, Rectangle, Shape


class Outline(NamedTuple):
    """Any shape as two flanges, a web and four fillets, or as a ring. Absent parts have size zero."""

    depth: Numbers
    flange_width: Numbers = 0.0
    tf: Numbers = 0.0
    web_thickness: Numbers = 0.0  # of all webs together
    root_radius: Numbers = 0.0
    ring_thickness: Numbers = 0.0


def outline(shape: Shape) -> Outline:
    match shape:
        case Box():
            return Outline(shape.depth, shape.width, shape.tf, 2 * shape.tw)
        case ISection():
            return Outline(shape.depth, shape.width, shape.tf, shape.tw, shape.root_radius)
        case Rectangle():
            return Outline(shape.depth, web_thickness=shape.width)
        case Pipe():
            return Outline(shape.diameter, ring_thickness=shape.t)
