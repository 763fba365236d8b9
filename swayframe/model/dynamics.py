"""How the frame itself is shaken."""

from typing import Annotated, Literal

from pydantic import Field

from swayframe.model.table import Table
from swayframe.model.values import Ratio


class Dynamics(Table):
    """With this table, `quake` shakes the frame itself and not its storey springs.

    `damping` is the first mode's ratio. The `damping_model` "modal" gives every mode that ratio, and "mass"
    is proportional to the mass. A storey drift of `drift_limit` times its height is a collapse.
    `mass_from_loads` adds the mass that the constant loads weigh; by default it does if no mass is given.
    """

    damping: Annotated[Ratio, Field(ge=0, lt=1)] = 0.02
    damping_model: Literal["modal", "mass"] = "modal"
    drift_limit: Annotated[Ratio, Field(gt=0, le=0.5)] = 0.1
    mass_from_loads: bool | None = None
