"""A design by analysis, as JSON and in words."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.combined.stacking import unstack
from swayframe.analyses.combined.summary import ASSUMPTION
from swayframe.analyses.design.run import BOW, SWAY
from swayframe.analyses.strength import frame_summary
from swayframe.model.combinations import in_words
from swayframe.model.model import Model
from swayframe.report.results import model_of
from swayframe.report.summary import ROUND_OFF, Summary, Table, heading, show, without_noise

_FACTORS = ("buckling", "first_yield", "critical")
_OF_MEMBERS = {
    "utilisation": "utilisation",
    "at": "utilisation_at",
    "axial": "utilisation_axial",
    "moment": "utilisation_moment",
}
_NO_CODE_CHECK = (
    "This is no code check, and no strength has a safety factor. Buckling out of the plane is not in it; "
    "nor are shear, connections or limits on deflection."
)
_UTILISATION = (
    "Utilisation is (|N|/A + |M|/W)/fy under the elastic second-order forces of all the loads. It leaves out "
    "residual stress, local buckling and the reserve beyond first yield."
)
_DEFAULTS = (
    f"Unless the model states its own, the frame leans by 1/{1 / SWAY:g} and each member bows by "
    f"1/{1 / BOW:g} of its length. The elastic buckling load is that of the perfect frame."
)


def as_json(result: xr.Dataset) -> dict[str, Any]:
    strength = frame_summary.as_json(result)
    return {
        "load_factor": {key: result[key] for key in (*_FACTORS, "ultimate")},
        **{key: strength[key] for key in ("governs", "first_yield_at", "worst")},
        "members": {
            name: {key: result[variable].values[at] for key, variable in _OF_MEMBERS.items()}
            for at, name in enumerate(result["member"].values)
        },
    }


def _bounded(value: Any) -> Any:
    return "no bound" if np.isinf(value) else value


def _members(results: Mapping[str, xr.Dataset]) -> Table:
    """Each member under the combination that uses it most, the most used first."""
    names = list(results)
    first = results[names[0]]
    found = np.array([[each[key].values for key in _OF_MEMBERS.values()] for each in results.values()])
    used = np.nan_to_num(found[:, 0], nan=-1.0)
    noise = ROUND_OFF * np.nanmax(np.abs(found[:, 2:]), initial=0.0)
    found[:, 2:] = without_noise(found[:, 2:], noise)
    rows = []
    for member in np.argsort(-used.max(axis=0), kind="stable"):
        worst = used[:, member].argmax()
        ratio, at, axial, moment = found[worst, :, member]
        under = [names[worst]] * any(names)
        rows.append(
            [first["member"].values[member], _bounded(round(ratio, 3)), *under, round(at, 2), axial, moment]
        )
    forces = (heading(key, first[f"utilisation_{key}"]) for key in ("axial", "moment"))
    return Table(
        "Utilisation of the members", ("Member", "Utilisation", *["under"] * any(names), "at", *forces), rows
    )


def _headline(results: Mapping[str, xr.Dataset], governing: str, members: Table) -> str:
    under = f" under {governing}" * bool(governing)
    critical = np.array([float(each["critical"]) for each in results.values()])
    if np.isnan(critical).any():
        said = "The critical load factor is unknown: see the warnings"
    else:
        said = f"{'Least critical' if governing else 'Critical'} load factor {show(critical.min())}{under}"
        said += ": the frame does not carry these loads" * bool(critical.min() < 1)
    member, used, *rest = members.rows[0]
    under = f" under {rest[0]}" * bool(governing)
    if isinstance(used, str):
        return f"{said}. The utilisation has no bound{under}."
    return f"{said}. Largest utilisation {show(used)}, in {member}{under}."


def _imperfections(model: Model) -> str:
    given = model.imperfection
    assert given is not None
    parts = [f"mode {given.mode} with an amplitude of {show(given.amplitude)} {model.unit_system.length}"]
    if given.mode is None:
        parts = [f"a sway of 1/{1 / abs(given.sway):.4g}" if given.sway else "no sway"]
    if bow := max(abs(member.bow) for member in model.members.values()):
        parts.append(f"bows of up to 1/{1 / bow:.4g}")
    return f"The imperfections are {' and '.join(parts)}, each turned the worse way."


def _summary(model: Model, results: Mapping[str, xr.Dataset], governing: str) -> Summary:
    """A model without combinations has one result, under the name ""."""
    rows = [
        (
            *([name, in_words(model.combinations[name])] if name else []),
            *(each[key] for key in _FACTORS),
            each["governs"].item().replace("_", " "),
        )
        for name, each in results.items()
    ]
    columns = (*["Combination", "Loads"] * bool(governing), "Buckling", "First yield", "Critical", "set by")
    members = _members(results)
    strength = frame_summary.summarise(results[governing])
    under = f", under {governing}" * bool(governing)
    details = [Table(each.title + under, each.columns, each.rows, True) for each in strength.tables]
    return Summary(
        _headline(results, governing, members),
        [Table("Load factors", columns, rows), members, *details],
        [_NO_CODE_CHECK, _UTILISATION, _imperfections(model)],
        [*[ASSUMPTION] * bool(governing), _DEFAULTS, *strength.assumptions],
        strength.formulas,
    )


def summarise(result: xr.Dataset) -> Summary:
    return _summary(model_of(result), {"": result}, "")


def summarise_envelope(result: xr.Dataset) -> Summary:
    return _summary(model_of(result), unstack(result), result["governing"].item())
