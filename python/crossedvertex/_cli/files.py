"""Reading text in whatever encoding it was saved, and writing a file whole or not at all."""

import codecs
import io
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TextIO

from .errors import UserError, at_line

_LONGEST_LINE = 2**20

# Each with the codec of the text that follows. UTF-32 must come before UTF-16, whose mark it begins with.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


@contextmanager
def open_input(path: str) -> Iterator[io.TextIOWrapper]:
    """Standard input for "-". Bytes of a legacy code page do no harm in a title, and are refused in a value."""
    with ExitStack() as stack:
        try:
            file = stack.enter_context(open(0 if path == "-" else path, "rb", closefd=path != "-"))
        except OSError as error:
            raise UserError(f"cannot read {path!r}: {error.strerror}") from None
        yield stack.enter_context(io.TextIOWrapper(file, _encoding(file.peek(64)[:64]), errors="replace"))


def _encoding(start: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding
    if b"\0" in start:
        return "utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"
    return "utf-8"


def numbered_lines(text: io.TextIOWrapper, name: str) -> Iterator[tuple[int, str]]:
    """The lines that are not blank."""
    for number, ended in enumerate(iter(lambda: text.readline(_LONGEST_LINE + 1), ""), start=1):
        line = ended.removesuffix("\n")
        if len(line) > _LONGEST_LINE // 4 and len(line.encode(text.encoding)) > _LONGEST_LINE:
            raise at_line(name, number, "the line is longer than 1 MiB")
        # Byte-order marks also turn up where files were joined, and DOS ends a file with control-Z.
        line = line.strip("\ufeff\x1a")
        if "\0" in line:
            raise at_line(name, number, "this is not text; save the file as CSV or plain text")
        if line.strip():
            yield number, line


@contextmanager
def open_output(path: str) -> Iterator[TextIO]:
    """Standard output for "-". A regular file is replaced only if the block ends without an exception."""
    if path == "-":
        yield sys.stdout
        return
    try:
        # Path would drop a trailing slash.
        with open(path, "w") if _is_special(path) else _replacing(Path(path).resolve()) as file:  # noqa: PTH123
            yield file
    except BrokenPipeError:
        raise
    except OSError as error:
        raise UserError(f"cannot write {path!r}: {error.strerror}") from None


def _is_special(path: str) -> bool:
    """Devices and pipes are written in place; for a folder or a broken link, opening it gives the right error."""
    if path.startswith(("/dev/std", "/dev/fd/", "/proc/")) or path.endswith(os.sep):
        return True
    return os.path.lexists(Path(path)) and not Path(path).is_file()


@contextmanager
def _replacing(target: Path) -> Iterator[TextIO]:
    if target.exists():
        # Replacing would get round a file's write protection.
        target.open("a").close()
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".crossedvertex-") as folder:
        draft = Path(folder, "draft")
        with draft.open("w") as file:
            yield file
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
