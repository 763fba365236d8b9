"""A tensile coupon's points of [strain, stress], and the strengths that they show."""

from itertools import accumulate, pairwise

Points = tuple[tuple[float, float], ...]

PROOF_STRAIN = 0.002
_ELASTIC_SCATTER = 0.05  # a point is elastic if its strain is within this share of stress/E
_STEEPEST = 1.25  # the most by which the curve may outrun E
_SOFTEST = 0.25  # the least share of E that its first leg may have


def _check(curve: Points, E: float) -> None:
    if any(after[0] < before[0] for before, after in pairwise(curve)):
        raise ValueError("curve: the strains must rise from point to point")
    strongest = max(stress for _, stress in curve)
    if strongest <= 0:
        raise ValueError("curve: give points of [strain, stress], positive in tension")
    strain, stress = next(point for point in curve if point[1] >= strongest / 3)
    if stress > _STEEPEST * E * strain or stress < _SOFTEST * E * strain:
        raise ValueError(
            f"curve: the point [{strain:g}, {stress:g}] does not fit E = {E:g}. Give [strain, stress], with "
            "the strain as a plain number such as 0.002, not in per cent, and begin in the elastic range"
        )


def plastic_curve(curve: Points, E: float) -> Points:
    """Points of (plastic strain, stress) from the elastic limit to the greatest stress.

    Necking is cut off, and an upper yield point or any other hump is levelled to the stress that follows it.
    """
    _check(curve, E)
    strains, stresses = zip(*curve, strict=True)
    end = len(curve) - stresses[::-1].index(max(stresses))
    level = list(accumulate(stresses[end - 1 :: -1], min))[::-1]
    found: list[tuple[float, float]] = []
    for strain, stress in zip(strains, level, strict=False):
        plastic = strain - stress / E
        if stress < level[-1] / 3:
            continue
        if plastic <= _ELASTIC_SCATTER * stress / E:
            found = [(0.0, stress)]
        elif not found:
            found = [(0.0, stress * stress / (E * strain)), (plastic, stress)]
        elif plastic > found[-1][0]:
            found.append((plastic, stress))
    if found[-1][0] < PROOF_STRAIN:
        raise ValueError("curve: it must reach its greatest stress at a plastic strain of 0.002 or more")
    return tuple(found)


def proof_stress(points: Points) -> float:
    """The stress of a plastic curve at a plastic strain of 0.2%."""
    (start, low), (end, high) = next(pair for pair in pairwise(points) if pair[1][0] >= PROOF_STRAIN)
    return low + (high - low) * (PROOF_STRAIN - start) / (end - start)
