"""The lumped-mass model of a building: its storey springs, or how to fit them to its frame."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from swayframe.model.building import Each, pick
from swayframe.model.table import Table
from swayframe.model.values import Force, ForcePerLength, Length, Mass, NotNegative, Positive, Ratio

MOST_STOREYS = 1000
_OF_A_SPRING = ("strength", "hardening", "first_yield", "second_slope", "height", "weight")


class ShearBuilding(Table):
    """Masses on storey springs, lowest first. One value may stand for every storey.

    Without `stiffness`, springs of the kind `springs` are fitted to the pushover of the model's frame.
    Without `strength` they stay elastic. `first_yield` and `second_slope` make them trilinear.
    `p_delta` takes from each the weight above it over its `height`; `weight` is each floor's, by default
    that of its mass. A drift of `drift_limit` times the height counts as collapse.
    """

    mass: Each[Positive[Mass]] | None = None
    stiffness: Each[Positive[ForcePerLength]] | None = None
    strength: Each[Positive[Force]] | None = None
    hardening: Each[Annotated[Ratio, Field(gt=-1, lt=1)]] = 0.0
    damping: Annotated[Ratio, Field(ge=0, lt=1)] = 0.02
    first_yield: Each[Positive[Force]] | None = None
    second_slope: Each[Annotated[Ratio, Field(gt=0, le=1)]] | None = None
    height: Each[Positive[Length]] | None = None
    weight: Each[NotNegative[Force]] | None = None
    p_delta: bool | None = None
    drift_limit: Annotated[Ratio, Field(gt=0, le=0.5)] | None = None
    springs: Literal["trilinear", "bilinear"] = "trilinear"

    @property
    def storeys(self) -> int:
        return max((len(value) for value in vars(self).values() if isinstance(value, tuple)), default=1)

    @model_validator(mode="after")
    def _complete(self) -> Self:
        for key, value in self:
            if isinstance(value, tuple) and len(value) != max(self.storeys, 1):
                raise ValueError(f"{key} has {len(value)} entries for {max(self.storeys, 1)} storeys")
        if self.storeys > MOST_STOREYS:
            raise ValueError(f"there are more than the limit of {MOST_STOREYS} storeys")
        if self.stiffness is None:
            if given := [key for key in _OF_A_SPRING if getattr(self, key)]:
                raise ValueError(
                    f"{given[0]} needs stiffness: give both, or neither to fit them to the frame"
                )
            return self
        if self.mass is None:
            raise ValueError("mass is needed: one for each floor, lowest first")
        if self.height is None and (self.p_delta or self.drift_limit or self.weight is not None):
            raise ValueError("p_delta, weight and drift_limit need height, that of each storey")
        if self.strength is None and (self.hardening or self.first_yield):
            raise ValueError("hardening and first_yield need strength")
        trilinear = self.first_yield is not None
        if trilinear != (self.second_slope is not None):
            raise ValueError("a trilinear spring needs both first_yield and second_slope")
        for at in range(self.storeys * trilinear):
            if pick(self.first_yield, at) > pick(self.strength, at):
                raise ValueError(f"first_yield is above strength in storey {at + 1}")
            if pick(self.hardening, at) >= pick(self.second_slope, at):
                raise ValueError(f"hardening must be less than second_slope in storey {at + 1}")
        return self
