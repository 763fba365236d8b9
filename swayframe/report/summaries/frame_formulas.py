"""The local-buckling check of a frame's box, with its numbers put in."""

import numpy as np
import xarray as xr

from swayframe.analyses.frames import full_frame
from swayframe.analyses.results import model_of
from swayframe.arrays import Floats
from swayframe.model.sections import Box
from swayframe.report.summaries.portal_formulas import box_formulas
from swayframe.report.summary import Formula, show
from swayframe.strength_curves import interaction
from swayframe.strength_curves.plates import box_stub_strength

_SYMBOLS = (
    "M/Mp = (m/f) (k_pl − P/Py) if x ≥ 1, else k_pl [1 + (2 (1 − m) − a) x³ − (3 (1 − m) − a) x²], "
    "with f = P_fy/Py, m = M_fp/Mp, a = m (1 − f)/f and x = (P/Py)/(k_pl (1 − f))"
)


def _equation_4(curve: Floats, p: float) -> str:
    """Tension counts as no axial force."""
    k, f, m = curve[[interaction.STUB_STRENGTH, interaction.FLANGE_FORCE, interaction.FLANGE_MOMENT]]
    given = f"P/Py = {show(p)}" if p > 0 else "P/Py = 0 (no compression)"
    p = max(p, 0.0)
    x, a = p / (k * (1 - f)), m * (1 - f) / f
    moment = f"({show(m)}/{show(f)}) × ({show(k)} − {show(p)})"
    if x < 1:
        cubic, square = (f"({n} × (1 − {show(m)}) − {show(a)}) × {show(x)}" for n in (2, 3))
        moment = f"{show(k)} × [1 + {cubic}³ − {square}²]"
    return (
        f"Py = {show(curve[interaction.SQUASH_LOAD])}, Mp = {show(curve[interaction.PLASTIC_MOMENT])}, "
        f"f = {show(f)}, m = {show(m)}, {given}, x = {show(x)};  "
        f"M/Mp = {moment} = {show(round(max(interaction.moment_capacity(curve, p), 0.0), 4))}"
    )


def frame_formulas(result: xr.Dataset) -> list[Formula]:
    """For the box of `box_member`; and R_fw of any box that is too slender to be checked."""
    model, checked = full_frame(model_of(result)), result["box_member"].item()
    shown, formulas = model.members[checked].section if checked else None, []
    for name in dict.fromkeys(member.section for member in model.members.values()):
        if not isinstance(box := model.sections[name], Box):
            continue
        steel = model.materials[box.material]
        if name == shown or np.isnan(box_stub_strength(box, steel)):
            formulas += box_formulas(box, steel, f" of {name}")
        if name == shown:
            numbers = _equation_4(interaction.interaction_curve(box, steel), float(result["box_compression"]))
            if place := result["local_buckling_at"].item():
                title, verdict = f"Local buckling in {place}", "which the moment there reaches"
            else:
                title, verdict = f"Local buckling of {checked} at the highest load", "which is not reached"
            formulas.append(
                Formula(title, "Nakai et al. (1986), Eqs. 4 and 5", _SYMBOLS, f"{numbers}, {verdict}")
            )
    return formulas
