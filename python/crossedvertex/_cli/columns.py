"""One column of numbers out of a text file. A row is either read rightly or refused: none is skipped."""

from collections.abc import Callable, Iterator
from itertools import chain
from typing import TypeVar

from .._numerals import Numeral
from .cells import DecimalMark
from .errors import UserError, at_line
from .layout import Head, Line, row_cells

Point = TypeVar("Point")


def read_column(
    lines: Iterator[Line], name: str, column: str | None, decimal: str | None, convert: Callable[[Numeral], Point]
) -> Iterator[Point]:
    head = Head(lines, name, decimal)
    if column is not None and not column.isdecimal():
        layout = head.layout_by_name(column)
    else:
        layout = head.layout_by_position(None if column is None else int(column))
    mark = DecimalMark(layout.delimiter, {"point": ".", "comma": ",", None: None}[decimal])
    rows = [cells for number, cells in head.rows if number >= layout.first_line]
    # The column's own evidence comes first: a neighbour may hold dates or version numbers.
    mark.learn(chain((cells[layout.index] for cells in rows if len(cells) > layout.index), *rows))
    is_empty = True
    for number, line in chain(head.lines, lines):
        try:
            if number >= layout.first_line and (cells := row_cells(line, layout.delimiter)):
                is_empty = False
                yield convert(mark.read(layout.cell(cells)))
        except UserError as error:
            raise at_line(name, number, error) from None
    if is_empty:
        raise UserError(f"{name}: there are no values below the header")
