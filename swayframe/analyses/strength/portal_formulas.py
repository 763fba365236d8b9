"""The design formulas of a portal and of a box, with their numbers put in."""

import numpy as np
import xarray as xr

from swayframe.arrays import Floats
from swayframe.model.conversion import in_units
from swayframe.model.materials import Material
from swayframe.model.model import Model
from swayframe.model.sections import Box
from swayframe.model.units import MOMENT, Units
from swayframe.report.reading_units import section_units
from swayframe.report.summary import Formula, show
from swayframe.sections.properties import properties
from swayframe.strength_curves import design, interaction, plates
from swayframe.strength_curves.columns import jshb
from swayframe.transfer_matrix.portal import portal_column

_PAPER = "Nakai et al. (1986), "
_EQUATION_4 = (
    "M/Mp = {(m/f) (k_pl − P/Py) : x ≥ 1; k_pl [1 + (2 (1 − m) − a) x³ − (3 (1 − m) − a) x²] : x < 1}, "
    "with f = P_fy/Py, m = M_fp/Mp, a = m (1 − f)/f and x = (P/Py)/(k_pl (1 − f))"
)


def _equation_4(curve: Floats, p: float, units: Units) -> str:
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
        f"Py = {show(curve[interaction.SQUASH_LOAD])} {units.force}, "
        f"Mp = {show(curve[interaction.PLASTIC_MOMENT])} {units.label(MOMENT)}, "
        f"f = {show(f)}, m = {show(m)}, {given}, x = {show(x)};  "
        f"M/Mp = {moment} = {show(round(max(interaction.moment_capacity(curve, p, 1.0), 0.0), 4))}"
    )


def interaction_formula(
    title: str, box: Box, steel: Material, p: float, verdict: str, units: Units
) -> Formula:
    curve = interaction.interaction_curve(box, steel)
    numbers = _equation_4(curve, p, units)
    if not properties(box).symmetric:
        top, bottom = (show(max(interaction.moment_capacity(curve, p, sense), 0.0)) for sense in (1.0, -1.0))
        numbers = (
            f"The flanges differ, so f and m are of the one in tension. At P/Py = {show(max(p, 0.0))}, "
            f"M/Mp = {top} with the top in compression and {bottom} with the bottom"
        )
    return Formula(title, _PAPER + "Eqs. 4 and 5", _EQUATION_4, f"{numbers}, {verdict}")


def _box_slenderness(box: Box, steel: Material, of: str) -> Formula:
    r = plates.box_slenderness(box, steel)
    if box.stiffeners is not None:
        single = plates.plates(box, steel)
        return Formula(
            f"Box slenderness{of}",
            "Each panel between ribs, with k = 4",
            "R_fw = max(R_f, R_w)",
            f"R_fw = max({show(single.flange)}, {show(single.web)}) = {show(r)}",
        )
    tf = plates.thinner_flange(box)
    k = plates.box_buckling_coefficient(box.web_spacing, box.flange_spacing, tf, box.tw)
    return Formula(
        f"Box slenderness{of}",
        _PAPER + "Eqs. 6 and 8",
        "R_fw = (B/tf) √(12 (1 − ν²) fy / (k_fw π² E))",
        f"R_fw = ({show(box.web_spacing)}/{show(tf)}) √(12 × (1 − {show(steel.nu)}²) × {show(steel.fy)} / "
        f"({show(k)} × π² × {show(steel.E)})) = {show(r)}",
    )


def box_formulas(box: Box, steel: Material, of: str = "") -> list[Formula]:
    r = plates.box_slenderness(box, steel)
    walls = plates.stiffened_walls(box, steel)
    stub, cubic = show(plates.stub_strength(r)), "0.542 {0}³ − 1.249 {0}² + 0.412 {0} + 0.968"
    if box.stub_strength is not None:
        numbers = f"k_pl = {show(box.stub_strength)}, as the model states"
    elif np.isnan(plates.stub_strength(r)):
        numbers = f"R_fw = {show(r)} is out of range"
    else:
        numbers = f"k_pl = {stub}" if r <= 0.3 else f"k_pl = {cubic.format(f'× {show(r)}')} = {stub}"
    formulas = [
        _box_slenderness(box, steel, of),
        Formula(
            f"Stub-column strength{of}",
            _PAPER + "Eq. 7",
            f"k_pl = {{1 : R_fw ≤ 0.3; {cubic.format('R_fw')} : 0.3 < R_fw ≤ 1.3}}",
            numbers,
        ),
    ]
    if walls and box.stub_strength is None:
        whole = max(wall.slenderness for wall in walls.values())
        formulas.append(
            Formula(
                f"Walls with their ribs{of}",
                "An orthotropic plate between diaphragms, with the column curve of Eq. 15",
                "k_pl ≤ min(χ(R_F), 1, 0.5/R_rib²)",
                f"χ({show(whole)}) = {_jshb_numbers(whole)};  "
                f"R_rib = {show(plates.plates(box, steel).rib)};  "
                f"k_pl = {show(plates.box_stub_strength(box, steel))}",
            )
        )
    return formulas


