"""The Laurent series of any integral, for numbers and NumPy arrays."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from .._definitions import (
    LOWEST_POLE,
    Convention,
    ConventionName,
    Powers,
    checked_order,
    checked_powers,
    convention_named,
)
from .._inputs import Array, energy_and_mass
from .._results import LaurentSeries
from .outputs import masked_rows, zero_result
from .with_mass import check_mass


def laurent(
    powers: Iterable[int], s: ArrayLike, m2: ArrayLike = 1, *, order: int = 0, convention: ConventionName = "euclidean"
) -> LaurentSeries:
    """The integral with these powers as a Laurent series in eps, good to 1e-12. It needs the extra `reduce`.

    Args:
        powers: Six or seven whole numbers, as for `reduce`.
        s: The squared momentum, positive in the physical region. It broadcasts against m2.
        m2: The squared mass: positive, or M^2 - i M Gamma for an unstable particle.
        order: The highest power of eps.
        convention: "euclidean" has the measure d^dk / (4 pi^(d/2) Gamma(1 + eps)) at the scale m. "minkowski" is
            that of pySecDec, with d^dk / (i pi^(d/2)) and propagators k^2 - m^2.

    Returns:
        The series, in which `[-1]` is the single pole: complex128 values in the shape of s and m2.
    """
    from .._tabulation import local_sums

    whole, order = checked_powers(powers), checked_order(order, LOWEST_POLE)
    described = convention_named(convention)
    energy, mass, like = energy_and_mass(s, m2)
    check_mass(mass)
    shape = np.broadcast(energy, mass).shape
    energy, mass = (np.broadcast_to(a, shape).ravel() for a in map(_in_doubles, (energy, mass)))
    orders = local_sums(whole, order).integral.orders
    values = _values(whole, order, energy, mass, described).reshape(len(orders), *shape)
    return LaurentSeries(orders, masked_rows(values, like), zero_result(shape, like))


def _in_doubles(array: Array) -> Array:
    return array.astype(complex) if array.imag.any() else array.real.astype(float)


def _values(powers: Powers, order: int, s: Array, m2: Array, convention: Convention) -> Array:
    from .._digits import Precision, in_doubles, laurent_at
    from .._tabulation import local_sums

    with np.errstate(all="ignore"):
        x, from_threshold = (np.where(np.isinf(s) & ~np.isnan(m2), np.inf, part / m2) for part in (-s, 4 * m2 - s))
        at_unit_mass = local_sums(powers, order)(x, from_threshold)
        values = in_doubles(at_unit_mass, powers, m2, convention)
        size = abs(at_unit_mass)
        # Where a step has left the range of doubles, although the result need not.
        is_lost = (abs(x) < 1e-290) | (abs(x) > 1e290) | (abs(m2) > 1e290) | ~np.isfinite(values).all(0)
        is_lost |= (m2 != 1) & (size.max(0, initial=0) < 1e-290) & (abs(x) > 1)
        is_lost &= np.isfinite(s) & (s != 0) & (s != 4 * m2) & ~np.isnan(m2)
    for place in np.flatnonzero(is_lost) if len(values) else ():
        precise = laurent_at(Precision.of(dps=17), powers, order, s[place], m2[place], convention)
        values[:, place] = list(map(complex, precise))
    return values  # type: ignore[no-any-return]
