"""A Laurent series in eps."""

import copy
import numbers
import operator
from collections.abc import Callable, Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from .pickling import unrounded


class LaurentSeries:
    """series[k] multiplies eps^k. It is zero below the first of `orders`, and unknown above the last.

    Sums and products, with other series or with numbers and arrays, end at the last order that is known.
    """

    def __init__(self, orders: range, coefficients: Any, zero: Any) -> None:
        self._orders = orders
        self._coefficients = coefficients
        self._zero = zero

    @property
    def orders(self) -> range:
        """The powers of eps, from the integral's first to the last that was asked for."""
        return self._orders

    def __getitem__(self, order: int) -> Any:
        try:
            order = operator.index(order)
        except TypeError:
            raise TypeError(f"a Laurent series is indexed by one power of eps, not by {order!r}") from None
        if order >= self._orders.stop:
            raise IndexError(
                f"this series ends at eps^{self._orders.stop - 1}; ask for order={order}, "
                "from crossedvertex.mp if that is beyond double precision's tables"
            )
        return self._coefficients[order - self._orders.start] if order in self._orders else copy.copy(self._zero)

    def __iter__(self) -> Iterator[Any]:
        """The coefficients of `orders`."""
        return map(self.__getitem__, self._orders)

    def keys(self) -> range:
        """The orders, so that `dict(series)` maps each to its coefficient."""
        return self._orders

    def __add__(self, other: Any) -> "LaurentSeries":
        if not isinstance(other, LaurentSeries):
            if (number := self._operand(other)) is None:
                return NotImplemented
            # It is known to every order.
            zero, stop = self._zero_like(number), max(self._orders.stop, 1)
            other = LaurentSeries(range(stop), [number, *[zero] * (stop - 1)], zero)
        orders = range(min(self._first, other._first), min(self._orders.stop, other._orders.stop))
        return LaurentSeries(orders, [self[k] + other[k] for k in orders], self._zero + other._zero)

    def __mul__(self, other: Any) -> "LaurentSeries":
        if not isinstance(other, LaurentSeries):
            return self._scaled(operator.mul, other)
        own, others = self._first, other._first
        orders = range(own + others, min(self._orders.stop + others, other._orders.stop + own))
        products = [sum(self[n] * other[k - n] for n in range(own, k - others + 1)) for k in orders]
        return LaurentSeries(orders, products, self._zero + other._zero)

    def __truediv__(self, other: Any) -> "LaurentSeries":
        return self._scaled(operator.truediv, other)

    def __neg__(self) -> "LaurentSeries":
        return LaurentSeries(self._orders, [-coefficient for coefficient in self], self._zero)

    def __sub__(self, other: Any) -> "LaurentSeries":
        difference = (-self).__add__(other)
        return difference if difference is NotImplemented else -difference

    def __rsub__(self, other: Any) -> "LaurentSeries":
        return (-self).__add__(other)

    __radd__ = __add__
    __rmul__ = __mul__
    # So that an array on the left leaves the operation to us.
    __array_ufunc__ = None
    __pandas_priority__ = 10_000

    @property
    def _first(self) -> int:
        """Below this order the series is known to be zero."""
        return min(self._orders.start, self._orders.stop)

    def _scaled(self, operation: Callable[[Any, Any], Any], other: Any) -> "LaurentSeries":
        if (number := self._operand(other)) is None:
            return NotImplemented  # type: ignore[no-any-return]
        return LaurentSeries(self._orders, [operation(c, number) for c in self], self._zero_like(number))

    def _zero_like(self, number: Any) -> Any:
        """In the shape of both, and with their masks. A product with the number itself could be NaN."""
        return self._zero * (number == number)

    def _operand(self, other: Any) -> Any:
        """A number or an array that the coefficients can be combined with, or else None."""
        if isinstance(other, Fraction | Decimal):
            context = getattr(self._zero, "context", None)
            return context.convert(other) if context else float(other)
        if isinstance(other, list | tuple | range):
            other = np.asarray(other)
            return other if other.dtype.kind in "biufc" else None
        return other if isinstance(other, numbers.Number) or hasattr(other, "__array__") else None

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), unrounded((self._orders, self._coefficients, self._zero))

    def __copy__(self) -> "LaurentSeries":
        return type(self)(self._orders, self._coefficients, self._zero)

    def __repr__(self) -> str:
        terms = [_number(self[order]) + _power(order) for order in self._orders]
        rest = self._orders.stop
        terms.append(f"O({'1' * (rest <= 0)}{_power(rest).strip()})")
        return ("\n + " if getattr(self._zero, "ndim", 0) else " + ").join(terms).replace("+ -", "- ")


def _number(value: Any) -> str:
    is_real = getattr(value, "ndim", 0) == 0 and not value.imag
    return str(value.real if is_real else value).replace("+ -", "- ").removeprefix("+")


def _power(order: int) -> str:
    return "" if order == 0 else ("/" if order < 0 else " ") + "eps" + f"^{abs(order)}" * (abs(order) > 1)
