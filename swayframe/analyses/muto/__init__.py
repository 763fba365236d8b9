"""Muto's D-value method under axial load."""

from swayframe.catalogue import About

ABOUT = About("Muto's D-value method")
