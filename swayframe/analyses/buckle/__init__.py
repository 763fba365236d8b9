"""Elastic buckling loads, modes and effective lengths."""

from swayframe.catalogue import EXACT, About

ABOUT = About("Elastic buckling analysis", not_repeated=EXACT)
