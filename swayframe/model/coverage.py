"""The keys that some analysis cannot honour. It refuses them by name, so that none is ever ignored."""

from collections.abc import Iterator

from swayframe.errors import InputError
from swayframe.model.model import Model

_LOAD_KEYS = ("at", "linear", "over", "temperature", "displacement")

# For each analysis: the keys that it refuses, and the command to use in its place.
_REFUSED = {
    "quake on storey springs": (("local", "temperature", "displacement", "angle"), "pushover"),
    "muto": ((*_LOAD_KEYS, "taper", "only", "rigid_ends", "angle", "shear_strain"), "solve"),
}


def _used(model: Model) -> Iterator[tuple[str, str]]:
    """Each such key that the model uses, and where."""
    if model.shear_strain:
        yield "shear_strain", "shear_strain"
    for name, support in model.supports.items():
        if support.angle:
            yield "angle", f"supports.{name}.angle"
    for name, member in model.members.items():
        if member.is_tapered:
            yield "taper", f"the tapered section of members.{name}"
        if member.only:
            yield "only", f"members.{name}.only"
        if any(member.rigid_ends or ()):
            yield "rigid_ends", f"members.{name}.rigid_ends"
    for at, load in enumerate(model.loads):
        for key in _LOAD_KEYS:
            if getattr(load, key) is not None:
                yield key, f"loads[{at}].{key}"
        if load.axes == "local":
            yield "local", f'loads[{at}].axes = "local"'


def refuse_unhonoured(model: Model, analysis: str) -> None:
    refused, other = _REFUSED[analysis]
    for key, where in _used(model):
        if key in refused:
            raise InputError(f"{analysis} does not take {where}: remove it, or use `swayframe {other}`")
