"""Feeding arrays of any layout to a Fortran loop, in constant memory and from several threads."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from ._arguments import Array, double_type

Routine = Callable[..., object]

# Starting a thread costs as much as some tens of thousands of points.
_LEAST_POINTS_FOR_A_THREAD = 2**17
_BUFFER_POINTS = 2**14


def fill(routine: Routine, x: Array, results: Sequence[Array], threads: int) -> None:
    """Call routine(x, *results) on contiguous runs of native doubles that together cover the arrays."""
    if x.size == 0:
        return
    if any(np.may_share_memory(x, result) for result in results):
        x = x.copy()
    arrays = [x, *results]
    threads = min(threads, x.size // _LEAST_POINTS_FOR_A_THREAD)
    if threads <= 1:
        _fill_range(routine, arrays, 0, x.size)
        return
    # Imported here, to keep `import crossedvertex` light.
    from concurrent.futures import ThreadPoolExecutor

    own, *others = pairwise(x.size * part // threads for part in range(threads + 1))
    with ThreadPoolExecutor(len(others)) as pool:
        running = [pool.submit(_fill_range, routine, arrays, *span) for span in others]
        _fill_range(routine, arrays, *own)
        for task in running:
            task.result()


def _fill_range(routine: Routine, arrays: list[Array], start: int, stop: int) -> None:
    types = [double_type(array) for array in arrays]
    if all(array.dtype == wanted and array.flags.aligned for array, wanted in zip(arrays, types, strict=True)) and (
        all(array.flags.c_contiguous for array in arrays) or all(array.flags.f_contiguous for array in arrays)
    ):
        routine(*(array.ravel("K")[start:stop] for array in arrays))
        return
    # Any, since NumPy's type stubs know neither "contig" nor that the range can be set.
    uses: Any = [[use, "contig", "aligned"] for use in ("readonly", *["writeonly"] * (len(arrays) - 1))]
    runs: Any = np.nditer(
        arrays,
        flags=["buffered", "delay_bufalloc", "external_loop", "ranged"],
        op_flags=uses,
        op_dtypes=types,
        casting="same_kind",
        buffersize=_BUFFER_POINTS,
    )
    with runs:
        runs.iterrange = (start, stop)
        for run in runs:
            routine(*run)
