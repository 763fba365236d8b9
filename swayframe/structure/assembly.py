"""From elements to the whole mesh: strains, nodal forces, and factors in as many digits as the frame needs.

An element's `stiffness` (4, 4) is its forces per strain. Its first strain is coupled to no other.
"""

from types import ModuleType
from typing import Any, NamedTuple

import numpy as np

from swayframe.arrays import Floats
from swayframe.errors import NoAnswerError
from swayframe.structure import long_skyline, skyline
from swayframe.structure.mesh import Mesh

_EPSILON = float(np.finfo(float).eps)
# Answers are corrected element by element, which squares the error that the factors leave.
_MOST_NOISE = 1e-5
_WORST_CONDITION = 1e24


def strains_of(mesh: Mesh, displacements: Floats) -> Floats:
    found = np.empty((len(mesh.freedoms), 4))
    skyline.element_strains(mesh.freedoms, mesh.strains, displacements, found)
    if (inclined := mesh.inclined).size:  # their two ends' translations are in different axes
        found[inclined] = np.einsum(
            "eij,ej->ei", mesh.strains[inclined], displacements[mesh.freedoms[inclined]]
        )
    return found


def forces_of(stiffness: Floats, strains: Floats) -> Floats:
    forces = np.empty_like(strains)
    skyline.element_forces(stiffness, strains, forces)
    return forces


def gathered(mesh: Mesh, forces: Floats) -> Floats:
    """The loads at the freedoms that these element forces balance."""
    total = np.zeros(mesh.size)
    skyline.nodal_forces(mesh.freedoms, mesh.strains, forces, total)
    return total


class Factors(NamedTuple):
    mesh: Mesh
    values: Any
    pivots: Any

    @property
    def precise(self) -> bool:
        return bool(np.iscomplexobj(self.values))

    @property
    def negatives(self) -> int:
        """The Wittrick-Williams count of the roots passed. The pieces have no roots of their own to add."""
        return int(np.count_nonzero(~(self.pivots.real > 0)))

    @property
    def diagonal(self) -> Floats:
        return np.abs(self.values[self.mesh.rows[1:] - 1].real)

    def solve(self, loads: Floats) -> Floats:
        """Displacements at all freedoms. Loads on those that are held are ignored."""
        x = np.zeros(self.mesh.size, self.values.dtype)
        x[: self.mesh.free] = loads[: self.mesh.free]
        _routines(self.precise).substitute(self.mesh.rows, self.values, self.pivots, x)
        return np.ascontiguousarray(x.real)


def _routines(precise: bool) -> ModuleType:
    return long_skyline if precise else skyline


def factorise(mesh: Mesh, stiffness: Floats, precise: bool) -> Factors:
    kind = complex if precise else float
    values, pivots = np.zeros(mesh.rows[-1], kind), np.empty(mesh.free, kind)
    _routines(precise).assemble(mesh.rows, mesh.freedoms, mesh.strains, stiffness, values)
    _routines(precise).factorise(mesh.rows, values, pivots)
    return Factors(mesh, values, pivots)


def _condition(factors: Factors) -> float:
    """Of the matrix scaled to a unit diagonal, by two steps of inverse iteration."""
    if factors.negatives:
        return np.inf
    root = np.sqrt(factors.diagonal)
    x, growth = np.random.default_rng(0).uniform(-1, 2, len(root)), 1.0
    for _ in range(2 if len(root) else 0):
        x = root * factors.solve(root * x / np.linalg.norm(x))[: len(root)]
        growth = float(np.linalg.norm(x))
    return growth


def too_uneven(mesh: Mesh) -> NoAnswerError:
    frame = mesh.frame
    stiffest = np.argmax(np.maximum(frame.EA, 12 * frame.EI / frame.lengths**2) / frame.lengths)
    return NoAnswerError(
        "the frame's stiffnesses differ too widely for an accurate answer. The stiffest member is "
        f"{frame.member_names[stiffest]}: a million times its neighbours is rigid enough. "
        "Check also for a spring or a section that is all but zero"
    )


def trusted_factors(mesh: Mesh, stiffness: Floats) -> tuple[Factors, float]:
    """Factors of a positive definite stiffness, and the relative error that round-off may leave in them.

    A very stiff link or a long chain of short members takes more digits than a float has.
    """
    factors = factorise(mesh, stiffness, precise=False)
    if (noise := _EPSILON * _condition(factors)) <= _MOST_NOISE:
        return factors, noise
    factors = factorise(mesh, stiffness, precise=True)
    if not (condition := _condition(factors)) <= _WORST_CONDITION:
        raise too_uneven(mesh)
    return factors, _EPSILON**2 * condition
