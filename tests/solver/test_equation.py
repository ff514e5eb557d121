"""The differential equation and the scaling with the mass, with sources taken from their closed forms."""

import math

import mpmath
import numpy as np
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import crossedvertex as cv
import crossedvertex.mp
from harness import ULP
from support import assert_close, exact

real_points = st.builds(lambda sign, exponent: sign * 10**exponent, st.sampled_from([-1, 1]), st.floats(-3, 5))
complex_points = st.builds(lambda size, angle: size * np.exp(1j * angle), real_points.map(abs), st.floats(-3, -0.1))


def source(x):
    """5 H / (4x) + 3 G / 4, just below x."""
    with mpmath.workdps(45):
        root = mpmath.sqrt(x - mpmath.mpc(0, "1e-40"))
        h = 2 * mpmath.asinh(root / 2) ** 2
        g = -2 * mpmath.clsin(2, 2 * mpmath.asin(root / 2)) / (root * mpmath.sqrt(4 - root**2))
        return 5 * h / (4 * root**2) + 3 * g / 4


def assert_system_holds(x, pair, thetas, tolerance):
    """The equation as a first-order system. `thetas` are x d/dx of the pair."""
    (t9, t10), (theta_t9, theta_t10) = pair, thetas
    assert_close(theta_t9 + 2 * t9, 4 * t10, tolerance)
    terms = [4 * (x - 16) * theta_t10, (8 * x - 64) * t10, -4 * t9, -source(x)]
    assert abs(sum(terms)) <= tolerance * max(map(abs, terms))


@given(real_points | complex_points)
def test_the_compiled_functions_obey_the_equation(x):
    assume(abs(x + 4) > 0.05)
    # A central difference of sixth order, along the real direction so that it stays on one side of the cut.
    step = 2.0 ** math.floor(math.log2(min(abs(x), abs(x + 4))) - 7)
    weights = np.array([-1, 9, -45, 0, 45, -9, 1]) / (60 * step)
    thetas = [x * (weights @ values) for values in cv.masters(x + step * np.arange(-3, 4))]
    assert_system_holds(x, cv.masters(x), thetas, 1e-9)


@settings(max_examples=25)
@given(real_points | complex_points)
def test_the_solver_obeys_the_equation(x):
    assume(abs(x + 4) > 1e-3)
    with mpmath.workdps(50):
        x = mpmath.mpmathify(x)
        step = abs(x) * mpmath.mpf("1e-18")
        above, below = crossedvertex.mp.masters(x + step), crossedvertex.mp.masters(x - step)
        thetas = [x * (a - b) / (2 * step) for a, b in zip(above, below, strict=True)]
        assert_system_holds(x, crossedvertex.mp.masters(x), thetas, 1e-22)


@given(real_points, st.integers(-100, 100), st.sampled_from([1, 1 - 0.25j]))
def test_scaling_with_the_mass(x, exponent, phase):
    m2 = 2.0**exponent * phase
    s = -x * 2.0**exponent
    with mpmath.workdps(40):
        reference = exact(x / mpmath.mpmathify(phase))
        for value, unit, power in zip(cv.integrals(s, m2), reference, (2, 3), strict=True):
            assert_close(value, unit / mpmath.mpmathify(m2) ** power, (4 if phase == 1 else 24) * ULP)
        for value, unit, power in zip(crossedvertex.mp.integrals(s, m2), reference, (2, 3), strict=True):
            assert_close(value, unit / mpmath.mpmathify(m2) ** power, 1e-35)
