"""The command `crossedvertex`."""

import decimal
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress

from .arguments import parse
from .errors import UserError


def main(arguments: Sequence[str] | None = None) -> int:
    # As an exception, a signal leaves time to remove a half-written file.
    for name in ("SIGTERM", "SIGHUP"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
            signal.signal(getattr(signal, name), signal.default_int_handler)
    if sys.stdout is None:
        return _fail("standard output is closed")
    try:
        try:
            options = parse(arguments)
            options.command(options)
        finally:
            sys.stdout.flush()
    except BrokenPipeError:
        _abandon_output()
        return 141
    except KeyboardInterrupt:
        return _fail("interrupted", 130)
    except UserError as error:
        return _fail(str(error))
    except decimal.DecimalException:
        return _fail("an exponent is too large, even for arbitrary precision")
    except OSError as error:
        _abandon_output()
        return _fail(f"{error.filename}: {error.strerror}" if error.filename else error.strerror or str(error))
    return 0


def _abandon_output() -> None:
    """Keeps Python from failing again when it flushes standard output at exit."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _fail(message: str, status: int = 1) -> int:
    print("crossedvertex:", " ".join(message.splitlines()), file=sys.stderr)
    return status
