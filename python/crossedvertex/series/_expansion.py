"""Truncated expansions of both integrals, for users to read and to evaluate."""

import math
import numbers
import operator
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

import mpmath

from .._pair import MOST_DIGITS, Masters
from . import _printing
from ._chain import solution_about
from ._conversion import exact_parts, to_solver, to_user, working_context
from ._matching import local_solution
from ._points import APPARENT_SINGULARITIES, INFINITY, ORIGIN, THRESHOLD, Context, Number, Point
from ._recurrence import Series, without_noise
from ._summation import Summation

_HIGHEST_ORDER = 1000
_SMALLEST_POINT, _LARGEST_POINT = 1e-300, 1e300


@dataclass(frozen=True, repr=False)
class TruncatedSeries:
    """One integral as the sum of series[n, k] z^n log(x)^k, where z is the expansion's variable."""

    _name: str
    _point: Point
    _rows: Series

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
        ctx = working_context(_bits_to_resolve(self._point))
        where = to_solver(ctx, x, "x")
        distance = abs(where - self._point.centre(ctx))
        radius = to_solver(ctx, self._point.exact_radius, "radius")
        if not (distance > radius if self._point == INFINITY else distance < radius):
            raise ValueError(f"x = {x} is outside the radius of convergence: {_printing.domain(self._point)}")
        if self._point in (ORIGIN, INFINITY) and distance in (0, ctx.inf):
            return mpmath.mp.zero if distance else mpmath.mp.inf
        # The series about a point on the cut continues to the wrong sheet above it.
        value = self._below(ctx, where) if where.imag <= 0 else ctx.conj(self._below(ctx, ctx.conj(where)))
        return to_user(value)

    def _below(self, ctx: Context, x: Number) -> Number:
        rows = [[to_solver(ctx, entry, "coefficient") for entry in row] for row in self._rows]
        return Summation(ctx, self._point, x, len(rows)).value(rows)

    def __repr__(self) -> str:
        return _printing.formula(self._name, self._point, self._rows)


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
        return _printing.variable(self._point)

    @property
    def radius(self) -> Fraction:
        """The series converges for |x - point| below this; at infinity, for |x| above it."""
        return self._point.exact_radius

    def __call__(self, x: object) -> Masters:
        return Masters(self.t9(x), self.t10(x))

    def __iter__(self) -> Iterator[TruncatedSeries]:
        return iter((self.t9, self.t10))

    def __repr__(self) -> str:
        return f"{self.t9}\n{self.t10}\n{_printing.legend(self._point)}"


def expand(point: object, order: int) -> Expansion:
    """The expansions of T9 and T10 about a point, up to and including a power of its variable.

    Args:
        point: 0 for low energy, in x and log(x); -4 for the threshold, in sqrt(x + 4); `math.inf` for high energy,
            in 1/x and log(x); or any other real number, in x - point. Strings and fractions are taken exactly.
        order: The highest power of the variable.

    Returns:
        The expansion. Its coefficients are fractions at 0, and elsewhere mpmath numbers at `mpmath.mp.dps`.
    """
    try:
        terms = operator.index(order) + 1
    except TypeError:
        raise TypeError(f"order must be an integer, not {order!r}") from None
    if not 0 < terms <= _HIGHEST_ORDER + 1:
        raise ValueError(f"order must be from 0 to {_HIGHEST_ORDER}, not {order}")
    centre = _exact_point(point)
    if centre == ORIGIN:
        rows = local_solution(None, ORIGIN, {}, terms)
    else:
        ctx = working_context(_guard_bits(centre, terms))
        solution = solution_about(ctx, centre, terms)
        cleaned = {name: without_noise(ctx, solution[name], mpmath.mp.prec + 8) for name in Masters._fields}
        rows = {name: [list(map(to_user, row)) for row in series] for name, series in cleaned.items()}
    return Expansion(
        TruncatedSeries("T9", centre, rows["t9"]), TruncatedSeries("T10", centre, rows["t10"]), centre, terms - 1
    )


def _exact_point(point: object) -> Point:
    ctx = working_context()
    rounded = to_solver(ctx, point, "point")
    if rounded.imag or ctx.isnan(rounded):
        raise ValueError(f"point must be a real number or infinity, not {point}")
    if ctx.isinf(rounded):
        return INFINITY
    if rounded and not _SMALLEST_POINT / 2 < abs(rounded) < _LARGEST_POINT * 2:
        raise ValueError(
            f"point must be 0, infinity or from {_SMALLEST_POINT} to {_LARGEST_POINT} in size, not {point}"
        )
    exact = exact_parts(point, "point")[0] if isinstance(point, str) else point
    if isinstance(exact, numbers.Rational | Decimal):
        return Point.at(Fraction(exact))
    negative, mantissa, exponent, _ = ctx.convert(exact).real._mpf_
    return Point.at((-1) ** negative * int(mantissa) * Fraction(2) ** exponent)


def _bits_in(ratio: Fraction) -> int:
    return math.ceil(ratio).bit_length()


def _bits_to_resolve(point: Point) -> int:
    """What x - point loses to cancellation within the radius of convergence."""
    return _bits_in(abs(point.real) / point.exact_radius)


def _guard_bits(point: Point, terms: int) -> int:
    """Each term loses the ratio of the radius to the distance of the nearest apparent singularity."""
    bits = _bits_to_resolve(point) + 3 * terms.bit_length()
    if point not in (THRESHOLD, INFINITY):
        clearance = min(abs(point.real - other) for other in APPARENT_SINGULARITIES if other != point.real)
        bits += terms * _bits_in(point.exact_radius / clearance)
    if bits * math.log10(2) > MOST_DIGITS:
        raise ValueError(f"this order, so close to x = -4, 4 or 16, would take more than {MOST_DIGITS} guard digits")
    return bits
