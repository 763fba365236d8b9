"""A record's strength, and the factor that brings it to a peak acceleration, velocity or spectral value."""

from typing import Literal, NamedTuple, get_args

import numpy as np

from swayframe.arrays import Floats
from swayframe.errors import InputError
from swayframe.files.motion import Motion, metres_per_second_squared
from swayframe.files.unit_names import ACCELERATION, size_in_record
from swayframe.model.numerals import split_number
from swayframe.restoring_force.spectrum import ground_velocities, spectral_accelerations

Measure = Literal["pga", "pgv", "sa"]
MEASURES: tuple[Measure, ...] = get_args(Measure)
WORDS = {
    "pga": "peak ground acceleration",
    "pgv": "peak ground velocity",
    "sa": "spectral acceleration at the first period",
}
_VELOCITY = 0, 1, -1
_DRIFTING = 0.1  # of the peak velocity: a record that ends with more has a false baseline


class Target(NamedTuple):
    measure: Measure
    value: float  # in metres and seconds


def target_of(given: dict[Measure, str | None]) -> Target | None:
    """The one that is given, as text with its unit."""
    named = [(measure, text) for measure, text in given.items() if text is not None]
    if len(named) > 1:
        raise InputError(f"give only one of {named[0][0]} and {named[1][0]} to scale the record to")
    if not named:
        return None
    measure, text = named[0]
    example = "50cm/s" if measure == "pgv" else "0.4g or 400gal"
    try:
        number, unit = split_number(str(text))
    except ValueError:
        number, unit = 0.0, ""
    unit = {"kine": "cm/s"}.get(unit.lower(), unit)
    size = size_in_record(unit, _VELOCITY if measure == "pgv" else ACCELERATION) if unit else None
    if size is None or not 0 < number < np.inf:
        raise InputError(f'{measure} takes a positive value with its unit, such as {example}, not "{text}"')
    return Target(measure, number * size)


def in_metres(motion: Motion) -> Floats:
    return motion.acceleration * metres_per_second_squared(motion.unit)


def strength_of(motion: Motion, measure: Measure, period: float) -> float:
    """In metres and seconds. The spectral acceleration has 5% damping."""
    ground = in_metres(motion)
    if measure == "sa":
        return float(spectral_accelerations(ground, motion.dt, np.array([period]))[0])
    return float(np.abs(ground_velocities(ground, motion.dt) if measure == "pgv" else ground).max())


def scaling_strength(motion: Motion, measure: Measure, period: float) -> float:
    """`strength_of`, for a record that is to be scaled by it."""
    name = motion.name or "the record"
    strength = strength_of(motion, measure, period)
    if not strength > 0:
        raise InputError(f"{name} has no motion in it, so it cannot be scaled")
    if measure == "pgv":
        left = abs(ground_velocities(in_metres(motion), motion.dt)[-1]) / strength
        if left > _DRIFTING:
            raise InputError(
                f"the ground is still moving at {left:.0%} of its peak velocity when {name} ends, so that "
                "peak is not to be trusted: correct the record's baseline, or scale it by pga or sa"
            )
    return strength


def factor_to(target: Target | None, motion: Motion, period: float) -> float:
    return 1.0 if target is None else target.value / scaling_strength(motion, target.measure, period)