def _jshb_numbers(slenderness: float) -> str:
    if slenderness <= 0.2:
        return "1"
    curve = "1 − 0.545 × ({} − 0.2)" if slenderness <= 1 else "1/(0.773 + {}²)"
    return f"{curve.format(show(slenderness))} = {show(jshb(slenderness))}"


def _design_formulas(slenderness: float, ratio: float, stub: float) -> list[Formula]:
    effective = design.effective_slenderness(slenderness, ratio)
    inelastic = f"{show(slenderness)} × (8 + {show(ratio)})/7 − 3 × (1 + {show(ratio)})/70 = " * (
        slenderness > 0.3
    )
    return [
        Formula(
            "Effective slenderness",
            _PAPER + "Eq. 12",
            "λy = {λ0 : λ0 ≤ 0.3; λ0 (8 + K)/7 − 3 (1 + K)/70 : λ0 > 0.3}",
            f"λy = {inelastic}{show(effective)}",
        ),
        Formula(
            "Column strength",
            _PAPER + "Eq. 15",
            "Pc0/Py = {1 : λy ≤ 0.2; 1 − 0.545 (λy − 0.2) : 0.2 < λy ≤ 1; 1/(0.773 + λy²) : λy > 1}",
            f"Pc0/Py = {_jshb_numbers(effective)}",
        ),
        Formula(
            "Design formula",
            _PAPER + "Eqs. 14 and 16",
            "P*cr/Py = (Pc0/Py) min(1, k_pl + (0.48 λy)²)",
            f"P*cr/Py = {show(jshb(effective))} × min(1, {show(stub)} + (0.48 × {show(effective)})²) = "
            f"{show(design.design_strength(slenderness, ratio, stub))}",
        ),
    ]


def portal_formulas(result: xr.Dataset, model: Model) -> list[Formula]:
    units = section_units(model.unit_system)
    column = portal_column(in_units(model, units))
    shape, steel, slenderness = column.shape, column.steel, float(column.slenderness)
    formulas = [
        Formula(
            "Slenderness",
            _PAPER + "Eq. 11",
            "λ0 = h/(π r) √(fy/E)",
            f"λ0 = {show(column.height)}/(π × {show(column.properties.radius_of_gyration)}) "
            f"√({show(steel.fy)}/{show(steel.E)}) = {show(slenderness)}",
        )
    ]
    if isinstance(shape, Box):
        formulas += box_formulas(shape, steel)
        if not np.isnan(load := float(result["local_buckling"])):
            reached = load < float(result["ultimate"])
            verdict = "which the column's moment reaches" if reached else "which is not reached by the peak"
            formulas.append(interaction_formula("Local buckling", shape, steel, load, verdict, units))
        if not np.isnan(result["design_formula"]):
            formulas += _design_formulas(
                slenderness, column.stiffness_ratio, plates.box_stub_strength(shape, steel)
            )
    if not np.isnan(code := float(result["jshb"])):
        effective = design.JSHB_LENGTH_FACTOR * slenderness
        formulas.append(
            Formula(
                "JSHB",
                "Column curve as Eq. 15; plate curve of the editions to 2012",
                "P/Py = χ(1.5 λ0) × min(1, 0.5/R²), with R of the most slender plate",
                f"χ({show(effective)}) = {_jshb_numbers(effective)};  "
                f"P/Py = {show(jshb(effective))} × {show(code / jshb(effective))} = {show(code)}",
            )
        )
    return formulas
