"""Column curves, the local-buckling interaction and design formulas.

The functions in `__all__` are public. They take numbers or arrays, and give NaN outside their range.
"""

from swayframe.strength_curves.columns import aij, aisc, eurocode, jshb, jshb_plate
from swayframe.strength_curves.design import design_strength, effective_slenderness, jshb_length_factor

__all__ = [
    "aij",
    "aisc",
    "design_strength",
    "effective_slenderness",
    "eurocode",
    "jshb",
    "jshb_length_factor",
    "jshb_plate",
]
