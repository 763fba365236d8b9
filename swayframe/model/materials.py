"""Steel."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import Field, SerializerFunctionWrapHandler, model_serializer, model_validator

from swayframe import limits
from swayframe.model.coupon import plastic_curve, proof_stress
from swayframe.model.grades import grade_named
from swayframe.model.messages import NeedsUnits
from swayframe.model.table import Table, fold
from swayframe.model.units import LENGTH, STRESS, UNIT_WEIGHT, Units, units_in_force
from swayframe.model.values import NotNegative, Positive, Ratio, Stress, UnitWeight

_STEEL_WEIGHT = 77e3  # N/m³: JSHB Part I, and EN 1991-1-1 Table A.4
Hardening = Annotated[Ratio, Field(ge=0, lt=1)]
Curve = Annotated[tuple[tuple[Ratio, Stress], ...], Field(min_length=2, max_length=limits.COUPON_POINTS)]
_AGREE = 0.05  # how far a stated fy or fu may lie from its curve's
_MOST_HARDENING = 3.0  # fu over fy
_BILINEAR_KEYS = {"E", "fy", "nu", "hardening", "unit_weight", "expansion"}
_MEGAPASCAL = 1e6
_MILLIMETRE = 1e-3


def _from_megapascals(stress: float, units: Units) -> float:
    return float(f"{stress * _MEGAPASCAL / units.size(STRESS):.14g}")


class Material(Table):
    """Steel. It is bilinear, with a second slope of `hardening` E, unless it has `fu`, `curve` or `grade`.

    A curve or a grade supplies the strengths that are not stated. They are never written back as if stated.
    """

    E: Positive[Stress]
    fy: Positive[Stress] | None = None
    nu: Annotated[Ratio, Field(ge=0, lt=0.5)] = 0.3
    hardening: Hardening = 0.0
    fu: Positive[Stress] | None = None
    curve: Curve | None = None
    grade: str | None = None
    unit_weight: NotNegative[UnitWeight] | None = None
    expansion: Annotated[Ratio, Field(gt=-1e-3, lt=1e-3)] | None = None

    def weight(self, units: Units) -> float:
        """Per volume: its own, or else steel's."""
        return _STEEL_WEIGHT / units.size(UNIT_WEIGHT) if self.unit_weight is None else self.unit_weight

    @property
    def is_bilinear(self) -> bool:
        """Any other key makes it a steel that only the frame solver can follow."""
        return all(value is None for key, value in self.__dict__.items() if key not in _BILINEAR_KEYS)

    @property
    def yields_at_a_small_strain(self) -> bool:
        return self.fy is None or self.fy < self.E / 10

    @model_validator(mode="before")
    @classmethod
    def _with_modulus(cls, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        data = {
            key: value for key, value in data.items() if value is not None or fold(key) not in ("fy", "fu")
        }
        given = {fold(key): value for key, value in data.items()}
        if isinstance(name := given.get("grade"), str) and "e" not in given:
            if (units := units_in_force.get()) is None:
                raise NeedsUnits(name)
            data["E"] = _from_megapascals(grade_named(name).E, units)
        return data

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        real = [key for key in ("curve", "grade", "fu") if getattr(self, key) is not None]
        if real and self.hardening:
            raise ValueError(f"hardening is for bilinear steel, and {real[0]} makes it real: remove one")
        if self.grade is not None:
            grade_named(self.grade)
            if self.curve is not None:
                raise ValueError("grade and curve each give the strengths: remove one")
        elif self.curve is not None:
            points = plastic_curve(self.curve, self.E)
            for key, value in (("fy", proof_stress(points)), ("fu", points[-1][1])):
                if key not in self.model_fields_set:
                    self.__dict__[key] = value
                elif abs(getattr(self, key) - value) > _AGREE * value:
                    raise ValueError(f"curve has {key} = {value:g}, not {getattr(self, key):g}: remove {key}")
        elif self.fu is not None and self.fy is None:
            raise ValueError("fy is missing: fu needs it")
        self._check_strengths()
        return self

    def _check_strengths(self) -> None:
        if self.fy is not None and not self.yields_at_a_small_strain:
            raise ValueError(
                f"fy = {self.fy:g} and E = {self.E:g} give a yield strain of {self.fy / self.E:.3g}: "
                'check that both are in the units of the model, or write them as in "210 GPa"'
            )
        if self.fy and self.fu and not self.curve and not self.fy <= self.fu <= _MOST_HARDENING * self.fy:
            raise ValueError(f"fu = {self.fu:g} must be from 1 to {_MOST_HARDENING:g} times fy = {self.fy:g}")

    def for_thickness(self, thickness: float, units: Units) -> Self:
        """With its grade's strengths for a plate so thick, in place of those that it does not state."""
        if self.grade is None or {"fy", "fu"} <= self.model_fields_set:
            return self
        steps = grade_named(self.grade).steps
        millimetres = round(thickness * units.size(LENGTH) / _MILLIMETRE, 6)
        step = next((step for step in steps if millimetres <= step[0]), None)
        if step is None:
            raise ValueError(
                f"{self.grade} has strengths for plates up to {steps[-1][0]:g} mm, and one is "
                f"{millimetres:g} mm thick: give fy and fu"
            )
        found = self.model_copy()
        for key, stress in zip(("fy", "fu"), step[1:], strict=True):
            if key not in self.model_fields_set:
                found.__dict__[key] = _from_megapascals(stress, units)
        found._check_strengths()
        return found

    @model_serializer(mode="wrap")
    def _as_stated(self, dump: SerializerFunctionWrapHandler) -> Any:
        supplied = {"fy", "fu"} - self.model_fields_set if self.curve or self.grade else set()
        return {key: value for key, value in dump(self).items() if key not in supplied}
