"""Monotonic or cyclic sway under constant loads."""

from swayframe.catalogue import About, Envelope

ABOUT = About(
    "Pushover analysis",
    languages=("en", "ja"),
    answers=("peak", "local_buckling", "at_targets"),
    repeats_itself=True,
    envelope=Envelope("the lowest peak", ("peak",), {"load_factor": ("peak", "at_targets")}),
)
