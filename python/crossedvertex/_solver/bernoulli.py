"""The Bernoulli variable t, which moves the branch points to infinity so that a series converges faster.

t = log((x - a) / (x0 - a))                  beside one branch point a, 0 or -4
t = log((x + 4) / (x0 + 4)) - log(x / x0)    between the two
"""

from fractions import Fraction
from math import lcm

from .points import Number, Point
from .series import Series, add_product, from_fixed, zeros


def is_between_branch_points(point: Point) -> bool:
    return -4 < point.real < 0


def nearest_branch_point(point: Point) -> int:
    return -4 if point.real < -2 else 0


def _velocity(point: Point) -> list[tuple[Fraction, Fraction]]:
    """The complex coefficients of dw/dt as a polynomial in w = (x - x0) / unit."""
    a, b, unit, zero = point.real, point.imag, point.unit, Fraction(0)
    if is_between_branch_points(point):
        constant = (b * b - a * (a + 4)) / (4 * unit), -b * (a + 2) / (2 * unit)
        return [constant, (-(a + 2) / 2, -b / 2), (-unit / 4, zero)]
    return [((a - nearest_branch_point(point)) / unit, b / unit), (Fraction(1), zero)]


def bernoulli_coefficients(series: Series) -> list[Number]:
    """Turn a Taylor series into as many coefficients of t^n.

    The sums cancel by two thirds of a digit for each term: the context must carry that much to spare.
    """
    if series.first < 0 or len(series.columns) > 1:
        raise ValueError(f"this is no Taylor series about {series.point}")
    velocity = _velocity(series.point)
    common = lcm(*(part.denominator for factor in velocity for part in factor))
    # The n-th derivative by t over n!, as a series in w.
    real, imag = ([0] * series.first + part for part in next(iter(series.columns), zeros(series.end - series.first)))
    coefficients = []
    for n in range(series.end):
        coefficients.append(from_fixed(series.ctx, real[0], imag[0], series.ctx.prec))
        total = zeros(len(real) - 1)
        for j, factor in enumerate(velocity):
            re, im = (int(part * common) for part in factor)
            powers = range(1, len(real) - j)
            add_product(total, j, ([re * m for m in powers], [im * m for m in powers]), (real[1:], imag[1:]))
        real, imag = ([entry // (common * (n + 1)) for entry in part] for part in total)
    return coefficients
