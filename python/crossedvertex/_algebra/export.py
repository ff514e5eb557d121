"""Coefficients as plain Python data, which needs no python-flint to be stored or used."""

from collections.abc import Mapping
from fractions import Fraction

from .._results import Terms
from .rational import Polynomial, Quotient, common_denominator


def _terms(polynomial: Polynomial) -> Terms:
    return tuple((int(i), int(j), int(coefficient)) for (i, j), coefficient in polynomial.terms())


def factored(quotient: Quotient) -> tuple[Fraction, tuple[tuple[Terms, int], ...]]:
    """A number, and the irreducible factors with their powers, from the shortest."""
    (above, upper), (below, lower) = quotient.numerator.factor(), quotient.denominator.factor()
    factors = [(_terms(f), sign * int(power)) for sign, part in ((1, upper), (-1, lower)) for f, power in part]
    return Fraction(int(above), int(below)), tuple(sorted(factors, key=lambda factor: (len(factor[0]), factor[0])))


def over_one_denominator(coefficients: Mapping[str, Quotient]) -> tuple[dict[str, Terms], Terms]:
    denominator = common_denominator(list(coefficients.values()))
    return {name: _terms(c.numerator * (denominator / c.denominator)) for name, c in coefficients.items()}, _terms(
        denominator
    )
