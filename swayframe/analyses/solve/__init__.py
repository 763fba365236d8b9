"""Elastic second-order displacements and forces."""

from swayframe.catalogue import EXACT, About

ABOUT = About("Elastic second-order analysis", not_repeated=EXACT)
