"""Cross-sections and their residual stress. `depth` lies in the plane of the frame."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import BeforeValidator, Field, Tag, model_validator

from swayframe import limits
from swayframe.model.designations import with_sizes
from swayframe.model.table import Table, choose, fold
from swayframe.model.units import units_in_force
from swayframe.model.values import Area, Inertia, Length, Name, NotNegative, Positive, Ratio, by_kind

Size = Positive[Length]
# Points of [place, stress]: from a plate's edge (0) to its middle (0.5); stress over fy, tension positive.
Profile = Annotated[
    tuple[tuple[Annotated[Ratio, Field(ge=0, le=0.5)], Annotated[Ratio, Field(ge=-1, le=1)]], ...],
    Field(min_length=2, max_length=limits.RESIDUAL_POINTS),
]
# Whether a rule holds, and what to say if not. A sweep checks its cases with arrays for the sizes.
Rule = tuple[Any, str]


class Residual(Table):
    """A standard pattern with its `compression` over fy, or a `custom` one with its own profiles."""

    pattern: Literal["welded-linear", "welded-block", "rolled-eccs", "rolled-lehigh", "custom"]
    compression: Annotated[Ratio, Field(ge=0, le=1)] | None = None
    flange: Profile | None = None
    web: Profile | None = None

    @model_validator(mode="after")
    def _complete(self) -> Self:
        profiles = {key: points for key in ("flange", "web") if (points := getattr(self, key))}
        if self.pattern != "custom":
            if self.compression is None:
                raise ValueError("compression is missing: give it as a share of fy, such as 0.4")
            if profiles:
                raise ValueError('flange and web belong to pattern = "custom"')
        elif self.compression is not None or not profiles:
            raise ValueError('pattern = "custom" takes flange and web profiles, and no compression')
        for key, points in profiles.items():
            places = [place for place, _ in points]
            if places[0] != 0 or places[-1] != 0.5 or any(b < a for a, b in pairwise(places)):
                raise ValueError(f"{key}: the places must rise from 0 (the edge) to 0.5 (the middle)")
        return self


class _Shape(Table):
    material: Name
    residual: Residual | None = None
    designation: str | None = None
    patterns: ClassVar[tuple[str, ...]] = ("welded-linear", "welded-block", "custom")

    def rules(self) -> Iterator[Rule]:
        """What must hold between the sizes."""
        yield from ()

    @model_validator(mode="after")
    def _possible(self) -> Self:
        for holds, mend in self.rules():
            if not holds:
                raise ValueError(mend.format(**dict(self)))
        if self.residual and self.residual.pattern not in self.patterns:
            raise ValueError(
                f'residual.pattern: "{self.residual.pattern}" does not fit this shape: '
                f"use {' or '.join(self.patterns)}"
            )
        if self.residual and self.residual.flange and not isinstance(self, _Plated):
            raise ValueError(
                "residual.flange: this shape has no flange; give the stress over its depth as web"
            )
        return self


class _Plated(_Shape):
    width: Size
    depth: Size
    tf: Size
    tw: Size

    def rules(self) -> Iterator[Rule]:
        yield (
            2 * self.tf < self.depth,
            "tf = {tf:g} leaves no web: it must be under half of depth = {depth:g}",
        )


class Box(_Plated):
    """A welded box. Each flange reaches `overhang` past each web; `stub_strength` is k_pl."""

    shape: Literal["box"] = "box"
    overhang: NotNegative[Length] = 0.0
    stub_strength: Annotated[Ratio, Field(gt=0, le=1)] | None = None

    def rules(self) -> Iterator[Rule]:
        yield from super().rules()
        yield (
            2 * self.tw < self.width,
            "tw = {tw:g} closes the box: it must be under half of width = {width:g}",
        )
        yield (
            2 * (self.tw + self.overhang) < self.width,
            "overhang = {overhang:g} leaves no room between the webs in width = {width:g}",
        )


class ISection(_Plated):
    """An I or H, bent about its strong axis."""

    shape: Literal["i"] = "i"
    root_radius: NotNegative[Length] = 0.0
    patterns: ClassVar[tuple[str, ...]] = ("rolled-eccs", "rolled-lehigh", *_Shape.patterns)

    def rules(self) -> Iterator[Rule]:
        yield from super().rules()
        yield self.tw < self.width, "tw = {tw:g} must be less than width = {width:g}"
        yield (
            (self.tw + 2 * self.root_radius <= self.width) & (2 * (self.tf + self.root_radius) <= self.depth),
            "root_radius = {root_radius:g} does not fit between the flanges and their tips",
        )


class Rectangle(_Shape):
    """A solid bar."""

    shape: Literal["rectangle"] = "rectangle"
    width: Size
    depth: Size


class Pipe(_Shape):
    """A round tube, by its outer diameter."""

    shape: Literal["pipe"] = "pipe"
    diameter: Size
    t: Size
    patterns: ClassVar[tuple[str, ...]] = ("custom",)

    def rules(self) -> Iterator[Rule]:
        yield 2 * self.t <= self.diameter, "t = {t:g} must be at most half of diameter = {diameter:g}"


class ElasticSection(Table):
    """A section that never yields."""

    shape: Literal["elastic"] = "elastic"
    material: Name
    area: Positive[Area]
    inertia: Positive[Inertia]


Shape = Box | ISection | Rectangle | Pipe
_SHAPES = ("box", "i", "rectangle", "pipe", "elastic")


def _with_shape(section: Any) -> Any:
    """The table with its shape as the format spells it, and with the sizes of its designation."""
    if isinstance(section, _Shape) and section.designation is not None:
        section = dict(section)
    if not isinstance(section, Mapping):
        return section
    given = {fold(key): value for key, value in section.items() if fold(key) in ("shape", "designation")}
    rest = {key: value for key, value in section.items() if fold(key) not in given}
    if len(given) + len(rest) < len(section):
        raise ValueError("shape or designation is given twice")
    shape, name, key = given.get("shape"), given.get("designation"), "designation"
    if name is None and isinstance(shape, str) and any(map(str.isdigit, shape)):
        shape, name, key = None, shape, "shape"
    if shape is None and name is None:
        raise ValueError(f"shape is missing: use one of {', '.join(_SHAPES)}, or give a designation")
    try:
        shape = shape if shape is None else choose("i" if fold(shape) == "h" else shape, _SHAPES)
    except ValueError as error:
        raise ValueError(f"shape: {error}") from None
    try:
        table = {"shape": shape} | rest if name is None else with_sizes(rest, name, units_in_force.get())
    except ValueError as error:
        raise ValueError(f"{key}: {error}") from None
    if shape not in (None, table["shape"]):
        raise ValueError(f'shape: {name} has shape = "{table["shape"]}", not "{shape}": remove shape')
    return table


def _shape_tag(section: Any) -> str:
    return f"<{section['shape'] if isinstance(section, Mapping) else getattr(section, 'shape', '')}>"


Section = Annotated[
    Annotated[Box, Tag("<box>")]
    | Annotated[ISection, Tag("<i>")]
    | Annotated[Rectangle, Tag("<rectangle>")]
    | Annotated[Pipe, Tag("<pipe>")]
    | Annotated[ElasticSection, Tag("<elastic>")],
    by_kind("a table with a shape", _shape_tag),
    BeforeValidator(_with_shape),
]
