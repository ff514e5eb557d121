"""Telling from its first lines where a file has its numbers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile

from .cells import SPACES, find_delimiter, is_number, split, without_comment
from .errors import UserError, at_line, quoted

Line = tuple[int, str]

# The layout is decided on this much of the file.
_HEAD_LINES = 200
_HEAD_CHARACTERS = 2**21
_MOST_TITLE_LINES = 10

# What is no title: 1.2.3, ~5, O.5, #N/A or null; a number that is not part of x1 or m^2; "about -5.5".
_DAMAGED_NUMBER = re.compile(r"[\W_]*(\d|\w[.,]\d|#)|(n/?a|null|none|missing|[-?.])$", re.IGNORECASE)
_ANY_NUMBER = re.compile(r"(?<![\w^(\[])\d")
_MEASURED_NUMBER = re.compile(r"^\S+ \W?\d+[.,]\d+$")
# As in "1,5 2,5".
_SPACED_NUMBERS = re.compile(r"\d,\d+([ed][+-]?\d+)?\s+\D?\d+,\d", re.IGNORECASE)


@dataclass(frozen=True)
class Layout:
    delimiter: str
    # From which line on there is data, in which cell, and how many cells a row must and may fill.
    first_line: int
    index: int
    fewest: int
    most: int
    is_only_column: bool = False

    def cell(self, cells: list[str]) -> str:
        if self.is_only_column and any(cell for i, cell in enumerate(cells) if i != self.index):
            hint = ", or give --decimal comma if it is one" if self.delimiter == "," else ""
            raise UserError(f"there is more than one value on this line; choose a column with --column{hint}")
        if len(cells) < self.fewest or any(cells[self.most :]):
            raise UserError(f"this row has {len(cells)} columns, where the table has {self.most}")
        return cells[self.index]


def row_cells(line: str, delimiter: str) -> list[str]:
    """No cells for a comment, or for the bare delimiters that a spreadsheet saves for an empty row."""
    content = without_comment(line)
    if not content.replace(delimiter, "").strip():
        return []
    # A complex number may have spaces in it.
    if delimiter == SPACES and "j" in content and is_number(content):
        return [content.strip()]
    return split(content, delimiter)


def _lenient_cells(line: str, delimiter: str) -> list[str]:
    """For a line that may yet turn out to be a title, where a stray quotation mark is no fault."""
    try:
        return row_cells(line, delimiter)
    except UserError:
        return [line]


def _filled(cells: list[str]) -> int:
    return max((i + 1 for i, cell in enumerate(cells) if cell), default=0)


class Head:
    """The first lines of a file, from which its layout is told."""

    def __init__(self, lines: Iterator[Line], name: str, decimal: str | None) -> None:
        self.name = name
        self.decimal = decimal
        self.lines = self._take(lines)
        content = [without_comment(line) for _, line in self.lines]
        self.delimiter = find_delimiter(content, may_be_comma=decimal != "comma")
        self.rows = [(number, cells) for number, line in self.lines if (cells := _lenient_cells(line, self.delimiter))]
        if not self.rows:
            raise UserError(f"{name}: there are no values")

    @staticmethod
    def _take(lines: Iterator[Line]) -> list[Line]:
        head: list[Line] = []
        size = 0
        for number, line in lines:
            # Of a run of comments only the first and the last few can be a header, however long it is.
            recent = (line, *(text for _, text in head[-10:]))
            if len(head) > 20 and not any(without_comment(text).strip() for text in recent):
                size -= len(head.pop(-10)[1])
            head.append((number, line))
            size += len(line)
            if without_comment(line).strip() and (len(head) >= _HEAD_LINES or size > _HEAD_CHARACTERS):
                break
        return head

    def layout_by_name(self, column: str) -> Layout:
        """The header is the last line with that name above the numbers. It may be a comment, as from numpy.savetxt."""
        above = list(takewhile(lambda line: not self._is_data(line[1], column), self.lines))
        if not above:
            raise at_line(self.name, self.lines[0][0], f"there is no header to name a column {quoted(column)}")
        spellings = {name for _, line in above for name in self._names(line) if name.casefold() == column.casefold()}
        if len(spellings) == 1:
            column = spellings.pop()
        headers = [(number, line) for number, line in above if column in self._names(line)]
        if not headers:
            raise at_line(self.name, above[-1][0], f"no column is named {quoted(column)} in {quoted(above[-1][1])}")
        # A comment that merely mentions the name yields to a real header.
        number, line = max(headers, key=lambda header: (bool(without_comment(header[1]).strip()), header[0]))
        names = self._names(line)
        if names.count(column) > 1:
            raise at_line(self.name, number, f"more than one column is named {quoted(column)}; give its number")
        index = names.index(column)
        # Rows that are mostly text do not end the search above, so a repeated header may have hidden some.
        for earlier, cells in self.rows:
            is_row = index < len(cells) and _filled(cells) <= len(names) and is_number(cells[index])
            if is_row and headers[0][0] < earlier < number:
                raise at_line(self.name, number, f"this header stands below a row of values, on line {earlier}")
        return Layout(self.delimiter, number + 1, index, _filled(names), len(names))

    def _names(self, line: str) -> list[str]:
        return _lenient_cells(line.lstrip().lstrip("#") if line.lstrip().startswith("#") else line, self.delimiter)

    def _is_data(self, line: str, column: str) -> bool:
        """Mostly numbers, unlike a title that mentions one."""
        cells = [cell for cell in _lenient_cells(line, self.delimiter) if cell]
        return column not in cells and 2 * sum(map(is_number, cells)) > len(cells)

    def layout_by_position(self, column: int | None) -> Layout:
        """Data starts at the first number in the column. With no column given, there must be just one."""
        if column == 0:
            raise UserError("columns are counted from 1")
        for place, (number, cells) in enumerate(self.rows[: _MOST_TITLE_LINES + 1]):
            index = next((i for i, cell in enumerate(cells) if cell), 0) if column is None else column - 1
            if index < len(cells) and is_number(cells[index]):
                fewest = index + 1 if column is None else _filled(cells)
                layout = Layout(self.delimiter, number, index, fewest, len(cells), is_only_column=column is None)
                self._check_titles(self.rows[:place], layout)
                self._check_commas(self.rows[:place], layout)
                return layout
        number, cells = next((row for row in self.rows if any(map(is_number, row[1]))), self.rows[0])
        if column is None:
            hint = "; choose a column with --column" if len(cells) > 1 else ""
            raise at_line(self.name, number, f"{quoted(self.delimiter.join(cells))} is not a number{hint}")
        if column > len(cells):
            raise at_line(self.name, number, f"there is no column {column}: this row has {len(cells)}")
        raise at_line(self.name, number, f"{quoted(cells[column - 1])} in column {column} is not a number")

    def _check_titles(self, titles: list[tuple[int, list[str]]], layout: Layout) -> None:
        """What stands above the first number must be plainly not a row."""
        for number, cells in titles:
            is_last = number == titles[-1][0]
            cell = cells[min(layout.index, len(cells) - 1)]
            is_in_column = layout.index == 0 or len(cells) == layout.most
            # "Run 3" may open a file, but not stand between a header and the numbers.
            number_in_text = _ANY_NUMBER if len(titles) > 1 else _MEASURED_NUMBER
            if (
                (len(cells) == layout.most and any(map(is_number, cells)))
                or (any(cells) and all(is_number(cell) for cell in cells if cell))
                or (is_in_column and _DAMAGED_NUMBER.match(cell))
                or (is_last and (not any(cells) or (layout.is_only_column and number_in_text.search(" ".join(cells)))))
            ):
                cause = f"{quoted(self.delimiter.join(cells))} has no readable value; if it is a title, put # before it"
                raise at_line(self.name, number, cause)

    def _check_commas(self, titles: list[tuple[int, list[str]]], layout: Layout) -> None:
        """Unless a header shows that commas part the columns, 1,5 may as well be one number."""
        if self.delimiter != "," or self.decimal or any(len(cells) == layout.most for _, cells in titles):
            return
        lines = [without_comment(line) for number, line in self.lines if number >= layout.first_line]
        is_one_number = layout.index == 0 and layout.most > 1 and all(is_number(line) for line in lines if line.strip())
        if is_one_number or _SPACED_NUMBERS.search(lines[0]):
            cause = f"{quoted(lines[0].strip())} is ambiguous: give --decimal comma, or --decimal point and --column"
            raise at_line(self.name, layout.first_line, cause)
