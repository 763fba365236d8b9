"""What is asked of `quake`, whether of storey springs or of the frame itself."""

from collections.abc import Sequence
from os import PathLike
from typing import Any, NamedTuple

from swayframe import limits
from swayframe.analyses.quake.scaling import Target, in_metres
from swayframe.arrays import Floats
from swayframe.errors import InputError
from swayframe.files.motion import Motion
from swayframe.files.motions import read_motion
from swayframe.files.unit_names import STANDARD_GRAVITY
from swayframe.model.model import Model
from swayframe.model.units import LENGTH

MOST_SCALES = 1000
_STRONGEST = 5  # g
_USUAL_PERIODS = 0.02, 15  # s


class Request(NamedTuple):
    motion: Motion
    scale: float
    target: Target | None
    scales: Sequence[float] | None
    to_collapse: bool
    refine: int

    def check(self) -> None:
        scales = self.scales
        if scales is not None and (self.to_collapse or not 1 <= len(scales) <= MOST_SCALES):
            raise InputError(
                f"give from 1 to {MOST_SCALES} scales, or have them chosen up to collapse, but not both"
            )
        listed = [] if scales is None else list(scales)
        if not all(1e-12 <= abs(each) <= 1e12 for each in (self.scale, *listed)):
            raise InputError("a scale must be from 1e-12 to 1e12 in size")
        if len({each > 0 for each in listed}) > 1:
            raise InputError("the scales must all have one sign: run each direction by itself")
        if self.refine not in range(1, limits.REFINE + 1):
            raise InputError(f"refine must be a whole number from 1 to {limits.REFINE}")


def as_motion(record: Any, reading: dict[str, Any]) -> Motion:
    if isinstance(record, str | PathLike):
        return read_motion(record, **reading)
    if not isinstance(record, Motion):
        raise InputError(
            "the record must be a path, or a Motion such as Motion(accelerations, dt=0.01, unit='g')"
        )
    if given := [key for key, value in reading.items() if value is not None]:
        raise InputError(f"{given[0]} is for reading a file, and this record is already read: leave it out")
    return record


def ground_of(motion: Motion, model: Model) -> Floats:
    """The accelerations in the model's units."""
    return in_metres(motion) / model.unit_system.size(LENGTH)


def record_attributes(motion: Motion, scale: float) -> dict[str, str | float]:
    return {
        "record": motion.name,
        "record_points": len(motion.acceleration),
        "record_dt": motion.dt,
        "record_peak": motion.peak,
        "record_unit": motion.unit,
        "record_scale": float(scale),
    }


def record_cautions(motion: Motion) -> list[str]:
    peak = abs(in_metres(motion)).max() / STANDARD_GRAVITY
    too_strong = [f"The record's peak is {peak:.3g} g before scaling: check its unit."] * int(
        peak > _STRONGEST
    )
    return [*motion.warnings, *too_strong]


def period_cautions(period: float) -> list[str]:
    if _USUAL_PERIODS[0] <= period <= _USUAL_PERIODS[1]:
        return []
    return [
        f"The first period is {period:.3g} s: check that mass is in force times s² over length, "
        'or write it as in "40 tonne".'
    ]


def later_cautions(peak: Floats, later: Floats) -> list[str]:
    """From the storeys' largest drifts within the record, and after it."""
    if not (later > 1.01 * peak).any():
        return []
    at = (later - peak).argmax()
    return [
        f"The record ends while the building still sways: storey {at + 1} then drifts "
        f"{later[at]:.4g}, against its peak of {peak[at]:.4g} within the record."
    ]
