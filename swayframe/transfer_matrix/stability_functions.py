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
def shear_stability_functions(q: float, flexibility: float) -> tuple[float, float]:
    """α and β of a member that also strains in shear, by Engesser's theory; `flexibility` is EI/(GA L²).

    It bends as if q were q/(1 - N/GA), and equal end moments shear it, which adds 2 EI/(GA L²) to 1/(α + β).
    """
    alpha, beta = stability_functions(q / (1.0 - q * flexibility))
    loss = flexibility * (alpha + beta) ** 2 / (1.0 + 2.0 * flexibility * (alpha + beta))
    return alpha - loss, beta - loss
