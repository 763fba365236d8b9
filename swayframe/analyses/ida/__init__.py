"""Incremental dynamic analysis, and the fragility of collapse."""

from swayframe.catalogue import About

ABOUT = About(
    "Incremental dynamic analysis",
    not_repeated="Every run was checked against one with twice its time step. The mesh was not refined: "
    "the report of `quake` does that for one record.",
)
