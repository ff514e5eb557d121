"""What the double-precision and the arbitrary-precision interfaces have in common."""

from typing import Any, Literal, NamedTuple

Convention = Literal["euclidean", "minkowski"]

# The measure d^4k / (i pi^2) with propagators k^2 - m^2, against the paper's.
FACTORS = {"euclidean": (1, 1), "minkowski": (16, -16)}
# The powers of m^2 by which T9 and T10 are divided.
MASS_DIMENSIONS = (2, 3)
# The limit of arbitrary precision.
MOST_DIGITS = 10_000


class Masters(NamedTuple):
    """The two master integrals."""

    t9: Any
    t10: Any


def convention_factors(convention: str) -> tuple[int, int]:
    if not isinstance(convention, str) or convention not in FACTORS:
        raise ValueError(f"unknown convention {convention!r}: use {' or '.join(map(repr, FACTORS))}")
    return FACTORS[convention]


def mass_error(m2: object) -> ValueError:
    return ValueError(f"m2 must be finite and positive (in its real part, if it is complex), not {m2}")
