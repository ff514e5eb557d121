"""Between the user's numbers, at mpmath's global precision, and the solver's, with guard digits."""

import numbers
import re
from decimal import Decimal
from fractions import Fraction

import mpmath

from .._numerals import read_number
from .._pair import MOST_DIGITS
from ._points import Context, Number, context


def working_context(extra_bits: int = 0) -> Context:
    """A context with enough bits beyond mp.prec to absorb the rounding errors of the whole chain."""
    if mpmath.mp.dps > MOST_DIGITS:
        raise ValueError(f"mp.dps = {mpmath.mp.dps} is above the limit of {MOST_DIGITS} digits")
    bits = mpmath.mp.prec + extra_bits
    bits += 20 + 2 * bits.bit_length()
    # Rounded up, so that similar precisions share their matched expansions.
    return context(bits + -bits % 16)


def exact_parts(text: str, name: str) -> tuple[Decimal | Fraction, Decimal]:
    if re.fullmatch(r"\s*[+-]?[0-9]+/0*[1-9][0-9]*\s*", text):
        return Fraction(text), Decimal(0)
    parts = read_number(text)
    if parts is None:
        raise ValueError(f"{name} is not a number: {text!r}")
    return parts


def to_solver(ctx: Context, value: object, name: str) -> Number:
    """The value, rounded only to the context's precision. It is real unless its imaginary part is non-zero."""
    if isinstance(value, str):
        number = ctx.mpc(*(to_solver(ctx, part, name) for part in exact_parts(value, name)))
    elif isinstance(value, numbers.Rational):
        number = ctx.mpf(int(value.numerator)) / int(value.denominator)
    elif isinstance(value, Decimal):
        number = _from_decimal(ctx, value)
    elif isinstance(value, numbers.Number) or hasattr(value, "_mpf_") or hasattr(value, "_mpc_"):
        number = +ctx.convert(value)
    else:
        raise TypeError(f"{name} must be one number, or a string that spells it, not {type(value).__name__}")
    return number if number.imag else number.real


def _from_decimal(ctx: Context, value: Decimal) -> Number:
    sign, digits, exponent = value.as_tuple()
    if not isinstance(exponent, int):
        return ctx.mpf(float(value))
    # Not by way of text, which Python refuses to turn into an integer of more than 4300 digits.
    return ctx.mpf(int(Decimal((sign, digits, 0)))) * ctx.mpf(10) ** exponent


def to_user(number: Number) -> Number:
    return +mpmath.mp.convert(number)
