"""Truncated expansions of both integrals, for users to read and to evaluate."""

import math
import operator
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from .._definitions import MOST_DIGITS
from .._results import Masters, unrounded
from .._solver import (
    INFINITY,
    ORIGIN,
    PAPER,
    Context,
    Number,
    Point,
    Rows,
    limits,
    local_solution,
    lower_log,
    solution_about,
    without_noise,
)
from . import printing
from .numbers import exact_value, to_solver
from .precision import Precision

_HIGHEST_ORDER = 1000
_SMALLEST_POINT, _LARGEST_POINT = 1e-300, 1e300


@dataclass(frozen=True, repr=False)
class TruncatedSeries:
    """One integral as the sum of series[n, k] z^n log(x)^k, where z is the expansion's variable."""

    _name: str
    _point: Point
    _rows: Rows

    @property
    def coefficients(self) -> dict[tuple[int, int], Number]:
        """The non-zero coefficients, by power of the variable and power of the logarithm."""
        return {(n, k): entry for n, row in enumerate(self._rows) for k, entry in enumerate(row) if entry}

    def __getitem__(self, powers: tuple[int, int]) -> Number:
        if not isinstance(powers, tuple) or len(powers) != 2:
            raise TypeError("a coefficient takes two indices: [power, power of the logarithm]")
        n, k = powers
        if not 0 <= n < len(self._rows) or k < 0:
            raise IndexError(f"no coefficient [{n}, {k}]: the powers run from 0 to {len(self._rows) - 1}")
        return self._rows[n][k] if k < len(self._rows[n]) else 0

    def __call__(self, x: object) -> Number:
        """The truncated sum at a real or complex x within the radius of convergence."""
        precision = Precision.of(x)
        ctx = precision.working(_bits_to_resolve(self._point))
        where = to_solver(ctx, x, "x")
        distance = abs(where - self._point.centre(ctx))
        radius = to_solver(ctx, self._point.exact_radius, "radius")
        if not (distance > radius if self._point == INFINITY else distance < radius):
            raise ValueError(f"x = {x} is outside the radius of convergence: {printing.domain(self._point)}")
        if self._point in (ORIGIN, INFINITY) and distance in (0, ctx.inf):
            return precision.rounded(*limits(ctx, PAPER, self._point, [self._name.lower()]))
        # The series about a point on the cut continues to the wrong sheet above it.
        value = self._below(ctx, where) if where.imag <= 0 else ctx.conj(self._below(ctx, ctx.conj(where)))
        return precision.rounded(value)

    def _below(self, ctx: Context, x: Number) -> Number:
        offset = x - self._point.centre(ctx)
        z, logarithm = self._point.variable(ctx, offset), lower_log(ctx, offset) if offset else 0
        return ctx.fsum(
            to_solver(ctx, entry, "coefficient") * z**n * logarithm**k for (n, k), entry in self.coefficients.items()
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return TruncatedSeries, (self._name, self._point, unrounded(self._rows))

    def __copy__(self) -> "TruncatedSeries":
        return self

    def __repr__(self) -> str:
        return printing.formula(self._name, self._point, self._rows)


@dataclass(frozen=True, repr=False)
class Expansion:
    """The series `t9` and `t10` about one point. Call it at x to sum both; it also unpacks into the two."""

    t9: TruncatedSeries
    t10: TruncatedSeries
    _point: Point
    order: int

    @property
    def point(self) -> Fraction | float:
        return math.inf if self._point == INFINITY else self._point.real

    @property
    def variable(self) -> str:
        return printing.variable(self._point)

    @property
    def radius(self) -> Fraction:
        """The series converges for |x - point| below this; at infinity, for |x| above it."""
        return self._point.exact_radius

    def __call__(self, x: object) -> Masters:
        return Masters(self.t9(x), self.t10(x))

    def __iter__(self) -> Iterator[TruncatedSeries]:
        return iter((self.t9, self.t10))

    def __repr__(self) -> str:
        return f"{self.t9}\n{self.t10}\n{printing.legend(self._point)}"


def expand(point: object, order: int, *, dps: int | None = None, prec: int | None = None) -> Expansion:
    """The expansions of T9 and T10 about a point, up to and including a power of its variable.

    Args:
        point: 0 for low energy, in x and log(x); -4 for the threshold, in sqrt(x + 4); `math.inf` for high energy,
            in 1/x and log(x); or any other real number, in x - point. Strings and fractions are taken exactly.
        order: The highest power of the variable.
        dps, prec: The precision in digits or in bits, as for `crossedvertex.mp`.

    Returns:
        The expansion. Its coefficients are fractions at 0, and elsewhere mpmath numbers.
    """
    try:
        terms = operator.index(order) + 1
    except TypeError:
        raise TypeError(f"order must be an integer, not {order!r}") from None
    if not 0 < terms <= _HIGHEST_ORDER + 1:
        raise ValueError(f"order must be from 0 to {_HIGHEST_ORDER}, not {order}")
    precision = Precision.of(point, dps=dps, prec=prec)
    centre = _exact_point(precision.working(), point)
    if centre == ORIGIN:
        exact = local_solution(None, PAPER, ORIGIN, {}, terms)
        rows = [exact[name].rows() for name in Masters._fields]
    else:
        ctx = precision.working(_guard_bits(centre, terms))
        solution = solution_about(ctx, PAPER, centre, terms)
        cleaned = [without_noise(ctx, solution[name].rows(), precision.bits + 8) for name in Masters._fields]
        rows = [[list(map(precision.rounded, row)) for row in series] for series in cleaned]
    t9, t10 = (TruncatedSeries(name.upper(), centre, own) for name, own in zip(Masters._fields, rows, strict=True))
    return Expansion(t9, t10, centre, terms - 1)


def _exact_point(ctx: Context, point: Any) -> Point:
    rounded = to_solver(ctx, point, "point")
    if rounded.imag or ctx.isnan(rounded):
        raise ValueError(f"point must be a real number or infinity, not {point}")
    if ctx.isinf(rounded):
        return INFINITY
    if rounded and not _SMALLEST_POINT / 2 < abs(rounded) < _LARGEST_POINT * 2:
        raise ValueError(
            f"point must be 0, infinity or from {_SMALLEST_POINT} to {_LARGEST_POINT} in size, not {point}"
        )
    return Point.at(exact_value(ctx, point, "point")[0])


def _bits_in(ratio: Fraction) -> int:
    return math.ceil(ratio).bit_length()


def _bits_to_resolve(point: Point) -> int:
    """What x - point loses to cancellation within the radius of convergence."""
    return _bits_in(abs(point.real) / point.exact_radius)


def _guard_bits(point: Point, terms: int) -> int:
    """Each term loses the ratio of the radius to the distance of the nearest apparent singularity."""
    # The scaled coefficients are small far out, where the integrals are, and close to the mild threshold.
    smallness = 4 * _bits_in(max(point.exact_radius, 1 / abs(point.real + 4) if point.real + 4 else Fraction(1)))
    bits = smallness + 4 * terms.bit_length()
    if point.exact_radius > point.unit:
        bits += (terms + 2) * _bits_in(point.exact_radius / point.unit)
    if bits * math.log10(2) > MOST_DIGITS:
        raise ValueError(f"this order, so close to x = -4, 4 or 16, would take more than {MOST_DIGITS} guard digits")
    return bits
