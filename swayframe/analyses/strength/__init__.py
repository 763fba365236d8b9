"""The critical strength of a portal or of any frame."""

from swayframe.catalogue import About, Envelope

ABOUT = About(
    "Strength analysis",
    languages=("en", "ja"),
    answers=("ultimate", "local_buckling", "sway_buckling", "critical"),
    repeats_itself=True,
    envelope=Envelope(
        "the least strength",
        ("critical", "ultimate"),
        {"load_factor": ("critical", "ultimate", "local_buckling", "first_yield")},
    ),
)
