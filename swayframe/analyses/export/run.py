"""A model as a standalone OpenSeesPy script: its tables, then a fixed program that builds and loads it.

The script cuts its own fibres and elements, so that it checks ours. A user's text goes only into literals.
"""

import re
from collections.abc import Mapping
from importlib.resources import files
from typing import Any

import numpy as np

from swayframe.analyses.export.frame_tables import (
    load_table,
    member_table,
    scales_a_deformation,
    section_name,
)
from swayframe.analyses.frames import full_frame
from swayframe.elastic.imperfection import initial_offsets
from swayframe.errors import InputError
from swayframe.materials.real import RealSteel
from swayframe.model.materials import Material
from swayframe.model.model import Model
from swayframe.model.reading import Source, as_model
from swayframe.model.sections import ElasticSection, Shape
from swayframe.model.tapers import section_between
from swayframe.nonlinear.discretisation.pieces import join_members
from swayframe.nonlinear.discretisation.strings import meeting_ends, string_together
from swayframe.sections.bands import Band, bands_of
from swayframe.sections.properties import properties
from swayframe.sections.steels import plate_law
from swayframe.structure.frame import SCALED, Frame, flat_frame
from swayframe.structure.mechanism import refuse_mechanism
from swayframe.version import __version__

_MODE_POINTS, _TAPER_POINTS = 17, 9
_PROGRAM = "opensees.txt", "opensees_analysis.txt"  # what builds the frame, and what analyses it
_HEADING = f'''"""A model for OpenSeesPy, written by swayframe {__version__}.

    python THIS.py [strength | pushover | solve]

strength  raises the scaled loads past their first peak, with yielding and large displacements.
pushover  takes one node through the displacements in PUSHOVER.
solve     applies all loads at a factor of 1 to the elastic frame.

The peak is what swayframe calls `ultimate`, but for what LEFT_OUT names. Where OpenSees finds
no answer, the script says why and exits with 1. x points right, y up; moments are anticlockwise.
"""

import bisect
import math
import os
import sys

import openseespy.opensees as ops
'''


