"""Where a portal's result rests on an assumption that this portal strains."""

import numpy as np

from swayframe.analyses.portal_values import PortalValues
from swayframe.arrays import Floats
from swayframe.model.model import Model
from swayframe.model.sections import ElasticSection
from swayframe.sections.properties import properties
from swayframe.strength_curves.plates import plate_cautions
from swayframe.transfer_matrix import batch, events
from swayframe.transfer_matrix.column import LOAD, SWAY

_USE_FRAME = "Set full_frame = true in [portal] to include this."


def _no_peak(model: Model, values: PortalValues) -> list[str]:
    ending, end = values.solution.endings[0], values.solution.end[0]
    if ending == events.STRAIN_LIMIT:
        limit = f"a strain of {(model.limits and model.limits.strain) or batch.STRAIN_LIMIT:g}"
    elif ending == events.SWAY_LIMIT:
        limit = f"a sway of {abs(end[SWAY]) * values.column.height:.4g} {model.unit_system.length}"
    else:
        return []
    return [f"The load has no peak up to {limit}. The ultimate strength is the load there; [limits] sets it."]


def _beam(model: Model, values: PortalValues, load: float, moment: float) -> list[str]:
    """One column stands for the frame only while the beam is elastic and its shear is small beside P."""
    portal, found = model.portal, []
    assert portal is not None
    beam = model.sections.get(portal.beam or "")
    if beam and not isinstance(beam, ElasticSection) and (fy := model.materials[beam.material].fy):
        section = properties(beam)
        if (share := moment * section.depth / 2 / section.inertia / fy) > 1:
            found.append(
                f"The beam is taken as elastic, but its end moment at the peak is {share:.2f} times its yield "
                f"moment, so the strength may be too high. {_USE_FRAME}"
            )
    shear = 2 * moment / (portal.span or values.column.height) / (load * values.column.squash_load)
    if portal.lateral_ratio and shear > 0.03:
        found.append(
            f"Both columns are taken to carry P, but overturning adds {shear:.0%} to one of them at the peak"
            f"{'' if portal.span else ' if the span equals the height'}. {_USE_FRAME}"
        )
    return found


def portal_cautions(model: Model, values: PortalValues, loads: Floats, top_moments: Floats) -> list[str]:
    assert model.portal is not None
    column, ultimate = values.column, values.solution.end[0, LOAD]
    found = plate_cautions(model.portal.column, column.shape, column.steel) + _no_peak(model, values)
    if max(abs(column.sway), abs(column.lateral_ratio)) < batch.LEAST_SWAY:
        found.append(
            f"The frame is straight, so it was given a sway of {batch.LEAST_SWAY:g} to let it buckle. "
            "No real frame is as strong as this."
        )
    if ultimate > 0:
        found += _beam(model, values, ultimate, abs(top_moments[np.argmax(loads >= ultimate)]))
        if loads.max() > 1.001 * ultimate:
            found.append(f"After its first peak the load climbs again, to at least P/Py = {loads.max():.4g}.")
    return found
