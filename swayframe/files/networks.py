"""The layouts of PEER's AT2 files and of NIED's K-NET and KiK-net files, and what all networks' share."""

import re

import numpy as np

from swayframe.arrays import Floats
from swayframe.errors import InputError
from swayframe.files.cells import tidy, to_number
from swayframe.files.motion import UNITS, Motion, is_acceleration

_HEAD = 5000  # characters within which a header lies
_NUMBER = r"(\d*[.,]?\d+(?:e[-+]?\d{1,3})?|\d+\.)"
_PEER_HEADERS = (
    re.compile(rf"NPTS\s*=\s*(\d{{1,12}})[\s,;\"]+DT\s*=\s*{_NUMBER}.*", re.IGNORECASE),
    re.compile(rf"^[ \t\"]*(\d{{1,12}})[ \t,]+{_NUMBER}[ \t,]+NPTS[\s,]+DT.*", re.IGNORECASE | re.MULTILINE),
)
_NOT_READ = {
    "the SMC format of the USGS": r"\A\s*\d (?:\w*CORRECTED ACCELEROGRAM|VELOCITY|DISPLACEMENT) *\n",
    "the COSMOS format": r"\(Format v\d\d\.\d\d with",
    "the format of GeoNet": r"\A.*accelerogram.*(?:GNS Science|Geological (?:and|&) Nuclear)",
    "CESMD's V1 format, of uncorrected records": r"\A\s*UNCORRECTED ACCELEROGRAM DATA",
    "CESMD's V3 format, of spectra": r"\A\s*RESPONSE AND FOURIER AMPLITUDE SPECTRA",
    "the format of Iran's BHRC": r"\A\s*\* VOL1DS FILE",
}
VERTICAL = "This component is vertical, and is applied here as a horizontal one."
CUT_SHORT = "the record is truncated. Fetch it again"


def free_numbers(text: str, start: int) -> Floats:
    """Every number from `start` on, however many a line. Fortran lets a minus touch the one before."""
    body = text[start:]
    try:
        values = np.array(body.split(), dtype=float)
        if (np.abs(values) < 1e30).all():
            return values
    except ValueError:
        pass
    found = []
    for number, line in enumerate(body.split("\n"), text.count("\n", 0, start) + 1):
        if re.match(r"\s*(#(?![A-Z])|\*+ *end|end of)", line, re.IGNORECASE):
            continue
        for word in re.sub(
            r"(?<=\d)-|[,;]\s|[,;]$", lambda m: " -" if m[0] == "-" else " ", tidy(line)
        ).split():
            found.append(to_number(word, ""))
            if not abs(found[-1]) < 1e30:
                cut = f"; if the file ends there, {CUT_SHORT}" * text.rstrip().endswith(word)
                raise InputError(f'line {number}: "{word[:40]}" is not a number{cut}')
    return np.array(found)


def is_vertical(component: str) -> bool:
    """By its name, such as UP, U-D, V or a channel code like HNZ, after any word for acceleration."""
    name = re.sub(r"(?i)^(?:acc[a-z]*|a)(?=[\W_]|z$)|\(.*\)|[\W_]", "", component)
    return bool(re.fullmatch(r"(?i)UP|DO?WN|UD\d?|V|VER|VRT|VERT\w*|(?:[BEHS][HLNG])?Z|上下.*|鉛直.*", name))


def ends_within_a_number(body: str, rows: int | None = None) -> bool:
    """Whether data stop with no line end, on a number with fewer digits than all its fellows before it.

    With `rows`, its fellows are the last numbers of so many lines. A bare 0 is whole if there is another.
    """
    tail = "\n".join(body[-4000:].split("\n")[-(rows or 4000) :])
    words = re.findall(r"[^\s,;]+$" if rows else r"[^\s,;]+", tail, re.MULTILINE)
    *before, last = [len(word.partition(".")[2]) for word in words[1:][-60:]] or [0]
    cut = not body[-1:].isspace() and len(before) > 15 and len(set(before)) == 1 and last < before[0]
    return cut and not (words[-1] == "0" and re.search(r"[\s,;]0[ \t]*\n", body))


def counted(values: Floats, count: int, key: str) -> Floats:
    """As many values as the header states under `key`. Zeros may fill the last line."""
    if len(values) < count:
        raise InputError(f"has {len(values)} of the {count} points that its header states: {CUT_SHORT}")
    if values[count:].any():
        raise InputError(f"has {len(values)} points, and its header states {count}: correct {key}")
    return values[:count]


def against_peak(values: Floats, stated: float, unit: str) -> list[str]:
    peak = np.abs(values).max(initial=0)
    wrong = abs(peak - abs(stated)) > 0.01 * abs(stated) + 0.001
    return [f"The record's peak is {peak:.5g} {unit}, and its header states {stated:g} {unit}."] * bool(wrong)


