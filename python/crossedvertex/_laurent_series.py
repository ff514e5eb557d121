"""Results as Laurent series in eps. Pickles name these classes here."""

import copy
import operator
from collections.abc import Iterator
from typing import Any, NamedTuple

from ._pickling import unrounded


class LaurentSeries:
    """series[k] multiplies eps^k. It is zero below the first of `orders`, and unknown above the last."""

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

    def __reduce__(self) -> tuple[Any, ...]:
        return LaurentSeries, unrounded((self._orders, self._coefficients, self._zero))

    def __copy__(self) -> "LaurentSeries":
        return LaurentSeries(self._orders, self._coefficients, self._zero)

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


class Family(NamedTuple):
    """The eleven master integrals."""

    t1: LaurentSeries
    t2: LaurentSeries
    t3: LaurentSeries
    t4: LaurentSeries
    t5: LaurentSeries
    t6: LaurentSeries
    t7: LaurentSeries
    t8: LaurentSeries
    t9: LaurentSeries
    t10: LaurentSeries
    t11: LaurentSeries
