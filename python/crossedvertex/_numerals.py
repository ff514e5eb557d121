"""Numbers as people write them, read without losing a digit."""

import re
from decimal import Decimal, InvalidOperation

# The real and the imaginary part.
Numeral = tuple[Decimal, Decimal]

_REAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:e[+-]?[0-9]+)?|inf(?:inity)?|nan"
_NUMBER = re.compile(rf"(?P<real>[+-]?(?:{_REAL}))?(?:(?P<imag>(?(real)[+-]|[+-]?)(?:{_REAL}))[ij])?")
# Fortran's D and Q, and Mathematica's *^ and its mark of precision.
_EXPONENT_MARK = re.compile(r"(?<=[0-9.])(?:[dq]|\*\^)")
_PRECISION_MARK = re.compile(r"(?<=[0-9.])``?[0-9.]*")
_SPACED_SIGN = re.compile(r"(?<=[0-9.]) ?([+-]) (?=[0-9.])")


def read_number(text: str) -> Numeral | None:
    """The parts of -1e3, 1d-2, 1.5*^3, -5-0.1j and so on, or None if it is no number."""
    text = text.strip().lower().replace("\N{MINUS SIGN}", "-")
    # Only as Python prints a complex number: to an accountant, (5.5) is negative.
    if text.startswith("(") and text.endswith("j)"):
        text = text[1:-1]
    found = _NUMBER.fullmatch(text)
    if not found:
        found = _NUMBER.fullmatch(_SPACED_SIGN.sub(r"\1", _EXPONENT_MARK.sub("e", _PRECISION_MARK.sub("", text))))
    if not text or not found:
        return None
    try:
        return Decimal(found["real"] or 0), Decimal(found["imag"] or 0)
    except InvalidOperation:
        return None