def refuse_other_formats(text: str) -> None:
    for name, signature in _NOT_READ.items():
        if re.search(signature, text[:_HEAD], re.IGNORECASE):
            raise InputError(
                f"is in {name}, which we do not read: use the record's PEER AT2, ESM or CESMD V2 file, "
                "or save its accelerations as one column"
            )


def _peer_header(text: str) -> re.Match[str] | None:
    return next(filter(None, (header.search(text, 0, _HEAD) for header in _PEER_HEADERS)), None)


def is_peer(text: str) -> bool:
    return bool(_peer_header(text) or re.match(r"\s*(PEER|PACIFIC ENG).*STRONG.MOTION", text))


def read_peer(text: str, name: str, unit: str | None) -> Motion:
    """Three lines of words, then `NPTS= 4096, DT= .01 SEC` or `4096 0.01 NPTS, DT`, then the values."""
    header = _peer_header(text)
    if header is None:
        raise InputError("has no line with NPTS and DT: its header is damaged or truncated")
    title, count, dt = text[: header.start()], int(header[1]), float(header[2].replace(",", "."))
    if other := re.search(r"(VELOCITY|DISPLACEMENT) +TIME", title, re.IGNORECASE):
        raise InputError(f"holds {other[1].lower()}, not acceleration: use the record's AT2 file")
    stated = re.search(r"UNITS\s+OF\s+([\w/^*]+)", title, re.IGNORECASE)
    unit = stated[1].lower() if stated and is_acceleration(stated[1]) else unit
    if unit is None:
        raise InputError(f"does not give the unit of its accelerations: give --unit with {UNITS}")
    values = free_numbers(text, header.end())
    kept = counted(values, count, "NPTS")
    if len(values) == count and ends_within_a_number(re.sub(r"(?<=\d)-", " ", text[header.end() :][-4000:])):
        raise InputError(f"ends in the middle of a number: {CUT_SHORT}")
    # The component ends a line of the title, after a comma or a space.
    names = re.findall(r"[ ,]([^\s,]+?) *(?:\(.*\))? *$", title, re.MULTILINE)
    vertical = any(is_vertical(name) or is_vertical(name.rpartition("-")[2]) for name in names)
    return Motion(kept, dt, unit, name, warnings=(VERTICAL,) * vertical)


def is_knet(text: str) -> bool:
    return bool(re.search(r"^\s*Origin Time.*\n\s*Lat\.", text[:_HEAD], re.IGNORECASE | re.MULTILINE))


def read_knet(text: str, name: str) -> Motion:
    """Seventeen lines of header, then counts. Times the scale factor, less their mean, they are gal."""

    def field(label: str, pattern: str) -> re.Match[str]:
        words = r"\s*".join(map(re.escape, label.split()))
        found = re.search(rf"^[ \t]*{words}[ \t]*{pattern}", text[:_HEAD], re.IGNORECASE | re.MULTILINE)
        if found is None:
            raise InputError(f'has no readable line "{label}": its header is damaged or truncated')
        return found

    def numbers(label: str, pattern: str = _NUMBER) -> list[float]:
        found = [float(each.replace(",", ".")) for each in field(label, pattern).groups()]
        if not all(1e-30 < each < 1e30 for each in found):
            raise InputError(f'has "{label}" out of range: its header is damaged')
        return found

    (rate,), (duration,) = numbers("Sampling Freq(Hz)"), numbers("Duration Time(s)")
    gal, counts = numbers("Scale Factor", rf"{_NUMBER}\s*\(gal\)\s*/\s*{_NUMBER}")
    values, count = free_numbers(text, field("Memo.", ".*").end()) * (gal / counts), round(rate * duration)
    if len(values) < max(count, 2):
        raise InputError(f"has {len(values)} of the {count} points that its header states: {CUT_SHORT}")
    if len(values) > count + rate:
        raise InputError(f"has {len(values)} points, and its header states {count}: correct its duration")
    before, last = (
        (len(line.rstrip()) % 9 for line in text[-400:].split("\n")[-2:]) if "\n" in text[-400:] else (0, 0)
    )
    if not text[-1].isspace() and before == 8 != last:  # each count ends in the eighth of nine places
        raise InputError(f"ends in the middle of a number: {CUT_SHORT}")
    values -= values.mean()
    warnings = against_peak(values, float(field("Max. Acc. (gal)", _NUMBER)[1].replace(",", ".")), "gal")
    direction = field("Dir.", r"(\S*)")[1]
    warnings += [VERTICAL] * (
        is_vertical(direction) or direction in ("3", "6")
    )  # KiK-net numbers its channels
    return Motion(values, 1 / rate, "gal", name, warnings=tuple(warnings))
