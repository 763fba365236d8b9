"""The stability functions of a straight elastic member, with q = N L²/EI and compression positive."""

import math

from swayframe.compiling import compiled_inner


@compiled_inner
def stability_functions(q: float) -> tuple[float, float]:
    """α and β in M_a = (EI/L) (α θa + β θb - (α + β) R): 4 and 2 at q = 0.

    The usual quotients cancel near zero and overflow in tension. With h = sqrt(q)/2 they reduce to

        α - β = 2 h cot h        α + β = 2 h²/(1 - h cot h)

    with coth in tension, and near zero Lambert's fraction h cot h = 1 - h²/(3 - h²/(5 - …)).
    """
    square = q / 4.0
    if abs(square) < 1.0:
        half_sum = 21.0
        for odd in range(19, 1, -2):
            half_sum = odd - square / half_sum
        half_difference = 1.0 - square / half_sum
    else:
        h = math.sqrt(abs(square))
        half_difference = h / (math.tan(h) if q > 0.0 else math.tanh(h))
        half_sum = square / (1.0 - half_difference)
    return half_sum + half_difference, half_sum - half_difference


@compiled_inner
def clamped_roots_below(q: float) -> int:
    """How many buckling loads of a member clamped at both ends lie below q: the poles of α and β.

    With h = sqrt(q)/2 they are h = nπ and tan h = h. The tests are on the same tangent as in
    `stability_functions`, so that the count steps just where the functions change sign.
    """
    if q < 36.0:
        return 0
    h = math.sqrt(q / 4.0)
    turns = int(h / math.pi + 0.25)
    if h / math.pi - turns < 0.25:
        return 2 * turns - (2 if math.tan(h) < 0.0 else 1)
    return 2 * turns - (0 if h / math.tan(h) < 1.0 else 1)
