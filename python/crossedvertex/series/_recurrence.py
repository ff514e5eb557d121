"""Frobenius' method: one equation and one point give a recurrence for the coefficients of a series."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import comb, lcm

from ._equations import Equation, Operator
from ._points import Context, Number, Point

# series[n][k] multiplies (x - centre)^(n step) log(x - centre)^k. A row stops at its last non-zero entry.
Series = list[list[Number]]
# The constants of integration, by (n, k).
Constants = Mapping[tuple[int, int], Number]

_Quadratic = tuple[int, int, int]
# No exponent of these equations, at any point, lies beyond this row.
_LAST_FREE_ROW = 2


@dataclass(frozen=True)
class _Band:
    """The part of an operator that takes row n to row n + shift, with a weight that is quadratic in n."""

    shift: int
    real: _Quadratic
    imag: _Quadratic
    rows_per_power: int

    def weight(self, ctx: Context, n: int) -> Number:
        a, b, c = self.real
        if self.imag == (0, 0, 0):
            return a + n * (b + n * c)
        d, e, f = self.imag
        return ctx.mpc(a + n * (b + n * c), d + n * (e + n * f))

    def weights(self, ctx: Context, n: int) -> list[Number]:
        """The weight and its two derivatives by the exponent. The i-th lowers the power of a logarithm by i."""
        slopes = [(b + 2 * n * c) * self.rows_per_power for _, b, c in (self.real, self.imag)]
        curvatures = [2 * c * self.rows_per_power**2 for _, _, c in (self.real, self.imag)]
        return [self.weight(ctx, n), *(ctx.mpc(re, im) if im else re for re, im in (slopes, curvatures))]


def _localise(operator: Operator, point: Point) -> dict[int, list[Fraction]]:
    """The operator about a point: for each shift, the real and then the imaginary quadratic in n."""
    step = point.step
    falling_factorials: list[list[int | Fraction]] = [[1, 0, 0], [0, step, 0], [0, -step, step * step]]
    powers = [(Fraction(1), Fraction(0))]
    for _ in range(max(map(len, operator))):
        real, imag = powers[-1]
        powers.append((real * point.real - imag * point.imag, real * point.imag + imag * point.real))
    bands: dict[int, list[Fraction]] = {}
    for k, polynomial in enumerate(operator):
        for m, coefficient in enumerate(polynomial):
            for j in range(m + 1):
                shift = int((j - k) / step)
                terms = [coefficient * comb(m, j) * part * f for part in powers[m - j] for f in falling_factorials[k]]
                bands[shift] = [a + b for a, b in zip(bands.get(shift, [Fraction(0)] * 6), terms, strict=True)]
    return {shift: band for shift, band in sorted(bands.items()) if any(band)}


@lru_cache(maxsize=256)
def _bands(equation: Equation, point: Point) -> tuple[_Band, list[tuple[str, _Band]]]:
    """The band that fixes the next row, and all the others moved to the right-hand side, in whole numbers."""
    operators = {name: _localise(op, point) for name, op in ((equation.unknown, equation.operator), *equation.sources)}
    scale = lcm(*(c.denominator for bands in operators.values() for band in bands.values() for c in band))
    result: list[tuple[str, _Band]] = []
    for name, bands in operators.items():
        for shift, band in bands.items():
            sign = -1 if name == equation.unknown and result else 1
            a, b, c, d, e, f = (int(sign * scale * entry) for entry in band)
            result.append((name, _Band(shift, (a, b, c), (d, e, f), int(1 / point.step))))
    return result[0][1], result[1:]


def _multiplicity(weights: list[Number]) -> int:
    return next(i for i, weight in enumerate(weights) if weight != 0)


def free_constants(ctx: Context, equation: Equation, point: Point) -> list[tuple[int, int]]:
    """The entries that the recurrence leaves open."""
    leading, _ = _bands(equation, point)
    return [(n, k) for n in range(_LAST_FREE_ROW + 1) for k in range(_multiplicity(leading.weights(ctx, n)))]


def solve(
    ctx: Context, equation: Equation, point: Point, sources: Mapping[str, Series], constants: Constants, terms: int
) -> Series:
    """The first rows of the solution. A source or a constant that is not given counts as zero."""
    leading, others = _bands(equation, point)
    series: Series = []
    known = {**sources, equation.unknown: series}
    feeds = [(known[name], band) for name, band in others if name in known]
    for n in range(terms):
        right: list[Number] = []
        for rows, band in feeds:
            m = n + leading.shift - band.shift
            row = rows[m] if 0 <= m < len(rows) else []
            # Most rows have no logarithm, and nearly all the time is spent on them.
            if len(row) == 1:
                image = band.weight(ctx, m) * row[0]
                right[:1] = [right[0] + image if right else image]
            elif row:
                _accumulate(right, row, band.weights(ctx, m))
        if len(right) == 1 and n > _LAST_FREE_ROW:
            series.append([right[0] / leading.weight(ctx, n)])
        else:
            weights = leading.weights(ctx, n)
            free = [constants.get((n, k), 0) for k in range(_multiplicity(weights))]
            series.append(_solve_row(right, weights, free))
    return series


def _accumulate(total: list[Number], row: list[Number], weights: list[Number]) -> None:
    """Add the image of a row under a band to the total."""
    for k in range(len(row)):
        image = weights[0] * row[k]
        for i in range(1, min(len(weights), len(row) - k)):
            if weights[i] != 0:
                image += comb(k + i, i) * weights[i] * row[k + i]
        if k < len(total):
            total[k] += image
        else:
            total.append(image)


def _solve_row(right: list[Number], weights: list[Number], constants: list[Number]) -> list[Number]:
    """The row whose image is `right`. Each vanishing weight frees one constant and adds one logarithm."""
    free = len(constants)
    row = constants + right
    for k in reversed(range(len(right))):
        rest = right[k]
        for i in range(free + 1, min(len(weights), len(row) - k)):
            rest -= comb(k + i, i) * weights[i] * row[k + i]
        row[k + free] = rest / (comb(k + free, free) * weights[free])
    while row and row[-1] == 0:
        row.pop()
    return row


def without_noise(ctx: Context, series: Series, bits: int) -> Series:
    """Zero in place of each real or imaginary part that is 2^-bits of its row: all that matching left of a zero."""
    result = []
    for row in series:
        noise = ctx.ldexp(max(map(abs, row), default=0), -bits)
        parts = [[part if abs(part) > noise else ctx.zero for part in (entry.real, entry.imag)] for entry in row]
        result.append([ctx.mpc(real, imag) if imag else real for real, imag in parts])
    return result
