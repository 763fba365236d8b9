"""The same model for another program."""

from swayframe.catalogue import About

ABOUT = About("Export")
