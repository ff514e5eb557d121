"""The cost of reducing an integral, and of evaluating it: each in a process that has done neither before."""

import time
import timeit
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np
import scipy.special

import crossedvertex as cv
import report

POINTS = 10**5
# The costliest of their kind: numerators alone, and the massless lines raised.
UP_TO_TWO = [(1, 1, 1, 1, 1, 1, -2), (1, 1, 1, 1, 2, 2, 0), (1, 1, 1, 1, 3, 1, 0)]
FOUR = [(1, 1, 1, 1, 1, 1, -4), (1, 1, 1, 1, 3, 3, 0)]


def costs(powers: tuple[int, ...]) -> list[float]:
    """Seconds to reduce, and for all of a first call; a later point over one of ellipk; microseconds for one number."""
    rng = np.random.default_rng(1)
    s, parameters = rng.choice([-1, 1], POINTS) * 10 ** rng.uniform(-2, 4, POINTS), rng.random(POINTS)
    start = time.perf_counter()
    cv.reduce(powers)
    reduced = time.perf_counter()
    cv.laurent(powers, s)
    evaluated = time.perf_counter()
    calls = (lambda: cv.laurent(powers, s), lambda: scipy.special.ellipk(parameters), lambda: cv.laurent(powers, 5.0))
    later, baseline, one = (min(timeit.repeat(call, number=1, repeat=9)) for call in calls)
    return [reduced - start, evaluated - start, later / baseline, 1e6 * one]


def main() -> None:
    rows = []
    for powers in UP_TO_TWO + FOUR:
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            *figures, one = pool.submit(costs, powers).result()
        targets = ("<= 3", "<= 30", "<= 200") if powers in UP_TO_TWO else ("<= 60", "", "")
        rows.append((",".join(map(str, powers)), *map(report.judged, figures, targets), f"{one:.0f}"))
    header = ("powers", "`reduce` / s", "first `laurent`, 1e5 points / s", "later, over `ellipk`", "one number / µs")
    report.table(header, rows)


if __name__ == "__main__":
    main()
