"""The buckling of frames with semi-rigid joints."""

from swayframe.catalogue import About

ABOUT = About("Sawaki's method")
