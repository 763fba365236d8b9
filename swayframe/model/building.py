"""A regular building in a few lines, and the nodes, members and loads that it stands for.

Column lines are A, B, … from the left and floors 0, 1, … from the ground, so a node is `B2`.
`cB2` is the column below that node, `bB2` the beam to its right, and `uB2` and `dB2` the braces
that rise and fall to the right under that beam. A core wall stands at the right, on line `wall`.
"""

from itertools import accumulate
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import Field, Tag, model_validator

from swayframe import limits
from swayframe.model.frame import Base, End, Slope
from swayframe.model.table import Table
from swayframe.model.values import Force, ForcePerLength, Length, Mass, Name, Positive, by_kind, kind_of

Value = TypeVar("Value")
Count = Annotated[int, Field(ge=1, le=limits.MEMBERS)]


class Repeat(Table):
    """Equal bays or storeys."""

    count: Count
    size: Positive[Length]


Sizes = Annotated[
    Annotated[tuple[Positive[Length], ...], Field(min_length=1), Tag("<list>")]
    | Annotated[Repeat, Tag("<table>")],
    by_kind("a list of sizes, or { count, size }"),
]
# One value for all, or a list with one for each.
Each = Annotated[
    Annotated[Value, Tag("<one>")] | Annotated[tuple[Value, ...], Tag("<list>")],
    by_kind("one value or a list", lambda value: "<list>" if kind_of(value) == "<list>" else "<one>"),
]


def pick(values: Any, *places: int) -> Any:
    """The value for a storey, then for a line or bay, where one value may stand for all."""
    for place in places:
        values = values[place] if isinstance(values, tuple) else values
    return values


def _spelt_out(sizes: tuple[float, ...] | Repeat) -> tuple[float, ...]:
    return (sizes.size,) * sizes.count if isinstance(sizes, Repeat) else sizes


