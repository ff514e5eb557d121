"""integrals(s, m2) by every way in."""

import math

import mpmath
import numpy as np
import pytest

import crossedvertex as cv
from harness import ULP, relative_error

SIZES = [1e-100, 3e-46, 1e-45, 0.3, 172.5**2, 1e45, 3e45, 1e100]
REAL = [(ratio * m2, m2) for m2 in SIZES for ratio in (5.1, -3.3, 1e-9, 777.7)] + [(1e-320, 1.0), (1e150, 1e10)]
COMPLEX = [(s * a, m2 * b) for s, m2 in REAL[:-2] for a, b in ((1, 1 - 0.01j), (1 + 0.5j, 1), (1j + 1e-3, 1 - 3j))]
# The imaginary part of x underflows, yet tells that x is above the cut.
COMPLEX += [(5e10 - 1e-320j, 1e10), (5e10, 1e10 + 1e-320j)]
REFUSED = [(5, 0), (5, -0.0), (5, -1), (5, -1 + 1j), (5, math.inf), (5, complex(1, math.inf))]
LOST = [(1, 1e-200), (1e-300, 1e30), (1e-300, 3e20)]


def from_ufunc(pairs):
    with np.errstate(invalid="ignore"):
        return list(zip(*cv.ufuncs.integrals(*map(np.array, zip(*pairs, strict=True))), strict=True))


@pytest.fixture(params=["module", "C", "ufunc"])
def integrals(request, module, caller, installed):
    programs = {"module": lambda pairs: module(pairs, "mass"), "C": lambda pairs: caller(pairs, "mass", installed)}
    return programs.get(request.param, from_ufunc)


def worst_error(integrals, pairs):
    exact = [cv.mp.integrals(s, m2, dps=38) for s, m2 in pairs]
    return max(
        relative_error(*two) for pair in zip(integrals(pairs), exact, strict=True) for two in zip(*pair, strict=True)
    )


def test_values(integrals):
    assert worst_error(integrals, REAL) <= 4 * ULP
    assert worst_error(integrals, COMPLEX) <= 24 * ULP


def test_quadruple_precision(quad):
    assert worst_error(lambda pairs: quad(pairs, "mass"), REAL + COMPLEX + LOST) <= 1e-32


def test_what_has_no_value_is_nan(integrals):
    for pair in integrals([*REFUSED, *LOST, (math.nan, 1), (5, math.nan)]):
        assert all(mpmath.isnan(part) for value in pair for part in (value.real, value.imag))


def test_edges(integrals):
    assert integrals([(0, 2), (0, 2 - 1j), (math.inf, 2), (-math.inf, 2 - 1j)]) == [(math.inf,) * 2] * 2 + [(0, 0)] * 2


def test_one_point_has_the_bits_of_an_array():
    for pairs in (REAL, COMPLEX):
        assert [cv.integrals(s, m2) for s, m2 in pairs] == from_ufunc(pairs)
