"""Load cases and their combinations. Second-order results do not add, so it is the loads that are added."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import BeforeValidator, Tag

from swayframe.model.loads import Load
from swayframe.model.references import look_up
from swayframe.model.table import FrozenDict, fold
from swayframe.model.values import Name, Named, Ratio, by_kind, times

if TYPE_CHECKING:
    from swayframe.model.building import Building
    from swayframe.model.model import Model

CONSTANT = "constant"  # the one key of a combination that is no case: it lists the cases to hold
# The loads of a [building] are two cases. Each has these of its keys.
BUILDING_CASES = {"gravity": ("gravity", "column_loads"), "lateral": ("lateral",)}


def _respelt(table: Any) -> Any:
    if not isinstance(table, Mapping):
        return table
    tidy = {}
    for key, value in table.items():
        if fold(key) == CONSTANT:
            tidy[CONSTANT] = [value] if isinstance(value, str) else value
            if not isinstance(tidy[CONSTANT], list | tuple):
                raise ValueError('constant lists the cases to hold, as in constant = ["dead"]')
        elif isinstance(value, list | tuple | Mapping):
            raise ValueError(f'the factor on {key} must be a number. To hold it, add constant = ["{key}"]')
        else:
            tidy[key] = value
    return tidy


if TYPE_CHECKING:
    Combination = dict[str, Any]
else:
    _Entry = Annotated[
        Annotated[Ratio, Tag("<number>")] | Annotated[tuple[Name, ...], Tag("<list>")],
        by_kind("a number", lambda value: "<list>" if isinstance(value, list | tuple) else "<number>"),
    ]
    Combination = Annotated[Named[_Entry], BeforeValidator(_respelt)]


def factors_of(combination: Combination) -> dict[str, float]:
    return {case: factor for case, factor in combination.items() if case != CONSTANT}


def in_words(combination: Combination) -> str:
    """As in "1.35 dead (held) + 1.5 snow"."""
    held = combination.get(CONSTANT, ())
    terms = [
        f"{'−' if factor < 0 else '+'} {abs(factor):g} {case}{' (held)' * (case in held)}"
        for case, factor in factors_of(combination).items()
    ]
    return " ".join(terms).removeprefix("+ ")


def _has_load(value: Any) -> bool:
    return any(map(_has_load, value)) if isinstance(value, tuple) else bool(value)


def load_cases(model: "Model") -> list[str]:
    """The cases that have loads, in the file's order."""
    cases = [load.case for load in model.loads if load.case is not None]
    if model.building and model.combinations:
        for case, keys in reversed(BUILDING_CASES.items()):
            if any(_has_load(getattr(model.building, key)) for key in keys):
                cases.insert(0, case)
    return list(dict.fromkeys(cases))


def resolve_combinations(model: "Model") -> dict[str, Any]:
    """The combinations with each case's name checked. No load may fall outside them."""
    if not model.combinations:
        return {}
    for at, load in enumerate(model.loads):
        if load.case is None:
            raise ValueError(
                f'loads[{at}] has no case, so no combination can take it: give it one, as in case = "dead"'
            )
        if fold(load.case) == CONSTANT:
            raise ValueError(
                f'loads[{at}].case: "{load.case}" is a key of every combination: rename the case'
            )
    cases = FrozenDict(dict.fromkeys(load_cases(model)))
    resolved = {}
    for name, given in model.combinations.items():
        key = f"combinations.{name}"
        factors = {look_up(case, cases, "case", key): factor for case, factor in factors_of(given).items()}
        if len(factors) < len(factors_of(given)):
            raise ValueError(f"{key}: one case is given twice, in two spellings")
        if not any(factors.values()):
            raise ValueError(f"{key} has no load: give a factor for a case, as in {{ dead = 1.35 }}")
        held = look_up(given.get(CONSTANT, ()), cases, "case", f"{key}.{CONSTANT}")
        if stray := [case for case in held if case not in factors]:
            raise ValueError(f"{key} holds {stray[0]} constant, but gives it no factor: add {stray[0]} = 1")
        if model.building and "lateral" in held and _has_load(model.building.lateral):
            raise ValueError(f"{key} cannot hold building.lateral constant: give that load in [[loads]]")
        resolved[name] = FrozenDict(factors | ({CONSTANT: held} if held else {}))
    return {"combinations": FrozenDict(resolved)}


def _factored_building(building: "Building", combination: Combination) -> "Building":
    changed: dict[str, Any] = {
        key: times(getattr(building, key), combination.get(case, 0.0))
        for case, keys in BUILDING_CASES.items()
        for key in keys
    }
    changed["constant_gravity"] = building.constant_gravity or "gravity" in combination.get(CONSTANT, ())
    return building.model_copy(update=changed)


def under(model: "Model", combination: Combination) -> "Model":
    """The model with the factored loads of one combination, and no others."""
    factors = factors_of(combination)
    held = combination.get(CONSTANT, ())
    cases_of: dict[Load, list[str | None]] = {}
    for load in model.loads:
        if factor := factors.get(str(load.case)):
            constant = load.constant or load.case in held
            factored = load.times(factor).model_copy(update={"constant": constant, "case": None})
            cases_of.setdefault(factored, []).append(load.case)
    loads: list[Load] = []
    for load, cases in cases_of.items():
        # Equal loads of different cases become one, or they would look like a load entered twice.
        loads += [load.times(len(cases))] if len(set(cases)) > 1 else [load] * len(cases)
    building = model.building and _factored_building(model.building, combination)
    return model.model_copy(
        update={"loads": tuple(loads), "building": building, "combinations": FrozenDict()}
    )


def case_cautions(model: "Model") -> Iterator[str]:
    """Cases that no combination takes, or that nothing keeps apart."""
    cases = load_cases(model)
    if not model.combinations:
        if len(cases) > 1:
            yield (
                f"The model has no [combinations], so its cases ({', '.join(cases)}) all act together, "
                "at a factor of 1."
            )
        return
    used = {
        case for each in model.combinations.values() for case, factor in factors_of(each).items() if factor
    }
    for case in cases:
        if case not in used:
            yield f'The case "{case}" is in no combination, so its loads are never applied.'
