"""Reading and reducing whole amplitudes, and how that grows with their size. Each runs in a new process."""

import random
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import crossedvertex as cv
import report
from harness.sums import amplitude, long_coefficient


def costs(text: str) -> tuple[float, float, float]:
    """Seconds to read and to reduce, and the megabytes that both add."""
    cv.reduce("T9")
    before, start = report.peak_bytes(), time.perf_counter()
    whole = cv.Sum(text)
    read = time.perf_counter()
    cv.reduce(whole)
    return read - start, time.perf_counter() - read, (report.peak_bytes() - before) / 1e6


def main() -> None:
    def of_length(size: int) -> str:
        rng = random.Random(2)
        return amplitude(300, 5, lambda _: long_coefficient(rng, size // 300))

    pairs: dict[str, tuple[Callable[[int], str], int]] = {
        "integrals": (lambda count: amplitude(count, 5), 300),
        "bytes, in 300 integrals": (of_length, 100_000),
    }
    rows: list[tuple[str, ...]] = []
    for unit, (text, size) in pairs.items():
        figures = []
        for factor in (1, 10):
            with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                read, reduced, memory = pool.submit(costs, text(factor * size)).result()
            figures.append((read + reduced, memory))
            total = report.judged(read + reduced, "<= 10" if factor * size == 300 else "")
            rows.append((f"{factor * size:,} {unit}", f"{read:.2f}", total, f"{memory:.0f}"))
        rows.append(("their ratio", "", *(report.judged(b / a, "<= 10") for a, b in zip(*figures, strict=True))))
    report.table(("a sum with up to five extra powers", "reading / s", "with `reduce` / s", "memory / MB"), rows)


if __name__ == "__main__":
    main()
