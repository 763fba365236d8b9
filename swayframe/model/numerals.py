"""Numbers as people type them: with commas, spaces, fractions and powers of ten."""

import re
import unicodedata

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)\ ?
    (?P<digits>[1-9]\d{0,2}(?:\ \d{3})+(?!\d)(?:[.,]\d+)?|[.,]?\d[\d.,]*)
    (?:[eE](?P<exponent>[-+]?\d+)|\ ?[x×*·]\ ?10(?:\^|\*\*)(?P<power>[-+]?\d+)
    |\ ?/\ ?(?P<over>\d+(?:\.\d+)?))?
    \ ?(?P<rest>.*)""",
    re.VERBOSE | re.ASCII,
)
_LONGEST = 100


def plain_text(text: str) -> str:
    """Text in ordinary characters. Raised digits become a power first, or 10⁵ would turn into 105."""
    text = re.sub("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda raised: "^" + raised[0].translate(_RAISED), text)
    return " ".join(re.sub("[‐-―−]", "-", unicodedata.normalize("NFKC", text)).split())


def with_point(digits: str) -> str:
    """Digits with a decimal point and no separators. A comma that could be either is refused."""
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        raise ValueError(
            f"the comma in {digits} could mark thousands or decimals: "
            f"write {digits.replace(',', '')} or {digits.replace(',', '.')}"
        )
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+,\d+|[1-9]\d{0,2}(\.\d{3}){2,}", digits):
        digits = digits.replace(".", "")
    if not re.fullmatch(r"\d*+[.,]?\d*+", digits):
        raise ValueError(f"{digits} is not a number: write one decimal point and no commas")
    return digits.replace(",", ".")


def split_number(text: str) -> tuple[float, str]:
    """The number at the start of text such as `2.05×10⁵ N/mm²` or `1/200`, and what follows it."""
    found = _NUMBER.fullmatch(plain_text(text)) if len(text) <= _LONGEST else None
    if found is None or float(found["over"] or 1) == 0:
        raise ValueError(f'"{text[:_LONGEST]}" is not a number')
    digits = with_point(found["digits"].replace(" ", ""))
    number = float(f"{found['sign']}{digits}e{found['exponent'] or found['power'] or 0}")
    return number / float(found["over"] or 1), found["rest"]
