"""A report's English, put into another language as the page is made.

`languages/CODE.toml` gives each English phrase its translation. `{}` in a phrase stands for a number, a name
of the user's, or another phrase; `{#}` for the first two alone.
So an analysis knows nothing of languages, and the warnings of a stored
result are translated like new ones. What the catalogue lacks stays in English, and is marked.
"""

import re
import string
import tomllib
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from swayframe.catalogue import about
from swayframe.errors import InputError

_LOWER = str.maketrans(string.ascii_uppercase, string.ascii_lowercase)
# The same in any language: a key such as limits.strain or p_delta, a flag, a quotation, min(…), or cases.
_CODE = re.compile(
    r'`[^`]*`|{[^}]*}|"[^"]*"|--[a-z-]+|[\w*]+(?:[._][\w-]+|\[\d+\])+|\b(?:min|max|sin|cos|tan)\('
)
_WORD = re.compile(
    r"[A-Za-z][a-z]{2,}|\b(?:Eq|JSHB|[Aa][nst]|[Bb][ey]|[Ii][fst]|[Nn]o|[Oo][fnr]|so|[Tt]o|up|In|in(?= \w))\b"
)
_SYMBOLS = re.compile(r"\b(?:rad|kip|ksi|lbf|kgf|gal|[A-Z](?:cr|pl|fw)u?)\b")
_SENTENCE_END = re.compile(r"(?<=\.)(?<!Eq\.)(?<!Eqs\.)(?<!Fig\.)(?<! al\.)(?<!fict\.) +")
_CLAUSE_END = re.compile("[;:] ")
_BLANK = re.compile("{#?}")
_HEADING = re.compile(r"(.+) (\[[^][]+\])")
_FULL_STOP = {"ja": "。"}


class _Pattern(NamedTuple):
    words: list[str]  # those before, between and after its blanks
    blanks: list[str]
    translation: str


class _Catalogue(NamedTuple):
    phrases: dict[str, str]
    patterns: list[_Pattern]
    keys: dict[str, str]


@cache
def _catalogue(language: str) -> _Catalogue:
    text = (files("swayframe.report") / "languages" / f"{language}.toml").read_text(encoding="utf-8")
    tables = tomllib.loads(text)
    keys = tables.pop("keys")
    entries = {key.translate(_LOWER): said for table in tables.values() for key, said in table.items()}
    patterns = [
        _Pattern(_BLANK.split(key), _BLANK.findall(key), said) for key, said in entries.items() if "{" in key
    ]
    patterns.sort(key=lambda pattern: -len("".join(pattern.words)))  # the most particular first
    return _Catalogue(entries, patterns, keys)


def refuse_unknown(language: str, analysis: str) -> None:
    known = about(analysis).languages
    if language not in known:
        raise InputError(f'language: the report of {analysis} is in {" or ".join(known)}, not "{language}"')


class Translator:
    """`names` are the user's own, which are never translated. `missed` gathers what stayed in English."""

    def __init__(self, language: str, names: Iterable[str] = ()) -> None:
        self.language = language
        self.names = set(filter(None, names))
        self.missed: dict[str, None] = {}
        wordy = sorted(filter(_WORD.search, self.names), key=len, reverse=True)
        self._any_name = re.compile(rf"(?<![A-Za-z])(?:{'|'.join(map(re.escape, wordy))})(?![A-Za-z])")
        self._known: dict[str, str | None] = {}

    def _has_words(self, text: str) -> bool:
        return bool(_WORD.search(_SYMBOLS.sub("", _CODE.sub("", text))))

    def _filled(self, pattern: _Pattern, at: int, piece: str) -> str | None:
        """What goes in a blank, or None if this piece of the text cannot be what it stands for."""
        if piece in self.names:
            return piece
        # Further clauses would be carried to the wrong place, unless the blank ends it in both languages.
        ends_it = (
            at == len(pattern.blanks) - 1 and not pattern.words[-1] and pattern.translation.endswith("{}")
        )
        if not ends_it and _CLAUSE_END.search(_CODE.sub("", piece)):
            return None
        if not self._has_words(piece):
            return piece
        return self._translated(piece) if pattern.blanks[at] == "{}" else None

    def _fillings(self, pattern: _Pattern, text: str, start: int, at: int = 0) -> Iterator[list[str]]:
        """Each way to fill the blanks from the one numbered `at`, which begins at `start`."""
        lower, after, last = text.translate(_LOWER), pattern.words[at + 1], at == len(pattern.blanks) - 1
        end = len(text) - len(after) if last else lower.find(after, start + 1)
        while end > start:
            if (said := self._filled(pattern, at, text[start:end])) is not None:
                rests = [[]] if last else self._fillings(pattern, text, end + len(after), at + 1)
                yield from ([said, *rest] for rest in rests)
            end = -1 if last else lower.find(after, end + 1)

    def _looked_up(self, text: str) -> str | None:
        catalogue, lower = _catalogue(self.language), text.translate(_LOWER)
        if lower in catalogue.phrases:
            return catalogue.phrases[lower]
        if not self._has_words(text):
            return text
        if text.endswith("."):
            said = self._translated(text[:-1])
            return said and said.rstrip() + _FULL_STOP[self.language]
        heading = _HEADING.fullmatch(text)
        if heading and not self._has_words(heading[2]) and (said := self._translated(heading[1])):
            return f"{said} {heading[2]}"
        for pattern in catalogue.patterns:
            first, last = pattern.words[0], pattern.words[-1]
            if (
                lower.startswith(first)
                and lower.endswith(last)
                and all(each in lower for each in pattern.words)
            ):
                for filling in self._fillings(pattern, text, len(first)):
                    return pattern.translation.format(*filling)
        return None if self._has_words(self._any_name.sub("", text)) else text

    def _translated(self, text: str) -> str | None:
        if text not in self._known:
            self._known[text] = self._looked_up(text)
        return self._known[text]

    def parts(self, text: str, may_be_name: bool = False) -> list[tuple[str, bool]]:
        """Each sentence in the language, with whether it had to stay in English."""
        if self.language == "en" or (may_be_name and text in self.names):
            return [(text, False)]
        found = [(sentence, self._translated(sentence)) for sentence in _SENTENCE_END.split(text)]
        self.missed |= {sentence: None for sentence, said in found if said is None}
        return [(f"{sentence} ", True) if said is None else (said, False) for sentence, said in found]

    def text(self, text: str, may_be_name: bool = False) -> str:
        return "\n".join(
            "".join(said for said, _ in self.parts(line, may_be_name)) for line in text.split("\n")
        )

    def key(self, heading: str) -> str:
        """A key of the model file, with any unit after it: it stays as it is typed, after its meaning."""
        if self.language == "en":
            return heading
        meaning = _catalogue(self.language).keys.get(re.split(r"[ :]", heading)[0])
        if meaning is None:
            self.missed[heading] = None
        return heading if meaning is None else f"{meaning} {heading}"
