"""Supports that are inclined, or that settle.

A state holds each node's movement in global axes, and its equations are in its support's axes. The ground
moves with the load factors: it takes a fixed degree of freedom with it, and the foot of a spring.
"""

from swayframe.arrays import Floats
from swayframe.compiling import compiled_inner
from swayframe.nonlinear.mesh import Mesh
from swayframe.nonlinear.state import UX, UY, State

SIDE_RESIDUAL, SIDE_LOAD = 6, 7  # the columns after an element's six degrees of freedom


@compiled_inner
def along(axis: Floats, vector: Floats) -> float:
    """The component of a node's (x, y, rz) along one of its support's axes."""
    return float(axis[0] * vector[0] + axis[1] * vector[1] + axis[2] * vector[2])


@compiled_inner
def spring_force(mesh: Mesh, state: State, node: int, freedom: int) -> float:
    stretch = along(mesh.axes[node, freedom], state.nodes[node])
    for each in range(len(state.factors)):
        stretch -= state.factors[each] * mesh.settlements[each, node, freedom]
    return float(mesh.springs[node, freedom] * stretch)


@compiled_inner
def to_support(mesh: Mesh, stage: int, node: int, first: int, matrix: Floats) -> None:
    """Turn an element's `matrix` (6, 8) to the support of the node whose three rows begin at `first`.

    What a fixed degree of freedom's settlement does to the others joins the side of the load.
    """
    cos = mesh.axes[node, UX, 0]
    sin = mesh.axes[node, UX, 1]
    for j in range(SIDE_LOAD + 1):
        x = matrix[first + UX, j]
        y = matrix[first + UY, j]
        matrix[first + UX, j] = cos * x + sin * y
        matrix[first + UY, j] = cos * y - sin * x
    for i in range(6):
        x = matrix[i, first + UX]
        y = matrix[i, first + UY]
        matrix[i, first + UX] = cos * x + sin * y
        matrix[i, first + UY] = cos * y - sin * x
        for freedom in (UX, UY):
            if mesh.equations[node, freedom] < 0:
                matrix[i, SIDE_LOAD] += matrix[i, first + freedom] * mesh.settlements[stage, node, freedom]
