"""Printing the results of a benchmark."""

import os
import platform
import re
import resource
from collections.abc import Iterable, Sequence
from pathlib import Path


def machine() -> str:
    info = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return f"{named[1] if named else platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"


def peak_bytes() -> int:
    """Of this process alone. On Linux, getrusage starts a child from the peak of its parent."""
    status = Path("/proc/self/status")
    if status.exists():
        return 1024 * int(re.findall(r"VmHWM:\s*(\d+)", status.read_text())[0])
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """As Markdown, ready for the docs."""
    print()
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(row) + " |")


def judged(ratio: float, target: str) -> str:
    """The ratio, marked if it misses a target such as "<= 1.5". The target may be empty."""
    relation, bound = (target or "<= inf").split()
    met = ratio <= float(bound) if relation == "<=" else ratio >= float(bound)
    return f"{ratio:.3g}" + ("" if met else " (missed)") if ratio < 1000 else f"{ratio:.0f}"
