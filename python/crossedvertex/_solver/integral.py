"""Any sum over the masters as further unknowns of their system.

The poles of its coefficients at x = 0, -4, 4 and 16 then cancel within the series, before any x is put in.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate
from operator import mul

from .._definitions import Combination
from .chain import solution_about, values
from .edges import behaviour, limits
from .equations import Equation, System
from .exact_solution import Coefficients, exact_series
from .family import family_system
from .orders import coefficient_name
from .points import ORIGIN, Context, Number, Point, context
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
    combinations: tuple[Combination, ...]

    @property
    def guard_bits(self) -> int:
        # The chain reaches x = 2^8, where a steep sum is small.
        fall = max((len(c.denominator) - len(p) for c in self.combinations for p in c.numerators.values()), default=0)
        return _GUARD_BITS + self.system.extra_bits + max(fall - 1, 0) // 8 * 64

    def scaled_for(self, point: Point) -> "Integral":
        """The same, with the exponents that suit an ordinary point."""
        return _integral(self.orders, self.combinations, self.depth, self.system.extra_bits, point)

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

    def exact_series(self, point: Point, end: int) -> list[Coefficients]:
        """At 0, or at infinity if the depth allows."""
        found = exact_series(self.system, self.depth, point, end, self._names)
        pairs = zip(found, self.exponents, strict=True)
        return [{key: c * Fraction(2) ** exponent for key, c in own.items()} for own, exponent in pairs]

    def logarithms(self, point: Point) -> list[int]:
        """The highest power of each order."""
        return [behaviour(self.system, point, [name]).logarithms for name in self._names]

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
    widest = max(map(_range, orders.values()), default=0)
    if widest > _WIDEST_RANGE:
        raise ValueError("the coefficients of this sum differ too widely in size; evaluate its small terms apart")
    # Half of the bits lie between the smallest coefficient and rounding errors.
    extra_bits = max(2 * (widest - _USUAL_RANGE) + 63, 0) // 64 * 64
    # Whole orders may cancel too, which shows in a series that is zero. Each then gets an equation that says so.
    trial = _integral(range(last + 1 - len(orders), last + 1), tuple(orders.values()), depth, extra_bits)
    vanishing = {order for order in orders if behaviour(trial.system, ORIGIN, [_name(order)]).logarithms < 0}
    kept = range(min(orders.keys() - vanishing, default=last + 1), last + 1)
    return _integral(
        kept, tuple(Combination({}, (1,)) if k in vanishing else orders[k] for k in kept), depth, extra_bits
    )


def _integral(
    orders: range, combinations: tuple[Combination, ...], depth: int, extra_bits: int, point: Point | None = None
) -> Integral:
    exponents = tuple(_exponent(combination, point) for combination in combinations)
    equations = map(_equation, orders, combinations, exponents)
    extra_rows = max(map(_degree, combinations), default=0)
    system = family_system(depth).extended(*equations, extra_bits=extra_bits, extra_rows=extra_rows)
    return Integral(system, orders, depth, exponents, combinations)


def _sizes(combination: Combination) -> list[int]:
    return [c.bit_length() for polynomial in combination.numerators.values() for c in polynomial if c] or [1]


def _exponent(combination: Combination, point: Point | None) -> int:
    """About the logarithm of the largest of the masters' factors: where x is of order 1, or else around a point."""
    numerators = combination.numerators.values()
    if point is None:
        return max(_sizes(combination)) - max(c.bit_length() for c in combination.denominator)
    # Beside the point, which may itself be a zero. Floats would overflow, and cancel.
    ctx = context(1024)
    x = point.centre(ctx) + ctx.mpc(0.3, -0.2) * float(point.unit)
    powers = list(accumulate([x] * _degree(combination), mul, initial=ctx.one))
    sizes = [int(ctx.mag(ctx.fdot(zip(p, powers, strict=False)))) for p in (combination.denominator, *numerators)]
    return max(sizes[1:], default=0) - sizes[0]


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
