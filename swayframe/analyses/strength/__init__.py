"""The critical strength of a portal or of any frame."""

from swayframe.catalogue import About

ABOUT = About(
    "Strength analysis",
    answers=("ultimate", "local_buckling", "sway_buckling", "critical"),
    repeats_itself=True,
)
