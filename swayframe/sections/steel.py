"""The one law of steel: bilinear, with elastic unloading and kinematic hardening.

It is an elastic spring of stiffness h E beside an elastic-perfectly plastic one of (1 - h) E:

    stress = h (E strain + residual) + (1 - h) clip(E strain + offset, -fy, fy)

The only state is `offset`: the residual stress less E times the second spring's plastic strain.
Joints and storey springs use the same law, with their own stiffness and strength.
"""

from swayframe.compiling import compiled_inner


@compiled_inner
def clip_to_yield(trial: float, fy: float) -> float:
    """The stress in the elastic-perfectly plastic spring, from its elastic trial stress."""
    capped = trial if trial < fy else fy
    return capped if capped > -fy else -fy


@compiled_inner
def bilinear(
    E: float, fy: float, hardening: float, strain: float, offset: float
) -> tuple[float, float, float]:
    """Stress, tangent modulus and new offset at a strain, without residual stress. The offset starts at 0."""
    trial = E * strain + offset
    plastic = clip_to_yield(trial, fy)
    stress = hardening * E * strain + (1.0 - hardening) * plastic
    return stress, E if plastic == trial else hardening * E, offset + (plastic - trial)
