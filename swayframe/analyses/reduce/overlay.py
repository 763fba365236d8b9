"""A test's record laid over a prediction."""

import warnings
from os import PathLike
from pathlib import Path
from typing import Any

import xarray as xr
from matplotlib.figure import Figure

from swayframe.analyses.combined.stacking import unstack
from swayframe.analyses.reduce.comparison import curve_of, record_units
from swayframe.analyses.reduce.run import as_curve
from swayframe.errors import InputError
from swayframe.files.channels import Curve, read_curve
from swayframe.report.results import model_of, warnings_of
from swayframe.report.style import BLACK, BLUE, new_figure


def _read(record: Any) -> Curve:
    if isinstance(record, str | PathLike):
        return read_curve(Path(record), None, None, None, None, None)
    if isinstance(record, xr.Dataset) and record.attrs.get("analysis") == "reduce":
        moved, force = record["displacement"], record["force"]
        units = (moved.attrs.get("units", ""), force.attrs.get("units", ""))
        curve = Curve(moved.values, force.values, ("", ""), units, record.attrs["record"])
        return curve._replace(warnings=tuple(warnings_of(record)))
    return as_curve(record, False)


def curves_to_compare(result: xr.Dataset, record: Any) -> tuple[Curve, Curve]:
    """The prediction and the test, both in the model's units. Doubts about the record are warned of."""
    if "combinations" in result.attrs:
        result = unstack(result)[result["governing"].item()]
    predicted = curve_of(result)
    if not predicted.units[1]:
        raise InputError("record: the model's scaled loads sum to no force, so there is none to compare")
    test = _read(record)
    length, force, doubts = record_units(test, model_of(result))
    for doubt in (*test.warnings, *(doubts if test.source else ())):  # arrays state no unit by their nature
        warnings.warn(doubt, stacklevel=3)
    return predicted, test._replace(displacement=length * test.displacement, force=force * test.force)


def overlay(predicted: Curve, test: Curve) -> dict[str, Figure]:
    figure, axes = new_figure("Prediction and test")
    axes.plot(test.displacement, test.force, color=BLACK, lw=0.8, label=test.source or "Test")
    axes.plot(predicted.displacement, predicted.force, color=BLUE, lw=1.6, label="Prediction")
    length, force = predicted.units
    axes.set(xlabel=f"Displacement [{length}]", ylabel=f"Sum of the scaled loads [{force}]")
    axes.legend()
    return {"test": figure}
