"""Input that is valid but probably not what was meant."""

from swayframe.model.model import Model
from swayframe.model.units import STRESS


def cautions(model: Model) -> list[str]:
    """Warnings of likely slips of unit."""
    found, units = [], model.unit_system
    for name, material in model.materials.items():
        megapascals = material.E * units.size(STRESS) / 1e6
        if not 50_000 <= megapascals <= 500_000:
            found.append(
                f"materials.{name}.E = {material.E:g} {units.label(STRESS)} is {megapascals:.4g} MPa, "
                "where steel has about 205000 MPa: check the unit."
            )
    return found
