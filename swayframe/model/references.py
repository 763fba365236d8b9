"""Names that one table takes from another, and what must hold between the tables."""

import math
from typing import TYPE_CHECKING, Any, TypeVar

from swayframe import limits
from swayframe.errors import InputError
from swayframe.model.table import FrozenDict, Table, fold, suggest
from swayframe.model.tapers import section_between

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
        given = getattr(part, field)
        table = getattr(model, f"{kind}s")
        if given is None or given in table:
            continue
        spelt = type(part).model_fields[field].alias or field
        if (name := look_up(given, table, kind, f"{key}.{spelt}")) != given:
            changed[field] = name
    return part.model_copy(update=changed) if changed else part


def _graded(model: "Model", sections: Any) -> Any:
    """The materials, each with its grade's strengths for the thickest plate that is made of it."""
    materials = {}
    for name, steel in model.materials.items():
        thickest = max((each.thickest for each in sections.values() if each.material == name), default=0.0)
        try:
            materials[name] = steel.for_thickness(thickest, model.unit_system)
        except ValueError as error:
            raise ValueError(f"materials.{name}: {error}") from None
    return FrozenDict(materials)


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
    if any(steel.grade for steel in model.materials.values()):
        tables["materials"] = _graded(model, tables["sections"])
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
    masses = {look_up(name, model.nodes, "node", "masses"): mass for name, mass in model.masses.items()}
    if len(masses) < len(model.masses):
        raise ValueError("masses: one node is given twice, in two spellings")
    members = {
        name: _resolve(model, member, f"members.{name}", start="node", end="node", section="section")
        for name, member in model.members.items()
    }
    return {
        "supports": FrozenDict(supports),
        "masses": FrozenDict(masses),
        "members": FrozenDict(members),
        "loads": tuple(
            _resolve(model, load, f"loads[{at}]", node="node", member="member")
            for at, load in enumerate(model.loads)
        ),
        "limits": model.limits and _resolve(model, model.limits, "limits", sway_buckling="node"),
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


def check_members(model: "Model") -> None:
    """Refuse a taper between unlike sections, and rigid ends that leave nothing to bend."""
    for name, member in model.members.items():
        if member.is_tapered:
            try:
                section_between(model.sections[member.sections[0]], model.sections[member.sections[1]], 0.5)
            except InputError as error:
                raise ValueError(f"members.{name}.section: {error}") from None
        if member.rigid_ends:
            length = math.dist(model.nodes[member.start], model.nodes[member.end])
            if sum(member.rigid_ends) > (1 - 100 * limits.SAME_PLACE) * length:
                raise ValueError(
                    f"members.{name}.rigid_ends add up to {sum(member.rigid_ends):g}, and the member is "
                    f"{length:g} long: they are lengths, and must leave some of it flexible"
                )


def _check_settlement(model: "Model", node: str, x: float, y: float, key: str) -> None:
    support = model.supports.get(node)
    held = [support is not None and getattr(support, axis) not in ("free", 0) for axis in "xy"]
    angle = math.radians((support and support.angle) or 0.0)
    moves = x * math.cos(angle) + y * math.sin(angle), y * math.cos(angle) - x * math.sin(angle)
    moving = [abs(move) > 1e-9 * math.hypot(x, y) for move in moves]
    unheld = [axis for axis, moved, holds in zip("xy", moving, held, strict=True) if moved and not holds]
    # The ground under an inclined roller may well sink straight down: the roller follows in part.
    if unheld and (not angle or len(unheld) == sum(moving)):
        raise ValueError(
            f"{key}.displacement is a support's settlement, but no support holds {node} in {unheld[0]}: "
            "add one. To push a node, use [pushover]"
        )


def check_loads(model: "Model") -> None:
    """Refuse a load that what it acts on cannot take."""
    for at, load in enumerate(model.loads):
        if load.node is not None and load.displacement:
            _check_settlement(model, load.node, *load.displacement, f"loads[{at}]")
        if len(set(load.members)) < len(load.members):
            raise ValueError(f"loads[{at}].member names a member twice: name each once")
        for name in load.members if load.moment or load.temperature is not None else ():
            member = model.members[name]
            material = model.sections[member.sections[0]].material
            if load.moment and member.only:
                raise ValueError(f"loads[{at}].moment is on {name}, which takes only tension: move it")
            if load.temperature is not None and model.materials[material].expansion is None:
                raise ValueError(
                    f"materials.{material}.expansion is missing: loads[{at}].temperature needs it. "
                    "Steel has 1.2e-5 for each °C, or 6.5e-6 for each °F"
                )
