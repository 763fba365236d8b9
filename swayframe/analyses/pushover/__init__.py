"""Monotonic or cyclic sway under constant loads."""

from swayframe.catalogue import About

ABOUT = About("Pushover analysis", answers=("peak", "local_buckling", "at_targets"), repeats_itself=True)
