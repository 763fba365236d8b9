"""Steel."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from swayframe.model.table import Table
from swayframe.model.units import UNIT_WEIGHT, Units
from swayframe.model.values import NotNegative, Positive, Ratio, Stress, UnitWeight

_STEEL_WEIGHT = 77e3  # N/m³: JSHB Part I, and EN 1991-1-1 Table A.4
Hardening = Annotated[Ratio, Field(ge=0, lt=1)]


class Material(Table):
    """Bilinear steel. `hardening` is the second slope over E, and is kinematic."""

    E: Positive[Stress]
    fy: Positive[Stress] | None = None
    nu: Annotated[Ratio, Field(ge=0, lt=0.5)] = 0.3
    hardening: Hardening = 0.0
    unit_weight: NotNegative[UnitWeight] | None = None
    expansion: Annotated[Ratio, Field(gt=-1e-3, lt=1e-3)] | None = None

    def weight(self, units: Units) -> float:
        """Per volume: its own, or else steel's."""
        return _STEEL_WEIGHT / units.size(UNIT_WEIGHT) if self.unit_weight is None else self.unit_weight

    @property
    def yields_at_a_small_strain(self) -> bool:
        return self.fy is None or self.fy < self.E / 10

    @model_validator(mode="after")
    def _in_one_unit(self) -> Self:
        if self.fy is not None and not self.yields_at_a_small_strain:
            raise ValueError(
                f"fy = {self.fy:g} and E = {self.E:g} give a yield strain of {self.fy / self.E:.3g}: "
                'check that both are in the units of the model, or write them as in "210 GPa"'
            )
        return self
