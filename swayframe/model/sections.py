"""Cross-sections and their residual stress.

`depth` lies in the plane of the frame unless `axis` is "weak". The top is on the member's left.
"""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Annotated, Any, ClassVar, Literal, Self, get_args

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
RibCount = Annotated[int, Field(ge=0, le=limits.RIBS)]
_ROUNDING = 1 + 1e-9  # sizes that are meant to be equal may differ by this factor
_NO_WEB = "tf = {tf:g} leaves no web: it must be under half of depth = {depth:g}"
_NO_FLANGE = "tw = {tw:g} must be less than width = {width:g}"
_NO_FILLET = "root_radius = {root_radius:g} does not fit between the flanges and their tips"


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


Forming = Literal["welded", "rolled", "cold-formed", "hot-finished"]
# A plate's bow over its width. 1/150 is JSHB's tolerance. A welded box's and a cold-formed tube's were
# chosen on the tests of docs/thin-walls.md, and the others are estimates.
_BOWS = {
    None: 1 / 150,
    "welded": 1 / 150,
    "rolled": 1 / 500,
    "cold-formed": 1 / 1500,
    "hot-finished": 1 / 1000,
}
_WELDED_BOX_BOW = 1 / 250
_PIPE_BOW = 1 / 1000
_CORNERS = {"cold-formed": 2.5, "hot-finished": 1.5}  # the outer radius over the wall (EN 10219 and 10210)
_SQUAT = 1.2  # the depth over the width up to which a rolled section has the greater residual stress


class _Shape(Table):
    material: Name
    forming: Forming | None = None
    local_buckling: bool | None = None
    plate_bow: Annotated[Ratio, Field(ge=0, le=1 / 20)] | None = None
    residual: Residual | None = None
    designation: str | None = None
    axis: Literal["strong", "weak"] = "strong"
    patterns: ClassVar[tuple[str, ...]] = ("welded-linear", "welded-block", "custom")
    formings: ClassVar[tuple[str, ...]] = get_args(Forming)

    @property
    def buckles(self) -> bool:
        """Whether its plates buckle and soften."""
        implied = self.forming is not None or getattr(self, "stiffeners", None) is not None
        return implied if self.local_buckling is None else self.local_buckling

    @property
    def bow(self) -> float:
        return _BOWS[self.forming] if self.plate_bow is None else self.plate_bow

    @property
    def thickest(self) -> float:
        """Of its plates."""
        return max(getattr(self, key, None) or 0.0 for key in ("tf", "tw", "bottom_tf", "t"))

    @property
    def residual_stress(self) -> Residual | None:
        """As it is stated, or else as its forming leaves it."""
        return self.residual or self._usual_residual()

    def _usual_residual(self) -> Residual | None:
        return None

    def rules(self) -> Iterator[Rule]:
        """What must hold between the sizes."""
        yield from ()

    @model_validator(mode="after")
    def _possible(self) -> Self:
        for holds, mend in self.rules():
            if not holds:
                raise ValueError(mend.format(**dict(self)))
        if self.forming and self.forming not in self.formings:
            raise ValueError(
                f'forming: "{self.forming}" does not fit this shape: use {" or ".join(self.formings)}'
            )
        if self.plate_bow is not None and self.local_buckling is None and not self.buckles:
            raise ValueError(
                "plate_bow acts only on plates that buckle: add forming, or local_buckling = true"
            )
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
    formings: ClassVar[tuple[str, ...]] = ("welded", "rolled", "cold-formed")

    def _usual_residual(self) -> Residual | None:
        if self.forming not in ("welded", "rolled"):
            return None
        squat = self.forming == "rolled" and self.depth <= _SQUAT * self.width
        return Residual(pattern="rolled-eccs", compression=0.5 if squat else 0.3)


class _TwoFlanges(_Plated):
    """The bottom flange is as the top one, unless it has sizes of its own."""

    bottom_width: Size | None = None
    bottom_tf: Size | None = None

    @property
    def bottom_flange(self) -> tuple[float, float]:
        """Its width and thickness."""
        width = self.width if self.bottom_width is None else self.bottom_width
        return width, self.tf if self.bottom_tf is None else self.bottom_tf

    def rules(self) -> Iterator[Rule]:
        if self.bottom_tf is None:
            yield 2 * self.tf < self.depth, _NO_WEB
        else:
            yield (
                self.tf + self.bottom_tf < self.depth,
                "tf = {tf:g} and bottom_tf = {bottom_tf:g} leave no web in depth = {depth:g}",
            )


