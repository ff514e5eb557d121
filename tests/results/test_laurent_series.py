"""A Laurent series as a mapping, and its arithmetic."""

from fractions import Fraction

import mpmath
import numpy as np
import pandas as pd
import pytest

import crossedvertex as cv
from support import TABLE, assert_close

# The tadpole, 1 / (16 eps^2 (1 - eps)^2).
T1 = {k: (k + 3) / 16 for k in range(-2, 3)}


def test_a_dictionary_keeps_the_orders():
    masters = cv.family(-5.0)
    assert dict(masters.t1) == T1
    assert list(masters.t1) == list(T1.values())
    table = pd.DataFrame([dict(masters.t1), dict(masters.t9)])
    assert_close(table[0][1], TABLE[-5][0], 1e-15)


@pytest.mark.parametrize("family", [cv.family, cv.mp.family])
def test_sums_and_products_end_at_the_last_known_order(family):
    t1, t9, short = family(-5.0).t1, family(-5.0).t9, family(-5.0, order=-1).t1
    assert dict(t1 * t1) == {n - 4: (n + 1) * (n + 2) * (n + 3) / 6 / 256 for n in range(5)}
    assert [series.orders for series in (t1 * t9, t9 * short, t9 - short)] == [range(-2, 1), *[range(-2, 0)] * 2]
    assert_close((t1 * t9)[-2], TABLE[-5][0] / 16, 1e-15)
    assert_close((t9 - t1)[0], TABLE[-5][0] - 3 / 16, 1e-15)
    assert dict(1 - 2 * t1) == {k: (k == 0) - 2 * c for k, c in T1.items()}
    assert dict(sum([t1, t1]) / 4 - Fraction(1, 2)) == {k: c / 2 - (k == 0) / 2 for k, c in T1.items()}
    assert dict(short + 7) == dict(short)
    with pytest.raises(IndexError):
        (t9 * short)[0]


def test_a_series_without_coefficients():
    early = cv.family(-5.0, order=-2)
    assert (early.t9 * early.t1)[-4] == 0
    with pytest.raises(IndexError):
        (early.t9 * early.t1)[-3]
    assert dict(early.t9 + early.t1) == {-2: 1 / 16}


@pytest.mark.parametrize("kind", [list, np.array, np.ma.array, pd.Series])
def test_arrays_on_either_side(kind):
    t1, weights = cv.family(-5.0).t1, kind([1, 2])
    for product in (t1 * weights, weights * t1):
        assert (list(product[-2]), list(product[-3])) == ([1 / 16, 2 / 16], [0, 0])
    assert (list((weights - t1)[0]), list((t1 + weights)[1])) == ([13 / 16, 29 / 16], [1 / 4, 1 / 4])


def test_many_digits_and_other_operands():
    with mpmath.workdps(38):
        assert_close((mpmath.mpf(3) * cv.mp.family(-5, order=0).t9 * Fraction(1, 3))[0], TABLE[-5][0], 1e-37)
    for other in ("2", None, {0: 1}):
        with pytest.raises(TypeError):
            cv.family(-5.0).t1 + other
