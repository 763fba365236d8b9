"""A chunk of frames' strengths, with no results along the members and no Dataset for each case."""

from collections.abc import Sequence

import numpy as np
import xarray as xr

from swayframe.analyses.sweep.models import failure
from swayframe.analyses.sweep.sweepable import COMMANDS
from swayframe.arrays import Floats
from swayframe.model.model import Model
from swayframe.report.results import Variable, make_result
from swayframe.studies.inputs import Input
from swayframe.studies.job import NOTES, OK, ROW, Job


def suits(model: Model, command: str, inputs: Sequence[Input]) -> bool:
    """Sway buckling is read from whole results, so a frame that asks for it goes the general way."""
    asks = (model.limits and model.limits.sway_buckling) or any(
        given.route[-1] == "sway_buckling" for given in inputs
    )
    return command == "strength" and model.portal is None and not asks


def run_frames(job: Job, values: Floats) -> xr.Dataset:
    from swayframe.analyses.strength.frame import strengths_alone  # other sweeps need no frame solver

    columns: dict[str, Variable] = {}
    notes = np.full((len(NOTES), len(values)), "", object)
    for row, case in enumerate(values):
        try:
            variables, warnings = strengths_alone(job.case(case))
        except Exception as error:
            notes[:, row] = *failure(error), ""
            continue
        notes[:, row] = OK, "", " ".join(warnings)
        for name in filter(variables.__contains__, COMMANDS[job.command].kept):
            _, value, unit, about = variables[name]
            if name not in columns:
                gaps = np.full(len(values), "", object) if unit is None else np.full(len(values), np.nan)
                columns[name] = ROW, gaps, unit, about
            columns[name][1][row] = value
    columns |= {name: (ROW, texts, None, NOTES[name]) for name, texts in zip(NOTES, notes, strict=True)}
    chunk = make_result("", None, columns)
    chunk.attrs = {}
    return chunk
