"""What the two fits share. All constants are positive, so they work on logarithms."""

import json
from pathlib import Path

import numpy as np

from swayframe import Model
from swayframe.sections import fibres
from swayframe.sections.buckling import constants
from swayframe.sections.properties import properties


def in_force(group: str) -> np.ndarray:
    return np.log(list(vars(getattr(constants, group.upper())).values()))


def use(group: str, logs: np.ndarray) -> None:
    values = vars(getattr(constants, group.upper()))
    values.update(zip(list(values), np.exp(logs).tolist(), strict=True))
    fibres._cut.cache_clear()


def store(group: str, logs: np.ndarray) -> None:
    path = Path(constants.__file__).with_suffix(".json")
    groups = json.loads(path.read_text(encoding="utf-8"))
    groups[group] = {
        key: float(f"{value:.3g}") for key, value in zip(groups[group], np.exp(logs), strict=True)
    }
    path.write_text(json.dumps(groups, indent=2) + "\n", encoding="utf-8")
    use(group, np.log(list(groups[group].values())))
    print(group, groups[group])


def column(model: Model) -> tuple[fibres.FibreSection, float]:
    """The section's fibres, and its shear rigidity."""
    steel = model.materials["steel"]
    shear_rigidity = steel.E / (2 + 2 * steel.nu) * properties(model.sections["column"]).shear_area
    return fibres.fibre_section(model, "column"), shear_rigidity
