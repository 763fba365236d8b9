"""LDLᵀ of a symmetric matrix that is stored by columns, each from its first entry down to the diagonal.

Entry (i, j), i <= j, lies at diagonal[j] - j + i. LAPACK's banded routines either need a positive
definite matrix or pivot, and so cannot count the negative eigenvalues that tell a stable state.
"""

from swayframe.arrays import Floats, Ints
from swayframe.compiling import compiled_inner


@compiled_inner
def _top(diagonal: Ints, j: int) -> int:
    return int(j + 1 - (diagonal[j] - diagonal[j - 1])) if j else 0


@compiled_inner
def dot(first: Floats, second: Floats) -> float:
    total = 0.0
    for i in range(len(first)):
        total += first[i] * second[i]
    return total


@compiled_inner
def factorise(matrix: Floats, diagonal: Ints) -> int:
    """Factorise in place. Returns the number of negative eigenvalues (Sylvester's law of inertia)."""
    negative = 0
    for j in range(len(diagonal)):
        top, column = _top(diagonal, j), diagonal[j] - j
        for i in range(top + 1, j):
            common, other = max(top, _top(diagonal, i)), diagonal[i] - i
            matrix[column + i] -= dot(
                matrix[other + common : other + i], matrix[column + common : column + i]
            )
        for i in range(top, j):
            entry = matrix[column + i]
            matrix[column + i] = entry / matrix[diagonal[i]]
            matrix[column + j] -= entry * matrix[column + i]
        negative += matrix[column + j] < 0
    return negative


@compiled_inner
def substitute(matrix: Floats, diagonal: Ints, side: Floats) -> None:
    """Replace a right-hand side by the solution."""
    for j in range(len(diagonal)):
        top = _top(diagonal, j)
        side[j] -= dot(matrix[diagonal[j] - j + top : diagonal[j]], side[top:j])
    for j in range(len(diagonal)):
        side[j] /= matrix[diagonal[j]]
    for j in range(len(diagonal) - 1, -1, -1):
        for i in range(_top(diagonal, j), j):
            side[i] -= matrix[diagonal[j] - j + i] * side[j]
