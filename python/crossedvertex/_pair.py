"""What the double-precision and the arbitrary-precision interfaces have in common."""

from typing import Any, Literal, NamedTuple

from ._masters import MASTERS, Powers, mass_dimension
from ._pickling import unrounded

Convention = Literal["euclidean", "minkowski"]


class Masters(NamedTuple):
    """The two master integrals."""

    t9: Any
    t10: Any

    def __reduce__(self) -> tuple[Any, ...]:
        return Masters, unrounded(tuple(self))

    def __copy__(self) -> "Masters":
        return self


def measure_factor(powers: Powers) -> int:
    """The measure d^4k / (i pi^2) with propagators k^2 - m^2, against the paper's."""
    return -16 if sum(powers) % 2 else 16


_T9, _T10 = (MASTERS[name].powers for name in Masters._fields)
FACTORS = {"euclidean": (1, 1), "minkowski": (measure_factor(_T9), measure_factor(_T10))}
MASS_DIMENSIONS = (mass_dimension(_T9), mass_dimension(_T10))


def convention_factors(convention: str) -> tuple[int, int]:
    if not isinstance(convention, str) or convention not in FACTORS:
        raise ValueError(f"unknown convention {convention!r}: use {' or '.join(map(repr, FACTORS))}")
    return FACTORS[convention]


def mass_error(m2: object) -> ValueError:
    return ValueError(f"m2 must be finite and positive (in its real part, if it is complex), not {m2}")
