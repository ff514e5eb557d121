"""Rows of results as text."""

import math
from collections.abc import Iterable, Iterator
from itertools import chain, islice

# The real and imaginary parts of the point, and of each integral or coefficient.
Row = list[str]


def _table(names: Row, digits: int | None, rows: Iterable[Row]) -> Iterator[str]:
    widths = [24] * len(names) if digits is None else [12, 12, *[digits + 7] * (len(names) - 2)]
    widths = [max(width, len(name) + 1) for width, name in zip(widths, names, strict=True)]
    yield "#" + " ".join(map(str.rjust, names, widths))[1:] + "\n"
    for row in rows:
        yield " ".join(map(str.rjust, row, widths)) + "\n"


def _csv(names: Row, digits: int | None, rows: Iterable[Row]) -> Iterator[str]:
    for row in chain([names], rows):
        yield ",".join(row) + "\n"


def _json(names: Row, digits: int | None, rows: Iterable[Row]) -> Iterator[str]:
    def value(text: str) -> str:
        # JSON has no infinity or NaN, and its readers round a long number to a double.
        return text if digits is None and text[-1].isdigit() else f'"{text}"'

    yield "["
    separator = "\n"
    for row in rows:
        yield (
            separator
            + "  {"
            + ", ".join(f'"{name}": {value(text)}' for name, text in zip(names, row, strict=True))
            + "}"
        )
        separator = ",\n"
    yield "\n]\n"


WRITERS = {"table": _table, "csv": _csv, "json": _json}


def lines(kind: str, columns: list[str], digits: int | None, rows: Iterator[Row]) -> Iterator[str]:
    names = [f"{part}_{name}" for name in columns for part in ("re", "im")]
    # Input that fails at once leaves no header behind.
    first = list(islice(rows, 1))
    return WRITERS[kind](names, digits, chain(first, rows))


def as_run_prints(x: float, t9: complex, t10: complex) -> str:
    """The very bytes of the Fortran program."""

    def fortran(value: float) -> str:
        if math.isinf(value):
            return "Infinity" if value > 0 else "-Infinity"
        mantissa, exponent = f"{value:.16e}".split("e")
        return f"{mantissa}E{int(exponent):+04d}"

    header = "".join(name.rjust(25) for name in ("x", "Re_MI1", "Im_MI1", "Re_MI2", "Im_MI2"))
    row = "".join(fortran(value).rjust(25) for value in (x, t9.real, t9.imag, t10.real, t10.imag))
    return f"#{header[1:]}\n{row}\n"
