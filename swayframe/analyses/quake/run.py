"""The response to an earthquake: of the frame itself with `[dynamics]`, else of storey springs."""

from collections.abc import Callable, Sequence
from os import PathLike

import xarray as xr

from swayframe.analyses.quake.request import Request, as_motion
from swayframe.analyses.quake.scaling import target_of
from swayframe.errors import InputError
from swayframe.files.motion import Motion
from swayframe.model.reading import Source, as_model


def quake(
    model: Source,
    record: Motion | str | PathLike[str],
    *,
    scale: float = 1.0,
    scales: Sequence[float] | None = None,
    to_collapse: bool = False,
    unit: str | None = None,
    dt: float | None = None,
    component: str | int | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    refine: int = 1,
    combination: str | None = None,
    pga: str | None = None,
    pgv: str | None = None,
    sa: str | None = None,
    with_springs: bool = False,
    progress: Callable[[int, int], object] | None = None,
) -> xr.Dataset:
    """The periods, and the time history under the record times `scale`.

    With `[dynamics]` the frame itself is shaken, and `with_springs` sets its storey springs beside it.
    `pga`, `pgv` or `sa`, such as "0.4 g" or "50 cm/s", first brings the record to that peak acceleration,
    peak velocity or spectral acceleration at the first period. `scales` repeats the run at those factors
    on the record as it was read, up to the first collapse, and `to_collapse` chooses them.

    `unit` to `encoding` are those of `read_motion`. `refine` divides the time step and the mesh, which are
    already converged. The peaks are those while the record lasts, and the drifts are NaN after a collapse.
    A model with `[combinations]` takes its loads from the `combination` named. In each run of a frame,
    `progress` is called with the record's points that are done and their total.
    """
    model = as_model(model).with_one_loading(combination)
    reading = {
        "unit": unit,
        "dt": dt,
        "component": component,
        "sheet": sheet,
        "decimal": decimal,
        "encoding": encoding,
    }
    target = target_of({"pga": pga, "pgv": pgv, "sa": sa})
    request = Request(as_motion(record, reading), scale, target, scales, to_collapse, refine)
    request.check()
    if model.dynamics is not None:
        from swayframe.analyses.quake.frame_run import shake_frame

        return shake_frame(model, request, with_springs, progress)
    if with_springs:
        raise InputError("storey springs are shown beside the frame only if it is shaken too: add [dynamics]")
    from swayframe.analyses.quake.springs_run import shake_springs

    return shake_springs(model, request)
