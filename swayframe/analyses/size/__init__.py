"""The lightest box that carries a load."""

from swayframe.catalogue import About

ABOUT = About(
    "Sizing",
    not_repeated="The strength of the chosen section is already that of a finer mesh (refine = 2).",
    read_at="section",
)
