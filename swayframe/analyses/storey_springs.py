"""A model's lumped masses and storey springs: as given, or fitted to its frame."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.errors import InputError, NoAnswerError
from swayframe.files.motion import STANDARD_GRAVITY
from swayframe.model.model import Model
from swayframe.model.shear_building import ShearBuilding
from swayframe.model.units import LENGTH
from swayframe.restoring_force.springs import Springs

if TYPE_CHECKING:
    from swayframe.analyses.storey_pushover import Fitted


class Storeys(NamedTuple):
    """`height` is NaN where it is not given. `fitted` holds the pushover curves behind fitted springs."""

    mass: Floats
    height: Floats
    springs: Springs
    fitted: "Fitted | None" = None


def from_the_top(loads: Floats) -> Floats:
    """What each storey carries of the loads on the floors."""
    return np.cumsum(loads[::-1])[::-1]


def weight_of(mass: Floats, model: Model) -> Floats:
    return mass * (STANDARD_GRAVITY / model.unit_system.size(LENGTH))


def _given(model: Model, table: ShearBuilding) -> Storeys:
    count = table.storeys

    def each(value: Any, default: Any = np.nan) -> Floats:
        return np.full(count, default if value is None else value, dtype=float)

    mass, height, strength = each(table.mass), each(table.height), each(table.strength, np.inf)
    p_delta = table.weight is not None if table.p_delta is None else table.p_delta
    geometric = from_the_top(each(table.weight, weight_of(mass, model))) / height if p_delta else each(0.0)
    first_yield, second_slope = each(table.first_yield, strength), each(table.second_slope, 1.0)
    return Storeys(
        mass,
        height,
        Springs(each(table.stiffness), first_yield, second_slope, strength, each(table.hardening), geometric),
    )


def storeys_of(model: Model, refine: int = 1) -> Storeys:
    table = model.shear_building or ShearBuilding()
    if table.stiffness is not None:
        storeys = _given(model, table)
    elif model.building or model.portal or model.members:
        from swayframe.analyses.storey_pushover import fit_storeys

        storeys = fit_storeys(model, table, refine)
    else:
        raise InputError(
            "quake needs [shear_building] with mass, stiffness and strength, or a frame to fit them to"
        )
    if (unstable := np.flatnonzero(storeys.springs.initial_stiffness <= 0)).size:
        raise NoAnswerError(
            f"storey {unstable[0] + 1} buckles under the weight above it: P/h is "
            f"{storeys.springs.geometric[unstable[0]]:.4g} and its stiffness only "
            f"{storeys.springs.stiffness[unstable[0]]:.4g}. Check the units of mass"
        )
    return storeys
