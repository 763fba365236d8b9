"""The members and the loads, as the OpenSees script takes them."""

from typing import Any

import numpy as np

from swayframe.model.model import Model
from swayframe.structure.frame import CONSTANT, SCALED, Frame
from swayframe.structure.segments import inner_cuts


def member_table(model: Model, frame: Frame) -> dict[str, dict[str, Any]]:
    given = model.to_dict()["members"]
    tables = [given[name] | {"bow": bow} for name, bow in zip(model.members, frame.bow, strict=True)]
    for table, member, flexible in zip(tables, model.members.values(), frame.rigid_ends, strict=True):
        table["section"] = section_name(*member.sections)
        if table.pop("rigid_ends", None):
            table["flexible"] = flexible
    for at, fraction in zip(*inner_cuts(frame), strict=True):
        tables[at].setdefault("cuts", []).append(fraction)
    return dict(zip(model.members, tables, strict=True))


def section_name(start: str, end: str) -> str:
    """A name of the user's has no line break, so it cannot be that of a taper."""
    return start if start == end else f"{start}\n{end}"


def load_table(frame: Frame) -> list[dict[str, Any]]:
    terms = frame.member_loads
    rows = []
    for kind in (CONSTANT, SCALED):
        own: list[dict[str, Any]] = []
        for name, (x, y, moment), moved in zip(
            frame.node_names, frame.node_loads[kind], frame.settlements[kind], strict=True
        ):
            if x or y or moment:
                own.append({"node": name, "force": (x, y), "moment": moment})
            if moved.any():
                own.append({"node": name, "displacement": moved})
        by_member: dict[int, list[Any]] = {}
        for at in np.flatnonzero(terms.size[kind].any(axis=1)):
            by_member.setdefault(terms.member[at], []).append(
                (terms.at[at], int(terms.power[at]), *terms.size[kind, at])
            )
        own += [{"member": frame.member_names[at], "terms": each} for at, each in by_member.items()]
        strains = frame.thermal_strains[kind]
        own += [
            {"member": frame.member_names[at], "thermal_strain": strains[at]}
            for at in np.flatnonzero(strains)
        ]
        rows += [row | {"constant": kind == CONSTANT} for row in own]
    return rows


def scales_a_deformation(frame: Frame) -> bool:
    return bool(frame.settlements[SCALED].any() or frame.thermal_strains[SCALED].any())
