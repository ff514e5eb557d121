"""T9 and T10 of numbers and NumPy arrays."""

from typing import Any, Literal, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import fortran
from ._arguments import Array, as_numbers, check_out, thread_count
from ._loop import Routine, fill
from ._pair import Masters
from .fortran import _t9_scalar, _t10_scalar

Values = NDArray[np.complex128]

_SCALARS = frozenset({float, int, complex, np.float64, np.complex128})


@overload
def t9(x: complex, *, out: None = None, workers: int = 1) -> np.complex128: ...  # type: ignore[overload-overlap]
@overload
def t9(x: ArrayLike, *, out: Values | None = None, workers: int = 1) -> Values: ...
def t9(x: Any, *, out: Values | None = None, workers: int = 1) -> Any:
    """The master integral T9 at x = -s/m^2, for m = 1.

    Args:
        x: Real or complex numbers. On the negative axis x means x - i0, the physical side.
        out: A complex128 array of the same shape, to hold the result.
        workers: How many threads a large array may use; -1 for all cores.

    Returns:
        complex128 values in the shape of x.
    """
    if type(x) in _SCALARS and out is None and workers == 1:
        return _t9_scalar(x)
    return _evaluate(fortran.t9_array, fortran.t9_complex_array, x, 1, out, workers)[0]


@overload
def t10(x: complex, *, out: None = None, workers: int = 1) -> np.complex128: ...  # type: ignore[overload-overlap]
@overload
def t10(x: ArrayLike, *, out: Values | None = None, workers: int = 1) -> Values: ...
def t10(x: Any, *, out: Values | None = None, workers: int = 1) -> Any:
    """The master integral T10, which has one massive propagator squared. The arguments are those of `t9`."""
    if type(x) in _SCALARS and out is None and workers == 1:
        return _t10_scalar(x)
    return _evaluate(fortran.t10_array, fortran.t10_complex_array, x, 1, out, workers)[0]


def masters(x: ArrayLike, *, workers: int = 1) -> Masters:
    """The named tuple (t9, t10), from one pass over x. The arguments are those of `t9`."""
    if type(x) in _SCALARS and workers == 1:
        return Masters(_t9_scalar(x), _t10_scalar(x))
    return Masters(*_evaluate(fortran.masters_array, fortran.masters_complex_array, x, 2, None, workers))


def _evaluate(
    of_real: Routine, of_complex: Routine, x: object, count: int, out: Values | None, workers: int
) -> list[Any]:
    """`count` results, or the one in `out`."""
    threads = thread_count(workers)
    points, mask = as_numbers(x, "x")
    routine = of_complex if points.dtype.kind == "c" else of_real
    if out is not None:
        check_out(out, points.shape)
        fill(routine, points, [np.asarray(out)], threads)
        return [_masked(out, mask)]
    # One block for all: the allocator keeps that for the next call, where it would return two to the system.
    order: Literal["C", "F"] = "F" if points.flags.fnc else "C"
    results = [flat.reshape(points.shape, order=order) for flat in np.empty((count, points.size), np.complex128)]
    fill(routine, points, results, threads)
    return [finished(result, mask) for result in results]


def finished(result: Array, mask: Array | None) -> Any:
    """A new result as the user gets it: masked like the input, and a scalar if it has no dimensions."""
    return result[()] if mask is None else _masked(result, mask)


def _masked(result: Array, mask: Array | None) -> Array:
    if isinstance(result, np.ma.MaskedArray):
        result.mask = False if mask is None else mask
        return result
    return result if mask is None else np.ma.MaskedArray(result, mask.copy())
