"""Checks on what the user passes to the NumPy functions."""

import numbers
import operator
import os
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def as_numbers(value: object, name: str) -> tuple[Array, Array | None]:
    """An array of real or complex numbers, uncopied where it is one already, and its mask if it has one."""
    mask = np.ma.getmaskarray(value) if isinstance(value, np.ma.MaskedArray) else None
    if isinstance(value, bytearray):
        value = bytes(value)
    try:
        array = np.asarray(value)
    except ValueError as error:
        raise ValueError(f"{name} is not an array of numbers: {error}") from None
    if array.dtype.kind == "O":
        array = _from_objects(array if mask is None else np.where(mask, 1, array), name)
    if array.dtype.kind not in "biufc":
        found = "text" if array.dtype.kind in "SUT" else array.dtype
        raise TypeError(f"{name} must hold real or complex numbers, not {found}")
    return array, mask


def _from_objects(array: Array, name: str) -> Array:
    """Fractions, very large integers and the like. NumPy's own cast would also take None and text."""
    for item in array.flat:
        if not isinstance(item, numbers.Number):
            found = "None" if item is None else type(item).__name__
            raise TypeError(f"{name} must hold real or complex numbers, not {found}")
    values = array.astype(np.complex128)
    return values if values.imag.any() else values.real


def double_type(array: Array) -> type[np.float64] | type[np.complex128]:
    return np.complex128 if array.dtype.kind == "c" else np.float64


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
