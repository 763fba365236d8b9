"""A report's English, put into another language as the page is made.

`languages/CODE.toml` gives each English phrase its translation. `{}` in a phrase stands for a number, a name
of the user's, or another phrase. So an analysis knows nothing of languages, and the warnings of a stored
result are translated like new ones. What the catalogue lacks stays in English, and is marked.
"""

import re
import string
import tomllib
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.resources import files
from typing import NamedTuple

_LOWER = str.maketrans(string.ascii_uppercase, string.ascii_lowercase)
# The same in any language: a key such as limits.strain or p_delta, a flag, a quotation, or min(…).
_CODE = re.compile(r'`[^`]*`|"[^"]*"|--[a-z-]+|[\w*]+(?:[._][\w-]+|\[\d+\])+|\b(?:min|max|sin|cos|tan)\(')
_WORD = re.compile(
    r"[A-Za-z][a-z]{2,}|\b(?:[Aa][nst]|[Bb][ey]|[Ii][fst]|[Nn]o|[Oo][fnr]|so|[Tt]o|up|In|in(?= \w))\b"
)
_SYMBOLS = re.compile(r"\b(?:rad|kip|ksi|lbf|kgf|gal|[A-Z](?:cr|pl|fw)u?)\b")
_SENTENCE_END = re.compile(r"(?<=[^A-Z][^q]\.) (?=[A-Z`*])")


class _Catalogue(NamedTuple):
    phrases: dict[str, str]
    patterns: list[tuple[list[str], str]]  # the words between the blanks, and the translation
    keys: dict[str, str]


@cache
def _catalogue(language: str) -> _Catalogue:
    text = (files("swayframe.report") / "languages" / f"{language}.toml").read_text(encoding="utf-8")
    tables = tomllib.loads(text)
    keys = tables.pop("keys")
    entries = {key.translate(_LOWER): said for table in tables.values() for key, said in table.items()}
    patterns = [(key.split("{}"), said) for key, said in entries.items() if "{}" in key]
    patterns.sort(key=lambda pattern: -len("".join(pattern[0])))  # the most particular first
    return _Catalogue(entries, patterns, keys)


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

    def _fillings(self, words: list[str], text: str, start: int) -> Iterator[list[str]]:
        """Each way to fill the blank at `start` and those after it, given the `words` that follow each."""
        lower = text.translate(_LOWER)
        end = len(text) - len(words[0]) if len(words) == 1 else lower.find(words[0], start + 1)
        while end > start:
            piece = text[start:end]
            if (said := piece if piece in self.names else self._translated(piece)) is not None:
                if len(words) == 1:
                    yield [said]
                else:
                    yield from (
                        [said, *rest] for rest in self._fillings(words[1:], text, end + len(words[0]))
                    )
            end = -1 if len(words) == 1 else lower.find(words[0], end + 1)

    def _looked_up(self, text: str) -> str | None:
        catalogue, lower = _catalogue(self.language), text.translate(_LOWER)
        if lower in catalogue.phrases:
            return catalogue.phrases[lower]
        if not self._has_words(text):
            return text
        for words, said in catalogue.patterns:
            if (
                lower.startswith(words[0])
                and lower.endswith(words[-1])
                and all(each in lower for each in words)
            ):
                for filling in self._fillings(words[1:], text, len(words[0])):
                    return said.format(*filling)
        return None if self._has_words(self._any_name.sub("", text)) else text

    def _translated(self, text: str) -> str | None:
        if text not in self._known:
            self._known[text] = self._looked_up(text)
        return self._known[text]

    def parts(self, text: str, may_be_name: bool = False) -> list[tuple[str, bool]]:
        """The text in the language, as pieces, each with whether it had to stay in English."""
        if self.language == "en" or (may_be_name and text in self.names):
            return [(text, False)]
        if (said := self._translated(text)) is not None:
            return [(said, False)]
        sentences = _SENTENCE_END.split(text)
        if len(sentences) == 1:
            self.missed[text] = None
            return [(text, True)]
        return [part for sentence in sentences for part in (*self.parts(sentence), (" ", False))][:-1]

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
