"""Quotients of polynomials, which python-flint does not have as a type."""

from collections.abc import Iterable, Sequence
from typing import Any

try:
    import flint
except ImportError:
    flint = None
if not hasattr(flint, "fmpz_mpoly_ctx") or not hasattr(flint.fmpz_mpoly_ctx, "get"):
    raise ImportError(
        "reducing an integral needs python-flint; install it with: python -m pip install 'python-flint>=0.7'"
    )

__all__ = ["EPS", "ONE", "RING", "Polynomial", "Quotient", "X", "common_denominator", "flint", "sum_of_products"]

Polynomial = Any

RING = flint.fmpz_mpoly_ctx.get(("eps", "x"), "lex")
EPS, X = RING.gens()
ONE = RING.constant(1)


class Quotient:
    """Always in lowest terms, which the arithmetic keeps by the smallest greatest common divisors that will do."""

    __slots__ = ("denominator", "numerator")

    def __init__(self, numerator: Polynomial, denominator: Polynomial = ONE) -> None:
        self.numerator, self.denominator = numerator, denominator

    def __bool__(self) -> bool:
        return not self.numerator.is_zero()

    def __neg__(self) -> "Quotient":
        return Quotient(-self.numerator, self.denominator)

    def __add__(self, other: "Quotient") -> "Quotient":
        if self.denominator.is_one() and other.denominator.is_one():
            return Quotient(self.numerator + other.numerator, self.denominator)
        common, left, right = _cancelled(self.denominator, other.denominator)
        _, numerator, common = _cancelled(self.numerator * right + other.numerator * left, common)
        return Quotient(numerator, left * right * common)

    def __mul__(self, other: "Quotient") -> "Quotient":
        _, a, d = _cancelled(self.numerator, other.denominator)
        _, c, b = _cancelled(other.numerator, self.denominator)
        return Quotient(a * c, b * d)

    def inverse(self) -> "Quotient":
        """A denominator leads with a positive number, so that equal quotients look alike."""
        if self.numerator.leading_coefficient() < 0:
            return Quotient(-self.denominator, -self.numerator)
        return Quotient(self.denominator, self.numerator)


def _cancelled(a: Polynomial, b: Polynomial) -> tuple[Polynomial, Polynomial, Polynomial]:
    """The greatest common divisor, and both over it."""
    common = b if b.is_one() else a.gcd(b)
    return (common, a, b) if common.is_one() else (common, a / common, b / common)


def common_denominator(denominators: Iterable[Polynomial]) -> Polynomial:
    result = ONE
    for denominator in denominators:
        result *= _cancelled(denominator, result)[1]
    return result


def sum_of_products(pairs: Sequence[tuple[Quotient, Quotient]]) -> Quotient:
    """Over one denominator, which is cancelled once. That is the costly step where the numerators are long."""
    if len(pairs) == 1:
        return pairs[0][0] * pairs[0][1]
    denominators = [a.denominator * b.denominator for a, b in pairs]
    common = common_denominator(denominators)
    terms = (a.numerator * (b.numerator * (common / own)) for (a, b), own in zip(pairs, denominators, strict=True))
    return Quotient(*_cancelled(sum(terms), common)[1:])
