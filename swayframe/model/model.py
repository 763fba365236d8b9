"""The whole model."""

import re
from collections.abc import Mapping
from functools import cached_property
from typing import Annotated, Any, Self, get_args

from pydantic import Field, ModelWrapValidatorHandler, field_validator, model_validator

from swayframe import limits as size_limits
from swayframe.errors import InputError
from swayframe.model import references
from swayframe.model.building import Building
from swayframe.model.combinations import Combination, in_words, resolve_combinations, under
from swayframe.model.dynamics import Dynamics
from swayframe.model.frame import AnySupport, Imperfection, Limits, Member, Pushover
from swayframe.model.keys import replace_value
from swayframe.model.loads import Load
from swayframe.model.materials import Material
from swayframe.model.portal import Portal
from swayframe.model.screening import screened
from swayframe.model.sections import Section
from swayframe.model.shear_building import ShearBuilding
from swayframe.model.signatures import Signatures
from swayframe.model.studies import Sizing, Sweep
from swayframe.model.table import FrozenDict, Table, choose, fold
from swayframe.model.units import Units, UnitsName, units_in_force
from swayframe.model.values import Length, Mass, Named, Positive
from swayframe.version import FORMAT

# The long tables, whose entries are valid or not whatever the other tables hold.
_SELF_CONTAINED = ("sections", "supports", "members", "loads")


