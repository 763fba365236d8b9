"""A model's inputs as tables, every number in full and with its unit."""

from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import BaseModel

from swayframe.model.combinations import in_words
from swayframe.model.conversion import scaled
from swayframe.model.designations import SIZES, assumed
from swayframe.model.frame import Pushover
from swayframe.model.model import Model
from swayframe.model.units import AREA, INERTIA, LENGTH, MASS, RATIO, STRESS, Units
from swayframe.model.values import dimension_of
from swayframe.report.reading_units import Reading
from swayframe.report.summary import Table
from swayframe.sections.properties import properties

_PER_RADIAN = ("rz", "joints", "joint", "beam_joint", "base")


class Exact(str):
    """A number that is already written out, and is to be aligned as a number."""


class Key(str):
    """A key of the model file, with any unit."""


class Verbatim(str):
    """A value as the model file would spell it, which no language changes."""


def _unit(part: type[BaseModel], name: str, units: Reading | Units) -> str:
    dimension = STRESS if name == "curve" else dimension_of(part.model_fields[name])
    if dimension is None or dimension == RATIO:
        return ""
    per_radian = name in _PER_RADIAN or (part.__name__, name) == ("Joint", "stiffness")
    return units.label(dimension) + "/rad" * per_radian


def _given(part: BaseModel) -> Iterator[tuple[str, str, Any]]:
    """Name in code, key in the file and value of each field that has one."""
    for name, value in part:
        if value is not None and value != () and value != {}:
            yield name, type(part).model_fields[name].alias or name, value


def _text(value: Any, units: Reading | Units) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Exact(f"{value + 0:.10g}")
    return Verbatim(_spelt(value, units))


def _spelt(value: Any, units: Reading | Units) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, BaseModel):
        return ", ".join(f"{key} = {text} {unit}".strip() for key, text, unit in _entries(value, units))
    if isinstance(value, tuple):
        nested = (
            f"({_text(v, units)})" if isinstance(v, tuple | BaseModel) else _text(v, units) for v in value
        )
        return ", ".join(nested)
    return "" if value is None else str(value)


def _with_unit(key: str, unit: str) -> str:
    return Key(f"{key} [{unit}]" if unit else key)


def _listing(title: str, first: str, parts: Mapping[Any, BaseModel], units: Reading | Units) -> Table:
    """A row for each part, and a column for each key that any of them has."""
    kind = type(next(iter(parts.values())))
    used = {name for part in parts.values() for name, *_ in _given(part)}
    keys = {name: field.alias or name for name, field in kind.model_fields.items() if name in used}
    columns = [_with_unit(key, _unit(kind, name, units)) for name, key in keys.items()]
    rows = [
        (Verbatim(at), *(_text(getattr(part, name), units) for name in keys)) for at, part in parts.items()
    ]
    return Table(title, (first, *columns), rows)


def _entries(part: BaseModel, units: Reading | Units) -> Iterator[tuple[str, str, str]]:
    """Key, value and unit."""
    for name, key, value in _given(part):
        if isinstance(value, Mapping):
            yield from ((Key(f"{key}: {inner}"), _text(each, units), "") for inner, each in value.items())
        elif isinstance(part, Pushover) and part.is_angle(name):
            yield Key(key), _text(value, units), "rad"
        elif not (name == "springs" and getattr(part, "stiffness", None)):  # it is for fitted springs alone
            yield (
                Key(key),
                _text(value, units),
                "" if isinstance(value, str) else _unit(type(part), name, units),
            )


def sections_table(model: Model) -> Table:
    units, rows = Reading(model.unit_system, sections=True), []
    for name, given in model.sections.items():
        section = scaled(given, units.factor)
        sizes = ", ".join(f"{key} {size:.6g}" for key in SIZES if (size := getattr(section, key, 0)))
        shape = getattr(section, "designation", None) or section.shape
        rows.append((name, Verbatim(shape), section.material, Verbatim(sizes), *properties(section)[:2]))
    columns = (f"sizes [{units.label(LENGTH)}]", f"A [{units.label(AREA)}]", f"I [{units.label(INERTIA)}]")
    return Table("Sections", ("Section", "shape", "material", *columns), rows)


def _section_details(model: Model) -> Table:
    units, rows = Reading(model.unit_system, sections=True), []
    for name, given in model.sections.items():
        if (section := scaled(given, units.factor)).shape != "elastic":
            told = {"shape", "material", "residual", "designation", *SIZES}
            fields = type(section).model_fields
            said = [
                f"{key} = {_text(value, units)} {_unit(type(section), field, units)}".strip()
                for field, key, value in _given(section)
                if field not in told and value != fields[field].default
            ]
            if section.buckles and section.plate_bow is None:
                said.append(f"plate_bow = 1/{1 / section.bow:g}")
            if section.shape == "box" and section.corner_radius is None and section.outer_radius:
                said.append(f"corner_radius = {section.outer_radius:g} {units.label(LENGTH)}")
            rows.append((name, _text(section.residual_stress, units) or "none", Verbatim("; ".join(said))))
    width = 3 if any(row[2] for row in rows) else 2
    columns = ("Section", "residual, as a share of fy", "other keys")
    return Table("Residual stress", columns[:width], [row[:width] for row in rows])


def _keys_of(model: Model, name: str) -> list[tuple[str, str, str]]:
    part = getattr(model, name)
    if name == "sweep":  # its values have no types, and so stay in the model's units
        return list(_entries(part, model.unit_system))
    units = Reading(model.unit_system, sections=name == "size")
    return list(_entries(scaled(part, units.factor), units))


def assumed_of_sections(model: Model) -> list[str]:
    return list(dict.fromkeys(filter(None, map(assumed, model.sections.values()))))


def input_tables(given: Model) -> list[Table]:
    """Every key that has a value, defaults included, in the units that engineers read."""
    units, tables = Reading(given.unit_system), []
    model = scaled(given, units.factor)
    if model.materials:
        tables.append(_listing("Materials", "Material", model.materials, units))
    tables += [sections_table(given), _section_details(given)]
    nodes = [(name, *(_text(value, units) for value in xy)) for name, xy in model.nodes.items()]
    tables.append(Table("Nodes", ("Node", *(f"{axis} [{units.label(LENGTH)}]" for axis in "xy")), nodes))
    listed: dict[tuple[str, str], Mapping[Any, BaseModel]] = {
        ("Supports", "Node"): model.supports,
        ("Members", "Member"): model.members,
        ("Loads", "Load"): dict(enumerate(model.loads)),
    }
    tables += [_listing(*names, parts, units) for names, parts in listed.items() if parts]
    masses = [(name, _text(mass, units)) for name, mass in model.masses.items()]
    tables.append(Table("Masses", ("Node", f"Mass [{units.label(MASS)}]"), masses))
    combinations = [(name, in_words(each)) for name, each in model.combinations.items()]
    tables.append(Table("Combinations", ("Combination", "Loads"), combinations))
    for name, part in model:
        if isinstance(part, BaseModel) and name != "report":
            title = name.replace("_", " ").capitalize()
            tables.append(Table(title, ("Key", "Value", "Unit"), _keys_of(given, name)))
    return [table for table in tables if table.rows]