def _literal(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_literal(key)}: {_literal(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list | tuple | np.ndarray):
        return "[" + ", ".join(map(_literal, value)) + "]"
    return repr(float(f"{value:.12g}") + 0.0) if isinstance(value, float) else repr(value)


def _assignment(name: str, value: Any, comment: str) -> str:
    """One entry to a line."""
    if value and isinstance(value, Mapping):
        text = "{\n" + "".join(f"    {key!r}: {_literal(each)},\n" for key, each in value.items()) + "}"
    elif value and isinstance(value, list):
        text = "[\n" + "".join(f"    {_literal(each)},\n" for each in value) + "]"
    else:
        text = _literal(value)
    return f"\n# {comment}\n" * bool(comment) + f"{name} = {text}\n"


def _band(band: Band) -> dict[str, Any]:
    table = {"y": (band.start, band.end), "breadth": band.breadth, "upright": band.upright}
    if band.arcs:
        table |= {"arcs": band.arcs, "centre": band.centre, "radii": (band.outer, band.inner)}
    return table | ({"stress": band.residual} if band.residual[:, 1].any() else {})


def _section(model: Model, section: Shape | ElasticSection) -> dict[str, Any]:
    found = properties(section)
    table = {"material": section.material, "area": found.area, "inertia": found.inertia}
    if isinstance(section, ElasticSection) or model.materials[section.material].fy is None:
        return table
    if isinstance(law := plate_law(section, model.materials[section.material]), RealSteel):
        table["curve"] = [(plastic + stress / law.E, stress) for plastic, stress in law.curve]
    return table | {
        "depth": found.depth,
        "top": found.top,
        "bands": [_band(band) for band in bands_of(found)],
    }


def _sections_along(model: Model, start: str, end: str) -> dict[str, Any] | list[dict[str, Any]]:
    first, last = model.sections[start], model.sections[end]
    if start == end:
        return _section(model, first)
    tables = [
        _section(model, section_between(first, last, at)) for at in np.linspace(0, 1, _TAPER_POINTS).tolist()
    ]
    if len({re.sub(r"[-+.\de]", "", _literal(table)) for table in tables}) > 1:
        raise InputError(
            f"export does not take the taper from {start} to {end}, whose plates differ in kind along it: "
            "give both ends the same parts, such as fillets or equal flanges"
        )
    return tables


def _material(steel: Material) -> dict[str, float]:
    return {
        key: value for key in ("E", "fy", "nu", "hardening") if (value := getattr(steel, key)) is not None
    }


def left_out(model: Model) -> list[str]:
    """What the script lacks of a model that is spelt out."""
    said = ["shear_strain is left out of the OpenSees script."] * bool(model.shear_strain)
    for name in dict.fromkeys(name for member in model.members.values() for name in member.sections):
        section = model.sections[name]
        if section.buckles:
            said.append(
                f"sections.{name}: OpenSees cannot be given the local buckling of its plates. They stay "
                "flat, so the peak is too high and the load does not fall as it should."
            )
        if not isinstance(section, ElasticSection) and not model.materials[section.material].is_bilinear:
            corners = ", nor the strength of its corners" * (section.forming == "cold-formed")
            said.append(
                f"sections.{name}: OpenSees is given the curve of its steel in one pull, but not its "
                f"Bauschinger effect and cyclic hardening{corners}."
            )
    for name, member in model.members.items():
        section = model.sections[member.sections[0]]
        if member.only and (
            getattr(section, "residual", None) or not model.materials[section.material].is_bilinear
        ):
            said.append(f"members.{name}: OpenSees is given a tie of bilinear steel without residual stress.")
    if any(not load.constant and (load.temperature or load.displacement) for load in model.loads):
        said.append(
            "OpenSees cannot scale temperature or displacement: unless they are constant, only solve runs."
        )
    return said


def _signed(model: Model, frame: Frame) -> tuple[Frame, int]:
    """The frame with the bows, and the sign of the lean, that `strength` would report on."""
    if model.imperfection is None or not model.imperfection.worst or model.pushover is not None:
        return frame, 1
    from swayframe.nonlinear.discretisation.fibre_frame import discretise, refuse_unloaded
    from swayframe.nonlinear.worst_signs import weakest

    given = discretise(model)
    refuse_unloaded(given)
    worst = weakest(given)
    return worst.fibres.frame, worst.lean


def _runs(model: Model, frame: Frame) -> list[list[tuple[str, int]]]:
    """The members that a gauge of strain runs through, as it does in `strength`; each with its way."""
    names = [member.sections[0] for member in model.members.values()]
    section = np.unique(names, return_inverse=True)[1]
    pieces = join_members(frame, section, np.ones(len(names), bool), ())
    element = pieces.element[np.argsort(pieces.member)]
    is_short = pieces.lengths[element] < [properties(model.sections[name]).depth for name in names]
    pairs = meeting_ends(frame.ends)
    a, b = pairs.T // 2
    is_plain = ~(frame.tapered | frame.ties)
    runs_on = (
        is_plain[a]
        & is_plain[b]
        & (section[a] == section[b])
        & ((element[a] == element[b]) | is_short[a] | is_short[b])
    )
    runs: dict[int, list[tuple[str, int]]] = {}
    for member, run, is_reversed in zip(*string_together(len(names), pairs[runs_on]), strict=True):
        runs.setdefault(run, []).append((frame.member_names[member], -1 if is_reversed else 1))
    return [run for run in runs.values() if len(run) > 1]


def _tables(model: Model) -> list[tuple[str, Any, str]]:
    frame = flat_frame(model)
    refuse_mechanism(frame)
    frame, lean = _signed(model, frame)
    given, imperfection, mode = model.to_dict(), model.imperfection, {}
    if imperfection is not None and imperfection.amplitude:
        offsets = lean * initial_offsets(frame, imperfection, np.linspace(0, 1, _MODE_POINTS))
        rounded = np.round(offsets, 7 - int(np.floor(np.log10(abs(imperfection.amplitude)))))
        mode = {name: rounded[at].T for at, name in enumerate(frame.member_names)}
    used = dict.fromkeys(member.sections for member in model.members.values())
    analysis = "pushover" if model.pushover else "strength" if frame.has_loads(SCALED) else "solve"
    return [
        ("ANALYSIS", "solve" if scales_a_deformation(frame) else analysis, ""),
        ("TITLE", model.title, ""),
        ("UNITS", model.units, ""),
        ("LEFT_OUT", left_out(model), "What OpenSees cannot be given."),
        (
            "MATERIALS",
            {name: _material(steel) for name, steel in model.materials.items()},
            "hardening is the second slope over E. A section's `curve` of [strain, stress] replaces it.",
        ),
        (
            "SECTIONS",
            {section_name(*names): _sections_along(model, *names) for names in used},
            "A section without a depth is elastic. A band is the steel between two heights y above the\n"
            "# centroid: `breadth` wide, plus `arcs` quarter rings between two radii. Residual stress is\n"
            "# [place, stress / fy], from a plate's edge (0) to its middle (0.5); tension is +.\n"
            "# A taper is a list of its sections at even places.",
        ),
        ("NODES", model.nodes, "Of the perfect frame."),
        ("SUPPORTS", given["supports"], "A number is a spring's stiffness. angle turns x and y, in degrees."),
        (
            "MEMBERS",
            member_table(model, frame),
            "A number for a joint is its moment per radian. bow is a half sine, over the length.\n"
            "# `flexible` is the part between rigid ends, and an element ends at each of the `cuts`.",
        ),
        ("RUNS", _runs(model, frame), "Members along which strain is averaged as one; -1 if backwards."),
        (
            "LOADS",
            load_table(frame),
            "In global axes. A member's terms are [at, n, x, y, couple]: its load up to a fraction s of\n"
            "# its length L is the sum of (x, y) L (s - at)^n beyond `at`. With n = 0 it is concentrated.",
        ),
        ("SWAY", lean * ((imperfection and imperfection.sway) or 0.0), "The initial lean."),
        ("MODE", mode, "The initial buckling mode: x and y offsets at even places along each member."),
        ("PUSHOVER", given.get("pushover"), "Targets from the unloaded frame, reached in turn."),
        ("LIMITS", given.get("limits", {}), "Where strength stops if the load has no peak."),
    ]


def export_opensees(model: Source, *, combination: str | None = None) -> str:
    """A script that builds the same frame in OpenSeesPy, analyses it and prints the peak load factor."""
    model = as_model(model).with_one_loading(combination)
    if not (model.members or model.building or model.portal):
        raise InputError(
            "export writes frames, and this model has none: give [nodes] and [members], [building] or "
            "[portal]. The storey springs of [shear_building] are not exported"
        )
    folder = files("swayframe.analyses.export")
    program = "\n\n".join((folder / name).read_text(encoding="utf-8") for name in _PROGRAM)
    tables = "".join(_assignment(*table) for table in _tables(full_frame(model)))
    return f"{_HEADING}\n{tables}\n{program}"
