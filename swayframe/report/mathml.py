"""A formula's plain notation, typeset as MathML.

The notation is what one would write on a line: `R_fw = (B/tf) √(12 fy/(k π² E))`. The letters after a
symbol's first are its subscript, `/` makes a fraction, and `{1 : x ≤ 0.2; 1/x : x > 0.2}` gives cases.
Words stay words.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from markupsafe import Markup, escape

_SUPERSCRIPTS, _SUBSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "₀₁₂₃₄₅₆₇₈₉"
_DIGITS = str.maketrans(_SUPERSCRIPTS + _SUBSCRIPTS, "0123456789−0123456789")
_UNIT = (
    r"(?<=\d )(?:k?N|kip|ksi|mm|ft|rad|[mst](?= ?[=,;/]|$))(?: (?:mm|m|ft|in)\b|/(?:mm|m|ft|in)\b²?)?(?!\w)"
)
_TOKEN = re.compile(
    rf"(?P<space>\s+)|(?P<unit>{_UNIT})|(?P<number>\d+(?:\.\d+)?(?:e[-+]\d+)?%?)|(?P<power>[{_SUPERSCRIPTS}]+)"
    rf"|(?P<name>[Δδ]?[A-Za-zα-ωΑ-Ω][A-Za-z\d*'{_SUBSCRIPTS}]*(?:_[A-Za-z\d]+)?)"
    r"|(?P<word>[\u3000-\uffef]+)|(?P<sign>.)"
)
_FUNCTIONS = {"min", "max", "sin", "cos", "tan", "cot", "sinh", "cosh", "tanh", "exp", "ln", "log"}
_PRODUCTS = {"EI", "EA", "GA"}
_SHORT_WORDS = {
    "an",
    "as",
    "at",
    "be",
    "by",
    "if",
    "in",
    "is",
    "it",
    "no",
    "of",
    "on",
    "or",
    "so",
    "to",
    "up",
}
_SYMBOL = re.compile(r"([Δδ]?[A-Zα-ωΑ-Ω]|.)(\*?)_?(.*)")
_ARTICLE = re.compile(" [a-z]{4}")  # what follows "a" as a word
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_RELATIONS = "=≤≥<>≈"


class _Item(NamedTuple):
    """`kind` is "atom", "sign", "word" or "space". `inner` is a bracketed atom without its brackets."""

    kind: str
    text: str
    markup: str = ""
    inner: str = ""
    fraction: bool = False  # whether that is one fraction


def _is_word(name: str) -> bool:
    if not name.isascii() or re.search(r"[\d_*]", name) or len(name) == 1:
        return False
    return name.lower() in _SHORT_WORDS or name == "The" or len(name) > (3 if name[0].isupper() else 2)


def _name(name: str) -> _Item:
    if name in _FUNCTIONS or name in _PRODUCTS:
        letters = [name] if name in _FUNCTIONS else name
        return _Item("atom", name, "".join(f"<mi>{each}</mi>" for each in letters))
    if _is_word(name):
        return _Item("word", name)
    match = _SYMBOL.fullmatch(name)
    assert match is not None
    base = "<mrow>" + "".join(f"<mi>{letter}</mi>" for letter in match[1]) + "</mrow>"
    if match[2]:
        base = f"<msup>{base}<mo>∗</mo></msup>"
    below = escape(match[3].translate(_DIGITS))
    return _Item("atom", name, f"<msub>{base}<mtext>{below}</mtext></msub>" if below else base)


def _number(text: str) -> str:
    digits, _, exponent = text.partition("e")
    if not exponent:
        return f"<mn>{text}</mn>"
    power = str(int(exponent.rstrip("%"))).replace("-", "−")
    return f"<mn>{digits}</mn><mo>×</mo><msup><mn>10</mn><mn>{power}</mn></msup>" + "<mn>%</mn>" * (
        "%" in text
    )


def _split(items: list[_Item], sign: str) -> list[list[_Item]]:
    parts: list[list[_Item]] = [[]]
    for item in items:
        if item[:2] == ("sign", sign):
            parts.append([])
        else:
            parts[-1].append(item)
    return parts


def _bracketed(opening: str, items: list[_Item]) -> _Item:
    if opening == "{":
        rows = (
            "".join(f"<mtd>{_row(cell)}</mtd>" for cell in _split(row, ":")) for row in _split(items, ";")
        )
        table = "".join(f"<mtr>{row}</mtr>" for row in rows)
        return _Item("atom", opening, f'<mrow><mo>{{</mo><mtable displaystyle="true">{table}</mtable></mrow>')
    items = _with_fractions(items)
    inner = _joined(items)
    fraction = len(items) == 1 and items[0].markup.startswith("<mfrac>")
    stretchy = "true" if "<mfrac>" in inner else "false"
    left, right = (f'<mo stretchy="{stretchy}">{sign}</mo>' for sign in (opening, _CLOSING[opening]))
    return _Item("atom", opening, f"<mrow>{left}{inner}{right}</mrow>", inner, fraction)


def _read(tokens: Iterator[re.Match[str]], closing: str = "") -> list[_Item]:
    """The items up to a closing bracket, with their powers and roots applied."""
    items: list[_Item] = []
    for token in tokens:
        kind, text = token.lastgroup, token[0]
        if text == closing:
            break
        if kind == "power" and items and items[-1].kind == "atom":
            base = items.pop().markup
            item = _Item("atom", text, f"<msup><mrow>{base}</mrow><mn>{text.translate(_DIGITS)}</mn></msup>")
        elif text in _CLOSING:
            item = _bracketed(text, _read(tokens, _CLOSING[text]))
        elif text == "a" and _ARTICLE.match(token.string, token.end()):
            item = _Item("word", text)
        elif kind == "name":
            item = _name(text)
        elif kind == "number":
            item = _Item("atom", text, _number(text))
        elif kind == "unit" and len(items) > 1:  # it stays with its number, even under a fraction's stroke
            number = items[-2].markup
            del items[-2:]
            item = _Item("atom", text, f'{number}<mspace width="0.2em"></mspace><mtext>{text}</mtext>')
        elif text == "∞":
            item = _Item("atom", text, f"<mtext>{text}</mtext>")
        else:
            item = _Item(kind if kind in ("space", "word") else "sign", text.replace("-", "−"))
        if item.kind == "atom" and items and items[-1].text == "√":
            items.pop()
            item = _Item("atom", "", f"<msqrt>{item.inner or item.markup}</msqrt>")
        items.append(item)
    return items


def _operand(items: list[_Item]) -> str:
    solid = [item for item in items if item.kind != "space"]
    return solid[0].inner if len(solid) == 1 and solid[0].inner else _joined(items)


def _is_factor(item: _Item) -> bool:
    return item.kind in ("atom", "space") or item.text == "×"


def _with_fractions(items: list[_Item]) -> list[_Item]:
    """A numerator is the whole product before the stroke. A denominator ends at the first space."""
    done: list[_Item] = []
    rest = items[::-1]
    while rest:
        item = rest.pop()
        start = len(done)
        while item.text == "/" and start and _is_factor(done[start - 1]):
            start -= 1
        following = [each.kind for each in rest[-2:] if each.kind != "space"]
        if any(each.kind == "atom" for each in done[start:]) and following[-1:] == ["atom"]:
            start += done[start].kind == "space"
            below = [rest.pop()]
            while rest and rest[-1].kind == "atom":
                below.append(rest.pop())
            item = _Item("atom", "", f"<mfrac>{_operand(done[start:])}{_operand(below)}</mfrac>")
            del done[start:]
        done.append(item)
    return done


def _joined(items: list[_Item]) -> str:
    parts = []
    for at, item in enumerate(items):
        beside = {each.kind for each in items[max(at - 1, 0) : at + 2 : 2]}
        if item.kind == "atom":
            # A fraction needs no brackets, unless they are those of a function's argument.
            bare = item.fraction and not (at and items[at - 1].kind == "atom")
            parts.append(item.inner if bare else item.markup)
        elif item.kind == "word":
            parts.append(f"<mtext>{escape(item.text)}</mtext>")
        elif item.kind == "sign":
            tight = ' stretchy="false" lspace="0" rspace="0"' * (item.text in "|/")
            parts.append(f"<mo{tight}>{escape(item.text)}</mo>")
        elif 0 < at < len(items) - 1 and "sign" not in beside:
            parts.append('<mspace width="0.2em"></mspace>')
    return f"<mrow>{''.join(parts)}</mrow>"


def _row(items: list[_Item]) -> str:
    return _joined(_with_fractions(items))


def typeset(formula: str) -> Markup:
    """HTML with a `math` element for each stretch that a line may not break: browsers break none."""
    pieces: list[str] = []
    stretch: list[_Item] = []

    def close() -> None:
        if any(item.kind != "space" for item in stretch):
            before, after = (" " * (item.kind == "space") for item in (stretch[0], stretch[-1]))
            pieces.append(f'{before}<math displaystyle="true">{_joined(stretch)}</math>{after}')
        elif stretch:
            pieces.append(" ")
        stretch.clear()

    for item in _with_fractions(_read(_TOKEN.finditer(formula))):
        if item.kind == "word" or (item.kind == "sign" and item.text in ",;:."):
            close()
            pieces.append(str(escape(item.text)) + "\N{EN SPACE}" * (item.text in ",;"))
            continue
        if (
            item.kind == "sign"
            and item.text == "="
            and any(each.text in _RELATIONS for each in stretch if each.text)
        ):
            close()
        stretch.append(item)
    close()
    return Markup("".join(pieces))
