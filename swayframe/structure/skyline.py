"""A symmetric matrix stored row by row from its first non-zero entry to its diagonal, and its L D Lᵀ factors.

Row i is `values[rows[i]:rows[i + 1]]`. Without pivoting the profile does not fill in, and by Sylvester's
law the negative pivots count the negative eigenvalues. Freedoms numbered past the last row are held.
"""

from swayframe.arrays import Floats, Ints
from swayframe.compiling import compiled_inner


@compiled_inner
def assemble(rows: Ints, freedoms: Ints, strains: Floats, stiffness: Floats, values: Floats) -> None:
    """Add Bᵀ k B of each element, where B is its `strains` and k its `stiffness`."""
    free = len(rows) - 1
    for element in range(len(freedoms)):
        at, b, k = freedoms[element], strains[element], stiffness[element]
        for i in range(6):
            if at[i] < free:
                f0 = k[0, 0] * b[0, i]
                f1 = k[1, 1] * b[1, i] + k[1, 2] * b[2, i] + k[1, 3] * b[3, i]
                f2 = k[2, 1] * b[1, i] + k[2, 2] * b[2, i] + k[2, 3] * b[3, i]
                f3 = k[3, 1] * b[1, i] + k[3, 2] * b[2, i] + k[3, 3] * b[3, i]
                origin = rows[at[i] + 1] - 1 - at[i]
                for j in range(6):
                    if at[j] <= at[i]:
                        values[origin + at[j]] += f0 * b[0, j] + f1 * b[1, j] + f2 * b[2, j] + f3 * b[3, j]


@compiled_inner
def factorise(rows: Ints, values: Floats, pivots: Floats) -> None:
    """Overwrite the entries left of the diagonal with L, and fill `pivots` with D. The diagonal is kept."""
    for i in range(len(pivots)):
        row = values[rows[i] : rows[i + 1]]
        first = i + 1 - len(row)
        for j in range(first + 1, i):
            shared = min(j - first, rows[j + 1] - rows[j] - 1)
            mine, above = row[j - first - shared :], values[rows[j + 1] - 1 - shared :]
            total = 0.0
            for at in range(shared):
                total += mine[at] * above[at]
            row[j - first] -= total
        pivot, earlier = row[-1], pivots[first:]
        for at in range(i - first):
            ratio = row[at] / earlier[at]
            pivot -= ratio * row[at]
            row[at] = ratio
        pivots[i] = pivot if pivot != 0.0 else 1e-16 * abs(row[-1]) + 1e-100


@compiled_inner
def substitute(rows: Ints, values: Floats, pivots: Floats, x: Floats) -> None:
    """Overwrite the loads `x` with the displacements."""
    for i in range(len(pivots)):
        row = values[rows[i] : rows[i + 1] - 1]
        before, total = x[i - len(row) :], 0.0
        for at in range(len(row)):
            total += row[at] * before[at]
        x[i] -= total
    for i in range(len(pivots)):
        x[i] /= pivots[i]
    for i in range(len(pivots) - 1, -1, -1):
        row = values[rows[i] : rows[i + 1] - 1]
        before, known = x[i - len(row) :], x[i]
        for at in range(len(row)):
            before[at] -= row[at] * known


@compiled_inner
def element_strains(freedoms: Ints, strains: Floats, x: Floats, found: Floats) -> None:
    """B x of each element. Only the difference of its ends' translations strains it."""
    for element in range(len(freedoms)):
        at, b = freedoms[element], strains[element]
        dx, dy = x[at[3]] - x[at[0]], x[at[4]] - x[at[1]]
        for i in range(4):
            found[element, i] = b[i, 3] * dx + b[i, 4] * dy + b[i, 2] * x[at[2]] + b[i, 5] * x[at[5]]


@compiled_inner
def element_forces(stiffness: Floats, strains: Floats, forces: Floats) -> None:
    """k times the strains of each element. Its first strain is coupled to no other."""
    for element in range(len(strains)):
        k, strain = stiffness[element], strains[element]
        forces[element, 0] = k[0, 0] * strain[0]
        for i in range(1, 4):
            forces[element, i] = k[i, 1] * strain[1] + k[i, 2] * strain[2] + k[i, 3] * strain[3]


@compiled_inner
def nodal_forces(freedoms: Ints, strains: Floats, forces: Floats, total: Floats) -> None:
    """Add Bᵀ times each element's `forces` to `total`."""
    for element in range(len(freedoms)):
        b, f = strains[element], forces[element]
        for i in range(6):
            total[freedoms[element, i]] += b[0, i] * f[0] + b[1, i] * f[1] + b[2, i] * f[2] + b[3, i] * f[3]
