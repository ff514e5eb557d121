"""Any sum over the masters as further unknowns of their system.

The poles of its coefficients at x = 0, -4, 4 and 16 then cancel within the series, before any x is put in.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from .._definitions import Combination
from .chain import solution_about, values
from .edges import behaviour, limits
from .equations import Equation, System
from .family import family_system
from .orders import coefficient_name
from .points import ORIGIN, Context, Number, Point
from .series import Series

# What the cancelling poles and the smallness of steep integrals can cost.
_GUARD_BITS = 128
# The range of sizes among a sum's terms, in bits, that those allow for, and the widest for which more are taken.
_USUAL_RANGE, _WIDEST_RANGE = 96, 2000


@dataclass(frozen=True, eq=False)
class Integral:
    system: System
    orders: range
    # The order through which the system has the masters.
    depth: int
    # The solver's numbers are of fixed point, so each unknown is its coefficient over 2 to this power.
    exponents: tuple[int, ...]

    @property
    def guard_bits(self) -> int:
        return _GUARD_BITS + self.system.extra_bits

    @property
    def _names(self) -> list[str]:
        return list(map(_name, self.orders))

    def values(self, ctx: Context, x: Number) -> list[Number]:
        return self._restored(ctx, values(ctx, self.system, x, self._names))

    def limits(self, ctx: Context, point: Point) -> list[Number]:
        return self._restored(ctx, limits(ctx, self.system, point, self._names))

    def series(self, ctx: Context, point: Point, end: int) -> list[Series]:
        """Those of the unknowns: each is to be multiplied by 2 to its exponent."""
        solution = solution_about(ctx, self.system, point, end)
        return [solution[name] for name in self._names]

    def first_power(self, point: Point) -> int:
        return behaviour(self.system, point, self._names).power if self.orders else 0

    def _restored(self, ctx: Context, found: list[Number]) -> list[Number]:
        pairs = zip(found, self.exponents, strict=True)
        return [value if ctx.isinf(value) else value * ctx.ldexp(1, exponent) for value, exponent in pairs]


def _name(order: int) -> str:
    return coefficient_name("integral", order)


def integral_of(orders: Mapping[int, Combination], last: int) -> Integral:
    """From a combination for each power of eps through the last."""
    depth = max([0, *(k for combination in orders.values() for _, k in combination.numerators)])
    exponents = {order: _exponent(combination) for order, combination in orders.items()}
    widest = max(map(_range, orders.values()), default=0)
    if widest > _WIDEST_RANGE:
        raise ValueError("the coefficients of this sum differ too widely in size; evaluate its small terms apart")
    # Half of the bits lie between the smallest coefficient and rounding errors.
    extra_bits = max(2 * (widest - _USUAL_RANGE) + 63, 0) // 64 * 64
    extra_rows = max(map(_degree, orders.values()), default=0)

    def system(present: Mapping[int, Combination]) -> System:
        equations = (_equation(order, combination, exponents[order]) for order, combination in present.items())
        return family_system(depth).extended(*equations, extra_bits=extra_bits, extra_rows=extra_rows)

    # Whole orders may cancel too, which shows in a series that is zero. Each then gets an equation that says so.
    trial = system(orders)
    vanishing = {order for order in orders if behaviour(trial, ORIGIN, [_name(order)]).logarithms < 0}
    kept = range(min(orders.keys() - vanishing, default=last + 1), last + 1)
    final = system({order: Combination({}, (1,)) if order in vanishing else orders[order] for order in kept})
    return Integral(final, kept, depth, tuple(exponents[order] for order in kept))


def _sizes(combination: Combination) -> list[int]:
    return [c.bit_length() for polynomial in combination.numerators.values() for c in polynomial if c] or [1]


def _exponent(combination: Combination) -> int:
    return max(_sizes(combination)) - max(c.bit_length() for c in combination.denominator)


def _degree(combination: Combination) -> int:
    return max(map(len, [combination.denominator, *combination.numerators.values()])) - 1


def _range(combination: Combination) -> int:
    # A series' variable is scaled by up to 16.
    return max(_sizes(combination)) - min(_sizes(combination)) + 4 * _degree(combination)


def _equation(order: int, combination: Combination, exponent: int) -> Equation:
    def operator(polynomial: tuple[int, ...], shift: int) -> tuple[tuple[int, ...]]:
        return (tuple(c << max(shift, 0) for c in polynomial),)

    sources = ((coefficient_name(*key), operator(own, -exponent)) for key, own in combination.numerators.items())
    return Equation(_name(order), operator(combination.denominator, exponent), tuple(sources))
