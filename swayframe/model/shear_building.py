"""Storey springs given directly."""

from typing import Annotated

from pydantic import Field

from swayframe.model.materials import Hardening
from swayframe.model.table import Table
from swayframe.model.values import Force, ForcePerLength, Mass, Positive, Ratio


class ShearBuilding(Table):
    """Lumped masses on storey springs, lowest first."""

    mass: tuple[Positive[Mass], ...]
    stiffness: tuple[Positive[ForcePerLength], ...]
    strength: tuple[Positive[Force], ...]
    hardening: Hardening = 0.0
    damping: Annotated[Ratio, Field(ge=0, lt=1)]
