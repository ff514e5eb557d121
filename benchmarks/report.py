"""Printing the results of a benchmark."""

import os
import platform
import re
from collections.abc import Iterable, Sequence
from pathlib import Path


def machine() -> str:
    info = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return f"{named[1] if named else platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"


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
