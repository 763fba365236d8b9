"""The buckling of a frame tied to a core wall."""

from swayframe.catalogue import About

ABOUT = About("Numabe's method")
