"""Where a portal's result rests on an assumption that the portal strains."""

from collections.abc import Iterator

import numpy as np

from swayframe.analyses.strength.portal_values import PortalValues
from swayframe.arrays import Numbers
from swayframe.model.model import Model
from swayframe.sections.properties import properties
from swayframe.transfer_matrix import batch, events
from swayframe.transfer_matrix.column import LOAD
from swayframe.transfer_matrix.path import TOP_MOMENT
from swayframe.transfer_matrix.portal import standard_sway

_USE_FRAME = "Set full_frame = true in [portal] to include this."
_OVERTURNING = 0.03  # of P
_OTHER_SWAY = 0.25  # of the paper's


def portal_cautions(model: Model, values: PortalValues) -> Iterator[tuple[Numbers, str]]:
    """Each warning, with the cases that it applies to."""
    portal, column, solution = model.portal, values.column, values.solution
    assert portal is not None
    given = model.limits
    strain = (
        "the strain in [limits]"
        if given and given.strain is not None
        else f"a strain of {batch.STRAIN_LIMIT:g}"
    )
    sway = f"a sway of {batch.USEFUL_SWAY:g} of the frame's diagonal"
    if given and (given.strain is not None or given.displacement is not None):
        sway = f"a sway of {batch.SWAY_LIMIT:g} h, or the displacement in [limits]"
    for ending, limit in ((events.STRAIN_LIMIT, strain), (events.SWAY_LIMIT, sway)):
        yield (
            solution.endings == ending,
            f"The load has no peak up to {limit}. The ultimate strength is the load there; [limits] sets it.",
        )
    yield (
        np.maximum(np.abs(column.sway), np.abs(column.lateral_ratio)) < batch.LEAST_SWAY,
        f"The frame is straight, so it was given a sway of {batch.LEAST_SWAY:g} to let it buckle. "
        "No real frame is as strong as this.",
    )
    yield (
        column.sway * column.lateral_ratio < 0,
        "The side load acts against the initial sway, which flatters the strength. "
        "For the weaker frame give sway and lateral_ratio the same sign.",
    )
    unlike = np.abs(np.abs(column.sway) / standard_sway(column.half_wave) - 1) > _OTHER_SWAY
    yield (
        unlike & (values.variables["governs"][1] == "sway_buckling"),
        "Sway buckling governs, but its rule was fitted with the paper's initial sway of about h/450, and "
        "is very sensitive to it. Look at the other strengths too.",
    )
    # One column stands for the frame only while the beam is elastic and its shear is small beside P.
    moment = np.abs(solution.end[:, TOP_MOMENT]) * column.squash_load * column.properties.radius_of_gyration
    if portal.beam is not None:
        beam = model.sections[portal.beam]
        section, fy = properties(beam), model.materials[beam.material].fy
        yield (
            fy is not None and moment * section.reach / section.inertia > fy,
            "The beam is taken as elastic, but it yields before the peak, so the strength may be too high. "
            + _USE_FRAME,
        )
    shear = 2 * moment / column.span
    yield (
        (column.lateral_ratio != 0) & (shear > _OVERTURNING * solution.end[:, LOAD] * column.squash_load),
        f"Both columns are taken to carry P, but overturning adds over {_OVERTURNING:.0%} to one of them"
        f"{' if the span equals the height' if portal.span is None else ''}. {_USE_FRAME}",
    )
