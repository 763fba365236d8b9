"""The response of a lumped-mass building to a ground motion, at a time step that is shown to be converged."""

import math
from typing import NamedTuple

import numpy as np

from swayframe.arrays import Floats, Numbers
from swayframe.errors import InputError, NoAnswerError
from swayframe.restoring_force.springs import Springs, periods
from swayframe.restoring_force.stepping import STOREY, step_through

MOST_VALUES = 50_000_000  # points times storeys
MOST_WORK = 2e9  # time steps times storeys
_TOLERANCE = 0.005  # between a step and its half, whose own error is then about a third of this
_HALVINGS = 8
_BURST = 10_000_000  # time steps times storeys between returns to Python, which alone hears Ctrl-C
_FREE_PERIODS = 5


class Shaking(NamedTuple):
    """A building at rest, as an array of `STOREY`, and its ground motion: `recorded` points, then calm."""

    storeys: Numbers
    periods: Floats
    damping: float
    ground: Floats
    recorded: int
    interval: float

    @property
    def collapse_drift(self) -> Floats:
        return np.array(self.storeys["collapse"])


class Response(NamedTuple):
    """`fallen` is the storey that collapsed, from 0, or -1. After a collapse the peaks mean nothing."""

    points: int
    fallen: int
    substeps: int
    history: Floats
    energies: Floats
    peak_drift: Floats
    peak_shear: Floats
    hysteretic_energy: Floats
    residual_drift: Floats
    later_peak_drift: Floats


def set_up(
    mass: Floats, springs: Springs, damping: float, collapse: Floats, ground: Floats, interval: float
) -> Shaking:
    """`collapse` is the drift at which each storey has collapsed."""
    found = periods(mass, springs.initial_stiffness)
    if not found[-1] > 1e-9 * found[0] > 0:
        raise InputError("the storeys' stiffnesses or masses differ too widely: check their units")
    rest = math.ceil(min(_FREE_PERIODS * found[0] / interval, 100_000)) + 1
    if (len(ground) + rest) * len(mass) > MOST_VALUES:
        raise InputError(f"the record's points times the storeys pass the limit of {MOST_VALUES}")
    storeys = np.zeros(len(mass), STOREY)
    for name, values in (
        springs.parts() | {"mass": mass, "geometric": springs.geometric, "collapse": collapse}
    ).items():
        storeys[name] = values
    return Shaking(storeys, found, damping, np.concatenate((ground, np.zeros(rest))), len(ground), interval)


def _refuse_too_many_steps(shaking: Shaking, substeps: int) -> None:
    if substeps * len(shaking.ground) * len(shaking.storeys) > MOST_WORK:
        raise InputError(
            f"the shortest period, {shaking.periods[-1]:.3g} s, needs more time steps than the limit allows: "
            "check the units of mass and stiffness, and merge any rigid storey with the next"
        )


def _run(shaking: Shaking, scale: float, substeps: int, keep: bool) -> Response:
    at_rest, found, damping, ground, recorded, interval = shaking
    _refuse_too_many_steps(shaking, substeps)
    rows, storeys = len(ground) * keep, at_rest.copy()
    history, energies = np.empty((2, rows, len(storeys))), np.zeros((4, rows))
    viscosity = damping * found[0] / math.pi
    given = storeys, viscosity, ground, recorded, float(scale), float(interval), substeps, history, energies
    burst = max(_BURST // (substeps * len(storeys)), 1)
    running = np.zeros(3)
    for first in range(0, len(ground), burst):
        points, fallen = step_through(*given, first, min(first + burst, len(ground)), running)
        if fallen >= 0:
            break
    peaks = (storeys[name].copy() for name in Response._fields[5:])
    return Response(points, fallen, substeps, history[:, :points], energies[:, :points], *peaks)


def agree(coarse: Response, fine: Response) -> bool:
    """Whether two runs have the same collapse, or else peak and residual drifts within the tolerance."""
    if coarse.fallen >= 0 or fine.fallen >= 0:
        return coarse.fallen == fine.fallen
    largest = np.maximum(fine.peak_drift, fine.later_peak_drift)
    # Beside a storey that hardly moves while the record lasts, its later swing sets the scale.
    peaks = np.abs(fine.peak_drift - coarse.peak_drift) <= _TOLERANCE * (fine.peak_drift + 1e-3 * largest)
    left = np.abs(fine.residual_drift - coarse.residual_drift) <= 2 * _TOLERANCE * largest
    return bool((peaks & left).all())


def respond(shaking: Shaking, scale: float, refine: int = 1, keep: bool = True) -> Response:
    """Halve the time step until the peak and the residual drifts stand still, then divide it by `refine`.

    `keep` keeps the history.
    """
    # The method is stable up to 0.39 of the shortest period.
    longest_step = min(shaking.periods[-1] / 5, shaking.periods[0] / 40)
    substeps = math.ceil(shaking.interval / longest_step)
    _refuse_too_many_steps(shaking, 2 * int(refine) * substeps)  # the least that an answer takes
    coarse = _run(shaking, scale, substeps, False)
    for halving in range(_HALVINGS):
        fine = _run(shaking, scale, 2 * coarse.substeps, keep)
        # Two storeys that fall together may never agree on which is first.
        if agree(coarse, fine) or (min(coarse.fallen, fine.fallen) >= 0 and halving >= 2):
            return fine if refine == 1 else _run(shaking, scale, int(refine) * fine.substeps, keep)
        coarse = fine
    raise NoAnswerError(
        f"at a scale of {scale:g} the drifts still change as the time step falls to "
        f"{shaking.interval / coarse.substeps:.2g} s: the response is chaotic. Give the model some damping"
    )


def rising_scales(shaking: Shaking, yield_drift: Floats) -> Floats:
    """Scales from half of that at first yield, or at the drift limit, each 15% above the last."""
    elastic = shaking.storeys.copy()
    elastic["strength"] = elastic["early_strength"] = elastic["collapse"] = np.inf
    drift = respond(shaking._replace(storeys=elastic), 1.0, keep=False).peak_drift
    demand = (drift / np.minimum(yield_drift, shaking.collapse_drift)).max()
    if not demand > 1e-30:
        raise InputError("the record has no motion in it, so no scale brings collapse")
    return np.array([float(f"{scale:.3g}") for scale in 0.5 / demand * 1.15 ** np.arange(70)])
