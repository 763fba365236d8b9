"""The parts of a plane frame. x points right, y up; rotations and moments are anticlockwise."""

from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, Tag, model_validator

from swayframe import limits
from swayframe.model.materials import Hardening
from swayframe.model.table import Table, choose
from swayframe.model.values import (
    Force,
    ForcePerLength,
    Length,
    Moment,
    Name,
    NotNegative,
    Positive,
    Ratio,
    by_kind,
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


class Support(Table):
    """Each freedom of a node is "fixed", "free" or on a spring."""

    x: Restraint = "free"
    y: Restraint = "free"
    rz: Rotation = "free"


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
    """

    start: Name = Field(alias="from")
    end: Name = Field(alias="to")
    section: Name
    joints: tuple[End, End] = ("rigid", "rigid")
    bow: Slope = 0.0


class Load(Table):
    """A force and a moment at a node, or a uniform load per length of a member, in global axes."""

    node: Name | None = None
    force: tuple[Force, Force] | None = None
    moment: Moment | None = None
    member: Name | None = None
    uniform: tuple[ForcePerLength, ForcePerLength] | None = None
    constant: bool = False

    @model_validator(mode="after")
    def _on_one_thing(self) -> Self:
        nodal = self.force is not None or self.moment is not None
        if (self.node is None) == (self.member is None):
            raise ValueError("a load needs either node or member")
        if self.node is not None and (not nodal or self.uniform is not None):
            raise ValueError("a load on a node takes force or moment, and no uniform")
        if self.member is not None and (nodal or self.uniform is None):
            raise ValueError("a load on a member takes uniform; for a point load, put a node there")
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
    """Displacements of one node, reached in turn and measured from the unloaded frame."""

    node: Name
    direction: Literal["x", "y"] = "x"
    targets: Annotated[tuple[Length, ...], Field(min_length=1, max_length=limits.TARGETS)]

    @property
    def freedom(self) -> int:
        """Which of the node's three it is."""
        return ("x", "y", "rz").index(self.direction)

    @property
    def label(self) -> str:
        return f"{('ux', 'uy', 'rz')[self.freedom]} of {self.node}"


class Limits(Table):
    """Where `strength` stops if the load has no peak."""

    displacement: Positive[Length] | None = None
    strain: Annotated[Ratio, Field(gt=0, le=1)] | None = None
