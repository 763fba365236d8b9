"""The local-buckling check of a frame's box, with its numbers put in."""

import numpy as np
import xarray as xr

from swayframe.analyses.frames import full_frame
from swayframe.analyses.strength.portal_formulas import box_formulas, interaction_formula
from swayframe.model.conversion import in_units
from swayframe.model.sections import Box
from swayframe.report.reading_units import section_units
from swayframe.report.results import model_of
from swayframe.report.summary import Formula
from swayframe.strength_curves.plates import box_stub_strength


def frame_formulas(result: xr.Dataset) -> list[Formula]:
    """For the box of `box_member`; and R_fw of any box that is too slender to be checked."""
    given, checked = model_of(result), result["box_member"].item()
    if not any(isinstance(section, Box) for section in given.sections.values()):
        return []
    units = section_units(given.unit_system)
    model = full_frame(in_units(given, units))
    shown, formulas = model.members[checked].sections[0] if checked else None, []
    for name in dict.fromkeys(name for member in model.members.values() for name in member.sections):
        if not isinstance(box := model.sections[name], Box):
            continue
        steel = model.materials[box.material]
        if name == shown or np.isnan(box_stub_strength(box, steel)):
            formulas += box_formulas(box, steel, f" of {name}")
        if name == shown:
            if place := result["local_buckling_at"].item():
                title, verdict = f"Local buckling in {place}", "which the moment there reaches"
            else:
                title, verdict = f"Local buckling of {checked} at the highest load", "which is not reached"
            formulas.append(
                interaction_formula(title, box, steel, float(result["box_compression"]), verdict, units)
            )
    return formulas
