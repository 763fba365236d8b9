"""The one place where bytes become text."""

import codecs
import re
from pathlib import Path

from swayframe.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a workbook or a zip archive",
    b"\xd0\xcf\x11\xe0": "an old or a password-protected Office file",
    b"\x1f\x8b": "a gzip archive",
    b"%PDF-": "a PDF",
    b"{\\rtf": "rich text",
}
_SEISMIC = {
    "miniSEED": rb"\d{6}[DRQM][ \0][ -~]{12}[\x07\xb0-\xff]",
    "SAC": rb"(?s).{304}(?:\x06\0{3}|\0{3}\x06)",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_SNIFFED = 200_000


def read_bytes(path: Path, limit: int) -> bytes:
    """The contents of a file of at most `limit` bytes."""
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder: name a file in it")
        data = bytearray()
        if path.stat().st_size <= limit:
            with path.open("rb") as file:
                while len(data) <= limit and (block := file.read(1 << 22)):  # a pipe has no size
                    data += block
            if len(data) <= limit:
                return bytes(data)
    except FileNotFoundError:
        raise InputError(f"{path} does not exist: check its name and folder") from None
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {path}: {getattr(error, 'strerror', None) or error}") from None
    raise InputError(f"{path} is larger than the limit of {limit / 1e6:g} MB")


def _is_shift_jis(data: bytes) -> bool:
    """Whether bytes that are not UTF-8 read better as Japanese than as a Western language.

    Most Western text is not valid Shift-JIS. Where it is, its accents and curly quotes turn into rare
    kanji, lone half-width kana, or one kanji inside a word, which Japanese text seldom has.
    """
    try:
        text = data.decode("cp932")
    except UnicodeError:
        return False
    start = max(re.search(r"[^\x00-\x7f]|$", text).start() - 1, 0)  # type: ignore[union-attr]
    text, votes = f" {text[start : start + _SNIFFED]} ", 0
    for run in re.finditer(r"[^\x00-\x7f]+", text):
        codes = [letter.encode("cp932", "replace") for letter in run[0]]
        common = sum(len(code) == 2 and code[0] <= 0x98 for code in codes)
        beside = text[run.start() - 1] + text[run.end()]
        in_a_word = (
            len(codes) == 1 and codes[0][0] > 0x83 and codes[0][1:].isalpha() and beside != beside.upper()
        )
        japanese = (common and not in_a_word) or re.search("[ｦ-ﾟ]{3}", run[0])
        votes += len(codes) if japanese else -1
    return votes > 0


def _encoding_of(data: bytes) -> str:
    # Line ends, digits and punctuation put a zero in every other byte of UTF-16.
    even, odd = data[:_SNIFFED:2].count(0), data[1:_SNIFFED:2].count(0)
    if max(even, odd) > 4 * min(even, odd) + min(len(data), _SNIFFED) // 16:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        data.isascii() or data.decode("utf-8")
    except UnicodeError:
        if _is_shift_jis(data):
            return "cp932"
        return "latin-1" if re.search(rb"[\x81\x8d\x8f\x90\x9d]", data) else "cp1252"
    return "utf-8"


def garbled(text: str) -> str | None:
    """A word that suggests a code page other than the two that we guess, if there is one.

    Taken for Western, such text turns into runs of accents and signs. Taken for Shift-JIS, it turns into
    half-width kana and rare kanji, with none of the common characters of Japanese.
    """
    if text.isascii():
        return None
    accents = "\x80-\xffŒœŠšŸŽžƒˆ˜†‡‰‹›€™"
    western = rf"[{accents}]{{3}}|[À-ß][{accents}](?<![À-Þ]{{2}})(?![a-z])|[a-z][³¹¥¼¾][a-z]"
    kana = "" if re.search("[ぁ-ヿ]", text) or _has_common_kanji(text) else "|[｡-ﾟ]"
    found = re.search(western + kana, text.replace("\xa0", " "))
    return found and text[max(found.start() - 3, 0) : found.end() + 5].replace("\n", " ").strip()


def _has_common_kanji(text: str) -> bool:
    return any(b"\x88" <= letter.encode("cp932", "ignore") < b"\x99" for letter in set(text))


def decode(data: bytes, path: Path, encoding: str | None = None) -> str:
    """The bytes of `path` as text, with plain line ends. A byte-order mark outranks `encoding`."""
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise InputError(f"{path} is {kind}, not plain text: unpack it, or save it as text")
    for kind, signature in _SEISMIC.items():
        if re.match(signature, data):
            raise InputError(f"{path} is a {kind} file, which we do not read: export it as columns of text")
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    encoding = marked or encoding or _encoding_of(data)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise InputError(f'"{encoding}" is not a known encoding: try utf-8, cp932 or cp1252') from None
    except ValueError as error:
        where = f" at byte {error.start}" if isinstance(error, UnicodeDecodeError) else ""
        raise InputError(f"{path} is not {encoding} text{where}: save it as UTF-8") from None
    if "\0" in text or _CONTROL.search(text, 0, _SNIFFED):
        raise InputError(f"{path} is binary or damaged, not plain text: save it as text")
    # Files joined end to end keep their marks, and DOS programs close a file with Ctrl-Z.
    text = text.replace("\ufeff", "").rstrip("\x1a")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: Path, limit: int, encoding: str | None = None) -> str:
    """The text of a file of at most `limit` bytes: Unicode, Shift-JIS or Western, with plain line ends."""
    return decode(read_bytes(path, limit), path, encoding)
