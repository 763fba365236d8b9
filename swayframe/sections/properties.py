"""Section properties in closed form. The sizes may be arrays."""

from typing import NamedTuple

import numpy as np

from swayframe.arrays import Numbers
from swayframe.model.sections import Box, ElasticSection, ISection, Pipe, Rectangle, Shape


class Properties(NamedTuple):
    area: Numbers
    inertia: Numbers
    plastic_modulus: Numbers  # NaN for an elastic section, as is the depth
    depth: Numbers

    @property
    def radius_of_gyration(self) -> Numbers:
        return np.sqrt(self.inertia / self.area)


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


def properties(section: Shape | ElasticSection) -> Properties:
    """Area, second moment and plastic modulus about the axis normal to the frame.

    A fillet of radius r has area (1 - π/4) r², and about the flange's inner face a first moment
    (5/6 - π/4) r³ and a second moment (1 - 5π/16) r⁴.
    """
    if isinstance(section, ElasticSection):
        return Properties(section.area, section.inertia, np.nan, np.nan)
    depth, width, tf, tw, r, ring = outline(section)
    clear, bore = depth - 2 * tf, depth - 2 * ring
    face = clear / 2
    fillet, first, second = (1 - np.pi / 4) * r**2, (5 / 6 - np.pi / 4) * r**3, (1 - 5 * np.pi / 16) * r**4
    return Properties(
        2 * width * tf + tw * clear + 4 * fillet + np.pi * (depth**2 - bore**2) / 4,
        (width * (depth**3 - clear**3) + tw * clear**3) / 12
        + 4 * (fillet * face**2 - 2 * face * first + second)
        + np.pi * (depth**4 - bore**4) / 64,
        width * tf * (depth - tf) + tw * face**2 + 4 * (fillet * face - first) + (depth**3 - bore**3) / 6,
        depth,
    )
