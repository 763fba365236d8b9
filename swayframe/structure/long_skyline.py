"""The routines of skyline.py with 32 digits, for frames whose stiffnesses differ too much for 16.

A number is the unevaluated sum of two floats (Dekker's arithmetic), held as the two parts of a complex
number. None of this may be compiled with reassociation, which would cancel the error terms.
"""

from typing import Any

from swayframe.arrays import Floats, Ints
from swayframe.compiling import compiled

Pairs = Any  # a complex array


@compiled
def _add(a: complex, b: complex) -> complex:
    high = a.real + b.real
    taken = high - a.real
    low = (a.real - (high - taken)) + (b.real - taken) + (a.imag + b.imag)
    total = high + low
    return complex(total, low - (total - high))


@compiled
def _times(a: complex, b: complex) -> complex:
    a_split, b_split = 134217729.0 * a.real, 134217729.0 * b.real  # 2²⁷ + 1 halves the digits
    a1, b1 = a_split - (a_split - a.real), b_split - (b_split - b.real)
    a2, b2 = a.real - a1, b.real - b1
    high = a.real * b.real
    low = ((a1 * b1 - high) + a1 * b2 + a2 * b1) + a2 * b2
    return complex(high, low + (a.real * b.imag + a.imag * b.real))


@compiled
def _over(a: complex, b: complex) -> complex:
    guess = complex(a.real / b.real)
    return _add(guess, complex(_add(a, -_times(guess, b)).real / b.real))


@compiled
def assemble(rows: Ints, freedoms: Ints, strains: Floats, stiffness: Floats, values: Pairs) -> None:
    for element in range(len(freedoms)):
        at, b, k = freedoms[element], strains[element], stiffness[element]
        for i in range(6):
            if at[i] >= len(rows) - 1:
                continue
            for m in range(4):
                force = 0j
                for n in range(4):
                    if k[m, n] != 0.0 and b[n, i] != 0.0:
                        force = _add(force, _times(complex(k[m, n]), complex(b[n, i])))
                for j in range(6):
                    if at[j] <= at[i] and force.real != 0.0 and b[m, j] != 0.0:
                        place = rows[at[i] + 1] - 1 - at[i] + at[j]
                        values[place] = _add(values[place], _times(force, complex(b[m, j])))


@compiled
def factorise(rows: Ints, values: Pairs, pivots: Pairs) -> None:
    for i in range(len(pivots)):
        origin = rows[i + 1] - 1 - i
        first = rows[i] - origin
        for j in range(first + 1, i):
            above, total = rows[j + 1] - 1 - j, 0j
            for at in range(max(first, rows[j] - above), j):
                total = _add(total, _times(values[origin + at], values[above + at]))
            values[origin + j] = _add(values[origin + j], -total)
        pivot = values[origin + i]
        for j in range(first, i):
            ratio = _over(values[origin + j], pivots[j])
            pivot = _add(pivot, -_times(ratio, values[origin + j]))
            values[origin + j] = ratio
        pivots[i] = pivot if pivot.real != 0.0 else 1e-32 * abs(values[origin + i].real) + 1e-100


@compiled
def substitute(rows: Ints, values: Pairs, pivots: Pairs, x: Pairs) -> None:
    for i in range(len(pivots)):
        origin = rows[i + 1] - 1 - i
        for j in range(rows[i] - origin, i):
            x[i] = _add(x[i], -_times(values[origin + j], x[j]))
    for i in range(len(pivots)):
        x[i] = _over(x[i], pivots[i])
    for i in range(len(pivots) - 1, -1, -1):
        origin = rows[i + 1] - 1 - i
        for j in range(rows[i] - origin, i):
            x[j] = _add(x[j], -_times(values[origin + j], x[i]))
