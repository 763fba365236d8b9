"""The critical strength of one `[portal]`, with its curves."""

from typing import Any

import numpy as np
import xarray as xr

from swayframe.analyses.strength.portal_cautions import portal_cautions
from swayframe.analyses.strength.portal_state import STATE_COORDS, state_variables
from swayframe.analyses.strength.portal_values import PortalValues, equivalent_slenderness, portal_values
from swayframe.arrays import Floats
from swayframe.errors import NoAnswerError
from swayframe.model.model import Model
from swayframe.model.units import LENGTH, MOMENT
from swayframe.report.results import Variable, make_result
from swayframe.sections.fibres import check_refine, fibre_section
from swayframe.strength_curves.design import effective_slenderness, jshb_length_factor
from swayframe.strength_curves.plate_cautions import plate_cautions
from swayframe.transfer_matrix import column as rows
from swayframe.transfer_matrix import events
from swayframe.transfer_matrix.path import POSITION, UNCONFIRMED


def _shown_path(values: PortalValues) -> Floats:
    """The path without the points behind a limit, or above the peak by no more than its tolerance."""
    path, end = values.solution.path, values.solution.end[0]
    load, position = path[:, rows.VALUE, rows.TOP, rows.LOAD], path[:, rows.VALUE, rows.TOP, POSITION]
    if values.solution.endings[0] == events.PEAK:
        return path[(load <= end[rows.LOAD]) | (position > np.ceil(end[POSITION]) + 1)]
    return path[~(position > end[POSITION])]


def _curves(values: PortalValues) -> dict[str, Variable]:
    column, path = values.column, _shown_path(values)
    top, moments = path[:, rows.VALUE, rows.TOP], path[:, rows.VALUE, rows.MOMENT]
    moments = moments * column.squash_load * column.properties.radius_of_gyration
    return {
        "load_factor": ("step", top[:, rows.LOAD], "1", "P/Py"),
        "displacement": (
            "step",
            top[:, rows.SWAY] * column.height,
            LENGTH,
            "sway that the load adds at the top",
        ),
        "moment": (("step", "station"), moments, MOMENT, "bending moment"),
        "yielded_share": (
            ("step", "station"),
            path[:, rows.RATE, 0],
            "1",
            "share of the area that is yielding",
        ),
    }


def _lengths(values: PortalValues, sway_buckling: float, ultimate: float) -> dict[str, Variable]:
    column = values.column
    matched = np.full(2, np.nan)
    if column.lateral_ratio == 0 and values.solution.endings[0] == events.PEAK:
        matched = equivalent_slenderness(column, np.array([sway_buckling, ultimate])) / column.slenderness
    formula = effective_slenderness(column.slenderness, column.stiffness_ratio) / column.slenderness
    return {
        "length_elastic": ((), np.pi / column.half_wave, "1", "he/h by elastic buckling"),
        "length_formula": ((), formula, "1", "he/h by Eqs. 12 and 13"),
        "length_analysis": ((), matched[0], "1", "he/h of a pin-ended column as strong as the sway buckling"),
        "length_at_peak": ((), matched[1], "1", "he/h of a pin-ended column as strong as the peak"),
        "length_jshb": ((), jshb_length_factor(column.stiffness_ratio), "1", "he/h by JSHB"),
    }


def portal_strength(model: Model, refine: int) -> xr.Dataset:
    assert model.portal is not None
    values = portal_values(model, refine=check_refine(refine), keep_path=True)
    fibre_section(model, model.portal.column)  # refuses a residual pattern that is out of equilibrium
    variables: dict[str, Variable] = {
        name: ((), by_case[0], unit, description)
        for name, (_, by_case, unit, description) in values.variables.items()
    }
    variables |= _lengths(values, variables["sway_buckling"][1], variables["ultimate"][1]) | _curves(values)
    variables["initial_sway"] = (
        (),
        values.column.sway * values.column.height,
        LENGTH,
        "initial offset of the top",
    )
    coords: dict[str, Any] = {"station": ("station", values.solution.places, {"long_name": "x/h"})}
    if values.solution.endings[0] != UNCONFIRMED:
        variables |= state_variables(values)
        coords |= STATE_COORDS
    load, ultimate = variables["load_factor"][1], variables["ultimate"][1]
    warnings = plate_cautions(model.portal.column, values.column.shape, values.column.steel, load.max())
    warnings += [caution for applies, caution in portal_cautions(model, values) if np.any(applies)]
    if load.max() > 1.001 * ultimate:
        warnings.append(f"After its first peak the load climbs again, to at least P/Py = {load.max():.4g}.")
    result = make_result(
        "strength",
        model,
        variables,
        {"step": np.arange(len(load))} | coords,
        warnings,
        solver="transfer_matrix",
    )
    if values.solution.endings[0] == UNCONFIRMED:
        raise NoAnswerError(
            f"the portal's column did not converge beyond P/Py = {load[-1]:.4g}, at a sway of "
            f"{variables['displacement'][1][-1]:.4g} {model.unit_system.length}, and no peak was confirmed. "
            "That load is not its strength.",
            result,
        )
    return result
