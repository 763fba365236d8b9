"""One record, raised until the frame collapses. This is the work of one worker."""

import numpy as np
import xarray as xr

from swayframe.analyses.frames import full_frame
from swayframe.analyses.quake.frame_cautions import member_cautions, why_unconverged
from swayframe.analyses.quake.frame_run import rising_scales, runs_to_collapse
from swayframe.analyses.quake.request import ground_of
from swayframe.files.motion import Motion
from swayframe.model.model import Model
from swayframe.nonlinear.dynamics.standing import stand
from swayframe.nonlinear.dynamics.time_history import Outcome, TimeHistory

STANDS, COLLAPSES, NO_ANSWER = "stands", "collapses", "no_answer"
_STATES = {False: STANDS, True: COLLAPSES, None: NO_ANSWER}


def _largest(run: TimeHistory, heights: np.ndarray) -> tuple[float, float, float]:
    """The drift angles, in the free vibration too, and the base shear."""
    if run.outcome is not Outcome.STANDS:
        return np.nan, np.nan, np.nan
    peak = np.maximum(run.peaks.storeys["peak_drift"], run.later_peak_drift)
    return (peak / heights).max(), np.abs(run.residual_drift / heights).max(), run.peaks.base_shear


def trace(model: Model, motion: Motion) -> xr.Dataset:
    """A row for each scale that was run."""
    standing = stand(model, full_frame(model))
    ground = ground_of(motion, model)
    found = runs_to_collapse(standing, ground, motion.dt, rising_scales(standing, ground, motion.dt))
    checks = list(found.values())
    runs = [checked.run for checked in checks]
    peaks, residuals, shears = np.array([_largest(run, standing.floors.heights) for run in runs]).T
    said = [
        "\n".join(member_cautions(standing, run, motion.start))
        if checked.collapsed is not None
        else why_unconverged(standing, run, motion.start)
        for checked, run in zip(checks, runs, strict=True)
    ]
    columns = {
        "scale": list(found),
        "state": np.array([_STATES[checked.collapsed] for checked in checks], object),
        "peak_drift_angle": peaks,
        "residual_drift_angle": residuals,
        "peak_base_shear": shears,
        "storey": [run.fallen + 1.0 if run.collapsed else np.nan for run in runs],
        "step_change": [checked.change for checked in checks],
        "energy_imbalance": [run.imbalance for run in runs],
        "said": np.array(said, object),
    }
    return xr.Dataset({name: ("run", values) for name, values in columns.items()})
