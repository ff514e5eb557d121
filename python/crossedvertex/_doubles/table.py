"""A whole table: made at once, checked, and free of the solver from then on."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._algebra import Integrals, as_sum
from .._definitions import CONVENTIONS, LOWEST_POLE, ConventionName, checked_order, convention_named
from .._results import LaurentSeries
from .._version import __version__
from .lookup import Lookup

_FORMAT = 3


class Table:
    """An integral or a sum of them as polynomials in double precision, from `tabulate`.

    It pickles with its numbers, and then needs neither the time to make them nor python-flint.
    """

    def __init__(self, lookup: Lookup, origin: tuple[str, str]) -> None:
        self._lookup, self._origin = lookup, origin

    @property
    def orders(self) -> range:
        """The powers of eps, from the first that is not zero."""
        return self._lookup.orders

    def __call__(
        self, s: ArrayLike, m2: ArrayLike = 1, *, mu2: ArrayLike | None = None, workers: int = 1
    ) -> LaurentSeries:
        """What `laurent` returns. `workers` is how many threads a large array may use; -1 for all cores."""
        return (workers == 1 and self._lookup.quickly(s, m2, mu2)) or self._lookup.series(s, m2, mu2, workers)

    def fortran(self, name: str) -> str:
        """The text of one Fortran file that stands alone, with the subroutine `name(s, m2, mu2, a)`."""
        from .._tabulation import routine

        lookup = self._lookup
        _, cells, numbers = lookup.arrays
        flat = cells.ravel().tolist(), numbers.view(float).tolist()
        return routine(name, lookup.orders, lookup.convention, self._origin, lookup.constants, *flat)

    def __repr__(self) -> str:
        text = " ".join(self._origin[1][:200].split())
        shown = text if len(text) <= 60 else f"{text[:57]}..."
        return f"<Table of {shown} through eps^{self.orders.stop - 1}, {self._lookup.convention.name}>"

    def __getstate__(self) -> dict[str, Any]:
        """Plain Python data, so that it depends on no release of NumPy and no order of bytes."""
        lookup = self._lookup
        return {
            "format": _FORMAT,
            "orders": lookup.orders,
            "convention": lookup.convention.name,
            "dimension": lookup.dimension,
            "layout": lookup.layout,
            "origin": self._origin,
            "cells": lookup.arrays[1].astype("<i4").tobytes(),
            "numbers": lookup.arrays[2].astype("<c16").tobytes(),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["format"] != _FORMAT:
            raise ValueError(f"this table has format version {state['format']}, which needs a later crossedvertex")
        cells = np.frombuffer(state["cells"], "<i4").astype(np.intc).reshape(-1, 2)
        lookup = Lookup(
            state["orders"], CONVENTIONS[state["convention"]], state["dimension"], state["layout"], len(cells)
        )
        lookup.arrays = lookup.arrays[0], cells, np.frombuffer(state["numbers"], "<c16").astype(complex)
        self._lookup, self._origin = lookup, state["origin"]


def tabulate(integral: Integrals, *, order: int = 0, convention: ConventionName = "euclidean") -> Table:
    """The table of an integral or a sum of them, for all s, m2 and mu2. It needs the extra `reduce`.

    It takes some tens of seconds, with a progress bar on a terminal. The arguments are those of `laurent`.
    """
    from .tabulating import whole_table

    order, described, integrals = checked_order(order, LOWEST_POLE), convention_named(convention), as_sum(integral)
    return Table(whole_table(integrals, described, order), (__version__, str(integrals)))
