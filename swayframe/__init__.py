"""In-plane stability and strength of steel frames.

The names in `__all__` are the public interface; docs/python.md describes them. Each is imported on
first use, so that a command loads only the libraries that it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from swayframe.version import __version__ as __version__

if TYPE_CHECKING:
    from swayframe.analyses.buckle.run import buckle as buckle
    from swayframe.analyses.check.run import check as check
    from swayframe.analyses.design.run import design as design
    from swayframe.analyses.export.run import export_opensees as export_opensees
    from swayframe.analyses.frames import full_frame as full_frame
    from swayframe.analyses.ida.run import ida as ida
    from swayframe.analyses.muto.run import muto as muto
    from swayframe.analyses.numabe.run import numabe as numabe
    from swayframe.analyses.plastic_hinges.run import plastic_hinges as plastic_hinges
    from swayframe.analyses.plotting import plot as plot
    from swayframe.analyses.pushover.run import pushover as pushover
    from swayframe.analyses.quake.run import quake as quake
    from swayframe.analyses.reduce.run import reduce as reduce
    from swayframe.analyses.sawaki.run import sawaki as sawaki
    from swayframe.analyses.section.run import section as section
    from swayframe.analyses.size.run import size as size
    from swayframe.analyses.solve.run import solve as solve
    from swayframe.analyses.spectrum.run import spectrum as spectrum
    from swayframe.analyses.strength.run import strength as strength
    from swayframe.analyses.sweep.run import sweep as sweep
    from swayframe.analyses.wakabayashi.run import wakabayashi as wakabayashi
    from swayframe.errors import InputError as InputError
    from swayframe.errors import NoAnswerError as NoAnswerError
    from swayframe.errors import RangeWarning as RangeWarning
    from swayframe.errors import SwayframeError as SwayframeError
    from swayframe.files.motion import Motion as Motion
    from swayframe.files.motions import read_motion as read_motion
    from swayframe.model.building import Brace as Brace
    from swayframe.model.building import Building as Building
    from swayframe.model.building import Wall as Wall
    from swayframe.model.dynamics import Dynamics as Dynamics
    from swayframe.model.frame import Imperfection as Imperfection
    from swayframe.model.frame import Joint as Joint
    from swayframe.model.frame import Limits as Limits
    from swayframe.model.frame import Member as Member
    from swayframe.model.frame import Pushover as Pushover
    from swayframe.model.frame import Support as Support
    from swayframe.model.loads import Load as Load
    from swayframe.model.materials import Material as Material
    from swayframe.model.model import Model as Model
    from swayframe.model.portal import Portal as Portal
    from swayframe.model.reading import load as load
    from swayframe.model.sections import Box as Box
    from swayframe.model.sections import Channel as Channel
    from swayframe.model.sections import ElasticSection as ElasticSection
    from swayframe.model.sections import ISection as ISection
    from swayframe.model.sections import Pipe as Pipe
    from swayframe.model.sections import Rectangle as Rectangle
    from swayframe.model.sections import Residual as Residual
    from swayframe.model.sections import Stiffeners as Stiffeners
    from swayframe.model.sections import Tee as Tee
    from swayframe.model.shear_building import ShearBuilding as ShearBuilding
    from swayframe.model.studies import Sizing as Sizing
    from swayframe.model.studies import Sweep as Sweep
    from swayframe.report.folder import save as save
    from swayframe.report.page import write_report as write_report
    from swayframe.validation.run import validate as validate

_PUBLIC = {
    "analyses.buckle.run": ("buckle",),
    "analyses.design.run": ("design",),
    "analyses.frames": ("full_frame",),
    "analyses.ida.run": ("ida",),
    "analyses.spectrum.run": ("spectrum",),
    "analyses.muto.run": ("muto",),
    "analyses.numabe.run": ("numabe",),
    "analyses.plastic_hinges.run": ("plastic_hinges",),
    "analyses.plotting": ("plot",),
    "analyses.pushover.run": ("pushover",),
    "analyses.quake.run": ("quake",),
    "analyses.reduce.run": ("reduce",),
    "analyses.sawaki.run": ("sawaki",),
    "analyses.section.run": ("section",),
    "analyses.solve.run": ("solve",),
    "analyses.strength.run": ("strength",),
    "analyses.wakabayashi.run": ("wakabayashi",),
    "errors": ("InputError", "NoAnswerError", "RangeWarning", "SwayframeError"),
    "files.motion": ("Motion",),
    "files.motions": ("read_motion",),
    "model.building": ("Brace", "Building", "Wall"),
    "model.dynamics": ("Dynamics",),
    "model.frame": ("Imperfection", "Joint", "Limits", "Member", "Pushover", "Support"),
    "model.loads": ("Load",),
    "model.materials": ("Material",),
    "model.model": ("Model",),
    "model.portal": ("Portal",),
    "model.reading": ("load",),
    "model.sections": (
        "Box",
        "Channel",
        "ElasticSection",
        "ISection",
        "Pipe",
        "Rectangle",
        "Residual",
        "Stiffeners",
        "Tee",
    ),
    "model.shear_building": ("ShearBuilding",),
    "model.studies": ("Sizing", "Sweep"),
    "report.folder": ("save",),
    "analyses.export.run": ("export_opensees",),
    "report.page": ("write_report",),
    "analyses.check.run": ("check",),
    "analyses.size.run": ("size",),
    "analyses.sweep.run": ("sweep",),
    "validation.run": ("validate",),
}
_HOMES = {name: module for module, names in _PUBLIC.items() for name in names}
__all__ = sorted(_HOMES)


if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'swayframe' has no attribute {name!r}")
        return getattr(import_module(f"swayframe.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
