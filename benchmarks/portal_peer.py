"""A portal's column in OpenSeesPy: one corotational fibre column with a spring at its top."""

import math
from typing import NamedTuple

import numpy as np
import openseespy.opensees as ops
from scipy.optimize import brentq

E, FY, WIDTH, CLEAR, T, COMPRESSION = (
    210000.0,
    314.0,
    162.5,
    104.0,
    4.5,
    0.4,
)  # Table 5 of Nakai et al. (1986)
AREA = 2 * T * (WIDTH + CLEAR)
INERTIA = (WIDTH * ((CLEAR + 2 * T) ** 3 - CLEAR**3) + 2 * T * CLEAR**3) / 12


class Settings(NamedTuple):
    element: str
    elements: int
    points: int  # of integration, in each element
    levels: int  # of residual stress in a flange's ramp, and strips in half a web's
    steps: int  # to a rough guess of the sway at the peak
    tolerance: float = 0.03  # on the displacement correction, over the step


def fibres(levels: int) -> list[tuple[float, float, float]]:
    """Height, area and residual stress; fibres of equal height and stress are merged, as ours are."""
    ramp = 2 * COMPRESSION / (1 + COMPRESSION)
    flat = math.ceil(levels / 2)
    strips = [(ramp / levels, 1 - (1 + COMPRESSION) * (k + 0.5) / levels) for k in range(levels)]
    half = [
        ((CLEAR + T) / 2, WIDTH * T * share, stress) for share, stress in [*strips, (1 - ramp, -COMPRESSION)]
    ]
    top = CLEAR / 2
    for share, stress in [*strips, *[((1 - ramp) / flat, -COMPRESSION)] * flat]:
        half.append((top - share * CLEAR / 4, share * CLEAR * T, stress))
        top -= share * CLEAR / 2
    return [(side * y, area, stress * FY) for y, area, stress in half for side in (-1, 1)]


def peak(stiffness_ratio: float, slenderness: float, settings: Settings) -> float:
    """P/Py at the peak, or NaN if the run fails before the load has fallen."""
    height = slenderness * math.pi * math.sqrt(INERTIA / AREA * E / FY)
    z = brentq(lambda z: 6 * math.sin(z) + stiffness_ratio * z * math.cos(z), 1.5, 3.2)
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    top = settings.elements
    share = np.linspace(0, 1, top + 1)
    for node, x in enumerate(share - 0.4 * np.sin(2 * np.pi * share) / (2 * np.pi)):
        ops.node(node, math.pi * height / z / 1000 * (1 - math.cos(z * x)), x * height)
    ops.fix(0, 1, 1, 1)
    if stiffness_ratio == 0:
        ops.fix(top, 0, 0, 1)
    else:
        ops.node(top + 1, *ops.nodeCoord(top))
        ops.fix(top + 1, 1, 1, 1)
        ops.uniaxialMaterial("Elastic", 2, 6 * E * INERTIA / (stiffness_ratio * height))
        ops.element("zeroLength", top + 1, top + 1, top, "-mat", 2, "-dir", 6)
    ops.uniaxialMaterial("Steel01", 1, FY, E, 1e-6)
    parts = fibres(settings.levels)
    tags = {stress: tag for tag, stress in enumerate({part[2] for part in parts}, 10)}
    for stress, tag in tags.items():
        ops.uniaxialMaterial("InitStrainMaterial", tag, 1, stress / E)
    ops.section("Fiber", 1)
    for y, area, stress in parts:
        ops.fiber(y, 0.0, area, tags[stress])
    ops.geomTransf("Corotational", 1)
    ops.beamIntegration(
        "Legendre" if settings.element == "dispBeamColumn" else "Lobatto", 1, 1, settings.points
    )
    for element in range(top):
        ops.element(settings.element, element + 1, element, element + 1, 1, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(top, 0.0, -AREA * FY, 0.0)
    # A fit to the sway at the peak, so that the peer wastes no steps: a user would have to find it by trial.
    step = 0.022 * (slenderness * math.pi / z) ** 1.5 * height / settings.steps
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", settings.tolerance * step, 12)
    ops.algorithm("Newton")
    ops.integrator("DisplacementControl", top, 1, step)
    ops.analysis("Static")
    highest, share = 0.0, 1.0
    while share > 1e-4:
        if ops.analyze(1) != 0:
            share /= 4
        elif ops.getLoadFactor(1) < highest:
            return highest
        else:
            highest, share = ops.getLoadFactor(1), min(2 * share, 1.0)
        ops.integrator("DisplacementControl", top, 1, share * step)
    return math.nan
