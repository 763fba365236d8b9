"""The critical strength of a portal or of any frame."""

import xarray as xr

from swayframe.model.reading import Source, as_model


def strength(model: Source, *, refine: int = 1) -> xr.Dataset:
    """Follow the load past its first peak, and find the strengths and which of them governs.

    `refine` multiplies the stations, fibres and steps. The default is converged; this is for checking it.
    """
    model = as_model(model)
    if model.is_one_column:
        from swayframe.analyses.strength.portal import portal_strength

        return portal_strength(model, refine)
    from swayframe.analyses.strength.frame import frame_strength
    from swayframe.analyses.strength.sway_buckling import with_sway_buckling

    return with_sway_buckling(frame_strength(model, refine), model, refine)
