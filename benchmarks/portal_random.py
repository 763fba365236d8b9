"""10,000 random portals: does each reach a peak, and is it the peak that a finer analysis finds?"""

import numpy as np

from swayframe.model.model import Model
from swayframe.studies.inputs import with_arrays
from swayframe.transfer_matrix import events
from swayframe.transfer_matrix.batch import solve_portals
from swayframe.transfer_matrix.column import LOAD
from swayframe.transfer_matrix.portal import portal_column
from swayframe.validation.nakai1986 import table6_frame

COUNT = 5000  # for each welded pattern


def random_portals(pattern: str, random: np.random.Generator) -> Model:
    def some_zero(values: np.ndarray, share: float) -> np.ndarray:
        return np.where(random.random(COUNT) < share, 0.0, values)

    model = table6_frame().with_values({"sections.column.residual.pattern": pattern})
    for route, values in {
        ("portal", "stiffness_ratio"): some_zero(random.uniform(0, 20, COUNT), 0.15),
        ("portal", "slenderness"): np.exp(random.uniform(np.log(0.05), np.log(2.5), COUNT)),
        ("portal", "lateral_ratio"): some_zero(random.uniform(0, 0.1, COUNT), 0.5),
        ("sections", "column", "residual", "compression"): some_zero(random.uniform(0, 0.6, COUNT), 0.1),
    }.items():
        model = with_arrays(model, route, values)
    return model


def main() -> None:
    random = np.random.default_rng(1986)
    for pattern in ("welded-linear", "welded-block"):
        column = portal_column(random_portals(pattern, random))
        default, finer = solve_portals(column, COUNT), solve_portals(column, COUNT, refine=3)
        errors = default.end[:, LOAD] / finer.end[:, LOAD] - 1
        print(
            f"{pattern}: {(default.endings == events.PEAK).sum()} of {COUNT} reach a confirmed peak; against "
            f"refine=3 from {errors.min():+.2%} to {errors.max():+.2%}, rms {np.sqrt(np.mean(errors**2)):.2%}"
        )


if __name__ == "__main__":
    main()
