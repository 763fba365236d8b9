"""The plates that buckled along a path: their variables, and their part of a summary."""

from typing import Any

import numpy as np
import xarray as xr

from swayframe.arrays import Floats
from swayframe.nonlinear.buckled_plates import buckled_plates
from swayframe.nonlinear.discretisation.fibre_frame import FibreFrame
from swayframe.nonlinear.solver.path import Path
from swayframe.report.results import Variable
from swayframe.report.summary import heading

_KEYS = ("plate", "at", "load_factor", "displacement", "member", "position", "step")


def plate_variables(
    fibres: FibreFrame, path: Path, first: int, displacement: tuple[Floats, Any, str]
) -> dict[str, Variable]:
    """None unless the frame has plates that may buckle. `first` is the path's step that is step 0."""
    if not fibres.mesh.table.sections["buckle_point_count"].any():
        return {}
    found = buckled_plates(fibres, path)
    points = np.array([each.point for each in found], int)
    steps = np.array([each.step for each in found])
    shown = np.maximum(steps - first, 0.0)
    moved, unit, name = displacement
    columns = {
        "plate": (np.array([each.plate for each in found], str), None, "plate that passes its peak stress"),
        "at": (np.array([fibres.where(point) for point in points], str), None, "where it does"),
        "load_factor": (path.load_at(steps), "1", "load factor at which it does"),
        "displacement": (np.interp(shown, range(len(moved)), moved), unit, name),
        "member": (np.array(fibres.frame.member_names)[fibres.layout.member[points]], None, "its member"),
        "position": (fibres.layout.fraction[points], "1", "share of the way along the member"),
        "step": (shown, "1", "step, with a fraction, at which it does"),
    }
    return {f"buckled_{key}": ("buckle", *column) for key, column in columns.items()}


def _rows(result: xr.Dataset) -> list[tuple[Any, ...]]:
    return list(zip(*(result[f"buckled_{key}"].values.tolist() for key in _KEYS), strict=True))


def plates_json(result: xr.Dataset) -> dict[str, Any]:
    if "buckled_plate" not in result:
        return {}
    return {"buckled_plates": [dict(zip(_KEYS, row, strict=True)) for row in _rows(result)]}


def plate_rows(result: xr.Dataset) -> tuple[tuple[str, ...], list[tuple[Any, ...]]]:
    """The columns and rows of their table."""
    if "buckled_plate" not in result:
        return (), []
    moved = result["buckled_displacement"]
    columns = "Plate", "Where", "Load factor", heading(moved.attrs["long_name"], moved)
    return columns, [row[: len(columns)] for row in _rows(result)]
