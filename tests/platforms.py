"""What differs between Linux and macOS: the local equivalent, or a skip that says what is missing."""

import sys
from pathlib import Path

import numpy as np
import pytest

from harness import run

IS_MAC = sys.platform == "darwin"
SHARED = ".dylib" if IS_MAC else ".so"
LIBRARY_PATH = "DYLD_LIBRARY_PATH" if IS_MAC else "LD_LIBRARY_PATH"

needs_dev_full = pytest.mark.skipif(not Path("/dev/full").exists(), reason="no /dev/full on this system")
needs_proc = pytest.mark.skipif(not Path("/proc/self/fd").exists(), reason="no /proc on this system")
needs_elf = pytest.mark.skipif(IS_MAC, reason="this reads the symbols of ELF objects, and macOS has Mach-O")
HAS_WIDE_LONG_DOUBLE = np.finfo(np.longdouble).maxexp > np.finfo(float).maxexp
needs_wide_long_double = pytest.mark.skipif(not HAS_WIDE_LONG_DOUBLE, reason="a long double is a double here")


def shared_libraries(path):
    """The names of those that a program or library loads, as text."""
    return run("otool", "-L", path).partition("\n")[2] if IS_MAC else run("ldd", path)


def symbols(*arguments):
    """Kind and name, as nm lists them. On macOS a name has an underscore before it, and may have no kind."""
    lines = (line.split() for line in run("nm", *arguments).splitlines() if line and not line.endswith(":"))
    return [(("U", *words)[-2], words[-1].removeprefix("_" * IS_MAC)) for words in lines]


def link_flags(linking, installed):
    if linking == "static" and IS_MAC:
        pytest.skip("macOS has no wholly static programs")
    static = ["--static"] * (linking == "static")
    return [*run("pkg-config", "--cflags", "--libs", *static, "crossedvertex", env=installed).split(), *static]
