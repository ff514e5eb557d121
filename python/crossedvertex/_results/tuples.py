"""The named tuples of T9 and T10, and of all the masters."""

from typing import Any, NamedTuple

from .laurent_series import LaurentSeries
from .pickling import unrounded


class Masters(NamedTuple):
    """The two master integrals."""

    t9: Any
    t10: Any

    def __reduce__(self) -> tuple[Any, ...]:
        return Masters, unrounded(tuple(self))

    def __copy__(self) -> "Masters":
        return self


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
