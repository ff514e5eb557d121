"""A table's numbers in the hands of the compiled evaluator: from the user's s, m2 and mu2 to a Laurent series."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from .._definitions import Convention, dimension_error, scale_error
from .._inputs import Array, Contents, in_one_unit
from .._results import LaurentSeries
from ..fortran import _sum_table
from .outputs import masked_rows, zero_result
from .threads import fill, thread_count
from .with_mass import check_mass

_ZERO = np.complex128(0)
_ZERO_AS_ARRAY = np.zeros((), complex).tobytes()


class Lookup:
    """The arrays are replaced together and never changed, so that threads can read them while more cells are added."""

    def __init__(
        self, orders: range, convention: Convention, dimension: int | str, layout: Mapping[str, int], count: int
    ) -> None:
        self.orders, self.convention, self.dimension, self.layout = orders, convention, dimension, layout
        mass_power = 0 if isinstance(dimension, str) else dimension
        # As fortran/tables/lookup.inc names them, and in its order. A sum that is zero has one coefficient to say so.
        self.constants = {
            "orders": max(len(orders), 1),
            "mass_power": mass_power,
            "needs_unit_mass": int(isinstance(dimension, str)),
            "mass_octaves": max(min(60, 700 // (abs(mass_power) + 1)), 1),
            **layout,
        }
        self.arrays = np.array([*self.constants.values()], np.intc), np.zeros((count, 2), np.intc), np.empty(0, complex)

    def add(self, fits: Mapping[int, Any]) -> None:
        layout, cells, numbers = self.arrays
        cells, start = cells.copy(), len(numbers) + 1
        for cell, fit in fits.items():
            cells[cell - 1] = start, fit.terms
            start += len(fit.numbers)
        self.arrays = layout, cells, np.concatenate([numbers, *(fit.numbers for fit in fits.values())])

    def quickly(self, s: Any, m2: Any, mu2: Any) -> LaurentSeries | None:
        """For plain numbers and arrays, if all is well with them."""
        values = _sum_table(*self.arrays, s, m2, self.convention.default_mu2 or m2 if mu2 is None else mu2)
        if values is None:
            return None
        zero = _ZERO if values.ndim == 1 else np.ndarray(values.shape[1], complex, _ZERO_AS_ARRAY, 0, (0,))
        return LaurentSeries(self.orders, values, zero)

    def series(self, s: Any, m2: Any, mu2: Any, workers: int, mend: Callable[..., None] | None = None) -> LaurentSeries:
        """For anything. `mend` gets the results, the statuses and the three operands, if a cell has no numbers."""
        threads = thread_count(workers)
        operands, like = checked_arguments(s, m2, mu2, self.dimension)
        operands += [np.array(float(self.convention.default_mu2))] if self.convention.default_mu2 else operands[1:2]
        shape = np.broadcast(*operands).shape
        flat = [_flat(operand, shape) for operand in operands[:3]]
        values, statuses = self.sum(flat, threads)
        if mend and statuses.max(initial=0) > 0:
            mend(values, statuses, *flat)
        return LaurentSeries(
            self.orders, masked_rows(values.reshape(len(values), *shape), like), zero_result(shape, like)
        )

    def sum(self, operands: Sequence[Array], threads: int = 1) -> tuple[Array, Array]:
        """The results, and for each point 0, or its cell if that has no numbers, or -1 for a NaN."""
        arrays, (s, m2, mu2) = self.arrays, operands
        values, statuses = np.empty((self.constants["orders"], len(s)), complex), np.empty(len(s), np.short)

        def part(s: Array, values: Array, statuses: Array, m2: Array, mu2: Array) -> None:
            _sum_table(*arrays, s, m2, mu2, values.T, statuses)

        fill(part, s, [values.T, statuses, m2, mu2], threads)
        return values, statuses


def checked_arguments(s: Any, m2: Any, mu2: Any, dimension: int | str) -> tuple[list[Array], Contents]:
    operands, like = in_one_unit(s=s, m2=m2, **{} if mu2 is None else {"mu2": mu2})
    _, mass, *scales = operands
    check_mass(mass)
    for scale in scales:
        check_mass(scale, scale_error)
    if isinstance(dimension, str) and ((mass != 1) & (mass == mass)).any():
        raise dimension_error(dimension)
    return operands, like


def _flat(array: Array, shape: tuple[int, ...]) -> Array:
    doubles = array.astype(complex if array.dtype.kind == "c" else float, copy=False)
    if doubles.size == 1:
        return np.broadcast_to(doubles.reshape(1), int(np.prod(shape)))
    return np.broadcast_to(doubles, shape).reshape(-1)
