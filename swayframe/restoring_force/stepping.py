"""The time history of masses on storey springs, compiled.

    (M + Δt²/12 K) a + C v + R(u) = -M 1 a_g,    C = (2ζ/ω₁) K

This is the central difference method with Numerov's term, which removes the leading error in the
periods. K is the initial stiffness. Nothing is iterated, so a collapse cannot fail to converge.
"""

import numpy as np

from swayframe.arrays import Floats
from swayframe.compiling import compiled
from swayframe.sections.steel import bilinear


@compiled
def step_through(
    mass: Floats,
    parts: Floats,
    geometric: Floats,
    viscosity: float,
    collapse: Floats,
    ground: Floats,
    scale: float,
    interval: float,
    substeps: int,
    history: Floats,
    energies: Floats,
) -> tuple[int, int, Floats]:
    """Follow ground accelerations, straight between points `interval` apart, with C = `viscosity` K.

    Where they have room, `history` takes drift and shear by point and storey, and `energies` the input,
    damping, hysteretic and kinetic energy by point. Returns the number of points reached, the storey
    that passed its `collapse` drift or -1, and by storey the peak drift, the peak shear, the
    hysteretic energy, the drift that would be left at rest, and the point of the peak drift.
    """
    n, dt, keep = len(mass), interval / substeps, history.shape[1] > 0
    initial = np.zeros(n + 1)
    for i in range(n):
        initial[i] = parts[i, 0, 0] + parts[i, 1, 0] - geometric[i]
    # The matrix is tridiagonal and constant: factorise it once, from the roof down.
    weight, pivot, ratio = dt * dt / 12 + viscosity * dt / 2, np.zeros(n), np.zeros(n + 1)
    for i in range(n - 1, -1, -1):
        pivot[i] = 1 / (mass[i] + weight * (initial[i] + initial[i + 1] * (1 - ratio[i + 1])))
        ratio[i] = weight * initial[i] * pivot[i]
    drift, velocity, load = np.zeros(n), np.zeros(n + 1), np.zeros(n)  # velocity[0] is the ground's
    offsets, found = np.zeros((n, 2)), np.zeros((5, n))
    put_in = damped = yielded = 0.0
    kick, fallen = dt / 2, -1
    for point in range(len(ground)):
        rise = (ground[min(point + 1, len(ground) - 1)] - ground[point]) / substeps
        for sub in range(substeps):
            shaking, above, carried = scale * (ground[point] + sub * rise), 0.0, 0.0
            for i in range(n - 1, -1, -1):
                shear = -geometric[i] * drift[i]
                for j in range(2):
                    k, strength, hardening = parts[i, j, 0], parts[i, j, 1], parts[i, j, 2]
                    if k > 0:
                        force, _, offset = bilinear(k, strength, hardening, drift[i], offsets[i, j])
                        shear += force
                        if offset != offsets[i, j]:
                            spent = (1 - hardening) * strength * abs(offset - offsets[i, j]) / k
                            found[2, i] += spent
                            yielded += spent
                            offsets[i, j] = offset
                if abs(drift[i]) > found[0, i]:
                    found[0, i], found[4, i] = abs(drift[i]), point
                    if found[0, i] >= collapse[i]:
                        fallen = i
                found[1, i] = max(found[1, i], abs(shear))
                if sub == 0:
                    found[3, i] = drift[i] - shear / initial[i]
                    if keep:
                        history[0, point, i], history[1, point, i] = drift[i], shear
                shear += viscosity * initial[i] * (velocity[i + 1] - velocity[i])
                carried = above - shear - mass[i] * shaking + ratio[i + 1] * carried
                load[i], above = carried, shear
            if fallen >= 0:
                return point + (sub > 0), fallen, found
            acceleration = below = momentum = kinetic = viscous = 0.0
            for i in range(n):
                acceleration = load[i] * pivot[i] + ratio[i] * acceleration
                velocity[i + 1] += kick * acceleration
                drift[i] += dt * (velocity[i + 1] - velocity[i])
                if keep:
                    now = velocity[i + 1] - dt / 2 * acceleration
                    momentum += mass[i] * now
                    kinetic += mass[i] * now * now / 2
                    viscous += viscosity * initial[i] * (now - below) ** 2
                    below = now
            kick, gained, lost = dt, -shaking * momentum * dt, viscous * dt
            if keep and sub == 0:
                energies[0, point], energies[1, point] = put_in + gained / 2, damped + lost / 2
                energies[2, point], energies[3, point] = yielded, kinetic
            put_in, damped = put_in + gained, damped + lost
    return len(ground), -1, found
