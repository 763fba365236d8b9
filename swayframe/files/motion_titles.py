"""What the words above a column of accelerations state of it."""

import re
from typing import NamedTuple

from swayframe.errors import InputError
from swayframe.files.cells import tidy
from swayframe.files.motion import is_acceleration
from swayframe.files.unit_names import LENGTH, TIME, size_in_record

_IS = r"(?:\s*[=:,;\t]|\s+(?:of|is|are)\b)?[ \t\"]*"
_NUMBER = r"(\d*[.,]?\d+(?:e-?\d{1,2})?)"
_UNIT = rf"(?:\bunits?|単位){_IS}(?:in\s+(?=[a-z]))?[(\[]?([\w/^*%]+)"
_STEP = (
    r"(?:\bdt|Δt|\bdelta(?:[ _]?t)?|time[ _]?(?:step|increment)|(?:sampl\w+|time)[ _](?:interval|period)"
    r"|^\W*interval|equal (?:spacing|intervals?)|spaced at|時間(?:刻み|間隔))"
    rf"(?:[ _]?[(\[]?(m?s)(?:ec)?[)\]]?)?{_IS}{_NUMBER}[ \t]*(ms)?"
)
_RATE = (
    rf"(?:sampl\w+[ _]*(?:rate|freq\w*)|\bfs|サンプリング\w*)(?:[ _]?[(\[]?hz[)\]]?)?"
    rf"{_IS}{_NUMBER}[ \t]*(khz)?(?![\d.,]*[ \t]*m?s(?:ec\w*)?\b(?!/))"
)
_COUNT = (
    rf"(?:\bnpts|\bndata|n(?:umber|o\.?) of (?:points|samples|data)|データ数){_IS}(\d{{1,12}})"
    r"|(?<![\d.,])(\d{1,12}) +(?:data )?points\b"
)
_SCALE = rf"\b(?:scale|scaling|multiplier|calibration|conversion)(?:[ _]factor)?{_IS}{_NUMBER}"
_VELOCITY = (0, 1, -1)


class Title(NamedTuple):
    """`hints` are the units of acceleration that it only mentions, which may be those of a peak."""

    unit: str | None
    dt: float | None
    points: int | None
    scale: float | None
    hints: list[str]


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def read_title(text: str) -> Title:
    text = tidy(text)
    flags = re.IGNORECASE | re.MULTILINE
    step, rate, count, scale = (re.search(each, text, flags) for each in (_STEP, _RATE, _COUNT, _SCALE))
    units = re.findall(_UNIT, text, flags)
    unit = next(filter(is_acceleration, units), None)
    other = [word for word in units if size_in_record(word, _VELOCITY) or size_in_record(word, LENGTH)]
    if other and not unit and not re.search("acc|加速度", text, flags):
        raise InputError(
            f"is in {other[0]}, which is no acceleration: use the record's file of accelerations"
        )
    dt = None
    if step:
        dt = _number(step[2]) * (size_in_record(step[3] or step[1] or "s", TIME) or 1)
    elif rate:
        dt = 1 / max(_number(rate[1]) * (1e3 if rate[2] else 1), 1e-30)
    hints = list(filter(is_acceleration, re.findall(r"(?:[(\[]|\bin +)([\w/^*%]+)", text, flags)))
    points = int(count[1] or count[2]) if count else None
    return Title(unit, dt, points, _number(scale[1]) if scale else None, hints)
