"""--family and --order."""

import json

import mpmath
import pytest

from harness import EPS
from support import TABLE, assert_close, assert_refused, exact


def first_row(done):
    row = json.loads(done.stdout)[0]
    with mpmath.workdps(40):
        return {name[3:]: mpmath.mpc(row[name], row[f"im{name[2:]}"]) for name in row if name.startswith("re_")}


def test_columns(cli):
    header = cli("table", "--from", 1, "--to", 2, "--family", "--order", -1, "--format", "csv").stdout.split()[0]
    assert header.split(",")[::2] == ["re_x", *(f"re_t{n}_eps{k}" for n in (1, 2, 3, 4, 5, 7) for k in (-2, -1))]
    assert len(cli("eval", -5, "--family").stdout.splitlines()[1].split()) == 2 + 2 * 45


def test_more_orders_with_digits(cli):
    row = first_row(cli("eval", -5, "--family", "--order", 4, "--digits", 35, "--format", "json"))
    assert row["t1_eps4"] == 7 / 16
    assert_close(row["t9_eps0"], TABLE[-5][0], 1e-34)


@pytest.mark.parametrize("digits", [[], ["--digits", 20]])
@pytest.mark.parametrize("width", [0, 0.016])
def test_mass_and_convention(cli, digits, width):
    options = ["--mass", 2, "--width", width, "--convention", "minkowski", "--format", "json", *digits]
    row, m2 = first_row(cli("eval", 40, "--family", *options)), 4 - 2j * width
    assert_close(row["t10_eps0"], -16 * exact(-10 / (1 - 0.5j * width))[1] / m2**3, 64 * EPS)
    with mpmath.workdps(40):
        # Two tadpoles, of Gamma(eps - 1) (m^2)^(1 - eps) each.
        tadpoles = mpmath.taylor(
            lambda eps: (mpmath.gamma(1 + eps) / (eps - 1) * mpmath.mpc(m2) ** (1 - eps)) ** 2, 0, 4
        )
    for k, expected in enumerate(tadpoles, -2):
        assert_close(row[f"t1_eps{k}"], expected, 16 * EPS)


def test_plot(cli, tmp_path):
    assert (
        cli("plot", "--from", -9, "--to", 9, "--family", "--order", 0, "--mass", 2, "--output", "all.svg").returncode
        == 0
    )
    assert all(label in (tmp_path / "all.svg").read_text() for label in ("T_{11}", r"m^{4}\,T_{1}", r"\epsilon^{-2}"))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--order 1", "--family"),
        ("--family --order 3", "--digits"),
        ("--family --order 9 --digits 5", "to 8"),
        ("--family --digits 9000", "minutes"),
        ("--family --mass 1e-100", "--digits"),
    ],
)
def test_refusals(cli, arguments, cause):
    assert_refused(cli("eval", 5, *arguments.split()), cause)
