"""Sharing the points of a large array out among threads."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from ._arguments import Array

# Starting a thread costs as much as some tens of thousands of values.
_LEAST_VALUES_FOR_A_THREAD = 2**17


def fill(routine: Callable[..., object], x: Array, results: Sequence[Array], threads: int) -> None:
    """Call routine(x, *results) on parts that together cover the arrays. The results may have further axes."""
    threads = min(threads, results[0].size // _LEAST_VALUES_FOR_A_THREAD)
    if threads <= 1:
        routine(x, *results)
        return
    # Imported here, to keep `import crossedvertex` light.
    from concurrent.futures import ThreadPoolExecutor

    if any(np.may_share_memory(x, result) for result in results):
        x = x.copy()
    axis = int(np.argmax(x.shape))
    ends = pairwise(x.shape[axis] * part // threads for part in range(threads + 1))
    own, *others = ([array[(*[slice(None)] * axis, slice(*end))] for array in (x, *results)] for end in ends)
    with ThreadPoolExecutor(len(others)) as pool:
        running = [pool.submit(routine, *part) for part in others]
        routine(*own)
        for task in running:
            task.result()
