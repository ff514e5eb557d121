"""A sum of integrals in terms of the masters."""

from functools import lru_cache
from typing import Any

from .._definitions import MASTERS, Convention, ConventionName, convention_named
from .._results import RationalFunction
from .sums import Integrals, Sum, as_sum


def reduce(powers: Integrals, *, convention: ConventionName = "euclidean") -> dict[str, RationalFunction]:
    """An integral, or a sum of them, as a sum of masters at m = 1, exact in eps and x. It needs the extra `reduce`.

    Args:
        powers: A `Sum` or its text; or six or seven whole numbers, of which the seventh must not be positive. The sum
            of max(a - 1, -a) over them may be at most 6.
        convention: That of the integrals and of the masters alike. It decides their signs.

    Returns:
        A dictionary from "t1" ... "t11" to rational functions, without zeros. It is empty for a scaleless integral.
    """
    return dict(_factored(as_sum(powers), convention_named(convention)))


@lru_cache(maxsize=512)
def _factored(integrals: Sum, convention: Convention) -> dict[str, RationalFunction]:
    from .export import factored

    return {
        name: RationalFunction(*factored(quotient if convention.sign(MASTERS[name].powers) > 0 else -quotient))
        for name, quotient in coefficients_of(integrals, convention.propagator_sign).items()
    }


@lru_cache(maxsize=512)
def coefficients_of(integrals: Sum, propagator_sign: int) -> dict[str, Any]:
    """Those of the Euclidean masters, from one elimination."""
    from .reduction import reduced

    own, foreign = integrals._terms.at_unit_mass
    combination = dict(foreign)
    for powers, coefficient in own.items():
        signed = -coefficient if propagator_sign < 0 and sum(powers) % 2 else coefficient
        combination[powers] = combination[powers] + signed if powers in combination else signed
    return reduced({powers: coefficient for powers, coefficient in combination.items() if coefficient})


def orders_of(integrals: Sum, convention: Convention, last: int) -> dict[int, Any]:
    """For each power of eps from the first that the masters allow, its `Combination` of their coefficients."""
    from .export import order_by_order

    return order_by_order(coefficients_of(integrals, convention.propagator_sign), last)


def may_have_pole(integrals: Sum, x: int) -> bool:
    """At a point where every integral is finite, only the sum's own coefficients can bring one."""
    from .export import vanishes_at

    return any(vanishes_at(c.denominator, x) for part in integrals._terms.at_unit_mass for c in part.values())
