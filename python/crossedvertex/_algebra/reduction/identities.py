"""Derivatives of the integrand by a momentum, as sums of integrals with shifted powers."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import combinations_with_replacement, product
from operator import add
from typing import TypeVar

from ..._definitions import Powers
from ..rational import flint
from ..topology import LEGS, LOOPS, PROPAGATORS, Momentum

# The factors of 1, eps and x in a coefficient.
Linear = tuple[int, int, int]
# For each shift of the powers: which power multiplies it, if one does, and its coefficient.
Template = list[tuple[Powers, int | None, Linear]]

Name = TypeVar("Name")

_COUNT = len(PROPAGATORS)
_PRODUCTS = [pair for pair in combinations_with_replacement((*LOOPS, *LEGS), 2) if pair[0] in LOOPS]


def _doubled_product(a: Momentum, b: Momentum) -> tuple[list[int], int]:
    """2 a.b, as the factors of the products that hold a loop momentum, and of x = 2 p1.p2."""

    def factor(i: int, j: int) -> int:
        return a[i] * b[j] + a[j] * b[i] * (i != j)

    return [2 * factor(i, j) for i, j in _PRODUCTS], factor(*LEGS)


@cache
def _in_propagators(a: Momentum, b: Momentum) -> tuple[list[int], Linear]:
    """2 a.b, as the factors of the seven propagators and a rest."""
    squares = [_doubled_product(line.momentum, line.momentum) for line in PROPAGATORS]
    products, of_x = _doubled_product(a, b)
    solution = flint.fmpq_mat([row for row, _ in squares]).transpose().solve(flint.fmpq_mat(_COUNT, 1, products)) * 2
    if any(entry.q != 1 for entry in solution.entries()):
        raise ArithmeticError("a scalar product is no whole combination of the propagators")
    factors = [int(entry.p) for entry in solution.entries()]
    masses = sum(factor * line.mass_squared for factor, line in zip(factors, PROPAGATORS, strict=True))
    return factors, (-masses, 0, of_x - sum(f * x for f, (_, x) in zip(factors, squares, strict=True)) // 2)


def _unit(place: int, length: int) -> tuple[int, ...]:
    return tuple(int(i == place) for i in range(length))


def derivative(by: int, along: int, sign: int = 1) -> Template:
    """The momentum `along`, times the gradient by the momentum `by`."""
    template: Template = []
    for i, line in enumerate(PROPAGATORS):
        if weight := -sign * line.momentum[by]:
            factors, rest = _in_propagators(line.momentum, _unit(along, len(line.momentum)))
            raised = _unit(i, _COUNT)
            template.append((raised, i, (weight * rest[0], 0, weight * rest[2])))
            for j, factor in enumerate(factors):
                template.append((tuple(n - (k == j) for k, n in enumerate(raised)), i, (weight * factor, 0, 0)))
    return [term for term in template if any(term[2])]


# x d/dx, since x = 2 p1.p2 is the only invariant.
THETA = derivative(LEGS[0], LEGS[0])

_DIMENSION: Template = [((0,) * _COUNT, None, (4, -2, 0))]
# Lorentz invariance, and then the total derivatives by a loop momentum.
IDENTITIES = [THETA + derivative(LEGS[1], LEGS[1], -1)]
IDENTITIES += [derivative(by, along) + _DIMENSION * (by == along) for along, by in product((*LEGS, *LOOPS), LOOPS)]


def applied(template: Template, seed: Powers) -> Iterator[tuple[Powers, Linear]]:
    """An integral may come more than once."""
    for shift, which, (constant, of_eps, of_x) in template:
        if factor := 1 if which is None else seed[which]:
            yield tuple(map(add, seed, shift)), (factor * constant, factor * of_eps, factor * of_x)


def collected(terms: Iterator[tuple[Name, Linear]]) -> dict[Name, Linear]:
    total: dict[Name, Linear] = defaultdict(lambda: (0, 0, 0))
    for powers, (a, b, c) in terms:
        d, e, f = total[powers]
        total[powers] = a + d, b + e, c + f
    return {powers: linear for powers, linear in total.items() if any(linear)}
