"""The conventions."""

from typing import Literal

from .masters import MASTERS, Powers, mass_dimension

Convention = Literal["euclidean", "minkowski"]


def measure_factor(powers: Powers) -> int:
    """The measure d^4k / (i pi^2) with propagators k^2 - m^2, against the paper's."""
    return -16 if sum(powers) % 2 else 16


_T9, _T10 = (MASTERS[name].powers for name in ("t9", "t10"))
FACTORS = {"euclidean": (1, 1), "minkowski": (measure_factor(_T9), measure_factor(_T10))}
MASS_DIMENSIONS = (mass_dimension(_T9), mass_dimension(_T10))


def convention_factors(convention: str) -> tuple[int, int]:
    if not isinstance(convention, str) or convention not in FACTORS:
        raise ValueError(f"unknown convention {convention!r}: use {' or '.join(map(repr, FACTORS))}")
    return FACTORS[convention]
