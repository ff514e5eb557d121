"""Every way of calling the library, on the one independent table and at the edge values."""

import math

import mpmath
import numpy as np
import pytest

import crossedvertex as cv
from harness import read_pair, run
from support import (
    COMPLEX_POINTS,
    REAL_POINTS,
    TABLE,
    assert_accurate,
    assert_close,
    assert_complex_edges,
    assert_real_edges,
    quad_bound,
)


def pointwise(t9, t10):
    return lambda points: [(t9(x), t10(x)) for x in points]


def at_once(masters):
    return lambda points: list(zip(*masters(np.array(points)), strict=True))


@pytest.fixture(scope="module")
def interfaces(caller, installed, fortran77, module):
    """By name, functions from a list of points to pairs: first for real x, then for complex x."""

    def c(mode, **env):
        return lambda points: caller(points, mode, installed | env)

    f2py = cv.fortran
    for_complex = {
        "module": module,
        "C": c("complex"),
        "C complex arrays": c("complex array"),
        "C complex masters, portable": c("complex masters", CROSSEDVERTEX_KERNEL="portable"),
        "f2py": pointwise(f2py.mi1, f2py.mi2),
        "f2py arrays": at_once(lambda x: (f2py.t9_complex_array(x), f2py.t10_complex_array(x))),
        "f2py masters": at_once(f2py.masters_complex_array),
        "NumPy scalars": pointwise(cv.t9, cv.t10),
        "NumPy arrays": at_once(lambda x: (cv.t9(x), cv.t10(x))),
        "NumPy masters": at_once(cv.masters),
        "ufuncs": at_once(cv.ufuncs.masters),
        "NumPy integrals": at_once(lambda x: cv.integrals(-x, 1)),
    }
    for_real = {
        "Fortran 77": fortran77,
        "module, real": lambda points: module(points, "real"),
        "C, real": c("real"),
        "C arrays": c("array"),
        "C masters": c("masters"),
        "C arrays, portable": c("array", CROSSEDVERTEX_KERNEL="portable"),
        "C masters, portable": c("masters", CROSSEDVERTEX_KERNEL="portable"),
        "f2py real arrays": at_once(lambda x: (f2py.t9_array(x), f2py.t10_array(x))),
        "f2py real masters": at_once(f2py.masters_array),
    }
    return for_real | for_complex, for_complex


def test_real_table(interfaces, subtests):
    for name, evaluate in interfaces[0].items():
        with subtests.test(name):
            assert_accurate(REAL_POINTS, evaluate(REAL_POINTS))


def test_complex_table(interfaces, subtests):
    for name, evaluate in interfaces[1].items():
        with subtests.test(name):
            assert_accurate(COMPLEX_POINTS, evaluate(COMPLEX_POINTS))


def test_real_edges(interfaces, subtests):
    for name, evaluate in interfaces[0].items():
        with subtests.test(name):
            assert_real_edges(evaluate)


def test_complex_edges(interfaces, subtests):
    for name, evaluate in interfaces[1].items():
        with subtests.test(name):
            assert_complex_edges(evaluate)


def test_a_zero_imaginary_part_gives_the_bits_of_the_real_axis(interfaces, subtests):
    real = {"module": "module, real", "C": "C, real", "f2py arrays": "f2py real arrays"}
    points = [*REAL_POINTS, *np.random.default_rng(0).uniform(-30, 30, 500).tolist()]
    for name, evaluate in interfaces[1].items():
        with subtests.test(name):
            on_axis = interfaces[0][real.get(name, name)](points)
            assert evaluate([complex(x, 0.0) for x in points]) == on_axis
            assert evaluate([complex(x, -0.0) for x in points]) == on_axis


def test_run_on_the_table(made, tmp_path):
    rows = [run(made / "run", repr(x), tmp_path / "out.dat").splitlines()[1].split() for x in REAL_POINTS]
    assert [float(row[0]) for row in rows] == REAL_POINTS
    assert_accurate(REAL_POINTS, [tuple(map(complex, read_pair(row[1:]))) for row in rows])


def test_quad_on_the_table(quad):
    assert_accurate(REAL_POINTS, quad(REAL_POINTS, "real"), quad_bound)
    assert_accurate(list(TABLE), quad(TABLE), quad_bound)


def test_quad_edges(quad):
    assert_real_edges(lambda points: quad(points, "real"), overflows=False)
    assert_complex_edges(quad)
    assert quad([mpmath.mpc("-1e4900", "1e4900"), mpmath.mpf("1e4932")]) == [(0, 0)] * 2


def test_results_underflow_gradually(fortran77):
    points = [sign * size for size in (1e159, 1e162, 1e165) for sign in (1, -1)]
    for x, (t9, _) in zip(points, fortran77(points), strict=True):
        logarithm = mpmath.log(abs(x)) - (x < 0) * mpmath.pi * 1j
        leading = logarithm**4 / 48 / mpmath.mpf(x) ** 2
        assert 0 < abs(t9) < 2.3e-308
        assert_close(t9, leading, 1e-3 + math.ulp(0) / abs(leading))
