"""From what the user passes to arrays that a ufunc takes, and from its results to what the user gets."""

import math
import numbers
import operator
import os
from fractions import Fraction
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ._containers import Contents, check_pairing, mass_factor, plain_factor, unpacked

Array = NDArray[Any]

_DOUBLE_SCALARS = frozenset({float, complex, np.float64, np.complex128})
DOUBLES = frozenset(map(np.dtype, (float, complex)))
# Below this a double has too few digits left for the logarithm.
_SMALLEST = 1e-310


def is_small_and_plain(value: Any) -> bool:
    """Whether a ufunc can take it as it is, and is best left to allocate the results."""
    if type(value) is np.ndarray:
        return value.dtype in DOUBLES and 0 < value.size <= 1000
    return type(value) in _DOUBLE_SCALARS


def points_of(x: object, name: str = "x") -> tuple[Array, Contents]:
    contents = unpacked(x, name)
    return _as_numbers(contents, plain_factor(contents.unit, name), name), contents


def energy_and_mass(s: object, m2: object) -> tuple[Array, Array, Contents]:
    """The two arrays, in which what is masked is harmless, and the mask of the results."""
    of_s, of_m2 = unpacked(s, "s"), unpacked(m2, "m2")
    factors = mass_factor(of_s.unit, of_m2.unit)
    energy, mass = _as_numbers(of_s, factors[0], "s"), _as_numbers(of_m2, factors[1], "m2")
    check_pairing(s, m2)
    try:
        shape = np.broadcast(energy, mass).shape
    except ValueError:
        raise ValueError(f"s and m2 have shapes {energy.shape} and {mass.shape}, which do not broadcast") from None
    if of_s.mask is None and of_m2.mask is None:
        return energy, mass, Contents(None)
    mask = np.zeros(shape, bool)
    for part in (of_s, of_m2):
        mask |= False if part.mask is None else part.mask
    fill_value = of_m2.fill_value if of_s.fill_value is None else of_s.fill_value
    mass = mass if of_m2.mask is None else np.where(of_m2.mask, 1, mass)
    return np.where(mask, mass, energy), mass, Contents(None, None, mask, fill_value)


def _as_numbers(contents: Contents, factor: float, name: str) -> Array:
    """An array that casts safely to double precision, uncopied where it is one already."""
    value = bytes(contents.numbers) if isinstance(contents.numbers, bytearray) else contents.numbers
    try:
        array = np.asarray(value)
    except ValueError as error:
        cause = str(error).strip().splitlines()[0]
        hint = "crossedvertex.ufuncs keeps the jagged and missing entries of an Awkward array"
        raise ValueError(f"{name} is not an array of numbers: {cause} ({hint})") from None
    if array.dtype.kind not in "biufcO":
        found = "text" if array.dtype.kind in "SUT" else array.dtype
        raise TypeError(f"{name} must hold real or complex numbers, not {found}")
    if array.dtype.char in "OgG":
        array = _rounded(array if contents.mask is None else np.where(contents.mask, 1, array), name)
    return array if factor == 1 else np.asarray(array * np.array([factor]).reshape([1] * array.ndim))


def _rounded(array: Array, name: str) -> Array:
    """Long doubles, fractions, very large integers and the like."""
    with np.errstate(all="ignore"):
        if array.dtype.kind == "O":
            array = np.asarray(np.frompyfunc(_plain, 1, 1)(array), object)
            values = np.array([_to_complex(item, name) for item in array.flat], complex).reshape(array.shape)
        else:
            values = array.astype(complex)
        for place in np.flatnonzero(abs(values) < _SMALLEST):
            if values.flat[place].item() != array.flat[place]:
                raise ValueError(f"{name} is too small for double precision; crossedvertex.mp has no such limit")
    # An imaginary part that rounds to zero must still tell the side of the cut.
    for place in np.flatnonzero(values.imag == 0) if array.dtype.char in "OG" else ():
        if part := array.flat[place].imag:
            values.flat[place] += math.ulp(0) * (1j if part > 0 else -1j)
    return values if values.imag.any() else values.real


def _plain(item: Any) -> Any:
    """mpmath's fractions lack the methods of a number, and its constants have only the digits that are asked for."""
    if hasattr(item, "_mpq_"):
        return Fraction(*map(int, item._mpq_))
    return item(prec=max(item.context.prec, 53)) if hasattr(item, "context") and callable(item) else item


def _to_complex(item: Any, name: str) -> complex:
    # NumPy's own cast would also take None and text.
    if not isinstance(item, numbers.Number):
        found = "None" if item is None else type(item).__name__
        hint = "; crossedvertex.ufuncs takes a jagged Awkward array" if hasattr(item, "__getitem__") else ""
        raise TypeError(f"{name} must hold real or complex numbers, not {found}{hint * (found != 'str')}")
    try:
        return complex(item)  # type: ignore[call-overload, no-any-return]
    except OverflowError:
        return math.inf if item > 0 else -math.inf  # type: ignore[operator]


def new_results(count: int, shape: tuple[int, ...], like: Array) -> list[Array]:
    """One block for all: the allocator keeps that for the next call, where it would return several to the system."""
    order: Literal["C", "F"] = "F" if like.flags.fnc else "C"
    return [flat.reshape(shape, order=order) for flat in np.empty((count, math.prod(shape)), np.complex128)]


def finished(result: Array, like: Contents) -> Any:
    """A new result as the user gets it: masked like the input, and a scalar if it has no dimensions."""
    return result[()] if like.mask is None else masked(result, like)


def masked(result: Array, like: Contents) -> Array:
    if isinstance(result, np.ma.MaskedArray):
        # A copy, since the two masks may overlap.
        result.mask = False if like.mask is None else like.mask.copy()
        return result
    return result if like.mask is None else np.ma.MaskedArray(result, like.mask.copy(), fill_value=like.fill_value)


def masked_rows(results: Array, like: Contents) -> Any:
    return results if like.mask is None else [masked(results[k, ...], like) for k in range(len(results))]


def zero_result(shape: tuple[int, ...], like: Contents) -> Any:
    """Without a mask it takes no memory."""
    zero = np.broadcast_to(np.complex128(0), shape)
    return finished(zero if like.mask is None else zero.copy(), like)


def check_out(out: object, shape: tuple[int, ...]) -> None:
    if not isinstance(out, np.ndarray):
        raise TypeError(f"out must be a NumPy array, not {type(out).__name__}")
    if out.dtype.type is not np.complex128:
        raise TypeError(f"out must have dtype complex128, not {out.dtype}")
    if out.shape != shape:
        raise ValueError(f"out must have the shape of x, {shape}, not {out.shape}")
    if not out.flags.writeable:
        raise ValueError("out is read-only")


def thread_count(workers: int) -> int:
    """As in scipy.fft, negative numbers count back from all the cores."""
    try:
        count = operator.index(workers)
    except TypeError:
        raise TypeError(f"workers must be an integer, not {workers!r}") from None
    if count > 0:
        return count
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not -cores <= count < 0:
        raise ValueError(f"workers must be positive, or from -1 (all cores) to -{cores}, not {count}")
    return cores + 1 + count
