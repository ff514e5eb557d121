"""Summing a series at a value of x."""

from functools import cached_property
from itertools import accumulate, repeat
from operator import mul

from ._points import Context, Number, Point, lower_log
from ._recurrence import Series


class Summation:
    """The powers and the logarithm at one x on or below the real axis, shared by all series about one point."""

    def __init__(self, ctx: Context, point: Point, x: Number, terms: int) -> None:
        self._ctx = ctx
        self._point = point
        self._offset = x - point.centre(ctx)
        self._powers = list(accumulate(repeat(point.variable(ctx, self._offset), terms - 1), mul, initial=ctx.one))

    def value(self, series: Series) -> Number:
        return self._in_logarithm(self._columns(series, self._powers))

    def jet(self, series: Series, length: int) -> list[Number]:
        """The value, followed by the derivative if `length` is 2."""
        if self._offset == 0:
            return [row[0] for row in series[:length]]
        columns = self._columns(series, self._powers)
        jet = [self._in_logarithm(columns)]
        if length > 1:
            step = self._point.step
            from_powers = self._in_logarithm(self._columns(series, self._weighted_powers))
            from_logarithms = self._in_logarithm([k * column for k, column in enumerate(columns)][1:])
            jet.append((from_powers * step.numerator / step.denominator + from_logarithms) / self._offset)
        return jet

    @cached_property
    def _weighted_powers(self) -> list[Number]:
        return [n * power for n, power in enumerate(self._powers)]

    @cached_property
    def _logarithm(self) -> Number:
        return lower_log(self._ctx, self._offset)

    def _columns(self, series: Series, powers: list[Number]) -> list[Number]:
        """The factor of each power of the logarithm."""
        rows = list(zip(series, powers, strict=False))
        width = max(len(row) for row, _ in rows)
        return [self._ctx.fdot((row[k], power) for row, power in rows if k < len(row)) for k in range(width)]

    def _in_logarithm(self, columns: list[Number]) -> Number:
        total = columns[-1] if columns else self._ctx.zero
        for column in reversed(columns[:-1]):
            total = total * self._logarithm + column
        return total
