"""Loads on nodes and members. x points right, y up; moments are anticlockwise."""

from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import Field, Tag, model_validator

from swayframe import limits
from swayframe.model.table import Table
from swayframe.model.values import (
    Force,
    ForcePerLength,
    Length,
    Moment,
    Name,
    Ratio,
    by_kind,
    list_or_one,
    times,
    word,
)

Fraction = Annotated[Ratio, Field(ge=0, le=1)]
Intensity = tuple[ForcePerLength, ForcePerLength]

if TYPE_CHECKING:
    Members = str | tuple[str, ...]
    Axes = Literal["global", "local", "projected"]
else:
    _List = Annotated[tuple[Name, ...], Field(min_length=1, max_length=limits.MEMBERS), Tag("<list>")]
    Members = Annotated[
        Annotated[Name, Tag("<one>")] | _List, by_kind("a name or a list of names", list_or_one)
    ]
    Axes = word("global", "local", "projected")

# The keys that give the size of a load. A combination's factor multiplies each.
_ON_A_NODE = ("force", "moment", "displacement")
_ON_A_MEMBER = ("force", "moment", "uniform", "linear", "temperature", "self_weight")


class Load(Table):
    """A load on a node, on some members, or the weight of all members.

    `at` and `over` are fractions of a member's length from its start.
    """

    node: Name | None = None
    force: tuple[Force, Force] | None = None
    moment: Moment | None = None
    displacement: tuple[Length, Length] | None = None
    member: Members | None = None
    at: Fraction | None = None
    uniform: Intensity | None = None
    linear: tuple[Intensity, Intensity] | None = None
    over: tuple[Fraction, Fraction] | None = None
    axes: Axes | None = None
    temperature: Ratio | None = None
    self_weight: bool | Ratio | None = None  # true, or a factor on it
    constant: bool = False
    case: Name | None = None

    def times(self, factor: float) -> Self:
        """The same load, multiplied."""
        sizes = {key: times(getattr(self, key), factor) for key in self._given(*_ON_A_NODE, *_ON_A_MEMBER)}
        return self.model_copy(update=sizes)

    @property
    def members(self) -> tuple[str, ...]:
        """The members that it names."""
        return (self.member,) if isinstance(self.member, str) else self.member or ()

    def _given(self, *keys: str) -> list[str]:
        return [key for key in keys if getattr(self, key) is not None]

    def vertical_part(self) -> Self | None:
        """What it adds to gravity, if anything."""
        down: dict[str, Any] = {
            key: (0.0, pair[1]) for key in ("force", "uniform") if (pair := getattr(self, key))
        }
        sizes = [y for _, y in (*down.values(), *(self.linear or ()))]
        if self.linear:
            down["linear"] = tuple((0.0, y) for _, y in self.linear)
        if not (self.self_weight or any(sizes)):
            return None
        return self.model_copy(update=down | {"moment": 0.0 if self.at is not None else None})

    @model_validator(mode="after")
    def _on_one_thing(self) -> Self:
        if self.node is not None and self.member is None:
            if stray := self._given("at", "uniform", "linear", "over", "axes", "temperature", "self_weight"):
                raise ValueError(f"a load on a node takes force, moment or displacement, and no {stray[0]}")
            if not self._given(*_ON_A_NODE):
                raise ValueError("a load on a node takes force, moment or displacement")
        elif self.node is None and self.member is not None:
            self._check_on_members()
        elif self.node is not None or self.self_weight is None:
            raise ValueError("a load needs either node or member, or else self_weight = true alone")
        elif len(given := self._given(*_ON_A_MEMBER, "displacement", "at", "over", "axes")) > 1:
            given.remove("self_weight")
            raise ValueError(f"{given[0]} needs a node or a member: give it a load apart from self_weight")
        return self

    def _check_on_members(self) -> None:
        concentrated = self._given("force", "moment")
        distributed = self._given("uniform", "linear")
        if self.displacement is not None:
            raise ValueError("displacement is the settlement of a support: give its node in place of member")
        if not self._given(*_ON_A_MEMBER):
            raise ValueError(f"a load on a member takes one of {', '.join(_ON_A_MEMBER)}")
        if concentrated and self.at is None:
            raise ValueError(
                f"at is missing: give the fraction of the length where the {concentrated[0]} acts"
            )
        if self.at is not None and not concentrated:
            raise ValueError("at places a force or a moment. For part of a member, give over = [from, to]")
        if len(distributed) > 1:
            raise ValueError("give either uniform or linear, or make two loads of them")
        if self.over is not None and not distributed:
            raise ValueError("over is the extent of uniform or linear: give one of them, or remove it")
        if self.over is not None and self.over[1] - self.over[0] < 10 * limits.SAME_PLACE:
            raise ValueError(
                f"over must rise by at least {10 * limits.SAME_PLACE:g}, as in [0.2, 0.7]. "
                "For a load at one place, give at and force"
            )
        if self.axes is not None and not (distributed or self.force):
            raise ValueError("axes are those of force, uniform or linear: give one of them, or remove it")
        if self.axes == "projected" and self.force is not None:
            raise ValueError('axes = "projected" is for uniform and linear: a force is "global" or "local"')
