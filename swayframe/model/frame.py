"""The parts of a plane frame. x points right, y up; rotations and moments are anticlockwise."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, Tag, ValidationInfo, field_validator, model_validator

from swayframe import limits
from swayframe.model.materials import Hardening
from swayframe.model.table import Table, choose, fold
from swayframe.model.units import ANGLE, read_quantity
from swayframe.model.values import (
    Degrees,
    ForcePerLength,
    Length,
    Moment,
    Name,
    NotNegative,
    Positive,
    Ratio,
    by_kind,
    list_or_one,
    word,
)

# An imperfection of a fifth of the length is a slip, such as 500 for 1/500.
Slope = Annotated[Ratio, Field(gt=-0.2, lt=0.2)]


class Joint(Table):
    """A joint that yields at `moment`: elastic-plastic, or a power law with its `exponent`."""

    law: Literal["elastic-plastic", "power"]
    stiffness: Positive[Moment]
    moment: Positive[Moment]
    exponent: Annotated[Ratio, Field(ge=0.2, le=50)] | None = None
    hardening: Hardening = 0.0

    @model_validator(mode="after")
    def _fits_its_law(self) -> Self:
        if (self.law == "power") != (self.exponent is not None):
            raise ValueError('exponent is needed with law = "power", and with no other')
        return self


if TYPE_CHECKING:
    Restraint = str | float
    Rotation = str | float
    Base = str | float
    End = str | float | Joint
    Sections = str | tuple[str, str]
    Only = Literal["tension"]
else:
    _Spring = Annotated[NotNegative[ForcePerLength], Tag("<number>")]
    _RotationalSpring = Annotated[NotNegative[Moment], Tag("<number>")]
    _HELD = '"fixed", "free" or a spring stiffness'
    Restraint = Annotated[word("fixed", "free") | _Spring, by_kind(_HELD)]
    Rotation = Annotated[word("fixed", "free") | _RotationalSpring, by_kind(_HELD)]
    Base = Annotated[
        word("fixed", "pinned") | _RotationalSpring, by_kind('"fixed", "pinned" or a moment per radian')
    ]
    End = Annotated[
        word("rigid", "pinned") | _RotationalSpring | Annotated[Joint, Tag("<table>")],
        by_kind('"rigid", "pinned", a moment per radian or a table with a law'),
    ]
    Sections = Annotated[
        Annotated[Name, Tag("<one>")] | Annotated[tuple[Name, Name], Tag("<list>")],
        by_kind("a name, or the names at the start and the end", list_or_one),
    ]
    Only = word("tension")


class Support(Table):
    """Each freedom of a node is "fixed", "free" or on a spring. `angle` turns x and y, in degrees."""

    x: Restraint = "free"
    y: Restraint = "free"
    rz: Rotation = "free"
    angle: Degrees | None = None


_HOLDS = {"fixed": ("x", "y", "rz"), "pinned": ("x", "y"), "roller": ("y",)}


def _spell_out(support: Any) -> Any:
    return dict.fromkeys(_HOLDS[choose(support, _HOLDS)], "fixed") if isinstance(support, str) else support


AnySupport = Annotated[
    Support,
    BeforeValidator(_spell_out, json_schema_input_type=Literal["fixed", "pinned", "roller"] | Support),
]


class Member(Table):
    """One real member. In code, `from` and `to` are `start` and `end`.

    `bow` is a half sine, as amplitude over length, positive to the left of from→to.
    Two sections make it taper. With `only = "tension"` it is a straight, pin-ended tie that goes slack.
    """

    start: Name = Field(alias="from")
    end: Name = Field(alias="to")
    section: Sections
    joints: tuple[End, End] = ("rigid", "rigid")
    bow: Slope = 0.0
    only: Only | None = None
    rigid_ends: tuple[NotNegative[Length], NotNegative[Length]] | None = None

    @property
    def sections(self) -> tuple[str, str]:
        """The names of the sections at its start and its end."""
        return (self.section, self.section) if isinstance(self.section, str) else self.section

    @property
    def is_tapered(self) -> bool:
        return not isinstance(self.section, str) and self.section[0] != self.section[1]

    @model_validator(mode="before")
    @classmethod
    def _a_tie_is_pinned(cls, data: Any) -> Any:
        if isinstance(data, Mapping) and len(data) > 3:
            given = {fold(key) for key, value in data.items() if value is not None}
            if "only" in given and "joints" not in given:
                return {**data, "joints": ("pinned", "pinned")}
        return data

    @model_validator(mode="after")
    def _a_tie_is_plain(self) -> Self:
        if self.only:
            more = {
                "joints other than pinned": any(end not in ("pinned", 0) for end in self.joints),
                "bow": self.bow,
                "rigid_ends": any(self.rigid_ends or ()),
                "second section": self.is_tapered,
            }
            for key in filter(more.get, more):
                raise ValueError(f'only = "tension" makes a straight, pin-ended tie, which takes no {key}')
        return self


class Imperfection(Table):
    """A lean, or a buckling mode whose largest offset is `amplitude`.

    With `worst`, `strength` tries the signs of this and of the bows, and reports the weakest found.
    """

    sway: Slope | None = None
    mode: Annotated[int, Field(ge=1, le=limits.MODES)] | None = None
    amplitude: Length | None = None
    worst: bool = False

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if (self.mode is None) != (self.amplitude is None):
            raise ValueError("mode and amplitude go together")
        if self.mode is not None and self.sway is not None:
            raise ValueError("give either sway, or mode and amplitude")
        return self


class Pushover(Table):
    """One node's displacements or rotations, reached in turn and measured from the unloaded frame."""

    node: Name
    direction: Literal["x", "y", "rz"] = "x"
    targets: Annotated[tuple[Length, ...], Field(min_length=1, max_length=limits.TARGETS)]

    @field_validator("targets", mode="before")
    @classmethod
    def _as_angles(cls, targets: Any, info: ValidationInfo) -> Any:
        if info.data.get("direction") != "rz" or not isinstance(targets, list | tuple):
            return targets
        return [read_quantity(each, ANGLE, None) if isinstance(each, str) else each for each in targets]

    def is_angle(self, key: str) -> bool:
        return key == "targets" and self.direction == "rz"

    @property
    def freedom(self) -> int:
        """Which of the node's three it is."""
        return ("x", "y", "rz").index(self.direction)

    @property
    def label(self) -> str:
        return f"{('ux', 'uy', 'rz')[self.freedom]} of {self.node}"


class Limits(Table):
    """Where `strength` stops if the load has no peak; and the node whose sway buckling it is to find."""

    displacement: Positive[Length] | None = None
    strain: Annotated[Ratio, Field(gt=0, le=1)] | None = None
    sway_buckling: Name | None = None
