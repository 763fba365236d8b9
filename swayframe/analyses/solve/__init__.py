"""Elastic second-order displacements and forces."""

from swayframe.catalogue import EXACT, About, Envelope

ABOUT = About(
    "Elastic second-order analysis",
    languages=("en", "ja"),
    not_repeated=EXACT,
    envelope=Envelope(
        "the largest moment",
        ("max_moment",),
        {
            "nodes": ("ux", "uy", "rz"),
            "reactions": ("fx", "fy", "mz"),
            "members": ("max_moment", "axial", "shear", "moment"),
        },
        least=False,
    ),
)
