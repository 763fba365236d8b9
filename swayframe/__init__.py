"""In-plane stability and strength of steel frames.

The names in `__all__` are the public interface; docs/python.md describes them. Each is imported on
first use, so that a command loads only the libraries that it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from swayframe.version import __version__ as __version__

if TYPE_CHECKING:
    from swayframe.analyses.buckle import buckle as buckle
    from swayframe.analyses.frames import full_frame as full_frame
    from swayframe.analyses.muto import muto as muto
    from swayframe.analyses.numabe import numabe as numabe
    from swayframe.analyses.plastic_hinges import plastic_hinges as plastic_hinges
    from swayframe.analyses.pushover import pushover as pushover
    from swayframe.analyses.quake import quake as quake
    from swayframe.analyses.reduce import reduce as reduce
    from swayframe.analyses.sawaki import sawaki as sawaki
    from swayframe.analyses.section import section as section
    from swayframe.analyses.solve import solve as solve
    from swayframe.analyses.strength import strength as strength
    from swayframe.analyses.wakabayashi import wakabayashi as wakabayashi
    from swayframe.errors import InputError as InputError
    from swayframe.errors import NoAnswerError as NoAnswerError
    from swayframe.errors import RangeWarning as RangeWarning
    from swayframe.errors import SwayframeError as SwayframeError
    from swayframe.files.motion import Motion as Motion
    from swayframe.files.motions import read_motion as read_motion
    from swayframe.model.building import Brace as Brace
    from swayframe.model.building import Building as Building
    from swayframe.model.building import Wall as Wall
    from swayframe.model.frame import Imperfection as Imperfection
    from swayframe.model.frame import Joint as Joint
    from swayframe.model.frame import Limits as Limits
    from swayframe.model.frame import Load as Load
    from swayframe.model.frame import Member as Member
    from swayframe.model.frame import Pushover as Pushover
    from swayframe.model.frame import Support as Support
    from swayframe.model.materials import Material as Material
    from swayframe.model.model import Model as Model
    from swayframe.model.portal import Portal as Portal
    from swayframe.model.reading import load as load
    from swayframe.model.sections import Box as Box
    from swayframe.model.sections import ElasticSection as ElasticSection
    from swayframe.model.sections import ISection as ISection
    from swayframe.model.sections import Pipe as Pipe
    from swayframe.model.sections import Rectangle as Rectangle
    from swayframe.model.sections import Residual as Residual
    from swayframe.model.shear_building import ShearBuilding as ShearBuilding
    from swayframe.model.studies import Sizing as Sizing
    from swayframe.model.studies import Sweep as Sweep
    from swayframe.report.folder import save as save
    from swayframe.report.opensees import export_opensees as export_opensees
    from swayframe.report.page import write_report as write_report
    from swayframe.studies.check import check as check
    from swayframe.studies.sizing import size as size
    from swayframe.studies.sweep import sweep as sweep
    from swayframe.validation.runner import validate as validate

_PUBLIC = {
    "analyses.buckle": ("buckle",),
    "analyses.frames": ("full_frame",),
    "analyses.muto": ("muto",),
    "analyses.numabe": ("numabe",),
    "analyses.plastic_hinges": ("plastic_hinges",),
    "analyses.pushover": ("pushover",),
    "analyses.quake": ("quake",),
    "analyses.reduce": ("reduce",),
    "analyses.sawaki": ("sawaki",),
    "analyses.section": ("section",),
    "analyses.solve": ("solve",),
    "analyses.strength": ("strength",),
    "analyses.wakabayashi": ("wakabayashi",),
    "errors": ("InputError", "NoAnswerError", "RangeWarning", "SwayframeError"),
    "files.motion": ("Motion",),
    "files.motions": ("read_motion",),
    "model.building": ("Brace", "Building", "Wall"),
    "model.frame": ("Imperfection", "Joint", "Limits", "Load", "Member", "Pushover", "Support"),
    "model.materials": ("Material",),
    "model.model": ("Model",),
    "model.portal": ("Portal",),
    "model.reading": ("load",),
    "model.sections": ("Box", "ElasticSection", "ISection", "Pipe", "Rectangle", "Residual"),
    "model.shear_building": ("ShearBuilding",),
    "model.studies": ("Sizing", "Sweep"),
    "report.folder": ("save",),
    "report.opensees": ("export_opensees",),
    "report.page": ("write_report",),
    "studies.check": ("check",),
    "studies.sizing": ("size",),
    "studies.sweep": ("sweep",),
    "validation.runner": ("validate",),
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
