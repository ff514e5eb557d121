import shutil
import signal
import subprocess
import sys

import mpmath
import pytest
from hypothesis import settings

import harness
from crossedvertex._cli import main
from harness import FORTRAN, ROOT, Compiler, Evaluator, run

pytest.register_assert_rewrite("support")

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _default_precision():
    with mpmath.workdps(15):
        yield


@pytest.fixture(scope="session")
def made(tmp_path_factory):
    """A copy of the Fortran sources after `make`."""
    folder = tmp_path_factory.mktemp("make")
    shutil.copytree(FORTRAN, folder / "fortran")
    shutil.copy(ROOT / "Makefile", folder)
    run("make", cwd=folder)
    return folder


@pytest.fixture(scope="session")
def fortran77(made):
    return Evaluator(Compiler().program(made, "caller", ROOT / "tests/programs/caller.f", "MI1.o", "MI2.o"))


@pytest.fixture(scope="session")
def module(tmp_path_factory):
    return Compiler().module_evaluator(tmp_path_factory.mktemp("module"), quad=False)


@pytest.fixture(scope="session")
def quad(tmp_path_factory):
    return Compiler().module_evaluator(tmp_path_factory.mktemp("quad"), quad=True)


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    """The library, installed by meson where NumPy cannot be imported."""
    folder = tmp_path_factory.mktemp("library")
    (folder / "numpy.py").write_text("raise ImportError('the library must build without NumPy')")
    return harness.install_library(folder, env={"PYTHONPATH": str(folder)})


@pytest.fixture(scope="session")
def installed(prefix):
    """The environment of a user of that library."""
    return {"PKG_CONFIG_PATH": str(prefix / "lib" / "pkgconfig"), "LD_LIBRARY_PATH": str(prefix / "lib")}


@pytest.fixture(scope="session")
def command():
    return [sys.executable, "-m", "crossedvertex"]


@pytest.fixture
def cli(tmp_path, monkeypatch, capsys):
    """The command line in a new folder, within this process to save its start-up time."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(signal, "signal", lambda *_: None)

    def call(*arguments):
        status = main(list(map(str, arguments)))
        return subprocess.CompletedProcess(arguments, status, *capsys.readouterr())

    return call
