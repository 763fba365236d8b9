"""The symmetric portal of Nakai, Emi and Miki (1986)."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from swayframe.model.frame import Base, Slope
from swayframe.model.table import Table
from swayframe.model.values import Length, Name, NotNegative, Positive, Ratio


class Portal(Table):
    """Two equal columns, each under its squash load, so that the load factor is P/Py.

    `full_frame`, or a base that is not fixed, has the whole frame analysed in place of one column.
    """

    column: Name
    height: Positive[Length] | None = None
    slenderness: Positive[Ratio] | None = None
    stiffness_ratio: NotNegative[Ratio] | None = None
    beam: Name | None = None
    span: Positive[Length] | None = None
    sway: Slope | None = None
    lateral_ratio: Annotated[Ratio, Field(ge=-10, le=10)] = 0.0
    base: Base = "fixed"
    full_frame: bool = False

    @property
    def needs_frame(self) -> bool:
        return self.full_frame or self.base != "fixed"

    @model_validator(mode="after")
    def _determined(self) -> Self:
        if (self.height is None) == (self.slenderness is None):
            raise ValueError("give either height or slenderness")
        if (self.stiffness_ratio is None) == (self.beam is None):
            raise ValueError("give either stiffness_ratio, or beam and span")
        if self.beam is not None and self.span is None:
            raise ValueError("span is missing: the beam's stiffness needs it")
        return self
