"""./run, and `crossedvertex run`, which must behave the same."""

import numpy as np
import pytest

from platforms import needs_dev_full
from support import assert_accurate, assert_refused, attempt


@pytest.fixture(params=["Fortran", "Python"])
def run(request, made, command, tmp_path):
    program = [made / "run"] if request.param == "Fortran" else [*command, "run"]
    return lambda *arguments, stdin="": attempt(*program, *arguments, stdin=stdin, cwd=tmp_path)


@pytest.mark.parametrize(
    ("text", "x"),
    [("-5", -5), ("-1e3", -1000), ("1.d-2", 0.01), ("+4.", 4), (" .5D+1 ", 5), ("-1e150", -1e150), ("1e-300", 1e-300)],
)
def test_screen_and_file(run, tmp_path, text, x):
    done = run(text, "out.dat")
    assert (done.returncode, done.stderr, done.stdout) == (0, "", (tmp_path / "out.dat").read_text())
    assert [line.startswith("#") for line in done.stdout.splitlines()] == [True, False]
    row = np.loadtxt(tmp_path / "out.dat")
    assert row[0] == x
    assert_accurate([x], [row[1:].view(complex)])


@pytest.mark.parametrize("typed", ["-5\n", "-5", "  -5 \r\n"])
def test_prompt_and_default_file(run, tmp_path, typed):
    done = run(stdin=typed)
    assert done.stdout.startswith("# Enter x")
    assert_accurate([-5.0], [np.loadtxt(tmp_path / "output_MI.dat")[1:].view(complex)])


@pytest.mark.parametrize(("text", "value"), [("0", np.inf), ("-inf", 0), ("1e300", 0)])
def test_edge_values(run, tmp_path, text, value):
    run(text)
    assert np.loadtxt(tmp_path / "output_MI.dat")[1:].tolist() == [value, 0, value, 0]


@pytest.mark.parametrize(
    "text",
    ["abc", "1,5", "1/2", "nan", "", "1 2", "1+2", "2*3", "1e", ".", "1.2.3", "1_0", "1j", "1\n2", "1e999", "1e-999"],
)
def test_a_bad_x_leaves_the_file_alone(run, tmp_path, text):
    (tmp_path / "out.dat").write_text("precious")
    assert_refused(run(text, "out.dat"), "range" if "999" in text else "real number")
    assert (tmp_path / "out.dat").read_text() == "precious"


def test_other_refusals(run, tmp_path):
    assert_refused(run(stdin=""), "input ended")
    assert_refused(run(stdin="\n"), "real number")
    assert_refused(run(stdin="1" * 5000), "too long")
    assert_refused(run(1, "a", "b"), "arguments")
    for path in ("missing/out.dat", ".", ""):
        assert_refused(run(1, path), "cannot write")
    assert not list(tmp_path.iterdir())


@needs_dev_full
def test_a_full_disk(run):
    assert_refused(run(1, "/dev/full"), "cannot write")


def test_both_print_the_same_bytes(made, command, tmp_path):
    for x in ("-5", "0", "-0", "7e-320", "-1e160", "Inf", "-3.3"):
        assert attempt(made / "run", x, cwd=tmp_path).stdout == attempt(*command, "run", x, cwd=tmp_path).stdout != ""
