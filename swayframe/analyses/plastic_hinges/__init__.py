"""Collapse by second-order plastic hinges."""

from swayframe.catalogue import About, Envelope

ABOUT = About(
    "Plastic-hinge analysis",
    not_repeated="There is no mesh to refine: the members are exact beam-columns between their hinges.",
    envelope=Envelope("the lowest collapse load", ("ultimate",), {"load_factor": ("ultimate",)}),
)
