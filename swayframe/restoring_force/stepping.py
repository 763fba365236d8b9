"""The time history of masses on storey springs, compiled.

    (M + Δt²/12 K) a + C v + R(u) = -M 1 a_g,    C = (2ζ/ω₁) K

This is the central difference method with Numerov's term, which removes the leading error in the
periods. K is the initial stiffness, and a_g the ground's acceleration, averaged over the two steps
around. Nothing is iterated, so a collapse cannot fail to converge.
"""

import numpy as np

from swayframe.arrays import Numbers
from swayframe.compiling import compiled_inner
from swayframe.materials import bilinear

# A storey is a bilinear spring, an elastic-plastic one beside it that yields earlier, and P/h.
_GIVEN = "mass stiffness strength hardening early_stiffness early_strength geometric collapse"
_STATE = "initial dashpot pivot ratio load velocity drift offset early_offset most_shear"
_FOUND = "peak_drift peak_shear later_peak_drift hysteretic_energy residual_drift"
STOREY = np.dtype([(name, float) for name in f"{_GIVEN} {_STATE} {_FOUND}".split()])


@compiled_inner
def _factorise(storeys: Numbers, viscosity: float, dt: float) -> None:
    """The matrix is tridiagonal and constant, so it is factorised once, from the roof down."""
    weight, above = dt * dt / 12 + viscosity * dt / 2, 0.0
    for at in range(len(storeys) - 1, -1, -1):
        s = storeys[at]
        s.initial = s.stiffness + s.early_stiffness - s.geometric
        s.dashpot = viscosity * s.initial
        s.pivot = 1 / (s.mass + weight * s.initial + above)
        s.ratio = weight * s.initial * s.pivot
        above = weight * s.initial * (1 - s.ratio)


@compiled_inner
def _shear(s: Numbers) -> float:
    """The shear at the storey's drift, with the state and the energy of its springs brought up to date."""
    shear, _, (offset,) = bilinear.update((s.stiffness, s.strength, s.hardening), s.drift, (s.offset,))
    if offset != s.offset:
        s.hysteretic_energy += (1 - s.hardening) * s.strength * abs(offset - s.offset) / s.stiffness
        s.offset = offset
    if s.early_stiffness > 0:
        early = s.early_stiffness, s.early_strength, 0.0
        more, _, (offset,) = bilinear.update(early, s.drift, (s.early_offset,))
        shear += more
        if offset != s.early_offset:
            s.hysteretic_energy += s.early_strength * abs(offset - s.early_offset) / s.early_stiffness
            s.early_offset = offset
    return float(shear - s.geometric * s.drift)


@compiled_inner
def step_through(
    storeys: Numbers,
    viscosity: float,
    ground: Numbers,
    recorded: int,
    scale: float,
    interval: float,
    substeps: int,
    history: Numbers,
    energies: Numbers,
    first: int,
    stop: int,
    running: Numbers,
) -> tuple[int, int]:
    """Follow ground accelerations, straight between points `interval` apart, with C = `viscosity` K.

    The peaks are those of the first `recorded` points, and the later peak that of the calm after them.
    Where they have room, `history` takes drift and shear by point and storey, and `energies` the input,
    damping, hysteretic and kinetic energy by point. Returns the number of points reached, and the storey
    that passed its collapse drift or -1.

    One call takes the points from `first` up to `stop`. `running` starts as three zeros, and carries the
    input energy, the damped energy and the ground's last rise from one call to the next.
    """
    count, dt, keep, last = len(storeys), interval / substeps, history.shape[1] > 0, len(ground) - 1
    _factorise(storeys, viscosity, dt)
    put_in, damped, rose = running[0], running[1], running[2]
    kick = dt if first else dt / 2
    fallen = -1
    for point in range(first, stop):
        level, rise = scale * ground[point], scale * (ground[min(point + 1, last)] - ground[point]) / substeps
        for sub in range(substeps):
            shaking, rose = level + sub * rise + (rise - rose) * dt / (6 * kick), rise
            above = carried = 0.0
            for at in range(count - 1, -1, -1):
                s = storeys[at]
                shear = _shear(s)
                if abs(s.drift) > s.later_peak_drift:
                    s.later_peak_drift = abs(s.drift)
                    fallen = at if abs(s.drift) >= s.collapse else fallen
                if abs(shear) > s.most_shear:
                    s.most_shear = abs(shear)
                if keep and sub == 0:
                    history[0, point, at], history[1, point, at] = s.drift, shear
                    energies[2, point] += s.hysteretic_energy
                shear += s.dashpot * s.velocity  # the rate of drift
                s.load = above - shear - s.mass * shaking + carried
                above, carried = shear, s.ratio * s.load
            if fallen >= 0:
                return point + (sub > 0), fallen
            if point == recorded - 1 and sub == 0:
                for s in storeys:
                    s.peak_drift, s.peak_shear, s.later_peak_drift = s.later_peak_drift, s.most_shear, 0.0
            below = floor = momentum = kinetic = viscous = 0.0
            for s in storeys:
                acceleration = s.load * s.pivot + s.ratio * below
                s.velocity += kick * (acceleration - below)
                s.drift += dt * s.velocity
                if keep:
                    rate = s.velocity - dt / 2 * (acceleration - below)
                    floor += rate
                    momentum += s.mass * floor
                    kinetic += s.mass * floor * floor / 2
                    viscous += s.dashpot * rate * rate
                below = acceleration
            kick, gained, lost = dt, -shaking * momentum * dt, viscous * dt
            if keep and sub == 0:
                energies[0, point], energies[1, point] = put_in + gained / 2, damped + lost / 2
                energies[3, point] = kinetic
            put_in, damped = put_in + gained, damped + lost
    if stop < len(ground):
        running[0], running[1], running[2] = put_in, damped, rose
        return stop, -1
    for s in storeys:
        s.residual_drift = s.drift - _shear(s) / s.initial if s.hysteretic_energy > 0 else 0.0
    return len(ground), -1
