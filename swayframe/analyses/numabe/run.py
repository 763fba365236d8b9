"""The buckling of a frame tied to a core wall, by Numabe, Morino and Kawaguchi (2001)."""

import math

import xarray as xr

from swayframe.analyses.papers.parameters import MOST_STOREYS, one_of, ratio, warn_of_range, whole
from swayframe.elastic.papers.numabe import CHART_STOREYS, CHART_WALLS, approximate_z, design_chart, exact_z
from swayframe.errors import InputError
from swayframe.report.results import Variable, make_result

_CLAIMED_ERROR = 0.05


def numabe(
    *,
    beam: float,
    wall: float,
    storeys: int,
    joint: str = "pinned",
    frame: str = "A",
    top_stiffness: float | None = None,
    top_z: float | None = None,
    chart: bool = False,
) -> xr.Dataset:
    """The exact and the approximate Z = h √(N/EI) and K of a column line tied to a core wall.

    `beam` (k) and `wall` (n) are EI/l over the column's, and `joint` is the beams' at the wall, "pinned"
    or "rigid". Frame "A" is uniform. In "B" every stiffness falls linearly to `top_stiffness` (a, by
    default 1/storeys), and Z to `top_z` (κ, by default 1) times the bottom storey's. "C" is A with its
    sway held. `chart` adds the design chart of the paper's Fig. 7.
    """
    beam, wall = ratio("beam", beam, zero=True), ratio("wall", wall)
    storeys = whole("storeys", storeys, MOST_STOREYS)
    joint, frame = one_of("joint", joint, ("pinned", "rigid")), one_of("frame", frame, ("A", "B", "C"))
    if frame != "B" and (top_stiffness, top_z) != (None, None):
        raise InputError(
            f"top_stiffness and top_z describe frame B, not {frame}: choose B, or leave them out"
        )
    if frame == "B" and storeys == 1:
        raise InputError("frame B varies from the bottom storey to the top: give two storeys or more")
    if top_stiffness is None:
        top_stiffness = 1 / storeys if frame == "B" else 1.0
    taper, top_z = ratio("top_stiffness", top_stiffness), ratio("top_z", 1.0 if top_z is None else top_z)

    exact = exact_z(beam, wall, storeys, joint, sway=frame != "C", top_stiffness=taper, top_z=top_z)
    approximate = math.nan if frame == "C" else approximate_z(beam, wall, storeys, joint)
    error = approximate / exact - 1
    variables: dict[str, Variable] = {
        "z_exact": ((), exact, "1", "h √(N/EI) of the bottom storey at buckling"),
        "z_approximate": ((), approximate, "1", "Z by the 2 × 2 approximation"),
        "k_exact": ((), math.pi / exact, "1", "effective length factor of the bottom storey"),
        "k_approximate": ((), math.pi / approximate, "1", "K by the 2 × 2 approximation"),
        "error": ((), error, "1", "approximate Z over exact Z, less 1: positive is unsafe"),
    }
    coords = {}
    if chart:
        beams, factors = design_chart(joint)
        coords = {"chart_wall": list(CHART_WALLS), "chart_beam": beams}
        variables["chart_k"] = (tuple(coords), factors, "1", "approximate K at 30 storeys")
    cautions = [] if frame == "C" else warn_of_range(_cautions(wall, storeys, taper, top_z, error))
    return make_result(
        "numabe", None, variables, coords, cautions,
        frame=frame, joint=joint, beam=beam, wall=wall, storeys=storeys, top_stiffness=taper, top_z=top_z,
    )  # fmt: skip


def _cautions(wall: float, storeys: int, taper: float, top_z: float, error: float) -> list[str]:
    outside = {
        f"{CHART_STOREYS} storeys or more, not {storeys}": storeys < CHART_STOREYS,
        f"a wall stiffness from 1 to 100, not {wall:g}": not 1 <= wall <= 100,
        f"1/top_z from 1 to 1.125, not {1 / top_z:.4g}": not 1 <= round(1 / top_z, 3) <= 1.125,
        f"top_stiffness from 1/storeys to 1, not {taper:g}": not 0.999 / storeys <= taper <= 1,
    }
    found = [f"Numabe's approximation is meant for {what}." for what, broken in outside.items() if broken]
    if abs(error) > _CLAIMED_ERROR:
        side = "unsafe" if error > 0 else "safe"
        found.append(f"The approximate Z errs by {abs(error):.1%} on the {side} side: use the exact value.")
    return found