class Model(Table):
    """A structure with its loads. It takes the keys of a model file; each table may be a dict."""

    format: int = FORMAT
    title: str = ""
    units: UnitsName = "N-mm"
    shear_strain: bool | None = None
    materials: Named[Material] = FrozenDict()
    sections: Named[Section] = FrozenDict()
    nodes: Named[tuple[Length, Length]] = FrozenDict()
    supports: Named[AnySupport] = FrozenDict()
    members: Annotated[Named[Member], Field(max_length=size_limits.MEMBERS)] = FrozenDict()
    loads: tuple[Load, ...] = ()
    combinations: Named[Combination] = FrozenDict()
    imperfection: Imperfection | None = None
    portal: Portal | None = None
    building: Building | None = None
    pushover: Pushover | None = None
    limits: Limits | None = None
    masses: Named[Positive[Mass]] = FrozenDict()
    dynamics: Dynamics | None = None
    shear_building: ShearBuilding | None = None
    sweep: Sweep | None = None
    size: Sizing | None = None
    report: Signatures | None = None

    @field_validator("format")
    @classmethod
    def _known_format(cls, version: int) -> int:
        if version != FORMAT:
            raise ValueError(f"this release reads format {FORMAT}, not {version}")
        return version

    @field_validator("loads", mode="before")
    @classmethod
    def _one_or_many(cls, loads: Any) -> Any:
        return [loads] if isinstance(loads, Mapping) and loads else loads  # [loads] for [[loads]]

    @model_validator(mode="wrap")
    @classmethod
    def _in_its_units(cls, data: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        if not isinstance(data, Mapping):
            return validate(data)
        data, name = screened(data), "N-mm"
        for key in [key for key in data if fold(key) == "units"]:
            try:
                data[key] = name = choose(re.sub("[,/·・]", "-", str(data[key])), get_args(UnitsName))
            except ValueError:
                names = ", ".join(get_args(UnitsName))
                raise ValueError(f'units: "{data[key]}" is not a choice here: use one of {names}') from None
        token = units_in_force.set(Units.named(name))
        try:
            return validate(data)
        finally:
            units_in_force.reset(token)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        self.__dict__.update(references.resolve_sections(self))
        if self.portal:
            for key in ("nodes", "supports", "members", "loads", "combinations", "building", "imperfection"):
                if getattr(self, key):
                    raise ValueError(f"[portal] stands in place of {key}: remove one of them")
            if self.limits and self.limits.sway_buckling:
                raise ValueError("limits.sway_buckling: a [portal] always finds its sway buckling: remove it")
        elif self.building:
            self.__dict__.update(resolve_combinations(self))
            self.with_building_spelt_out()  # checks the tables that add to it
        else:
            self.__dict__.update(references.resolve_frame(self))
            self.__dict__.update(resolve_combinations(self))
            references.check_geometry(self)
            references.check_members(self)
            references.check_loads(self)
        return self

    @property
    def unit_system(self) -> Units:
        return Units.named(self.units)

    @property
    def is_one_column(self) -> bool:
        """Whether it is a portal that the transfer matrix can follow as a single column."""
        if self.portal is None or self.portal.needs_frame or self.shear_strain:
            return False
        sections = [self.sections[name] for name in (self.portal.column, self.portal.beam) if name]
        return all(self.materials[each.material].is_bilinear and not each.buckles for each in sections)

    def to_dict(self) -> dict[str, Any]:
        """The model as a JSON file holds it, every number in the model's units. `Model(**d)` reads it."""
        return self._tables()

    def _tables(self, exclude: set[str] | None = None) -> dict[str, Any]:
        tables = self.model_dump(mode="json", by_alias=True, exclude_none=True, exclude=exclude)
        return {key: value for key, value in tables.items() if value not in ({}, [])}

    def with_values(self, values: Mapping[str, Any]) -> "Model":
        """A copy with other values at some dotted keys, such as `{"portal.stiffness_ratio": 3}`."""
        changed = {fold(re.split(r"[.\[]", key)[0]) for key in values}
        kept = set() if "units" in changed else {name for name in _SELF_CONTAINED if name not in changed}
        tables = self._tables(kept) | {name: table for name in kept if (table := getattr(self, name))}
        for key, value in values.items():
            replace_value(tables, key, value)
        return Model(**tables)

    def combination_named(self, name: str) -> str:
        """The name as `[combinations]` spells it."""
        if not self.combinations:
            raise InputError(f'the model has no [combinations], so none is named "{name}"')
        try:
            return str(references.look_up(str(name), self.combinations, "combination", "combinations"))
        except ValueError as error:
            raise InputError(str(error)) from None

    def with_combination(self, name: str) -> "Model":
        """The model under one of its combinations, which its title then names."""
        name = self.combination_named(name)
        said = f"{name} = {in_words(self.combinations[name])}"
        title = f"{self.title}: {said}" if self.title else said
        return under(self, self.combinations[name]).model_copy(update={"title": title})

    def with_one_loading(self, combination: str | None = None) -> "Model":
        """For what takes one set of loads: the model under the combination named, or under its only one."""
        if combination is None and len(self.combinations) > 1:
            raise InputError(
                f"this takes one of the [combinations] at a time ({', '.join(self.combinations)}): "
                f"choose one, as in --combination {next(iter(self.combinations))}"
            )
        combination = next(iter(self.combinations), None) if combination is None else combination
        return self if combination is None else self.with_combination(combination)

    def with_building_spelt_out(self) -> "Model":
        """The same model with `[building]` turned into nodes, supports, members and loads."""
        return self if self.building is None else self._spelt_out

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        copied = super().model_copy(update=update, deep=deep)
        copied.__dict__.pop("_spelt_out", None)
        return copied

    @cached_property
    def _spelt_out(self) -> "Model":
        """Validation needs it first, and every analysis again."""
        assert self.building is not None
        made = self.building.frame_tables()
        if not self.combinations:
            made["loads"] = [load | {"case": None} for load in made["loads"]]
        for key in ("nodes", "members"):
            if twice := made[key].keys() & getattr(self, key).keys():
                raise InputError(f"{key}.{min(twice)} is already a name in [building]: choose another")
        frame = {key: made[key] | getattr(self, key) for key in ("nodes", "supports", "members")}
        others = {"building": None, "sweep": None, "loads": (*made["loads"], *self.loads)}
        return Model(**(dict(self) | frame | others))
