"""What a study varies, and how."""

from typing import Any

from swayframe.model.table import Table


class Sweep(Table):
    command: str = "strength"
    vary: dict[str, Any]


class Sizing(Table):
    section: str
