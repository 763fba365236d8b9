"""The measures of a force-displacement curve."""

from swayframe.catalogue import About

ABOUT = About("Reduction of a test record", answers=("computed",), read_at="record")
