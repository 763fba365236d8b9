"""What a law of stress against strain provides. Tension is positive.

A law is one module, which holds

    STATE_SIZE                                                       how many numbers a fibre remembers
    update(parameters, strain, committed) -> stress, tangent, trial  compiled, and free of side effects
    a subclass of Law                                                its parameters, by name

`committed` and `trial` are tuples of STATE_SIZE floats: the state at the last converged step, and the
state that this strain would leave. The first of them changes when the fibre yields, and only then.
The tangent may be negative. `parameters` is what `Law.parameters` gives.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Self

from swayframe.arrays import Floats


@dataclass(frozen=True)
class Law(ABC):
    """Fibres whose laws are equal form one group."""

    E: float
    fy: float

    @abstractmethod
    def parameters(self) -> Floats:
        """The numbers that `update` reads, tables included, end to end."""

    @abstractmethod
    def initial_state(self, residual: Floats) -> Floats:
        """The states (STATE_SIZE, fibre) of unstrained fibres that hold these residual stresses."""

    def pulled(self, strain: Floats) -> Floats:
        """The stress of a new fibre, free of residual stress, that is taken straight to each strain.

        Only a steel whose plates may buckle needs it.
        """
        raise NotImplementedError

    def elastic_range(self, residual: Floats) -> tuple[float, float]:
        """The least and the greatest strain between which all these fibres, while new, have a slope of E.

        The fibres are skipped within it, so a law that is curved from the start gives (0, 0).
        """
        return (-self.fy - residual.min()) / self.E, (self.fy - residual.max()) / self.E

    def with_least_hardening(self, hardening: float) -> Self:
        """The law with a slope of at least `hardening` E wherever it would be flat."""
        return self
