"""What a command evaluates: T9 and T10, the whole family, or any one integral."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._definitions import MASTERS, MOST_DIGITS, TABULATED_ORDER, Convention, checked_order, most_digits
from .._doubles import family, integrals, laurent
from .._inputs import Array, Numeral
from .._results import LaurentSeries, Masters
from .errors import UserError, as_user_error

# Beyond this the smallest of the masters underflows, although a small mass could make up for it.
_LARGEST_RATIO = 1e150


@dataclass(frozen=True)
class Integral:
    """One integral of the output: its name, its powers, and its orders in eps, if it is a Laurent series."""

    name: str
    powers: tuple[int, ...]
    orders: range | None = None

    @property
    def columns(self) -> list[str]:
        return [self.name] if self.orders is None else [f"{self.name}_eps{order}" for order in self.orders]


class Pair:
    most_digits = MOST_DIGITS

    def __init__(self) -> None:
        self.integrals = [Integral(name, MASTERS[name].powers) for name in Masters._fields]

    def doubles(self, s: Array, m2: complex, convention: Convention) -> Iterable[Array]:
        """One array for each column."""
        return integrals(s, m2, convention=convention.name)

    def digits(self, s: Numeral, m2: Numeral, convention: Convention, dps: int) -> Iterable[Any]:
        from .. import mp

        return mp.integrals(s, m2, convention=convention.name, dps=dps)


class WholeFamily:
    def __init__(self, order: int, digits: int | None) -> None:
        if digits is None and order > TABULATED_ORDER:
            raise UserError(
                f"double precision ends at --order {TABULATED_ORDER}; for more, give --digits, which uses mp"
            )
        with as_user_error():
            self.order = checked_order(order)
        self.most_digits = most_digits(order)
        self.integrals = [Integral(name, powers, range(first, order + 1)) for name, (powers, first) in MASTERS.items()]

    def doubles(self, s: Array, m2: complex, convention: Convention) -> Iterable[Array]:
        from .._digits import in_doubles

        # A complex division would round a real ratio twice, and turn an infinity into NaN.
        x = np.where(np.isinf(s), s, -s / m2) if m2.imag else (-s.astype(complex).view(float) / m2.real).view(complex)
        is_lost = (abs(x) < np.finfo(float).tiny) & (s != 0) | (abs(x) > _LARGEST_RATIO) & np.isfinite(s)
        if m2 != 1 and is_lost.any():
            raise ValueError("s / m2 is too large or too small for double precision")
        for integral, series in zip(self.integrals, family(x, order=self.order), strict=True):
            yield from in_doubles(np.array(list(series)), integral.powers, m2 if m2.imag else m2.real, convention)

    def digits(self, s: Numeral, m2: Numeral, convention: Convention, dps: int) -> Iterable[Any]:
        from .._digits import Precision, family_at, family_context, ratio_and_mass

        precision = Precision.of(dps=dps)
        ctx = family_context(precision, self.order)
        for series in family_at(ctx, precision, self.order, *ratio_and_mass(ctx, s, m2), convention):
            yield from series


class AnyIntegral:
    def __init__(self, powers: tuple[int, ...], order: int) -> None:
        from .._digits import integral_of

        self.powers, self.order = powers, order
        with as_user_error():
            integral = integral_of(powers, order)
        self.integrals, self.most_digits = [Integral("i", powers, integral.orders)], most_digits(integral.depth)
        # An integral that is zero so far still has a column to say so.
        if not self.integrals[0].orders:
            self.integrals = [Integral("i", powers, range(order, order + 1))]

    def doubles(self, s: Array, m2: complex, convention: Convention) -> Iterable[Array]:
        return self._columns(laurent(self.powers, s, m2, order=self.order, convention=convention.name))

    def digits(self, s: Numeral, m2: Numeral, convention: Convention, dps: int) -> Iterable[Any]:
        from .. import mp

        return self._columns(mp.laurent(self.powers, s, m2, order=self.order, convention=convention.name, dps=dps))

    def _columns(self, series: LaurentSeries) -> list[Any]:
        return [series[order] for order in self.integrals[0].orders or ()]


Quantity = Pair | WholeFamily | AnyIntegral
