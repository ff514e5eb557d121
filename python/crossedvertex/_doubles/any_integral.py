"""The Laurent series of any integral or sum, from a table whose cells are made as points need them."""

import threading
from contextlib import suppress
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._algebra import Integrals, Sum, as_sum, dimension_of
from .._definitions import LOWEST_POLE, Convention, ConventionName, checked_order, convention_named
from .._inputs import Array
from .._results import LaurentSeries
from .lookup import Lookup, checked_arguments

# Where a cell's terms reach more than this many times its values, rounding could pass the promised error.
_MOST_CANCELLATION = 500
_MOST_TABLES = 64


def laurent(
    powers: Integrals,
    s: ArrayLike,
    m2: ArrayLike = 1,
    *,
    order: int = 0,
    convention: ConventionName = "euclidean",
    mu2: ArrayLike | None = None,
) -> LaurentSeries:
    """An integral, or a sum of them, as a Laurent series in eps, good to 1e-12. It needs the extra `reduce`.

    Args:
        powers: Six or seven whole numbers, a `Sum` or its text, as for `reduce`.
        s: The squared momentum, positive in the physical region. It broadcasts against m2 and mu2.
        m2: The squared mass: positive, or M^2 - i M Gamma for an unstable particle.
        order: The highest power of eps.
        convention: "euclidean" has the measure d^dk / (4 pi^(d/2) Gamma(1 + eps)). "minkowski" is that of pySecDec,
            with d^dk / (i pi^(d/2)) and propagators k^2 - m^2. "msbar" has a further exp(gamma eps) for each loop.
        mu2: The squared scale, of which each loop has mu2^eps. By default it is m2, and in "minkowski" 1.

    Returns:
        The series, in which `[-1]` is the single pole: complex128 values in the shape of s, m2 and mu2.
    """
    key = powers if type(powers) in (tuple, str, Sum) else as_sum(powers)
    try:
        if (known := _recent.get((key, order, convention))) and (series := known.lookup.quickly(s, m2, mu2)):
            return series
    except TypeError:
        # What cannot be a key is refused below, with its cause.
        pass
    order, described, integrals = checked_order(order, LOWEST_POLE), convention_named(convention), as_sum(key)
    # Any refusal of the arguments comes before the work of reducing.
    checked_arguments(s, m2, mu2, dimension_of(integrals))
    growing = growing_table(integrals, described, order)
    if len(_recent) >= _MOST_TABLES:
        _recent.clear()
    _recent[key, order, convention] = growing
    return growing.lookup.series(s, m2, mu2, 1, growing.mend)


class GrowingTable:
    def __init__(self, integrals: Sum, convention: Convention, order: int) -> None:
        from .._digits import solved
        from .._tabulation import Fitter, cells_of, layout_for

        integral = solved(integrals, convention, order)
        layout = layout_for(len(integral.orders))
        self.fitter, self.cells, self._sum = Fitter(integral, convention), cells_of(layout), integrals
        self.lookup = Lookup(integral.orders, convention, dimension_of(integrals), layout._asdict(), layout.cell_count)
        self._tried: set[int] = set()
        self._lock = threading.Lock()

    def mend(self, values: Array, statuses: Array, *operands: Array) -> None:
        from .._digits import Precision, laurent_at

        places = np.flatnonzero(statuses > 0)
        with self._lock:
            wanted, fits = sorted({*np.unique(statuses[places]).tolist()} - self._tried), {}
            for cell in wanted:
                with suppress(OverflowError):
                    fits[cell] = self.fitter.fit(self.cells[cell])
            self.lookup.add({cell: fit for cell, fit in fits.items() if fit.cancellation <= _MOST_CANCELLATION})
            self._tried.update(wanted)
        values[:, places], statuses = self.lookup.sum([operand[places] for operand in operands])
        # A sum too steep or too large for a table of doubles is worked out point by point.
        order, convention = self.lookup.orders.stop - 1, self.lookup.convention
        for place in places[statuses > 0]:
            s, m2, mu2 = (operand[place] for operand in operands)
            values[:, place] = [
                *map(complex, laurent_at(Precision.of(dps=17), self._sum, order, s, m2, mu2, convention))
            ]


growing_table = lru_cache(maxsize=_MOST_TABLES)(GrowingTable)
# The same by the very arguments, which spares a later call all their checks.
_recent: dict[Any, GrowingTable] = {}
