"""Any integral of the family in terms of the masters."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from .._definitions import Powers, checked_powers
from .._results import RationalFunction, Terms


def reduce(powers: Iterable[int]) -> dict[str, RationalFunction]:
    """The integral with these powers as a sum of masters, exact in eps and x. It needs the extra `reduce`.

    Args:
        powers: Six or seven whole numbers, of which the seventh must not be positive. The sum of
            max(a - 1, -a) over all of them may be at most 6.

    Returns:
        A dictionary from "t1" ... "t11" to rational functions, without zeros. It is empty for a scaleless integral.
    """
    return dict(_factored(checked_powers(powers)))


@lru_cache(maxsize=512)
def coefficients_of(powers: Powers) -> Mapping[str, Any]:
    from .reduction import reduced_integral

    return reduced_integral(powers)


@lru_cache(maxsize=512)
def _factored(powers: Powers) -> dict[str, RationalFunction]:
    from .export import factored

    return {name: RationalFunction(*factored(quotient)) for name, quotient in coefficients_of(powers).items()}


def polynomials_of(powers: Powers) -> tuple[dict[str, Terms], Terms]:
    """The numerators of the reduction, and their common denominator."""
    from .export import over_one_denominator

    return over_one_denominator(coefficients_of(powers))
