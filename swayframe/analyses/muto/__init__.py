"""Muto's D-value method under axial load."""

from swayframe.catalogue import About, Envelope

ABOUT = About(
    "Muto's D-value method",
    envelope=Envelope(
        "the softest storey", ("storey_stiffness",), {"": ("storey_stiffness", "drift")}, signed=True
    ),
)