class Stiffeners(Table):
    """Flat ribs inside a box, equally spaced: so many on each flange and on each web.

    `height` is clear of the wall, and `diaphragms` is the distance between those that hold the ribs.
    """

    flange: RibCount = 0
    web: RibCount = 0
    height: Size
    t: Size
    diaphragms: Size

    @model_validator(mode="after")
    def _some(self) -> Self:
        if not (self.flange or self.web):
            raise ValueError("give the number of ribs on each flange, or on each web, as in flange = 2")
        return self


class Box(_TwoFlanges):
    """A box or a rectangular tube. Each flange reaches `overhang` past each web; `stub_strength` is k_pl."""

    shape: Literal["box"] = "box"
    overhang: NotNegative[Length] = 0.0
    corner_radius: NotNegative[Length] | None = None
    stiffeners: Stiffeners | None = None
    stub_strength: Annotated[Ratio, Field(gt=0, le=1)] | None = None
    formings: ClassVar[tuple[str, ...]] = ("welded", "cold-formed", "hot-finished")

    def _usual_residual(self) -> Residual | None:
        return Residual(pattern="welded-block", compression=0.3) if self.forming == "welded" else None

    @property
    def bow(self) -> float:
        return _WELDED_BOX_BOW if self.forming == "welded" and self.plate_bow is None else super().bow

    @property
    def thickest(self) -> float:
        return max(super().thickest, self.stiffeners.t if self.stiffeners else 0.0)

    @property
    def outer_radius(self) -> float:
        """Of its corners; 0 if they are sharp."""
        if self.corner_radius is not None or self.forming not in _CORNERS:
            return 0.0 if self.corner_radius is None else self.corner_radius
        wall = self.tf
        for other in (self.tw, self.bottom_flange[1]):  # in plain arithmetic, since sizes may be arrays
            wall = wall * (wall >= other) + other * (wall < other)
        ratio = _CORNERS[self.forming]
        fits = (2 * ratio * wall < self.width) & (2 * ratio * wall < self.depth)
        return wall * (1 + (ratio - 1) * fits)

    @property
    def web_spacing(self) -> float:
        """Between centre lines, as is the flanges' spacing."""
        return self.width - 2 * self.overhang - self.tw

    @property
    def flange_spacing(self) -> float:
        return self.depth - (self.tf + self.bottom_flange[1]) / 2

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
        if self.bottom_width is not None:
            yield (
                self.bottom_width * _ROUNDING >= self.width - 2 * self.overhang,
                "bottom_width = {bottom_width:g} does not reach across the webs: give the top an overhang",
            )
        if self.corner_radius is not None or self.forming in _CORNERS:
            yield from self._corner_rules(self.outer_radius)
        if self.stiffeners is not None:
            yield from self._rib_rules(self.stiffeners)

    def _corner_rules(self, radius: float) -> Iterator[Rule]:
        bottom_width, bottom_tf = self.bottom_flange
        sharp = radius == 0
        yield (
            sharp | ((self.overhang == 0) & (bottom_width == self.width)),
            "round corners leave no overhang: set corner_radius = 0, or remove overhang and bottom_width",
        )
        yield (
            sharp | ((radius >= self.tf) & (radius >= self.tw) & (radius >= bottom_tf)),
            "corner_radius = {corner_radius:g} is the outer one: it must be 0, or at least tf and tw",
        )
        yield (
            (2 * radius < self.width) & (2 * radius < self.depth),
            "corner_radius must be under half of width = {width:g} and of depth = {depth:g}",
        )

    def _rib_rules(self, ribs: Stiffeners) -> Iterator[Rule]:
        # From the inner face of a wall to the nearest rib of the walls beside it.
        beside_web = self.web_spacing / (ribs.flange + 1) - (self.tw + ribs.t) / 2
        flanges = self.tf, self.bottom_flange[1]
        for tf in flanges:
            beside_flange = self.flange_spacing / (ribs.web + 1) - (tf + ribs.t) / 2
            for count, room, wall in ((ribs.flange, beside_web, self.tw), (ribs.web, beside_flange, tf)):
                yield (
                    (count == 0) | ((room > ribs.t / 2) & (room + wall > self.outer_radius)),
                    "stiffeners: so many ribs with t = {stiffeners.t:g} do not fit on the flat walls",
                )
            apart = (
                (ribs.flange * ribs.web == 0) | (ribs.height <= beside_web) | (ribs.height <= beside_flange)
            )
            yield apart, "stiffeners: with height = {stiffeners.height:g} the ribs of flange and web cross"
        for count, clear in (
            (ribs.flange, self.depth - sum(flanges)),
            (ribs.web, self.web_spacing - self.tw),
        ):
            yield (
                (count == 0) | (2 * ribs.height < clear),
                "stiffeners: with height = {stiffeners.height:g} the ribs of opposite walls meet",
            )


