"""Pydantic's findings, reworded to name the key and the mend."""

from pydantic import ValidationError
from pydantic_core import ErrorDetails

_SHOWN = 8
_WORDS = {
    "missing": "is missing",
    "greater_than": "must be greater than {gt:g}, not {given}",
    "greater_than_equal": "must be at least {ge:g}, not {given}",
    "less_than": "must be less than {lt:g}, not {given}",
    "less_than_equal": "must be at most {le:g}, not {given}",
    "finite_number": "must be a finite number, not {given}",
    "float_type": "must be a number, not {given}",
    "int_type": "must be a whole number, not {given}",
    "int_parsing": "must be a whole number, not {given}",
    "int_from_float": "must be a whole number, not {given}",
    "string_type": "must be text in quotes, not {given}",
    "bool_type": "must be true or false, not {given}",
    "bool_parsing": "must be true or false, not {given}",
    "tuple_type": "must be a list in square brackets, not {given}",
    "dict_type": "must be a table of keys, not {given}",
    "model_type": "must be a table of keys, not {given}",
    "too_long": "has {actual_length} entries, and may have at most {max_length}",
    "too_short": "has {actual_length} entries, and needs at least {min_length}",
}


class NeedsUnits(ValueError):
    """Text such as "205 GPa", met outside a model. Its table waits until a model gives it units."""

    def __init__(self, text: str) -> None:
        super().__init__(f'"{text}" needs the units of a model')


def _sentence(finding: ErrorDetails) -> str:
    # A union's branch is tagged <like this>; the user wrote no such key.
    parts = [part for part in finding["loc"] if not str(part).startswith("<")]
    key = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in parts).lstrip(".")
    if words := _WORDS.get(finding["type"]):
        given = repr(finding["input"])
        given = given if len(given) <= 60 else given[:60] + "…"
        return f"{key or 'the model'} {words.format(given=given, **finding.get('ctx', {}))}"
    cause = finding["msg"].removeprefix("Value error, ")
    return f"{key}: {cause}" if key else cause


def explain(error: ValidationError) -> str:
    """The faults, or nothing if all that is lacking is the units of a model."""
    findings = error.errors()
    # A list that lost an entry to a fault is not also too short.
    causes = [finding for finding in findings if finding["type"] != "too_short"] or findings
    causes = [cause for cause in causes if not isinstance(cause.get("ctx", {}).get("error"), NeedsUnits)]
    lines = list(dict.fromkeys(map(_sentence, causes)))
    more = [f"and {len(lines) - _SHOWN} more"] if len(lines) > _SHOWN else []
    return "\n".join(lines[:_SHOWN] + more)
