"""What users stored with a release still opens. The files in stored/ were written by that release."""

import math
import pickle

import mpmath
import pytest

import crossedvertex as cv
import crossedvertex.mp
from crossedvertex.series import expand
from harness import EPS
from support import STORED, TABLE, assert_accurate, assert_close, same_output


def test_pickles_of_version_1():
    # mpmath 1.3 and 1.4 cannot read each other's numbers.
    release = "1.3" if mpmath.__version__.startswith("1.3") else "1.4"
    stored = pickle.loads((STORED / f"version1-mpmath{release}.pickle").read_bytes())
    for name in ("scalar", "integrals", "mp"):
        assert stored[name]._fields == ("t9", "t10")
        assert_accurate([-5.0], [stored[name]])
    assert_accurate([-5.0, 16.0], zip(*stored["array"], strict=True))
    assert stored["functions"] == [cv.t9, cv.t10, cv.masters, cv.integrals, crossedvertex.mp.t9, expand]
    for old, x in zip(stored["expansions"], (1e-8, -4 - 1e-6, 1e6, -4.5), strict=True):
        new = expand(old.point, old.order)
        assert (str(old), old.radius, old(x)) == (str(new), new.radius, new(x))
    assert_close(stored["expansions"][2](1e6).t9, TABLE[1e6][0], 4 * EPS)
    assert stored["expansions"][0](0) == (math.inf, math.inf)


@pytest.mark.parametrize("form", ["table", "csv", "json"])
def test_the_formats_of_version_1(cli, form):
    assert same_output((STORED / f"version1.{form}").read_text(), cli("eval", -5, 16, "-2-2j", "--format", form).stdout)


def test_the_file_of_run_of_version_1(cli):
    assert same_output((STORED / "version1.dat").read_text(), cli("run", -5).stdout)
