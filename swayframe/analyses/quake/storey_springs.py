"""A model's lumped masses and storey springs, and those that it gives directly."""

from typing import Any, NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.files.unit_names import STANDARD_GRAVITY
from swayframe.model.model import Model
from swayframe.model.shear_building import ShearBuilding
from swayframe.model.units import LENGTH
from swayframe.restoring_force.springs import Springs


class Fitted(NamedTuple):
    """By storey: its curve of drift and shear, whether it had to be pushed alone, and the spring's misfit."""

    curves: list[tuple[Floats, Floats]]
    alone: list[bool]
    misfit: Floats
    warnings: list[str]


class Storeys(NamedTuple):
    """`height` is NaN where it is not given. `fitted` holds the pushover curves behind fitted springs."""

    mass: Floats
    height: Floats
    springs: Springs
    fitted: Fitted | None = None


def from_the_top(loads: Floats) -> Floats:
    """What each storey carries of the loads on the floors."""
    return np.cumsum(loads[::-1])[::-1]


def weight_of(mass: Floats, model: Model) -> Floats:
    return mass * (STANDARD_GRAVITY / model.unit_system.size(LENGTH))


def given_storeys(model: Model, table: ShearBuilding) -> Storeys:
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
