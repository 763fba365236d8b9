"""From the text of a TOML or JSON file to tables, or to the line at fault and its mend."""

import json
import re
import tomllib
from itertools import accumulate
from typing import Any

from swayframe import limits
from swayframe.errors import InputError
from swayframe.model.table import fold
from swayframe.model.typing_slips import SlipError, mend, refuse_doubtful_commas, without_text

# What the parsers say, and what to do about it. The first that fits is used.
_MENDS = (
    ("twice|overwrite|Duplicate|redefine|mutate", "this name is given twice. Remove or rename one of them"),
    (
        "escape|Unescaped|hex value|Unicode scalar",
        "write / in a path, and any other backslash twice, as \\\\",
    ),
    ('Unterminated|Illegal character|control character|Expected "\'"', "the quotes are not closed"),
    ("Unclosed array", "a list needs a comma between its entries and a ] at its end. A unit goes in quotes"),
    ("Unclosed inline", "a table needs a comma between its keys and a } at its end. A unit goes in quotes"),
    ("table declaration|array declaration", "a heading is written [name], [name.name] or [[loads]]"),
    ("Expected '='|Invalid statement|Invalid initial", "write key = value, or start a comment with #"),
    ("Invalid value|Expecting value", "a value is missing or cannot be read. Words go in double quotes"),
    ("Expecting ','", "a comma or a closing bracket is missing here or on the line above"),
    ("Expecting property|Expecting ':'", 'write "key": value, with double quotes'),
    ("Extra data", "the model has already ended. Check the braces"),
    ("Expected newline", "something follows the value. Give each key its own line, and put units in quotes"),
)


def _refuse_depth(bare: str) -> None:
    """Before parsing, since the parsers recurse, and take very long over a key with many dots."""
    depths = accumulate(1 if bracket in "[{" else -1 for bracket in re.findall(r"[][{}]", bare))
    dotted = re.search(rf"(?:\.[^][.=,{{}}\n]*+){{{limits.NESTING}}}", bare)
    if dotted or max(depths, default=0) > limits.NESTING:
        raise InputError(f"the model is nested more deeply than the limit of {limits.NESTING} levels")


def _json_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table: dict[str, Any] = {}
    for key, value in pairs:
        if key in table:
            raise InputError(f'the key "{key}" is given twice in one object: remove or rename one of them')
        table[key] = value
    return table


def _parse(text: str, is_json: bool, has_decimal_commas: bool = False) -> Any:
    bare = without_text(text)
    _refuse_depth(bare)
    tables = json.loads(text, object_pairs_hook=_json_object) if is_json else tomllib.loads(text)
    refuse_doubtful_commas(bare, has_decimal_commas)
    return tables


def _advice(complaint: str, line: str) -> str:
    unquoted = re.fullmatch(r"""\s*([^=]+?)\s*=\s*([^][{}"'=#\s][^][{}"'=#]*?)\s*(?:#.*)?""", line)
    if unquoted and re.search("Invalid value|Expected newline", complaint):
        if re.fullmatch(r"[-+]?0\d[\d.]*", unquoted[2]):
            return "write the number without its leading zeros"
        return f'words, units and fractions go in quotes, as in {unquoted[1]} = "{unquoted[2]}"'
    return next((advice for pattern, advice in _MENDS if re.search(pattern, complaint)), complaint)


def _at_fault(error: ValueError, text: str) -> InputError:
    lines = text.rstrip().split("\n")
    place = re.search(r"line (\d+),? column|at end of document", str(error))
    if not isinstance(error, SlipError) and place is None:  # Python's limit on the digits of an integer
        return InputError("a number in the model has thousands of digits: shorten it")
    number = error.line if isinstance(error, SlipError) else int((place and place[1]) or len(lines))
    line = lines[min(number, len(lines)) - 1].strip()
    start = max(getattr(error, "colno", 0) - 80, 0) if len(line) > 160 else 0
    line = line[start : start + 160]
    cause = str(error) if isinstance(error, SlipError) else _advice(str(error), line)
    return InputError(f"line {min(number, len(lines))}: {cause}\n    {line}")


def parse(text: str) -> Any:
    """The tables of a model file. JSON is told from TOML by how it starts, whatever the file's name."""
    start = re.sub(r"\A(?:\s|//[^\n]*)*+", "", text)
    is_json = (
        re.match(r"""[{｛]|\[\s*(?:[]{]|[-\d][^]]*,)|(?:null|[-\d.]+|"[^"]*")\s*\Z""", start) is not None
    )
    try:
        try:
            tables = _parse(text, is_json)
            if is_json or len(set(map(fold, tables))) == len(tables):
                return tables
        except (tomllib.TOMLDecodeError, json.JSONDecodeError):
            pass
        mended, has_decimal_commas = mend(text, is_json)
        return _parse(mended, is_json, has_decimal_commas)
    except InputError:
        raise
    except RecursionError:
        raise InputError(
            f"the model is nested more deeply than the limit of {limits.NESTING} levels"
        ) from None
    except ValueError as error:
        raise _at_fault(error, text) from None
