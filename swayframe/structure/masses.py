"""The mass at each node of a frame: as given, from its floors, or from the weight of its constant loads."""

import numpy as np

from swayframe.arrays import Floats
from swayframe.errors import InputError
from swayframe.files.unit_names import STANDARD_GRAVITY
from swayframe.model.building import line_name
from swayframe.model.model import Model
from swayframe.model.units import LENGTH
from swayframe.structure.floors import floors_of
from swayframe.structure.frame import CONSTANT, Frame
from swayframe.structure.member_loads import forces_at_nodes


def gravity(model: Model) -> float:
    """Its acceleration, in the model's units."""
    return STANDARD_GRAVITY / model.unit_system.size(LENGTH)


def weights(frame: Frame) -> Floats:
    """The downward constant load that each node bears."""
    return -forces_at_nodes(frame)[CONSTANT, :, 1]


def _floor_masses(model: Model, spelt_out: Model, frame: Frame) -> Floats:
    """Each floor's mass, shared among its columns by the length of floor that is nearest to each."""
    masses = np.zeros(len(frame.xy))
    given = (model.shear_building and model.shear_building.mass) or (model.building and model.building.mass)
    if not given:
        return masses
    if model.building:
        lines = [line_name(line) for line in range(len(model.building.spans) + 1)]
        joints = [[f"{line}{floor + 1}" for line in lines] for floor in range(len(model.building.heights))]
    else:
        floors = floors_of(spelt_out)
        joints = floors.joints[1:] if floors else []
    if not joints or (isinstance(given, tuple) and len(given) != len(joints)):
        raise InputError(
            f"shear_building.mass does not fit the frame's {len(joints)} floors: give one for each, "
            "or give [masses] in its place"
        )
    numbers = {name: at for at, name in enumerate(frame.node_names)}
    for names, mass in zip(joints, np.full(len(joints), given), strict=True):
        nodes = sorted((numbers[name] for name in names), key=lambda node: frame.xy[node, 0])
        x = frame.xy[nodes, 0]
        widths = np.append(x[1:], x[-1]) - np.append(x[0], x[:-1])
        masses[nodes] += mass * (widths / widths.sum() if widths.any() else 1 / len(nodes))
    return masses


def node_masses(model: Model, spelt_out: Model, frame: Frame) -> tuple[Floats, bool]:
    """(node), and whether the constant loads were counted. `frame` is that of the `spelt_out` model."""
    masses = _floor_masses(model, spelt_out, frame)
    masses += [spelt_out.masses.get(name, 0.0) for name in frame.node_names]
    from_loads = model.dynamics.mass_from_loads if model.dynamics else False
    if from_loads is None:
        from_loads = not masses.any()
    if from_loads:
        masses += np.maximum(weights(frame), 0.0) / gravity(model)
    return masses, from_loads
