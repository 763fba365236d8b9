"""A joint as a section whose curvature is its rotation, so that the section kernel serves it too.

A power law is springs side by side that yield one after another (Iwan's model). That gives its
loops without further rules: it unloads at its first stiffness, along the first curve doubled (Masing).
"""

import numpy as np

from swayframe.arrays import Floats
from swayframe.materials.bilinear import Bilinear
from swayframe.model.frame import End, Joint
from swayframe.sections.fibres import FibreGroup, FibreSection

_SPRINGS = 96
# A joint's rotation counts as the strain that it would make if it were spread over one depth.
_REACH = 0.5


def power_law(rotation: Floats, exponent: float) -> Floats:
    """M/Mu = x/(1 + xⁿ)^(1/n), with x the rotation over Mu/k (Kishi and Chen's three parameters)."""
    return np.exp(np.log(rotation) - np.logaddexp(0, exponent * np.log(rotation)) / exponent)


def _springs(exponent: float, count: int) -> tuple[Floats, Floats]:
    """Yield rotations and stiffnesses, spaced so that the chords miss the curve by an equal share."""
    x = np.geomspace(1e-6, 1e5, 4000)
    density = np.cumsum(1 / np.cosh(np.clip(exponent * np.log(x) / 2, -30, 30)))
    knots = np.interp((np.arange(count) + 0.5) / count * density[-1], density, x)
    knots = np.append(knots, knots[-1] * 4 ** (1 / min(exponent, 2)))
    slopes = np.diff(power_law(knots, exponent), prepend=0) / np.diff(knots, prepend=0)
    return knots, -np.diff(slopes, append=0)


def joint_section(joint: End, refine: int) -> FibreSection:
    """Any joint but a rigid one. Its axial strain must be zero, and its N means nothing.

    With E = 1 and fy = 1, a fibre at y yields at a rotation of 1/y.
    """
    if not isinstance(joint, Joint):
        stiffness = 0.0 if isinstance(joint, str) else joint
        return FibreSection(EA=1.0, EI=stiffness, top=_REACH, bottom=-_REACH)
    knots, shares = np.ones((2, 1)) if joint.exponent is None else _springs(joint.exponent, _SPRINGS * refine)
    y = joint.stiffness / (joint.moment * knots)
    area = joint.stiffness * shares / y**2
    # A power law has no yield point.
    yield_points = np.array([[y[0], 0.0]]) if joint.exponent is None else np.empty((0, 2))
    springs = FibreGroup(Bilinear(1.0, 1.0, joint.hardening), y, area, np.zeros_like(y), yield_points)
    return FibreSection(
        EA=area.sum(),
        EI=float(area @ y**2),
        groups=(springs,),
        top=_REACH,
        bottom=-_REACH,
        yield_strain=_REACH * joint.moment / joint.stiffness,
    )
