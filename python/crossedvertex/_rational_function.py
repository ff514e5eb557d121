"""The coefficients of a reduction. Pickles name this class here."""

import math
import numbers
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

# Each term is the power of eps, the power of x, and a coefficient.
Terms = tuple[tuple[int, int, int], ...]


@dataclass(frozen=True, repr=False)
class RationalFunction:
    """An exact function of `eps` and `x`. It can be called, and prints in factored form, as SymPy reads it."""

    _constant: Fraction
    _factors: tuple[tuple[Terms, int], ...]

    def __call__(self, eps: Any, x: Any) -> Any:
        """A Fraction for integers and fractions; for floats, the exact value rounded once. Arrays work too."""
        is_exact = [isinstance(value, numbers.Rational) for value in (eps, x)]
        is_float = [isinstance(value, float) and math.isfinite(value) for value in (eps, x)]
        as_fractions = all(exact or floating for exact, floating in zip(is_exact, is_float, strict=True))
        eps, x = map(_fraction if as_fractions else _inexact, (eps, x))
        above, below = self._constant.numerator + 0 * eps * x, self._constant.denominator
        for terms, power in self._factors:
            value = sum(coefficient * eps**i * x**j for i, j, coefficient in terms) ** abs(power)
            above, below = (above * value, below) if power > 0 else (above, below * value)
        if getattr(below, "ndim", 0) == 0 and below == 0:
            raise ZeroDivisionError(f"the coefficient has a pole at eps = {eps}, x = {x}")
        return float(above / below) if as_fractions and not all(is_exact) else above / below

    def __repr__(self) -> str:
        numerator, denominator = self._parts()
        return numerator if denominator == "1" else f"{numerator}/{denominator}"

    def _parts(self) -> tuple[str, str]:
        above, below = ([(t, sign * power) for t, power in self._factors if sign * power > 0] for sign in (1, -1))
        top, bottom = (
            _factors_text(abs(self._constant.numerator), above),
            _factors_text(self._constant.denominator, below),
        )
        return "-" * (self._constant < 0) + "*".join(top), f"({'*'.join(bottom)})" if len(bottom) > 1 else bottom[0]


def _fraction(value: Any) -> Fraction:
    # A fraction of NumPy's integers would overflow.
    return Fraction(value) if isinstance(value, float) else Fraction(int(value.numerator), int(value.denominator))


def _inexact(value: Any) -> Any:
    """Powers of NumPy's integers would overflow, and those of its short floats lose digits."""
    if getattr(getattr(value, "dtype", None), "kind", "O") == "O":
        return value
    import numpy as np

    return value.astype(np.result_type(value.dtype, float))


def _power_text(base: str, power: int) -> str:
    return base if power == 1 else f"{base}**{power}"


def _factors_text(number: int, factors: list[tuple[Terms, int]]) -> list[str]:
    texts = [
        _power_text(_sum_text(terms) if len(terms) == 1 else f"({_sum_text(terms)})", power) for terms, power in factors
    ]
    return texts if texts and number == 1 else [str(number), *texts]


def _sum_text(terms: Terms) -> str:
    texts = []
    for i, j, coefficient in terms:
        symbols = [_power_text(name, power) for name, power in (("eps", i), ("x", j)) if power]
        texts.append(
            "-" * (coefficient < 0)
            + "*".join([str(abs(coefficient))] * (abs(coefficient) != 1 or not symbols) + symbols)
        )
    return " + ".join(texts).replace("+ -", "- ")
