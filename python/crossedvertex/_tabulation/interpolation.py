"""From a function's values at the nodes of a site to its Taylor coefficients in a cell. All is scaled to the site."""

from functools import cache, lru_cache
from itertools import accumulate

import numpy as np

from .._economising import chebyshev
from .._solver import Number, context
from .fixed import Fixed, Matrix


@cache
def nodes(count: int, bits: int, *, is_real: bool) -> list[Number]:
    """Chebyshev's on the interval from -1 to 1, or evenly spaced on the unit circle. There 4 must divide the count."""
    ctx = context(bits + 2 * count)
    angles = [ctx.mpf(2 * j + 1) / count for j in range(count)]
    return [ctx.cospi(angle / 2) if is_real else ctx.expjpi(angle) for angle in angles]


@lru_cache(maxsize=16)
def _to_powers(count: int, bits: int, is_real: bool) -> Matrix:
    """From the values to the coefficients of the polynomial through them."""
    # The coefficients of Chebyshev's polynomials grow, and so cancel, by less than two bits for each degree.
    fine = bits + 2 * count
    u, one = Fixed.of(nodes(count, bits, is_real=is_real), -fine), np.full(count, 1 << fine, object)
    if not is_real:
        rows = list(
            accumulate([u._replace(imag=-u.imag)] * (count - 1), Fixed.times, initial=Fixed(one, 0 * one, -fine))
        )
        return Matrix(
            Fixed(np.array([row.real for row in rows]) // count, np.array([row.imag for row in rows]) // count, -fine)
        )
    cosines = [one, u.real]
    while len(cosines) < count:
        cosines.append((2 * u.real * cosines[-1] >> fine) - cosines[-2])
    transform = np.array([cosines[0], *(2 * row for row in cosines[1:])]) // count
    monomials = np.array([[*chebyshev(n), *[0] * (count - 1 - n)] for n in range(count)], object).T
    return Matrix((Matrix(Fixed(monomials, 0 * monomials, 0)) @ Matrix(Fixed(transform, 0 * transform, -fine))).fixed())


@lru_cache(maxsize=256)
def to_taylor(count: int, bits: int, is_real: bool, offset: complex, unit: float, terms: int) -> Matrix:
    """From the values to the first coefficients in (u - offset) / unit. Both have few bits."""
    fine, ctx = bits + 2 * count, context(bits)
    shift, stretch = (Fixed.of([ctx.convert(number)], -fine) for number in (offset, unit))
    # Each column has the coefficients of (offset + unit t)^n.
    column = Fixed(np.array([1 << fine, *[0] * (terms - 1)], object), np.zeros(terms, object), -fine)
    columns = [column]
    while len(columns) < count:
        same, (real, imag, _) = column.times(shift), column.times(stretch)
        same.real[1:] += real[:-1]
        columns.append(column := same._replace(imag=same.imag + np.append(0, imag[:-1])))
    powers = Fixed(np.transpose([own.real for own in columns]), np.transpose([own.imag for own in columns]), -fine)
    return Matrix((Matrix(powers) @ _to_powers(count, bits, is_real)).fixed().in_units(-bits - 8))
