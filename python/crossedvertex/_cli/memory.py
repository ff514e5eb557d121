"""Running out of memory with a message, which many digits can."""

import os
import re
from contextlib import suppress
from pathlib import Path

# The most that T9 and T10 take, measured; the family reaches as much at its own limit of digits.
_BYTES_PER_SQUARED_DIGIT = 30
_FAMILY_FACTOR = 60


def prepare(digits: int, *, for_family: bool) -> None:
    """If memory may run short, see to it that Python raises MemoryError, before the system kills it or GMP aborts."""
    with suppress(ImportError, OSError, ValueError):
        import resource

        needed = _BYTES_PER_SQUARED_DIGIT * digits**2 * (_FAMILY_FACTOR if for_family else 1)
        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        used = _bytes("/proc/self/status", "VmSize")
        room = min(_bytes("/proc/meminfo", "MemAvailable"), soft - used if soft != resource.RLIM_INFINITY else needed)
        if needed > room:
            os.environ["MPMATH_NOGMPY"] = "1"
            resource.setrlimit(resource.RLIMIT_AS, (used + room, hard))


def _bytes(path: str, name: str) -> int:
    (kilobytes,) = re.findall(rf"^{name}:\s*(\d+) kB", Path(path).read_text(), re.MULTILINE)
    return 1024 * int(kilobytes)
