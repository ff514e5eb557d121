"""Any integral in double precision: series about 0, -4 and infinity, and Taylor series on a grid in between.

Each series is made by the solver when a point first needs it, and kept.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from .._inputs import Array
from .._solver import INFINITY, ORIGIN, THRESHOLD, Integral, Point, context, without_noise

# Each series is used where its terms fall at least as 0.36^n, and this many leave room for a steep integral's rise.
_TERMS = {ORIGIN: 48, THRESHOLD: 96, INFINITY: 36}
_TAYLOR_TERMS = 56
_NEAR, _FAR = 1, 128
_MOST_POINTS_AT_ONCE = 4096


@dataclass(frozen=True)
class _Sum:
    """Order i is z^first[i] times the sum of coefficients[n, k, i] z^n L^k."""

    point: Point
    first: list[int]
    coefficients: Array

    def __call__(self, offset: Array) -> Array:
        """At offsets from the centre that are not zero, on or below the real axis."""
        below = np.conj(offset.real + 1j * abs(offset.imag))
        z = 1 / offset if self.point.is_infinity else offset if self.point.step == 1 else np.sqrt(below)
        terms, logarithms, _ = self.coefficients.shape
        columns = _product(np.vander(z, terms, increasing=True), self.coefficients.reshape(terms, -1))
        *lower, total = columns.reshape(len(z), logarithms, -1).transpose(1, 2, 0)
        logarithm = np.log(below) if lower else 0
        for column in reversed(lower):
            total = total * logarithm + column
        for own, first in zip(total, self.first, strict=True):
            # One power at a time, since the whole of it can overflow where the result does not.
            for _ in range(abs(first)):
                own[:] = own * z if first > 0 else own / z
        return total


def _product(powers: Array, coefficients: Array) -> Array:
    """The matrix product, in real arithmetic where the powers are real."""
    return powers @ coefficients if powers.dtype.kind == "c" else (powers @ coefficients.view(float)).view(complex)


class LocalSums:
    def __init__(self, integral: Integral) -> None:
        self.integral = integral
        self._ctx = context(128 + integral.guard_bits)
        self._sums: dict[complex, _Sum] = {}
        self._limits: dict[complex, Array] = {}

    def __call__(self, x: Array, from_threshold: Array) -> Array:
        """For each order, the values at x. Beside the threshold, x + 4 must be given to its own last digit."""
        values = np.full((len(self.integral.orders), x.size), complex(np.nan, np.nan))
        is_above = x.imag > 0
        x, from_threshold = (np.where(is_above, part.conj(), part) for part in (x, from_threshold))
        numbers = np.flatnonzero(~np.isnan(x)) if len(values) else np.empty(0, int)
        centres, groups = np.unique(_centres(x[numbers], from_threshold[numbers]), return_inverse=True)
        by_group = np.split(numbers[np.argsort(groups.astype(np.int16), kind="stable")], np.cumsum(np.bincount(groups)))
        for centre, places in zip(centres.tolist(), by_group, strict=False):
            offsets = x[places] if centre in (0, np.inf) else from_threshold[places] - (centre + 4)
            if centre in (0, -4, np.inf) and (is_edge := (offsets == 0) | np.isinf(offsets)).any():
                values[:, places[is_edge]] = self._limit(centre)[:, None]
                places, offsets = places[~is_edge], offsets[~is_edge]
            for start in range(0, places.size, _MOST_POINTS_AT_ONCE):
                part = slice(start, start + _MOST_POINTS_AT_ONCE)
                values[:, places[part]] = self._sum(centre)(offsets[part])
        values.imag[:, (x.imag == 0) & (x.real >= 0)] = 0
        return np.conjugate(values, out=values, where=is_above)  # type: ignore[no-any-return]

    def _limit(self, centre: complex) -> Array:
        if centre not in self._limits:
            found = self.integral.limits(self._ctx, Point.at(centre))
            self._limits[centre] = np.array(list(map(complex, found)))
        return self._limits[centre]

    def _sum(self, centre: complex) -> _Sum:
        if centre not in self._sums:
            point = Point.at(centre)
            terms = _TERMS.get(point, _TAYLOR_TERMS) + 2 * self.integral.system.extra_rows
            series = self.integral.series(self._ctx, point, terms)
            shape = (max(terms - one.first for one in series), max(len(one.columns) for one in series), len(series))
            coefficients = np.zeros(shape, complex)
            for i, one in enumerate(series):
                for n, row in enumerate(without_noise(self._ctx, one.rows(one.first), 128)):
                    coefficients[n, : len(row), i] = [
                        complex(c * 2 ** self._ctx.mpf(self.integral.exponents[i])) for c in row
                    ]
            self._sums[centre] = _Sum(point, [one.first for one in series], coefficients)
        return self._sums[centre]


def _centres(x: Array, from_threshold: Array) -> Array:
    """For each x, the centre of its series. The grid's step is a quarter to a half of the distance from 0 or -4."""
    is_left = x.real < -2
    v = np.where(is_left, from_threshold, x)
    extent = np.maximum(abs(v.real), abs(v.imag))
    step = np.ldexp(1.0, np.frexp(extent)[1] - 2)
    on_grid = np.where(extent < _NEAR, 0, np.round(v / step) * step) - 4 * is_left
    return np.where(extent >= _FAR, np.inf, on_grid)


@lru_cache(maxsize=64)
def local_sums(integral: Integral) -> LocalSums:
    return LocalSums(integral)
