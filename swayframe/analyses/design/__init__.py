"""Design by analysis: the strength of a frame and the utilisation of its members, under every combination."""

from swayframe.catalogue import About, Envelope

ABOUT = About(
    "Design by analysis",
    answers=("critical", "ultimate", "first_yield"),
    repeats_itself=True,
    envelope=Envelope(
        "the least strength",
        ("critical", "ultimate"),
        {"load_factor": ("buckling", "first_yield", "critical"), "members": ("utilisation",)},
    ),
)
