"""The response spectrum of a ground motion."""

from swayframe.catalogue import About

ABOUT = About(
    "Response spectrum", not_repeated="Each step is exact for a record that is straight between its points."
)
