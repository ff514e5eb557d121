"""Restoring the mass in a Laurent series, in either convention. The numbers may be NumPy's or mpmath's."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import numpy as np

from .._definitions import EUCLIDEAN, Convention, Powers, mass_dimension
from .._solver import Context, context, exponential_series, log_gamma_series


def in_digits(ctx: Context, coefficients: Sequence[Any], powers: Powers, m2: Any, convention: Convention) -> list[Any]:
    """The coefficients at m = 1 as those at this mass."""
    measure = _measure(convention, log_gamma_series(ctx, len(coefficients) + 2), lambda: ctx.log(m2))
    results = zip(coefficients, _restored(coefficients, powers, m2, measure), strict=True)
    # An infinity keeps its sign, which sums and complex products would lose.
    return [convention.factor(powers) * (plain if ctx.isinf(plain) else result) for plain, result in results]


def in_doubles(coefficients: Any, powers: Powers, m2: Any, convention: Convention) -> Any:
    """The same for a complex array whose first axis runs through the orders."""
    if not len(coefficients) or (convention == EUCLIDEAN and np.all(m2 == 1)):
        return coefficients
    with np.errstate(all="ignore"):
        measure = _measure(convention, _rough_log_gamma(len(coefficients) + 2), lambda: np.log(m2))
        results = np.where(np.isinf(coefficients), coefficients, _restored(coefficients, powers, m2, measure))
        results.real *= convention.factor(powers)
        results.imag *= convention.factor(powers)
    return results


@cache
def _rough_log_gamma(terms: int) -> list[float]:
    return list(map(float, log_gamma_series(context(64), terms)))


def _measure(convention: Convention, log_gamma: Sequence[Any], log_mass: Callable[[], Any]) -> list[Any] | None:
    """The Taylor coefficients of the factor in eps, if there is one."""
    exponent = convention.exponent(log_gamma)
    if convention.default_mu2:
        exponent[1] -= 2 * log_mass()
    return None if convention == EUCLIDEAN else exponential_series(exponent)


def _restored(coefficients: Sequence[Any], powers: Powers, m2: Any, measure: Sequence[Any] | None) -> list[Any]:
    if measure is not None:
        coefficients = [sum(coefficients[k - n] * measure[n] for n in range(k + 1)) for k in range(len(coefficients))]
    # One power at a time, since the whole of it can overflow where the result does not.
    dimension = mass_dimension(powers)
    for _ in range(abs(dimension)):
        coefficients = [c / m2 if dimension > 0 else c * m2 for c in coefficients]
    return list(coefficients)
