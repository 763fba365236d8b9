"""Any model as nodes and members."""

from swayframe.model.model import Model
from swayframe.model.reading import Source, as_model


def full_frame(model: Source) -> Model:
    """The same model with its `[building]` or `[portal]` spelt out as nodes, members and loads."""
    return as_model(model).with_building_spelt_out()
