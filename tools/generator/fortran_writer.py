"""Numbers and arrays as standard free-form Fortran."""

from collections.abc import Iterable, Sequence
from textwrap import wrap

import mpmath

from crossedvertex._solver import Number

COLUMNS = 132
MOST_CONTINUATIONS = 255
QUAD_DIGITS = 36

_INDENT = "    "


def head(*paragraphs: str) -> list[str]:
    """The comment that opens a file."""
    closing = "Made by `python tools/regen_series.py`. Do not edit."
    return [f"! {line}" for paragraph in (*paragraphs, closing) for line in wrap(paragraph, 118)]


def double(value: Number) -> str:
    return f"{float(value)!r}_wp"


def quadruple(value: Number) -> str:
    digits = mpmath.nstr(value, QUAD_DIGITS, strip_zeros=False, min_fixed=0, max_fixed=0) if value else "0.0"
    return f"{digits}_wp"


def complex_quadruple(value: Number) -> str:
    return f"({quadruple(value.real)}, {quadruple(value.imag)})"


def array(declaration: str, rows: Iterable[Sequence[str]], shape: Sequence[int] = ()) -> list[str]:
    """`declaration = [...]`, reshaped if a shape is given. Each row starts a line, and may be a comment."""
    lines = [f"{declaration} = {'reshape(' if shape else ''}[ &"]
    for row in rows:
        if row[0].startswith("!"):
            lines.append(_INDENT + row[0])
            continue
        line = _INDENT
        for item in row:
            if len(line) + len(item) + len(", &") > COLUMNS:
                lines.append(line + "&")
                line = _INDENT
            line += item + ", "
        lines.append(line + "&")
    lines[-1] = lines[-1].removesuffix(", &") + " &"
    lines.append(f"{_INDENT}], {list(shape)})" if shape else f"{_INDENT}]")
    if len(lines) > MOST_CONTINUATIONS:
        raise ValueError(f"{declaration} needs more continuation lines than standard Fortran allows")
    return lines


def constants(**values: int) -> list[str]:
    return [f"integer, parameter :: {name} = {value}" for name, value in values.items()]


def text(lines: Iterable[str]) -> str:
    return "".join(line + "\n" for line in lines)
