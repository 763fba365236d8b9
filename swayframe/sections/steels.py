"""Which law each plate of a shape follows, by its steel and its forming."""

from functools import lru_cache

from swayframe.materials import curves
from swayframe.materials.bilinear import Bilinear
from swayframe.materials.law import Law
from swayframe.materials.real import RealSteel
from swayframe.model.coupon import Points, plastic_curve
from swayframe.model.materials import Material
from swayframe.model.sections import Shape
from swayframe.sections.plates import Plate


@lru_cache(maxsize=64)
def _curve(steel: Material, cold: bool) -> Points:
    assert steel.fy is not None and steel.fu is not None
    if steel.curve is not None:
        return curves.thinned(plastic_curve(steel.curve, steel.E), steel.fy)
    return (curves.rounded if cold else curves.with_plateau)(steel.E, steel.fy, steel.fu)


def plate_law(shape: Shape, steel: Material, plate: Plate | None = None) -> Law:
    """The law of one plate's steel, or of the flat walls'.

    Cold bending to a mean radius r leaves a corner with a mean plastic strain of t/(4 r), and so harder.
    """
    assert steel.fy is not None
    if steel.fu is None:
        return Bilinear(steel.E, steel.fy, steel.hardening)
    cold = shape.forming == "cold-formed"
    prestrain = 0.0
    if cold and plate is not None and plate.part == "corner":
        prestrain = float(plate.thickness / (4 * (plate.height - plate.thickness / 2)))
    return RealSteel(steel.E, steel.fy, _curve(steel, cold), round(prestrain, 9))
