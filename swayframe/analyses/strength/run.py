"""The critical strength of a portal or of any frame."""

from functools import partial

import xarray as xr

from swayframe.analyses.combined.run import each_combination
from swayframe.model.model import Model
from swayframe.model.reading import Source


def strength(
    model: Source, *, refine: int = 1, combination: str | None = None, workers: int | None = None
) -> xr.Dataset:
    """Follow the load past its first peak, and find the strengths and which of them governs.

    `refine` multiplies the stations, fibres and steps. The default is converged; this is for checking it.
    With `[combinations]`, it analyses each on `workers` cores (by default all), or the one named.
    """
    return each_combination(partial(_strength, refine=refine), model, combination, workers)


def _strength(model: Model, refine: int) -> xr.Dataset:
    if model.is_one_column:
        from swayframe.analyses.strength.portal import portal_strength

        return portal_strength(model, refine)
    from swayframe.analyses.strength.frame import frame_strength
    from swayframe.analyses.strength.sway_buckling import with_sway_buckling

    return with_sway_buckling(frame_strength(model, refine), model, refine)
