"""Whose calculation it is."""

from swayframe.model.table import Table


class Signatures(Table):
    """The block at the head of a report. What is not given is left blank, to be written in."""

    project: str = ""
    author: str = ""
    checker: str = ""
