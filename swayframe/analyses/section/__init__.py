"""What each cross-section is and what it can carry."""

from swayframe.catalogue import About

ABOUT = About(
    "Section properties",
    not_repeated="The properties are in closed form. The curves use the default fibres, and were not "
    "repeated.",
    read_at="section",
)
