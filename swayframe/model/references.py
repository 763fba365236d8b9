"""Names that one table takes from another, and what must hold between the tables."""

import math
from typing import TYPE_CHECKING, Any, TypeVar

from swayframe.model.table import FrozenDict, Table, fold, suggest

if TYPE_CHECKING:
    from swayframe.model.model import Model

Part = TypeVar("Part", bound=Table)


def look_up(name: Any, table: Any, kind: str, key: str) -> Any:
    """The name as its table spells it, or a list of them. Case counts only where it tells two apart."""
    if isinstance(name, tuple):
        return tuple(look_up(each, table, kind, key) for each in name)
    if name is None or name in table:
        return name
    alike = table.by_fold.get(fold(name), [])
    if len(alike) != 1:
        raise ValueError(f'{key}: unknown {kind} "{name}": {suggest(name, table)}')
    return alike[0]


def _resolve(model: "Model", part: Part, key: str, **kinds: str) -> Part:
    changed = {}
    for field, kind in kinds.items():
        given, spelt = getattr(part, field), type(part).model_fields[field].alias or field
        if (name := look_up(given, getattr(model, f"{kind}s"), kind, f"{key}.{spelt}")) != given:
            changed[field] = name
    return part.model_copy(update=changed) if changed else part


def resolve_sections(model: "Model") -> dict[str, Any]:
    """The tables that name materials and sections, with each name checked."""
    tables: dict[str, Any] = {
        "sections": FrozenDict(
            {
                name: _resolve(model, s, f"sections.{name}", material="material")
                for name, s in model.sections.items()
            }
        )
    }
    if model.portal:
        tables["portal"] = _resolve(model, model.portal, "portal", column="section", beam="section")
    if building := model.building:
        wall = building.wall and _resolve(
            model, building.wall, "building.wall", section="section", beams="section"
        )
        braces = tuple(
            _resolve(model, brace, "building.braces", section="section") for brace in building.braces
        )
        building = _resolve(model, building, "building", columns="section", beams="section")
        tables["building"] = building.model_copy(update={"wall": wall, "braces": braces})
    return tables


def resolve_frame(model: "Model") -> dict[str, Any]:
    """The tables that name nodes and members, with each name checked."""
    supports = {look_up(name, model.nodes, "node", "supports"): held for name, held in model.supports.items()}
    if len(supports) < len(model.supports):
        raise ValueError("supports: one node is given twice, in two spellings")
    members = {
        name: _resolve(model, member, f"members.{name}", start="node", end="node", section="section")
        for name, member in model.members.items()
    }
    return {
        "supports": FrozenDict(supports),
        "members": FrozenDict(members),
        "loads": tuple(
            _resolve(model, load, f"loads[{at}]", node="node", member="member")
            for at, load in enumerate(model.loads)
        ),
        "pushover": model.pushover and _resolve(model, model.pushover, "pushover", node="node"),
    }


def check_geometry(model: "Model") -> None:
    """Refuse a member of no length and a node that no member reaches."""
    extent = max((max(axis) - min(axis) for axis in zip(*model.nodes.values(), strict=True)), default=0.0)
    reached = set()
    for name, member in model.members.items():
        if math.dist(model.nodes[member.start], model.nodes[member.end]) <= 1e-12 * extent:
            raise ValueError(f"members.{name} has zero length: {member.start} and {member.end} are one point")
        reached |= {member.start, member.end}
    if loose := [name for name in model.nodes if name not in reached]:
        raise ValueError(f"nodes.{loose[0]} is loose: no member reaches it. Connect it or remove it")
