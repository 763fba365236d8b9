"""The one section kernel: forces and tangent stiffness of a fibre section.

    strain(y) = strain - curvature y,    N = sum(stress A),    M = -sum(stress y A)

Tension is positive. A section is its `constants`, and the `y` and `area` of its fibres. Each place
along a member keeps one `offset` a fibre (see steel.py), which starts as the residual stress.
Trying a strain changes nothing; `commit` stores it once the step has converged.
"""

from swayframe.arrays import Floats
from swayframe.compiling import compiled_inner
from swayframe.sections.steel import clip_to_yield

# The places in `constants`. FY is infinite for a section that never yields.
E, FY, HARDENING, AREA, INERTIA, HALF_DEPTH, LEAST_RESIDUAL, GREATEST_RESIDUAL = range(8)
CONSTANTS = 8


@compiled_inner
def stays_elastic(constants: Floats, strain: float, curvature: float) -> bool:
    """True only if no fibre can yield at this strain, in a section that has never yielded."""
    axial, bending = constants[E] * strain, constants[E] * abs(curvature) * constants[HALF_DEPTH]
    return bool(
        axial + bending + constants[GREATEST_RESIDUAL] < constants[FY]
        and axial - bending + constants[LEAST_RESIDUAL] > -constants[FY]
    )


@compiled_inner
def respond(
    constants: Floats, y: Floats, area: Floats, offset: Floats, yielded: bool, strain: float, curvature: float
) -> tuple[float, float, float, float, float]:
    """N, M, dN/dstrain, dN/dcurvature (= dM/dstrain) and dM/dcurvature.

    `yielded` says whether this place has ever yielded; if not, its fibres may be skipped.
    """
    modulus, fy, hardening = constants[E], constants[FY], constants[HARDENING]
    EA, EI = modulus * constants[AREA], modulus * constants[INERTIA]
    if not yielded and stays_elastic(constants, strain, curvature):
        return EA * strain, EI * curvature, EA, 0.0, EI
    axial, slope = modulus * strain, modulus * curvature
    force = moment = core = core_first = core_second = 0.0
    for i in range(len(y)):
        trial = offset[i] + axial - slope * y[i]
        stress = clip_to_yield(trial, fy)
        first = area[i] * y[i]
        force += stress * area[i]
        moment -= stress * first
        elastic = 1.0 if stress == trial else 0.0
        core += elastic * area[i]
        core_first += elastic * first
        core_second += elastic * first * y[i]
    # The hardening spring is elastic, and residual stress has no resultant, so it needs no fibres.
    share = 1.0 - hardening
    return (
        share * force + hardening * EA * strain,
        share * moment + hardening * EI * curvature,
        share * modulus * core + hardening * EA,
        -share * modulus * core_first,
        share * modulus * core_second + hardening * EI,
    )


@compiled_inner
def commit(
    constants: Floats, y: Floats, area: Floats, offset: Floats, strain: float, curvature: float
) -> float:
    """Store a converged strain in `offset`. Returns the share of the area that yielded in this step."""
    axial, slope, fy = constants[E] * strain, constants[E] * curvature, constants[FY]
    flowing = 0.0
    for i in range(len(y)):
        trial = offset[i] + axial - slope * y[i]
        excess = trial - clip_to_yield(trial, fy)
        offset[i] -= excess
        flowing += area[i] if excess != 0.0 else 0.0
    return float(flowing / constants[AREA])
