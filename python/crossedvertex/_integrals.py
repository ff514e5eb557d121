"""The integrals with the mass restored."""

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import Array, as_numbers, double_type
from ._functions import finished, masters
from ._pair import MASS_DIMENSIONS, Convention, Masters, convention_factors, mass_error

_LARGEST_RATIO = 1e156


def integrals(s: ArrayLike, m2: ArrayLike, *, convention: Convention = "euclidean") -> Masters:
    """T9 / m2^2 and T10 / m2^3 at x = -s/m2.

    Args:
        s: The squared momentum, positive in the physical region. It broadcasts against m2.
        m2: The squared mass: positive, or M^2 - i M Gamma for an unstable particle.
        convention: "euclidean" is that of arXiv:1812.02698. "minkowski" is that of pySecDec, with the measure
            d^4k / (i pi^2) and propagators k^2 - m^2: it multiplies the two by 16 and -16.
    """
    factors = convention_factors(convention)
    (energy, energy_mask), (mass, mass_mask) = as_numbers(s, "s"), as_numbers(m2, "m2")
    energy, mass = (array.astype(double_type(array), copy=False) for array in (energy, mass))
    if mass_mask is not None:
        mass = np.where(mass_mask, 1, mass)
    unphysical = (mass.real <= 0) | np.isinf(mass)
    if unphysical.any():
        raise mass_error(mass[unphysical][0])
    try:
        mask = np.zeros(np.broadcast_shapes(energy.shape, mass.shape), bool)
    except ValueError:
        raise ValueError(f"s and m2 have shapes {energy.shape} and {mass.shape}, which do not broadcast") from None
    masks = [part for part in (energy_mask, mass_mask) if part is not None]
    for part in masks:
        mask |= part

    with np.errstate(over="ignore"):
        x = _divide(-energy, mass)
    # T9 and T10 would overflow or underflow here, although the integrals need not.
    is_lost = (x == 0) & (energy != 0) | (np.abs(x) > _LARGEST_RATIO) & (np.abs(mass) < 1) & np.isfinite(energy)
    if (is_lost & ~mask).any():
        raise ValueError("s / m2 is too large or too small for double precision; crossedvertex.mp has no such limit")

    results = []
    for value, factor, power in zip(masters(x), factors, MASS_DIMENSIONS, strict=True):
        result = np.asarray(value) if factor == 1 else _divide(value, np.array(1 / factor))
        # One power at a time: m2^3 can overflow where the result does not.
        for _ in range(power):
            result = _divide(result, mass)
        results.append(finished(result, mask if masks else None))
    return Masters(*results)


def _divide(numerator: Array, denominator: Array) -> Array:
    """The quotient, part by part wherever the denominator is real or the numerator infinite.

    Complex division would round a zero width differently from a real mass, and would turn inf + 0i into NaN.
    """
    if not (np.iscomplexobj(numerator) or np.iscomplexobj(denominator)):
        return np.asarray(numerator / denominator)
    quotient = np.empty(np.broadcast_shapes(numerator.shape, denominator.shape), np.complex128)
    np.divide(numerator.real, denominator.real, out=quotient.real)
    np.divide(numerator.imag, denominator.real, out=quotient.imag)
    if np.iscomplexobj(denominator):
        with np.errstate(invalid="ignore"):
            np.divide(numerator, denominator, out=quotient, where=(denominator.imag != 0) & ~np.isinf(numerator))
    return quotient
