"""The fast ways to points and to text give the very results of the slow ones."""

from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest

from crossedvertex._cli import scientific
from crossedvertex._cli.grid import Grid


def test_doubles_are_printed_as_python_prints_them():
    rng = np.random.default_rng(0)
    powers = 10.0 ** np.arange(-323, 309)
    # Whole numbers over powers of two include exact ties in the 18th digit.
    ties = np.arange(1, 4001, 2) * 2.0 ** -np.arange(10, 30)[:, None]
    parts = [rng.integers(0, 2**63, 20_000).view(float), 10 ** rng.uniform(-101, 101, 100_000), ties.ravel()]
    values = np.concatenate(
        [*parts, powers, np.nextafter(powers, 0), np.nextafter(powers, np.inf), [0, np.inf, np.nan]]
    )
    values = np.concatenate([values, -values[::3]])
    assert scientific.fields(values, " ", "").tobytes().decode() == "".join(
        f"{value:24.16e}" for value in values.tolist()
    )


@pytest.mark.parametrize(
    ("start", "stop", "points"),
    [
        ("-0.3", "0.9", 5001),
        ("1e-320", "3e-300", 50),
        ("-1.7e308", "1.7e308", 41),
        ("9007199254740992", "9007199254741092", 101),
        ("2", "2", 3),
        ("5", "7", 1),
    ],
)
def test_a_grid_has_the_nearest_doubles(start, stop, points):
    found = np.concatenate(list(Grid(Decimal(start), Decimal(stop), points, None, logarithmic=False).doubles()))
    assert found.tolist() == [
        float(Fraction(start) + (Fraction(stop) - Fraction(start)) * step / max(points - 1, 1))
        for step in range(points)
    ]


@pytest.mark.parametrize(("start", "stop", "points"), [("-1e3", "-0.1", 5001), ("1e-300", "1e300", 61)])
def test_a_logarithmic_grid_too(start, stop, points):
    found = np.concatenate(list(Grid(Decimal(start), Decimal(stop), points, None, logarithmic=True).doubles()))
    with mpmath.workdps(40):
        first, ratio = mpmath.mpf(start), mpmath.mpf(stop) / mpmath.mpf(start)
        assert found.tolist() == [
            float(str(first * ratio ** (mpmath.mpf(step) / (points - 1)))) for step in range(points)
        ]
