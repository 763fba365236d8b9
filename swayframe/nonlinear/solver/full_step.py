"""The most that one step may change a frame. Steps and Newton's corrections are measured against it."""

from swayframe.arrays import Records
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.state import UX, UY, State

# A full step adds to a strain some yield strains, and a multiple of what it has gained on this leg. The
# allowance for an element's mean is small, so that yield spreads over several steps. That for a single point
# is large, because a hinge may grow quickly.
_MEAN_YIELDS = 0.4
_MEAN_GROWTH = 0.6
_POINT_YIELDS = 8.0
_POINT_GROWTH = 4.0
_ANGLE = 0.05  # rad, for any bar; over so little its direction is linear in its angle to 0.1%
ELASTIC_STRAIN = 0.02  # stands for the yield strain where there is none


@compiled_inner
def full_steps(
    elements: Records, points: Records, size: float, origin: Records, committed: Records, change: State
) -> float:
    """How many full steps a `change` amounts to, on a leg that has come from `origin` to `committed`."""
    steps = 0.0
    for node in change.nodes:
        steps = max(steps, (abs(node[UX]) + abs(node[UY])) / (_ANGLE * size))
    for element in elements:
        total = total_so_far = 0.0
        for p in range(element.first_point, element.last_point):
            point = points[p]
            so_far = abs(committed[p].strain - origin[p].strain)
            so_far += abs(committed[p].curvature - origin[p].curvature) * point.reach
            strain = abs(change.points[p].strain) + abs(change.points[p].curvature) * point.reach
            total += strain * (point.before + point.after)
            total_so_far += so_far * (point.before + point.after)
            allowed = _POINT_YIELDS * min(point.yield_strain, ELASTIC_STRAIN) + _POINT_GROWTH * so_far
            if strain > steps * allowed:
                steps = strain / allowed
            steps = max(steps, abs(change.points[p].angle) * (1 / _ANGLE))
        allowed = _MEAN_YIELDS * element.strain_scale * element.length + _MEAN_GROWTH * total_so_far
        steps = max(steps, total / allowed)
    return steps
