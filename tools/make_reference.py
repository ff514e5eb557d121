"""Write tools/reference/masters.csv from the one-fold elliptic integral. It takes some minutes."""

import cmath
import math
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from mpmath import mp
from tqdm import tqdm

from reference import elliptic_integral

TABLE = Path(__file__).resolve().parent / "reference" / "masters.csv"
DIGITS = 40
HEADER = f"""\
# T9 and T10 to {DIGITS} digits, by quadrature of the one-fold elliptic integral. Made by tools/make_reference.py.
# Each x is exactly the double that its text rounds to. A real x < 0 means x - i0.
re_x,im_x,re_t9,im_t9,re_t10,im_t10
"""


def points() -> list[complex]:
    sizes = [1e-300, 1e-30, 1e-8, 5e-4, 1e-3, 0.1, 0.7, 1.7, 2, 3, 4, 5, 7, 9, 13, 16, 18, 29, 50, 70, 140, 300, 1000]
    sizes += [1e6, 2e6, 1e20, 1e150]
    real = [sign * size for size in sizes for sign in (1, -1)]
    real += [-4 + sign * gap for gap in (1e-12, 1e-6, 9e-4, 2e-3, 0.2) for sign in (1, -1)]
    real += [math.nextafter(centre, side) for centre in (-4, 4, 16) for side in (-math.inf, math.inf)]
    plane = [-2 - 2j, -2 - 4j, -2 + 3j, -5 - 3j, 20 - 30j, -4 - 1e-9j, -4 + 1e-9j, 4 - 1e-9j, 16 + 1e-9j]
    plane += [-s / (1 - 0.008j) for s in (1, 3.9, 4, 4.1, 10, 16, 100, 900)]
    plane += [cmath.rect(size, angle) for size in (1e-300, 0.5, 2.5, 7, 40, 500, 1e150) for angle in (-2.5, -1, 1.7)]
    return [complex(x) for x in (*real, *plane)]


def row(x: complex) -> str:
    # Beside 16 the prefactors diverge and cancel. At 16 itself, Re T(16 - i h) = T(16) + O(h^2).
    where = 16 - 1e-22j if x == 16 else x
    lost = max(0, math.ceil(-math.log10(abs(where - 16))))
    with mp.workdps(DIGITS + 10 + lost):
        values = elliptic_integral.masters(where)
        is_real = x.imag == 0 and x.real > 0
        parts = [part for value in values for part in (value.real, mp.zero if is_real else value.imag)]
        return ",".join([repr(x.real), repr(x.imag), *(mp.nstr(part, DIGITS, min_fixed=0) for part in parts)]) + "\n"


def main() -> None:
    with ProcessPoolExecutor() as pool:
        rows = list(tqdm(pool.map(row, points()), total=len(points())))
    TABLE.write_text(HEADER + "".join(rows))


if __name__ == "__main__":
    main()
