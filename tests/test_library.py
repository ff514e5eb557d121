"""The library as meson installs it."""

import os

import pytest

from harness import ROOT, Compiler, install_library, run
from support import assert_rows_accurate

COMPILERS = {
    "example.f": Compiler().command,
    "example.f90": Compiler().command,
    "example.c": "cc",
    "example.cpp": "c++",
}


def test_what_is_installed(prefix):
    modules = [f"include/crossedvertex/crossedvertex{part}.mod" for part in ("", "_arrays", "_quad")]
    files = {str(path.relative_to(prefix)) for path in prefix.rglob("*") if path.is_file() and ".so." not in path.name}
    libraries = ["lib/libcrossedvertex.a", "lib/libcrossedvertex.so", "lib/pkgconfig/crossedvertex.pc"]
    assert files == {"include/crossedvertex.h", *modules, *libraries}


@pytest.mark.parametrize("linking", ["shared", "static"])
@pytest.mark.parametrize("example", COMPILERS)
def test_examples_build_with_pkg_config_alone(example, linking, installed, tmp_path):
    static = ["--static"] * (linking == "static")
    flags = run("pkg-config", "--cflags", "--libs", *static, "crossedvertex", env=installed).split()
    run(COMPILERS[example], ROOT / "examples" / example, *flags, *static, "-o", "example", cwd=tmp_path)
    assert_rows_accurate(run(tmp_path / "example", env={} if static else installed))


def test_without_quad_nothing_needs_libquadmath(tmp_path):
    prefix = install_library(tmp_path, "-Dquad=disabled")
    assert not list(prefix.rglob("*quad*"))
    assert "quadmath" not in run("ldd", prefix / "lib" / "libcrossedvertex.so")
    assert "quadmath" not in (prefix / "lib" / "pkgconfig" / "crossedvertex.pc").read_text()


def test_a_staged_install(prefix, tmp_path):
    run("meson", "install", "-C", prefix.parent / "build", "--destdir", tmp_path)
    assert (tmp_path / os.path.relpath(prefix, "/") / "include" / "crossedvertex" / "crossedvertex.mod").exists()