class ISection(_TwoFlanges):
    """An I or H."""

    shape: Literal["i"] = "i"
    root_radius: NotNegative[Length] = 0.0
    patterns: ClassVar[tuple[str, ...]] = ("rolled-eccs", "rolled-lehigh", *_Shape.patterns)

    def rules(self) -> Iterator[Rule]:
        yield from super().rules()
        bottom_width, bottom_tf = self.bottom_flange
        yield self.tw < self.width, _NO_FLANGE
        if self.bottom_width is not None:
            yield self.tw < bottom_width, "tw = {tw:g} must be less than bottom_width = {bottom_width:g}"
        root = self.tw + 2 * self.root_radius
        yield (
            (root <= self.width)
            & (root <= bottom_width)
            & (self.tf + bottom_tf + 2 * self.root_radius <= self.depth),
            _NO_FILLET,
        )
        if self.residual and self.residual.pattern == "rolled-lehigh":
            yield (
                (bottom_width == self.width) & (bottom_tf == self.tf),
                'residual.pattern: "rolled-lehigh" is in equilibrium with equal flanges only: use another',
            )


class Tee(_Plated):
    """A tee. Its flange is the top, and `depth` runs from there to the tip of the stem."""

    shape: Literal["tee"] = "tee"
    root_radius: NotNegative[Length] = 0.0
    patterns: ClassVar[tuple[str, ...]] = ("rolled-eccs", *_Shape.patterns)

    def rules(self) -> Iterator[Rule]:
        yield self.tf < self.depth, "tf = {tf:g} leaves no stem: it must be less than depth = {depth:g}"
        yield self.tw < self.width, _NO_FLANGE
        yield (
            (self.tw + 2 * self.root_radius <= self.width) & (self.tf + self.root_radius <= self.depth),
            _NO_FILLET,
        )


class Channel(_Plated):
    """A channel with parallel flanges. On its weak axis, its web is the top."""

    shape: Literal["channel"] = "channel"
    root_radius: NotNegative[Length] = 0.0
    patterns: ClassVar[tuple[str, ...]] = ("rolled-eccs", *_Shape.patterns)

    def rules(self) -> Iterator[Rule]:
        yield 2 * self.tf < self.depth, _NO_WEB
        yield self.tw < self.width, _NO_FLANGE
        yield (
            (self.tw + self.root_radius <= self.width) & (2 * (self.tf + self.root_radius) <= self.depth),
            _NO_FILLET,
        )


class Rectangle(_Shape):
    """A solid bar."""

    shape: Literal["rectangle"] = "rectangle"
    width: Size
    depth: Size

    @property
    def buckles(self) -> bool:
        return False

    @property
    def thickest(self) -> float:
        return min(self.width, self.depth)


class Pipe(_Shape):
    """A round tube, by its outer diameter."""

    shape: Literal["pipe"] = "pipe"
    diameter: Size
    t: Size
    patterns: ClassVar[tuple[str, ...]] = ("custom",)
    formings: ClassVar[tuple[str, ...]] = ("welded", "cold-formed", "hot-finished")

    @property
    def bow(self) -> float:
        """Over its diameter."""
        return _PIPE_BOW if self.plate_bow is None else self.plate_bow

    def rules(self) -> Iterator[Rule]:
        yield 2 * self.t <= self.diameter, "t = {t:g} must be at most half of diameter = {diameter:g}"


class ElasticSection(Table):
    """A section that never yields."""

    shape: Literal["elastic"] = "elastic"
    material: Name
    area: Positive[Area]
    inertia: Positive[Inertia]
    shear_area: Positive[Area] | None = None
    buckles: ClassVar[bool] = False
    thickest: ClassVar[float] = 0.0


Shape = Box | ISection | Tee | Channel | Rectangle | Pipe
_SHAPES = tuple(kind.model_fields["shape"].default for kind in (*get_args(Shape), ElasticSection))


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
    | Annotated[Tee, Tag("<tee>")]
    | Annotated[Channel, Tag("<channel>")]
    | Annotated[Rectangle, Tag("<rectangle>")]
    | Annotated[Pipe, Tag("<pipe>")]
    | Annotated[ElasticSection, Tag("<elastic>")],
    by_kind("a table with a shape", _shape_tag),
    BeforeValidator(_with_shape),
]
