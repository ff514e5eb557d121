"""How a function behaves at 0, -4 and infinity. All of it is read off its series, and none of it is stated."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from .chain import solution_about
from .equations import System
from .points import INFINITY, Context, Number, Point, context
from .recurrence import Solution

_BITS = 256
# By this row every function of the family has shown its first power and all its logarithms.
_ROWS = 24


@dataclass(frozen=True)
class Behaviour:
    """The first power of the local variable, and the highest of the logarithm: -1 for a function that is zero."""

    power: int
    logarithms: int


@lru_cache(maxsize=32)
def _leading_rows(system: System, point: Point) -> Solution:
    return solution_about(context(_BITS + system.extra_bits), system, point, _ROWS + system.extra_rows)


def behaviour(system: System, point: Point, names: Iterable[str]) -> Behaviour:
    """The worst over the named functions."""
    series = [_leading_rows(system, point)[name] for name in names]
    return Behaviour(min(one.first for one in series), max(len(one.columns) for one in series) - 1)


def limits(ctx: Context, system: System, point: Point, names: Iterable[str]) -> list[Number]:
    """The limits at 0 or infinity along the positive axis, or at -4 from the right: numbers, or infinite in phase."""
    results, precise = [], None
    for name in names:
        series = _leading_rows(system, point)[name]
        leading = series.row(min(series.first, 0))
        if series.first < 0 or len(leading) > 1:
            # The logarithm tends to minus infinity, except at infinity itself.
            direction = leading[-1] * (1 if point == INFINITY else -1) ** (len(leading) - 1)
            parts = (direction.real, direction.imag)
            real, imag = (ctx.inf * ctx.sign(part) if abs(part) > 1e-20 * abs(direction) else 0 for part in parts)
            results.append(ctx.mpc(real, imag) if imag else real)
        elif leading:
            precise = precise or solution_about(ctx, system, point, 1)
            results.append(precise[name].row(0)[0])
        else:
            results.append(ctx.zero)
    return results
