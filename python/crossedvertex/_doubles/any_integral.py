"""The Laurent series of any integral, for numbers and NumPy arrays."""

import numpy as np
from numpy.typing import ArrayLike

from .._algebra import Integrals, Sum, as_sum, dimension_of
from .._definitions import (
    LOWEST_POLE,
    Convention,
    ConventionName,
    checked_order,
    convention_named,
    dimension_error,
    scale_error,
)
from .._inputs import Array, in_one_unit
from .._results import LaurentSeries
from .outputs import masked_rows, zero_result
from .with_mass import check_mass


def laurent(
    powers: Integrals,
    s: ArrayLike,
    m2: ArrayLike = 1,
    *,
    order: int = 0,
    convention: ConventionName = "euclidean",
    mu2: ArrayLike | None = None,
) -> LaurentSeries:
    """An integral, or a sum of them, as a Laurent series in eps, good to 1e-12. It needs the extra `reduce`.

    Args:
        powers: Six or seven whole numbers, a `Sum` or its text, as for `reduce`.
        s: The squared momentum, positive in the physical region. It broadcasts against m2 and mu2.
        m2: The squared mass: positive, or M^2 - i M Gamma for an unstable particle.
        order: The highest power of eps.
        convention: "euclidean" has the measure d^dk / (4 pi^(d/2) Gamma(1 + eps)). "minkowski" is that of pySecDec,
            with d^dk / (i pi^(d/2)) and propagators k^2 - m^2. "msbar" has a further exp(gamma eps) for each loop.
        mu2: The squared scale, of which each loop has mu2^eps. By default it is m2, and in "minkowski" 1.

    Returns:
        The series, in which `[-1]` is the single pole: complex128 values in the shape of s, m2 and mu2.
    """
    from .._digits import solved

    order, described, integrals = checked_order(order, LOWEST_POLE), convention_named(convention), as_sum(powers)
    (energy, mass, *scales), like = in_one_unit(s=s, m2=m2, **{} if mu2 is None else {"mu2": mu2})
    check_mass(mass)
    for scale in scales:
        check_mass(scale, scale_error)
    if isinstance(cause := dimension_of(integrals), str) and ((mass != 1) & (mass == mass)).any():
        raise dimension_error(cause)
    shape = np.broadcast(energy, mass, *scales).shape
    arrays = [np.broadcast_to(a, shape).ravel() for a in map(_in_doubles, (energy, mass, *scales))]
    orders = solved(integrals, described, order).orders
    values = _values(integrals, order, described, *arrays).reshape(len(orders), *shape)
    return LaurentSeries(orders, masked_rows(values, like), zero_result(shape, like))


def _in_doubles(array: Array) -> Array:
    return array.astype(complex) if array.imag.any() else array.real.astype(float)


def _values(integrals: Sum, order: int, convention: Convention, s: Array, m2: Array, mu2: Array | None = None) -> Array:
    from .._digits import Precision, in_doubles, laurent_at, solved
    from .._tabulation import local_sums

    with np.errstate(all="ignore"):
        x, from_threshold = (np.where(np.isinf(s) & ~np.isnan(m2), np.inf, part / m2) for part in (-s, 4 * m2 - s))
        at_unit_mass = local_sums(solved(integrals, convention, order))(x, from_threshold)
        dimension = dimension_of(integrals)
        values = in_doubles(at_unit_mass, dimension if isinstance(dimension, int) else 0, m2, mu2, convention)
        size = abs(at_unit_mass)
        # Where a step has left the range of doubles, although the result need not.
        is_lost = (abs(x) < 1e-290) | (abs(x) > 1e290) | (abs(m2) > 1e290) | ~np.isfinite(values).all(0)
        is_lost |= (m2 != 1) & (size.max(0, initial=0) < 1e-290) & (abs(x) > 1)
        is_lost &= np.isfinite(s) & (s != 0) & (s != 4 * m2) & ~np.isnan(m2)
    for place in np.flatnonzero(is_lost) if len(values) else ():
        scale = None if mu2 is None else mu2[place]
        precise = laurent_at(Precision.of(dps=17), integrals, order, s[place], m2[place], scale, convention)
        values[:, place] = list(map(complex, precise))
    return values  # type: ignore[no-any-return]
