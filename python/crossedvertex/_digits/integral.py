"""Any integral as further unknowns of the solver's system.

The poles of its reduction at x = 0, -4, 4 and 16 then cancel within the series, before any x is put in.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from .._algebra import polynomials_of
from .._definitions import HIGHEST_ORDER, LOWEST_ORDER, MASTERS, Powers
from .._solver import ORIGIN, Equation, Expression, System, behaviour, coefficient_name, family_system, order_by_order

# What the cancelling poles and the smallness of steep integrals can cost.
GUARD_BITS = 128

_NAME = "integral"


@dataclass(frozen=True)
class Integral:
    system: System
    orders: range
    # The order through which the system has the masters.
    depth: int

    @property
    def names(self) -> list[str]:
        return [coefficient_name(_NAME, order) for order in self.orders]


@lru_cache(maxsize=64)
def integral_of(powers: Powers, order: int) -> Integral:
    numerators, denominator = polynomials_of(powers)
    poles = {name: min(denominator)[0] - min(terms)[0] for name, terms in numerators.items()}
    depth = max(order + max(poles.values(), default=0), 0)
    if depth > HIGHEST_ORDER:
        raise ValueError(
            f"order {order} of this integral needs the masters through eps^{depth}, above the limit of {HIGHEST_ORDER}"
        )
    relation = {name: Expression({(i, j, 0): c for i, j, c in terms}) for name, terms in numerators.items()}
    relation[_NAME] = Expression({(i, j, 0): -c for i, j, c in denominator})
    first_orders = {name: master.first_order for name, master in MASTERS.items()}

    def equations_from(first: int) -> Iterator[Equation]:
        return order_by_order(_NAME, relation, first_orders | {_NAME: first}, order)

    # Whole orders in eps may cancel too, which shows in a series that is zero.
    lowest = min((first_orders[name] - pole for name, pole in poles.items()), default=LOWEST_ORDER)
    trial = Integral(family_system(depth).extended(*equations_from(lowest)), range(lowest, order + 1), depth)
    names = zip(trial.orders, trial.names, strict=True)
    vanishing = frozenset(k for k, name in names if behaviour(trial.system, ORIGIN, [name]).logarithms < 0)
    first = next((k for k in trial.orders if k not in vanishing), order + 1)
    # Each gets an equation that says so, in place of one that leaves rounding errors.
    equations = (
        Equation(equation.unknown, equation.operator, ()) if k in vanishing else equation
        for k, equation in enumerate(equations_from(first), first)
    )
    return Integral(family_system(depth).extended(*equations), range(first, order + 1), depth)
