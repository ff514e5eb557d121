"""Between the user's numbers, at the precision asked for, and the solver's, with guard digits."""

import numbers
import operator
import sys
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from inspect import getattr_static
from typing import Any

import mpmath
from mpmath.libmp import dps_to_prec, prec_to_dps

from ._numerals import Numeral, read_number
from ._pair import MOST_DIGITS
from ._solver import CHAIN_BITS, Context, Number, context

# Half of these must clear the solver's rounding errors.
_LEAST_BITS = 160


@dataclass(frozen=True)
class Precision:
    """How many bits the user wants, and the mpmath context whose numbers the results are."""

    user: Context
    bits: int

    @staticmethod
    def of(*arguments: object, dps: int | None = None, prec: int | None = None) -> "Precision":
        """That of `dps` or `prec`; else that of the finest context of the user's own among the arguments, or mp's."""
        contexts = (getattr(argument, "context", None) for argument in arguments)
        own = [ctx for ctx in contexts if isinstance(ctx, mpmath.MPContext) and ctx is not mpmath.mp]
        user = max(own, key=lambda ctx: ctx.prec, default=mpmath.mp)
        if dps is not None and prec is not None:
            raise TypeError("give dps or prec, not both")
        bits = user.prec if prec is None else _count(prec, "prec")
        digits = prec_to_dps(bits) if dps is None else _count(dps, "dps")
        if digits > MOST_DIGITS:
            raise ValueError(f"{digits} digits are above the limit of {MOST_DIGITS} digits")
        return Precision(user, bits if dps is None else dps_to_prec(digits))

    @property
    def digits(self) -> int:
        return int(prec_to_dps(self.bits))

    def working(self, extra_bits: int = 0) -> Context:
        """A context with enough bits to absorb the rounding errors of the whole chain."""
        bits = self.bits + extra_bits
        bits = max(bits + CHAIN_BITS + 2 * bits.bit_length(), _LEAST_BITS)
        # Rounded up, so that similar precisions share their matched expansions.
        return context(bits + -bits % 16)

    def rounded(self, number: Number) -> Number:
        real, imag = (self.user.mpf(part, prec=self.bits) for part in (number.real, number.imag))
        return self.user.make_mpc((real._mpf_, imag._mpf_)) if hasattr(number, "_mpc_") else real


def _count(value: int, name: str) -> int:
    try:
        count = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {value!r}") from None
    if count < 1:
        raise ValueError(f"{name} must be positive, not {count}")
    return count


def exact_parts(value: str | Numeral, name: str) -> Numeral:
    parts = read_number(value) if isinstance(value, str) else value
    if parts is None:
        raise ValueError(f"{name} is not a number: {value!r}")
    return parts


def to_solver(ctx: Context, value: Any, name: str) -> Number:
    """The value, rounded only to the context's precision. It is real unless its imaginary part is non-zero."""
    value = _plain_number(value)
    if isinstance(value, str | Numeral):
        number = ctx.mpc(*(to_solver(ctx, part, name) for part in exact_parts(value, name)))
    elif isinstance(value, numbers.Rational):
        number = ctx.mpf(int(value.numerator)) / int(value.denominator)
    elif isinstance(value, Decimal):
        number = _from_decimal(ctx, value)
    elif isinstance(value, numbers.Real) and hasattr(value, "as_integer_ratio") and not hasattr(value, "context"):
        number = _from_binary(ctx, value)
    elif isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real):
        number = ctx.mpc(to_solver(ctx, value.real, name), to_solver(ctx, value.imag, name))
    # Statically, since a quantity with a unit passes on the attributes of its number.
    elif isinstance(value, numbers.Number) or any(getattr_static(value, raw, None) for raw in ("_mpf_", "_mpc_")):
        number = +ctx.convert(value)
    else:
        raise TypeError(f"{name} must be one number, or a string that spells it, not {type(value).__name__}")
    return number if number.imag else number.real


def exact_value(value: Any, name: str) -> tuple[Fraction, Fraction]:
    """The real and the imaginary part of a finite number that `to_solver` takes."""
    value = _plain_number(value)
    parts: Any = (value.real, value.imag) if isinstance(value, numbers.Complex) else (value, 0)
    real, imag = exact_parts(value, name) if isinstance(value, str | Numeral) else parts
    return _exact_real(real), _exact_real(imag)


def _exact_real(value: Any) -> Fraction:
    if isinstance(value, numbers.Rational):
        # A fraction of NumPy's integers would overflow.
        return Fraction(int(value.numerator), int(value.denominator))
    if hasattr(value, "as_integer_ratio"):
        return Fraction(*map(int, value.as_integer_ratio()))
    negative, mantissa, exponent, _ = value._mpf_
    return Fraction(-int(mantissa) if negative else int(mantissa)) * Fraction(2) ** int(exponent)


def _plain_number(value: Any) -> Any:
    """The number in an array of no dimensions."""
    # Not a subclass, which may carry a unit or a mask. The solver itself does without NumPy.
    return value[()] if type(value) is getattr(sys.modules.get("numpy"), "ndarray", None) and not value.ndim else value


def _from_binary(ctx: Context, value: Any) -> Number:
    """A float of Python, NumPy or gmpy2."""
    try:
        numerator, denominator = value.as_integer_ratio()
    except (OverflowError, ValueError):
        return ctx.mpf(float(value))
    return ctx.mpf(int(numerator)) / int(denominator)


def _from_decimal(ctx: Context, value: Decimal) -> Number:
    sign, digits, exponent = value.as_tuple()
    if not isinstance(exponent, int):
        return ctx.mpf(float(value))
    # Not by way of text, which Python refuses to turn into an integer of more than 4300 digits.
    return ctx.mpf(int(Decimal((sign, digits, 0)))) * ctx.mpf(10) ** exponent