def line_name(line: int) -> str:
    """A to Z, then AA, AB and so on."""
    return (line_name(line // 26 - 1) if line >= 26 else "") + chr(ord("A") + line % 26)


class Brace(Table):
    """Diagonals in one bay, counted from 1, in the storeys listed or in all."""

    bay: Count
    section: Name
    pattern: Literal["x", "up", "down"] = "x"
    storeys: tuple[Count, ...] | None = None
    joint: End = "pinned"
    bow: Slope = 0.0


class Wall(Table):
    """A core wall `span` to the right of the last columns, tied to each floor by a beam."""

    section: Each[Name]
    span: Positive[Length]
    beams: Each[Name] | None = None
    joint: End = "pinned"


class Building(Table):
    """Bays and storeys, with sections by storey and loads by floor, lowest first.

    `gravity` (per length of beam) and `column_loads` (at each column's top) act downward.
    `lateral` acts to the right, at line A. `mass` is each floor's, for `quake`.
    """

    bays: Sizes
    storeys: Sizes
    columns: Each[Each[Name]]
    beams: Each[Each[Name]]
    base: Base = "fixed"
    beam_joint: End = "rigid"
    gravity: Each[Each[ForcePerLength]] = 0.0
    column_loads: Each[Each[Force]] = 0.0
    lateral: Each[Force] = 0.0
    constant_gravity: bool = False
    mass: Each[Positive[Mass]] | None = None
    braces: tuple[Brace, ...] = ()
    wall: Wall | None = None

    @property
    def spans(self) -> tuple[float, ...]:
        """Each bay's width, from the left."""
        return _spelt_out(self.bays)

    @property
    def heights(self) -> tuple[float, ...]:
        """Each storey's height, from the lowest."""
        return _spelt_out(self.storeys)

    @model_validator(mode="after")
    def _counts_agree(self) -> Self:
        storeys, bays = len(self.heights), len(self.spans)
        if storeys * (2 * bays + 1) > limits.MEMBERS:
            raise ValueError(f"storeys and bays give more than the limit of {limits.MEMBERS} members")
        across = {"columns": bays + 1, "column_loads": bays + 1, "beams": bays, "gravity": bays}
        lists = {key: getattr(self, key) for key in (*across, "lateral", "mass")}
        if self.wall:
            lists |= {"wall.section": self.wall.section, "wall.beams": self.wall.beams}
        for key, values in lists.items():
            if not isinstance(values, tuple):
                continue
            if len(values) != storeys:
                raise ValueError(f"{key} has {len(values)} entries for {storeys} storeys")
            for storey, row in enumerate(values, 1):
                if isinstance(row, tuple) and len(row) != across[key]:
                    raise ValueError(
                        f"{key} has {len(row)} entries in storey {storey}, and needs {across[key]}"
                    )
        for brace in self.braces:
            if brace.bay > bays or max(brace.storeys or (), default=1) > storeys:
                raise ValueError(f"braces: the building has only {bays} bays and {storeys} storeys")
        return self

    def frame_tables(self) -> dict[str, Any]:
        """The building as `nodes`, `supports`, `members` and `loads`."""
        xs = {line_name(line): x for line, x in enumerate(accumulate(self.spans, initial=0.0))}
        hold = {"x": "fixed", "y": "fixed", "rz": "free" if self.base == "pinned" else self.base}
        supports: dict[str, Any] = {f"{line}0": hold for line in xs}
        if self.wall:
            xs["wall"], supports["wall0"] = sum(self.spans) + self.wall.span, "fixed"
        floors = enumerate(accumulate(self.heights, initial=0.0))
        storeys = range(len(self.heights))
        return {
            "nodes": {f"{line}{floor}": (x, y) for floor, y in floors for line, x in xs.items()},
            "supports": supports,
            "members": {name: member for storey in storeys for name, member in self._members(storey).items()},
            "loads": [load for storey in storeys for load in self._loads(storey)],
        }

    def _members(self, storey: int) -> dict[str, Any]:
        lines = [line_name(line) for line in range(len(self.spans) + 1)]
        below, floor, members = storey, storey + 1, dict[str, Any]()

        def add(name: str, start: str, end: str, section: str, **more: Any) -> None:
            if f"{name}{floor}" in members:
                raise ValueError(f"building.braces: the brace {name}{floor} is given twice")
            members[f"{name}{floor}"] = {"from": start, "to": end, "section": section, **more}

        for at, line in enumerate(lines):
            add(f"c{line}", f"{line}{below}", f"{line}{floor}", pick(self.columns, storey, at))
        for bay, line in enumerate(lines[:-1]):
            section, joints = pick(self.beams, storey, bay), (self.beam_joint, self.beam_joint)
            add(f"b{line}", f"{line}{floor}", f"{lines[bay + 1]}{floor}", section, joints=joints)
        for brace in self.braces:
            if brace.storeys is None or floor in brace.storeys:
                left, right = lines[brace.bay - 1 : brace.bay + 1]
                more = {"joints": (brace.joint, brace.joint), "bow": brace.bow}
                if brace.pattern != "down":
                    add(f"u{left}", f"{left}{below}", f"{right}{floor}", brace.section, **more)
                if brace.pattern != "up":
                    add(f"d{left}", f"{left}{floor}", f"{right}{below}", brace.section, **more)
        if self.wall:
            tie, joints = pick(self.wall.beams or self.beams, storey, -1), (self.beam_joint, self.wall.joint)
            add("cwall", f"wall{below}", f"wall{floor}", pick(self.wall.section, storey))
            add(f"b{lines[-1]}", f"{lines[-1]}{floor}", f"wall{floor}", tie, joints=joints)
        return members

    def _loads(self, storey: int) -> list[dict[str, Any]]:
        floor, held, loads = storey + 1, self.constant_gravity, list[dict[str, Any]]()
        for line in range((bays := len(self.spans)) + 1):
            node = f"{line_name(line)}{floor}"
            if force := pick(self.column_loads, storey, line):
                loads.append({"node": node, "force": (0, -force), "constant": held, "case": "gravity"})
            if line < bays and (uniform := pick(self.gravity, storey, line)):
                loads.append(
                    {"member": f"b{node}", "uniform": (0, -uniform), "constant": held, "case": "gravity"}
                )
        if side := pick(self.lateral, storey):
            loads.append({"node": f"A{floor}", "force": (side, 0), "case": "lateral"})
        return loads
