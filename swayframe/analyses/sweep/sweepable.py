"""The analyses that a sweep can run, and which of their variables it keeps."""

from typing import NamedTuple


class Command(NamedTuple):
    function: str  # in the folder of that name in `analyses`
    kept: tuple[str, ...]
    response: str  # what the statistics of a sample are about, unless the sweep says otherwise


STRENGTHS = ("ultimate", "local_buckling", "sway_buckling", "critical", "design_formula")
# A structure fails if one of these is below its load. The other responses are demands.
CAPACITIES = (*STRENGTHS, "jshb", "first_yield", "load_factors", "peak")
_SECTION = ("area", "inertia", "plastic_modulus", "squash_load", "plastic_moment", "R_f", "R_fw", "k_pl")

COMMANDS = {
    "strength": Command("strength", (*STRENGTHS, "jshb", "governs", "limit", "first_yield"), "critical"),
    "buckle": Command("buckle", ("load_factors", "k"), "load_factors"),
    "solve": Command("solve", ("ux", "uy", "rz", "fx", "fy", "mz", "max_moment"), "max_moment"),
    "pushover": Command("pushover", ("peak", "at_targets", "local_buckling", "ductility"), "peak"),
    "hinges": Command("plastic_hinges", ("ultimate", "governs"), "ultimate"),
    "muto": Command(
        "muto", ("drift", "stable", "d_value", "shear", "inflection", "moment_bottom", "moment_top"), "drift"
    ),
    "quake": Command(
        "quake",
        ("periods", "peak_drift", "ductility", "residual_drift", "peak_base_shear", "collapsed"),
        "peak_drift",
    ),
    "section": Command("section", _SECTION, "plastic_moment"),
}
