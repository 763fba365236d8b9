"""Elastic buckling loads, modes and effective lengths."""

from swayframe.catalogue import EXACT, About, Envelope

ABOUT = About(
    "Elastic buckling analysis",
    languages=("en", "ja"),
    not_repeated=EXACT,
    envelope=Envelope("the lowest buckling load", ("load_factors",), {"": ("load_factors",)}),
)
