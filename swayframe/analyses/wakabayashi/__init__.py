"""The buckling length of a regular frame."""

from swayframe.catalogue import About

ABOUT = About("Wakabayashi's method")
