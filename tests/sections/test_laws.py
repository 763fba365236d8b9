"""A law that the package has never seen, written here as a user of materials/law.py would."""

from dataclasses import dataclass

import numpy as np
import pytest

from swayframe.compiling import compiled_inner
from swayframe.materials.bilinear import Bilinear
from swayframe.materials.law import Law
from swayframe.model.frame import Joint
from swayframe.sections import kernel
from swayframe.sections.fibres import FibreGroup, FibreSection
from swayframe.sections.joints import joint_section
from swayframe.sections.table import initial_history, section_table

STATE_SIZE = 2


@compiled_inner
def update(parameters, strain, committed):
    """Past a tensile strain of fy/E it softens at -E/10, and unloads toward its residual stress."""
    E, fy = parameters[0], parameters[1]
    most, residual = committed
    if strain > max(most, fy / E):
        return residual + 1.1 * fy - E * strain / 10, -E / 10, (strain, residual)
    secant = E if most == 0 else 1.1 * fy / most - E / 10
    return residual + secant * strain, secant, committed


@dataclass(frozen=True)
class Softening(Law):
    def parameters(self):
        return np.array([self.E, self.fy])

    def initial_state(self, residual):
        return np.array([0 * residual, residual])


def group(law, y, residual):
    return FibreGroup(law, np.array(y), np.ones(len(y)), np.array(residual), np.empty((0, 2)))


def test_two_laws_keep_their_own_states_in_one_section():
    groups = group(Bilinear(100.0, 1.0), [0.0], [0.0]), group(Softening(100.0, 1.0), [-1.0, 1.0], [0.1, 0.3])
    table = section_table([FibreSection(7.0, 9.0), FibreSection(300.0, 200.0, groups)], least_slope=False)
    history = initial_history(table, np.array([1, 0, 1]))
    assert history.tolist() == [0, 0, 0, 0.1, 0.3] * 2
    own = history[5:]
    # The strains are 0.02, 0.035 and 0.005, so the stresses are 1, 0.1 + 0.75 and 0.3 + 0.5.
    assert kernel.respond(table, 1, own, 0.02, 0.015) == pytest.approx((2.65, 0.05, 90, -110, 90))
    assert history.tolist() == [0, 0, 0, 0.1, 0.3] * 2
    assert kernel.commit(table, 1, own, 0.02, 0.015) == pytest.approx(2 / 3)
    assert kernel.respond(table, 1, own, 0.0, 0.007)[0] == pytest.approx(-1 + (0.1 + 0.15) + (0.3 - 0.7))
    assert kernel.respond(table, 0, history[5:5], 2.0, 3.0) == (14, 27, 7, 0, 9)
    assert kernel.commit(table, 0, history[5:5], 2.0, 3.0) == kernel.yield_ratio(table, 0, 2.0, 3.0) == 0


def test_a_joint_is_a_section_whose_curvature_is_its_rotation():
    joint = Joint(law="elastic-plastic", stiffness=1000, moment=5, hardening=0.1)
    table = section_table([joint_section(each, 1) for each in (joint, 40.0, "pinned")])
    history = initial_history(table, np.arange(3))
    moments = [kernel.respond(table, at, history, 0.0, 0.015)[1] for at in range(3)]
    assert moments == pytest.approx([6, 0.6, 0])
    assert kernel.yield_ratio(table, 0, 0.0, -0.005) == pytest.approx(1)
    assert kernel.stays_elastic(table.sections[0], 0.0, 0.0049)
    assert not kernel.stays_elastic(table.sections[0], 0.0, 0.0051)
