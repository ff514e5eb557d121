"""tools/regen_series.py. `./dev test` also runs its --check on the checkout itself."""

import shutil
import sys
from pathlib import Path

import mpmath
import pytest

import regen_series
from harness import ROOT, run

PAPER_POINTS = [
    *(f"x_{x}" for x in (0, 2, 4, 8, 16, 32, 64, 128, "inf")),
    *(f"s_{s}" for s in (4, 8, 12, 16, 32, 64, 128, "inf")),
]
COMMITTED = {path.name: path.read_text() for path in regen_series.FOLDER.iterdir()}


def test_a_bare_clone_without_gmpy2_regenerates_the_same_bytes(tmp_path):
    for name in ("python", "tools"):
        shutil.copytree(ROOT / name, tmp_path / name)
    # mpmath alone: neither NumPy, nor gmpy2, nor the installed package.
    shutil.copytree(Path(mpmath.__file__).parent, tmp_path / "site" / "mpmath")
    run(sys.executable, "-S", tmp_path / "tools" / "regen_series.py", env={"PYTHONPATH": str(tmp_path / "site")})
    assert regen_series.differences(tmp_path / "fortran" / "seriesexpansions", COMMITTED) == {}


def test_check_fails_on_any_difference_and_writes_nothing(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(regen_series, "generate", lambda: dict.fromkeys(["changed", "lost", "right"], "text\n"))
    monkeypatch.setattr(regen_series, "ROOT", tmp_path)
    monkeypatch.setattr(regen_series, "FOLDER", tmp_path)
    monkeypatch.setattr(sys, "argv", ["regen_series.py", "--check"])
    for name, content in (("changed", b"text\r\n"), ("right", b"text\n"), ("stray", b"")):
        (tmp_path / name).write_bytes(content)
    assert regen_series.main() == 1
    assert capsys.readouterr().err.splitlines() == [
        "changed differs",
        "lost is missing",
        "stray is not a generated file",
    ]
    assert not (tmp_path / "lost").exists()


@pytest.mark.parametrize("function", ["MI1", "MI2"])
def test_each_file_of_numbers_says_what_it_is(function):
    for name in (*(f"in_{point}" for point in PAPER_POINTS), "pieces"):
        head = "".join(COMMITTED[f"{function}_{name}.inc"].splitlines()[:8])
        for item in ("Point:", "Variable:", "Range:", "Truncation error:", "tools/regen_series.py"):
            assert item in head, name
