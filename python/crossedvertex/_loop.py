"""Feeding arrays of any layout to a Fortran loop, in constant memory and from several threads.

numpy.nditer would do the buffering, but in NumPy 1.26 and 2.2 it never fills the buffer of a 0-d array.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from ._arguments import Array, double_type

Routine = Callable[..., object]

# Starting a thread costs as much as some tens of thousands of points.
_LEAST_POINTS_FOR_A_THREAD = 2**17
_BUFFER_POINTS = 2**15


def fill(routine: Routine, x: Array, results: Sequence[Array], threads: int) -> None:
    """Call routine(x, *results) on contiguous runs of native doubles that together cover the arrays."""
    if x.size == 0:
        return
    if any(np.may_share_memory(x, result) for result in results):
        x = x.copy()
    arrays = [array.T if results[0].flags.fnc else array for array in (x, *results)]
    if all(array.flags.c_contiguous for array in arrays):
        arrays = [array.reshape(-1) for array in arrays]
    threads = min(threads, x.size // _LEAST_POINTS_FOR_A_THREAD)
    if threads <= 1:
        _fill_part(routine, arrays)
        return
    # Imported here, to keep `import crossedvertex` light.
    from concurrent.futures import ThreadPoolExecutor

    own, *others = _split(arrays, int(np.argmax(arrays[0].shape)), threads)
    with ThreadPoolExecutor(len(others)) as pool:
        running = [pool.submit(_fill_part, routine, part) for part in others]
        _fill_part(routine, own)
        for task in running:
            task.result()


def _split(arrays: list[Array], axis: int, count: int) -> Iterator[list[Array]]:
    """Views of about equal size; fewer than `count` if the axis is shorter."""
    length = arrays[0].shape[axis]
    count = min(count, length)
    for start, stop in pairwise(length * part // count for part in range(count + 1)):
        yield [array[(*[slice(None)] * axis, slice(start, stop))] for array in arrays]


def _is_plain(array: Array) -> bool:
    return bool(array.dtype == double_type(array) and array.flags.c_contiguous and array.flags.aligned)


def _fill_part(routine: Routine, arrays: list[Array]) -> None:
    x, *results = arrays
    if x.size > _BUFFER_POINTS and not all(map(_is_plain, arrays)):
        outermost = next(axis for axis, length in enumerate(x.shape) if length > 1)
        for part in _split(arrays, outermost, -(-x.size // _BUFFER_POINTS)):
            _fill_part(routine, part)
        return
    points = x if _is_plain(x) else x.astype(double_type(x), order="C")
    buffers = [result if _is_plain(result) else np.empty(x.shape, np.complex128) for result in results]
    routine(points.reshape(-1), *(buffer.reshape(-1) for buffer in buffers))
    for result, buffer in zip(results, buffers, strict=True):
        if buffer is not result:
            result[...] = buffer
