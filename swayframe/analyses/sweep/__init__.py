"""One analysis over many cases."""

from swayframe.catalogue import About

ABOUT = About(
    "Parameter study",
    not_repeated="The cases were not repeated on a finer mesh. To see the effect, report on one of them "
    "alone.",
    read_at="model",
)
