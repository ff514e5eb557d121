"""The command plot."""

import re
import sys
from decimal import Decimal

import numpy as np
import pytest
from matplotlib.image import imread

from crossedvertex._cli import plot
from crossedvertex._cli.calculators import DoublePrecision, Physics
from crossedvertex._cli.quantities import Pair
from support import assert_refused


@pytest.mark.parametrize(("ending", "start"), [("png", b"\x89PNG"), ("PDF", b"%PDF"), ("svg", b"<?xml")])
@pytest.mark.parametrize("span", ["--from -30 --to 10", "--from -1e3 --to -1 --log", "--from 1 --to 99 --log --mass 2"])
def test_plot(cli, tmp_path, ending, start, span):
    assert cli("plot", *span.split(), "--output", f"picture.{ending}").returncode == 0
    picture = (tmp_path / f"picture.{ending}").read_bytes()
    assert picture.startswith(start)
    assert b"/Type3" not in picture
    assert ending != "svg" or all(label in picture for label in (b"threshold", b"real part", b"imaginary part"))


def test_plot_without_matplotlib(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    assert_refused(cli("plot", "--from", 1, "--to", 2), "pip install matplotlib")


def lower_panel(points, mass=None, logarithmic=False):
    picture = plot.figure(
        DoublePrecision(Pair(), Physics(mass, None, "euclidean")), points, None, logarithmic=logarithmic
    )
    picture.draw_without_rendering()
    return picture.axes[1]


@pytest.mark.parametrize("ends", [(-5, -3), (3, 5), (-1000, -0.1), (-25, -3), (1e-90, 1e90), (-4.001, -4)])
def test_a_logarithmic_axis_has_ticks(ends):
    panel = lower_panel(np.geomspace(*ends), logarithmic=True)
    shown = {label.get_text() for label in panel.get_xticklabels() if ends[0] <= label.get_position()[0] <= ends[1]}
    assert 3 <= len(shown) <= 11


def test_no_line_crosses_the_singularity():
    x, y = lower_panel(np.linspace(-3, 3, 10)).lines[1].get_data()
    assert np.isnan(y).tolist() == (x == 0).tolist() == [False] * 5 + [True] + [False] * 5


def test_the_labels_with_a_mass():
    panel = lower_panel(np.linspace(1e4, 3e5), Decimal("172.5"))
    assert re.fullmatch(r"\$10\^\{\d+\} \\times T_\{10\}\\,/\\,m\^\{6\}\$", panel.get_ylabel())
    assert panel.figure.get_suptitle() == "$m = 172.5$"


def test_size_and_dpi(cli, tmp_path):
    cli("plot", "--from", 1, "--to", 2, "--size", "3.5x3", "--dpi", 100)
    assert imread(tmp_path / "crossedvertex.png").shape[:2] == (300, 350)
