"""Mending what word processors, Japanese keyboards and habit do to TOML and JSON.

Only what has one possible meaning is mended. Text in quotes is never touched, and lines keep their numbers.
"""

import json
import re

from swayframe.model.numerals import with_point
from swayframe.model.table import fold

_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {ord("、"): ord(",")}
_NARROW |= {ord(space): ord(" ") for space in "\u3000\xa0\u2002\u2003\u2007\u2009\u202f\f\v"}
_NARROW |= {ord(unseen): ord(" ") for unseen in "\u200b\u200e\u200f\u2060"}
_STRING = r'''"""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?'{3,5}|"(?:\\.|[^"\\\n])*+"|'[^'\n]*+\''''
_CURLY = r"""["“”„«＂][^"“”»＂\n]*+["“”»＂]|['‘’‚＇][^'‘’＇\n]*+['‘’＇]|「[^」\n]*+」"""
_WHOLLY_CURLY = r"""[“”„«＂][^“”»＂\n=]*+[“”»＂]"""  # it may hold a straight inch mark
_TOKEN = re.compile(
    rf"(?P<string>{_STRING})|(?P<curly>{_WHOLLY_CURLY}|{_CURLY})|(?P<comment>(?:[#＃]|//)[^\n]*)"
    r"""|(?P<open>["'“”„«＂‘’‚＇「][^\n]*)|(?P<mark>[][{}=\n［］｛｝＝])"""
    r"""|(?P<bare>(?:[^][{}=\n［］｛｝＝#＃"'“”„«＂‘’‚＇「/]|/(?!/))+)""",
    re.DOTALL,
)
_QUOTED_OR_COMMENT = re.compile(rf"""{_STRING}|[#"'][^\n]*""", re.DOTALL)
_LIST_OF_NUMBERS = re.compile(r"\[[-+\d\s.,eE]*\]")
_NUMBER = re.compile(r"(?<![\w.,])[.,]?\d[\d.,]*(?<!,)")


class SlipError(ValueError):
    """What is wrong at a line, counted from 1."""

    def __init__(self, line: int, cause: str) -> None:
        super().__init__(cause)
        self.line = line


def without_text(text: str) -> str:
    """The file with its comments and quoted text struck out."""
    return _QUOTED_OR_COMMENT.sub(
        lambda found: "_" * (found[0][0] != "#") + "\n" * found[0].count("\n"), text
    )


def refuse_doubtful_commas(bare: str, has_decimal_commas: bool) -> None:
    """`[0,5, 1,5]` is a valid list of four numbers, but its writer may well have meant two."""
    for found in _LIST_OF_NUMBERS.finditer(bare):
        numbers = found[0]
        could_be_decimal = re.search(r"(?<![\d.,])\d++,\d++(?!\.|,\d)", numbers)
        if could_be_decimal and (has_decimal_commas or re.search(r",\s+[-+\d]", numbers)):
            raise SlipError(
                bare.count("\n", 0, found.start()) + 1,
                "a comma between digits may be a decimal comma here. Write decimals with a point and no "
                "thousands separator, and put a space after each comma that parts two numbers",
            )


def _keys(bare: str, first_of_header: bool) -> str:
    names = [name.strip() for name in bare.split(".")]
    if first_of_header:
        names[0] = fold(names[0])  # so that [[Loads]] and [[loads]] are one list, in the file's order
    return ".".join(json.dumps(name, ensure_ascii=False) if name else "" for name in names)


def _number(found: re.Match[str]) -> str:
    whole, point, decimals = with_point(found[0]).partition(".")
    return (whole or "0") + point + (decimals or "0" * len(point))


def _values(bare: str, commas_part_them: bool) -> str:
    bare = re.sub(r"(?i)\b(true|false)\b", lambda word: word[0].lower(), re.sub("[‐-―−ー]", "-", bare))
    if commas_part_them:
        return ",".join(_NUMBER.sub(_number, part) for part in bare.split(","))
    return _NUMBER.sub(_number, bare)


class _Mender:
    """One pass over the tokens, which knows only the open brackets and whether a key is due."""

    def __init__(self, is_json: bool) -> None:
        self.is_json, self.key_due, self.has_decimal_commas = is_json, not is_json, False
        self.brackets: list[str] = []
        self.out: list[str] = []
        self.held_lines = 0

    def mark(self, mark: str) -> None:
        inside = self.brackets[-1] if self.brackets else ""
        if mark in "[{":
            self.brackets.append("header" if self.key_due and inside in ("", "header") else mark)
            self.key_due = not self.is_json and (mark == "{" or self.key_due)
        elif mark in "]}":
            while self.out and not self.out[-1].strip(" \t"):
                self.out.pop()
            last = next((at for at in range(len(self.out) - 1, 0, -1) if self.out[at].strip()), None)
            if last is not None:
                self.out[last] = self.out[last].rstrip().removesuffix(",")
            self.brackets, self.key_due = self.brackets[:-1], False
        elif mark == "=":
            self.key_due = False
        elif inside == "{" and not self.is_json:  # TOML wants a table in braces on one line
            mark, self.held_lines = " ", self.held_lines + 1
        elif not inside:
            mark, self.held_lines, self.key_due = "\n" * (1 + self.held_lines), 0, not self.is_json
        self.out.append(mark)

    def bare(self, bare: str) -> None:
        inside, after = self.brackets[-1] if self.brackets else "", ""
        if self.key_due:
            self.out.append(_keys(bare, inside == "header" and self.out[-1] == "["))
            return
        if inside == "{" and not self.is_json and "," in bare:
            bare, _, key = bare.rpartition(",")
            after, self.key_due = "," + _keys(key, False), True
        commas_part_them = inside == "[" and ";" not in bare
        self.has_decimal_commas |= not commas_part_them and re.search(r"\d,\d|;", bare) is not None
        bare = _values(bare, commas_part_them)
        self.out.append((bare.replace(";", ", ") if inside == "[" else bare) + after)


def mend(text: str, is_json: bool) -> tuple[str, bool]:
    """The text as its parser wants it, and whether it had commas within numbers."""
    mender = _Mender(is_json)
    for token in _TOKEN.finditer(text):
        if token.lastgroup == "mark":
            mender.mark(token[0].translate(_NARROW))
        elif token.lastgroup == "bare":
            try:
                mender.bare(token[0].translate(_NARROW))
            except ValueError as error:
                raise SlipError(text.count("\n", 0, token.start()) + 1, str(error)) from None
        elif token.lastgroup == "curly":
            mender.out.append(json.dumps(token[0][1:-1], ensure_ascii=False))
        elif token.lastgroup != "comment":
            mender.out.append(token[0])
    return "".join(mender.out), mender.has_decimal_commas
