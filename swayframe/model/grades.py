"""The nominal strengths of common structural steels, in MPa, by the thickness of the plate in mm."""

import math
import re
from typing import NamedTuple

from swayframe.model.table import fold, suggest


class Grade(NamedTuple):
    source: str
    E: float
    steps: tuple[tuple[float, float, float], ...]  # the greatest thickness, fy and fu


def _jis(source: str, fu: float, *yields: float, ends: tuple[float, ...] = (16, 40, 75, 100)) -> Grade:
    return Grade(source, 205e3, tuple((end, fy, fu) for end, fy in zip(ends, yields, strict=True)))


def _en(thin: tuple[float, float], thick: tuple[float, float]) -> Grade:
    return Grade("EN 1993-1-1:2005, Table 3.1", 210e3, ((40, *thin), (80, *thick)))


def _astm(source: str, fy: float, fu: float, end: float = math.inf) -> Grade:
    return Grade(source, 200e3, ((end, fy, fu),))


GRADES = {
    "SS400": _jis("JIS G 3101", 400, 245, 235, 215, 215),
    "SM400": _jis("JIS G 3106", 400, 245, 235, 215, 215),
    "SM490": _jis("JIS G 3106", 490, 325, 315, 295, 295),
    "SM490Y": _jis("JIS G 3106", 490, 365, 355, 335, 325),
    "SM520": _jis("JIS G 3106", 520, 365, 355, 335, 325),
    "SM570": _jis("JIS G 3106", 570, 460, 450, 430, 420),
    "SN400": _jis("JIS G 3136", 400, 235, 215, ends=(40, 100)),
    "SN490": _jis("JIS G 3136", 490, 325, 295, ends=(40, 100)),
    "SBHS400": _jis("JIS G 3140", 490, 400, ends=(100,)),
    "SBHS500": _jis("JIS G 3140", 570, 500, ends=(100,)),
    "STK400": _jis("JIS G 3444", 400, 235, ends=(math.inf,)),
    "STK490": _jis("JIS G 3444", 490, 315, ends=(math.inf,)),
    "STKR400": _jis("JIS G 3466", 400, 245, ends=(math.inf,)),
    "STKR490": _jis("JIS G 3466", 490, 325, ends=(math.inf,)),
    "BCR295": _jis("JISF MDCR 0002", 400, 295, ends=(22,)),
    "BCP235": _jis("JISF MDCR 0003", 400, 235, ends=(40,)),
    "BCP325": _jis("JISF MDCR 0003", 490, 325, ends=(40,)),
    "S235": _en((235, 360), (215, 360)),
    "S275": _en((275, 430), (255, 410)),
    "S355": _en((355, 490), (335, 470)),
    "S420": _en((420, 520), (390, 500)),
    "S460": _en((460, 540), (430, 530)),
    "A36": _astm("ASTM A36", 250, 400, 200),
    "A572-50": _astm("ASTM A572", 345, 450, 100),
    "A992": _astm("ASTM A992", 345, 450),
    "A500-B": _astm("ASTM A500, shaped tubing", 315, 400),
    "A500-C": _astm("ASTM A500, shaped tubing", 345, 425),
}
# What may follow a JIS or EN name without changing its strengths: toughness, delivery and hollow sections.
_QUALITY = re.compile(r"(?<=\d)(y?)[abc]$|(?<=^s\d{3})(?:[jk][r02]|[nm]l?)?h?(?:\+(?:n|m|ar))?$")


def _compact(name: str) -> str:
    return re.sub(r"^(?:astm|jis|en)|gr(?:ade|\.)?", "", fold(name[:80]).replace("_", ""))


def grade_named(name: str) -> Grade:
    by_name = {_compact(known): grade for known, grade in GRADES.items()}
    compact = _compact(name)
    found = by_name.get(compact) or by_name.get(_QUALITY.sub(lambda match: match[1] or "", compact))
    if found is None:
        raise ValueError(f'grade: "{name[:80]}" is not known: {suggest(name, GRADES)} Or give fy and fu')
    return found
