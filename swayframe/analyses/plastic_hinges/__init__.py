"""Collapse by second-order plastic hinges."""

from swayframe.catalogue import About

ABOUT = About(
    "Plastic-hinge analysis",
    not_repeated="There is no mesh to refine: the members are exact beam-columns between their hinges.",
)
