"""The package as users install it: into a new environment, away from the checkout."""

import shutil
import sys
import zipfile

import pytest

from harness import ROOT, run
from support import assert_rows_accurate


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The working tree, committed."""
    folder = tmp_path_factory.mktemp("repository")
    ignored = shutil.ignore_patterns(".*", "build", "dist", "__pycache__", "*.o", "*.mod", "run")
    shutil.copytree(ROOT, folder, ignore=ignored, dirs_exist_ok=True)
    run("git", "init", "-q", cwd=folder)
    run("git", "add", ".", cwd=folder)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    run("git", *identity, "commit", "-qm", "test", cwd=folder)
    return folder


def assert_installs(folder, *requirements):
    run(sys.executable, "-m", "venv", folder / "env")
    tools = folder / "env" / "bin"
    run(tools / "pip", "install", *requirements, cwd=folder)
    run(tools / "python", "-c", "import crossedvertex.mp, crossedvertex.series", cwd=folder)
    assert_rows_accurate(run(tools / "crossedvertex", "eval", -5, "-2-2j", cwd=folder))
    assert_rows_accurate(run(tools / "python", "-m", "crossedvertex", "eval", -5, "--digits", 20, cwd=folder))
    return tools


def test_a_wheel_built_from_the_sdist(repository, tmp_path):
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, repository)
    (wheel,) = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
    assert {"crossedvertex/py.typed", "crossedvertex/fortran.pyi"} <= set(names)
    # The oldest releases that are promised to work.
    oldest = ["mpmath==1.3.0", *["numpy==1.26.*"] * (sys.version_info < (3, 13))]
    tools = assert_installs(tmp_path, wheel, *oldest, "pytest", "hypothesis")
    tests = [f"tests/test_{name}.py" for name in ("numpy", "arrays", "expand")]
    run(tools / "python", "-m", "pytest", *tests, "-k", "not dask and not forced_kernel", cwd=repository)
    (extension,) = tmp_path.glob("env/**/crossedvertex/fortran*.so")
    libraries = run("ldd", extension)
    assert "libm." in libraries
    assert "gfortran" not in libraries
    assert "quadmath" not in libraries


def test_a_git_url(repository, tmp_path):
    assert_installs(tmp_path, f"git+{repository.as_uri()}")
