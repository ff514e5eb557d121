"""Between the user's numbers, at the precision asked for, and the solver's, with guard digits."""

import numbers
import operator
import sys
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from inspect import getattr_static
from typing import Any

import mpmath
from mpmath.libmp import dps_to_prec, prec_to_dps, round_nearest, to_rational

from ._limits import MOST_DIGITS
from ._numerals import Numeral, read_number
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


def to_solver(ctx: Context, value: Any, name: str) -> Number:
    """The value, rounded only to the context's precision. It is real unless its imaginary part is non-zero."""
    real, imag = (_rounded(ctx, part) for part in _parts(ctx, value, name))
    return ctx.mpc(real, imag) if imag else real


def exact_value(ctx: Context, value: Any, name: str) -> tuple[Fraction, Fraction]:
    """The real and the imaginary part of a finite number. Only a constant such as pi is rounded, to the context."""
    ratios = (map(int, to_rational(part)) if type(part) is tuple else [part] for part in _parts(ctx, value, name))
    real, imag = (Fraction(*ratio) for ratio in ratios)
    return real, imag


def _parts(ctx: Context, value: Any, name: str) -> tuple[Any, Any]:
    """Each is a fraction, a decimal, a float that is not finite, or the tuple within an mpf."""
    # Not a subclass, which may carry a unit or a mask. The solver itself does without NumPy.
    if type(value) is getattr(sys.modules.get("numpy"), "ndarray", None) and not value.ndim:
        value = value[()]

    def has(attribute: str) -> bool:
        # Statically, since a quantity with a unit passes on the attributes of its number.
        return getattr_static(value, attribute, None) is not None

    if isinstance(value, str | Numeral):
        numeral = read_number(value) if isinstance(value, str) else value
        if numeral is None:
            raise ValueError(f"{name} is not a number: {value!r}")
        return numeral
    if isinstance(value, Decimal):
        return value, 0
    if has("_mpq_"):
        return Fraction(*map(int, value._mpq_)), 0
    if has("numerator") and has("denominator") and hasattr(value.numerator, "__index__"):
        # A fraction of NumPy's integers would overflow.
        return Fraction(int(value.numerator), int(value.denominator)), 0
    if isinstance(value, numbers.Real) and has("as_integer_ratio") and not has("context"):
        return _from_binary(value), 0
    if has("_mpf_"):
        # mpmath works out a constant when it is used. Its eps is no constant, but stands for the user's precision.
        is_lazy = has("func") and has("context") and value is not value.context.eps
        return (value.func(ctx.prec, round_nearest) if is_lazy else ctx.convert(value)._mpf_), 0
    if isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real):
        return _parts(ctx, value.real, name)[0], _parts(ctx, value.imag, name)[0]
    if has("_mpc_") or isinstance(value, numbers.Number):
        with suppress(TypeError, ValueError):
            number = ctx.convert(value)
            return number.real._mpf_, number.imag._mpf_
    raise TypeError(f"{name} must be one number, or a string that spells it, not {type(value).__name__}")


def _from_binary(value: Any) -> Fraction | float:
    """A float of Python, NumPy or gmpy2."""
    try:
        return Fraction(*map(int, value.as_integer_ratio()))
    except (OverflowError, ValueError):
        return float(value)


def _rounded(ctx: Context, part: Any) -> Number:
    if isinstance(part, Fraction):
        return ctx.mpf(part.numerator) / part.denominator
    if not isinstance(part, Decimal):
        return +ctx.make_mpf(part) if type(part) is tuple else ctx.mpf(part)
    sign, digits, exponent = part.as_tuple()
    if not isinstance(exponent, int):
        return ctx.mpf(float(part))
    # Not by way of text, which Python refuses to turn into an integer of more than 4300 digits.
    return ctx.mpf(int(Decimal((sign, digits, 0)))) * ctx.mpf(10) ** exponent
