"""A progress bar that leaves the process as it was."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any


@cache
def _bar_type() -> Any:
    from tqdm import tqdm

    # tqdm itself would start a thread, and fix the start method of multiprocessing by making a lock.
    bar_type: Any = type("Bar", (tqdm,), {"monitor_interval": 0})
    bar_type.set_lock(threading.RLock())
    return bar_type


def _has_terminal() -> bool:
    with suppress(AttributeError, OSError, ValueError):
        return sys.stderr.isatty()
    return False


@contextmanager
def progress(title: str, total: int | None, unit: str, *, hidden: bool = False) -> Iterator[Callable[[int], object]]:
    """Gives a function that counts steps. The bar shows once the work has taken a while, and only on a terminal."""
    if hidden or not _has_terminal():
        yield lambda _: None
        return
    is_long = total is None or total >= 1000
    with _bar_type()(desc=title, total=total, unit=unit, unit_scale=is_long, delay=0.5, leave=False, miniters=0) as bar:
        yield bar.update
