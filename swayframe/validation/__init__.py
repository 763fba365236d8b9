"""One module for each published source, with its numbers as data."""

from swayframe.catalogue import About

ABOUT = About(
    "Validation against published results",
    not_repeated="Each check was computed once, and is not repeated on a finer mesh here.",
)
