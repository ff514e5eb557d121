"""Any integral of the family in terms of the masters."""

import operator
from collections.abc import Iterable, Mapping, Set
from functools import lru_cache
from typing import Any

from ._limits import MOST_EXTRA_POWERS
from ._masters import Powers
from ._rational_function import RationalFunction


def reduce(powers: Iterable[int]) -> dict[str, RationalFunction]:
    """The integral with these powers as a sum of masters, exact in eps and x. It needs the extra `reduce`.

    Args:
        powers: Six or seven whole numbers, of which the seventh must not be positive. What they exceed 1 by, and
            what they fall short of 0 by, may add up to at most 6.

    Returns:
        A dictionary from "t1" ... "t11" to rational functions, without zeros. It is empty for a scaleless integral.
    """
    return dict(_factored(checked_powers(powers)))


def checked_powers(powers: Any) -> Powers:
    if isinstance(powers, str | bytes | Set | Mapping) or not isinstance(powers, Iterable):
        raise TypeError(f"powers must be a sequence of six or seven whole numbers, not {powers!r}")
    given = list(powers)
    if len(given) not in (6, 7):
        raise ValueError(f"there must be six or seven powers, not {len(given)}")
    whole = (*map(_whole, given), 0)[:7]
    if whole[6] > 0:
        raise ValueError(f"the seventh power must not be positive, since D7 is only a numerator, but it is {whole[6]}")
    extra = sum(max(power - 1, -power, 0) for power in whole)
    if extra > MOST_EXTRA_POWERS:
        raise ValueError(f"extra powers and numerators add up to {extra}, above the limit of {MOST_EXTRA_POWERS}")
    return whole


def _whole(power: Any) -> int:
    try:
        return operator.index(power)
    except TypeError:
        raise TypeError(f"a power must be a whole number, as an integer, not {power!r}") from None


@lru_cache(maxsize=512)
def coefficients_of(powers: Powers) -> Mapping[str, Any]:
    from ._reduction import reduced_integral

    return reduced_integral(powers)


@lru_cache(maxsize=512)
def _factored(powers: Powers) -> dict[str, RationalFunction]:
    from ._reduction import factored

    return {name: RationalFunction(*factored(quotient)) for name, quotient in coefficients_of(powers).items()}
