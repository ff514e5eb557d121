"""The first lines of a file, from which its layout is told."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..errors import UserError, at_line, quoted
from . import titles
from .cells import find_delimiter, is_number, row_cells, without_comment
from .request import Request
from .source import Line

_HEAD_LINES = 200
_HEAD_CHARACTERS = 2**21
_STATED_DELIMITER = re.compile(r'"?sep=([;,|\t])"?[;,]*', re.IGNORECASE)


class Header(NamedTuple):
    place: int
    names: list[str]


def take_head(lines: Iterator[Line]) -> list[Line]:
    head: list[Line] = []
    size = 0
    for line in lines:
        # Of a run of comments only the first and the last few can be a header, however long it is.
        if len(head) > 20 and not any(without_comment(text).strip() for _, text in (line, *head[-10:])):
            size -= len(head.pop(-10).text)
        head.append(line)
        size += len(line.text)
        if without_comment(line.text).strip() and (len(head) >= _HEAD_LINES or size > _HEAD_CHARACTERS):
            break
    return head


class Head:
    def __init__(self, lines: list[Line], name: str, request: Request, delimiter: str | None) -> None:
        self.lines, self.name, self.request = lines, name, request
        stated = _STATED_DELIMITER.fullmatch(lines[0].text.strip(" ")) if lines else None
        self.is_delimiter_known = bool(delimiter or stated)
        content = [without_comment(line.text) for line in lines]
        self.delimiter = delimiter or (
            stated[1] if stated else find_delimiter(content, may_be_comma=request.decimal_mark != ",")
        )
        # By place in the head, the cells of each line that is no comment.
        self.rows = {p: cells for p in range(bool(stated), len(lines)) if (cells := self._cells(lines[p].text))}
        if not self.rows:
            raise UserError(f"{name}: there are no values")

    def _cells(self, line: str) -> list[str]:
        try:
            return row_cells(line, self.delimiter)
        except UserError:
            # It may yet turn out to be a title, where a stray quotation mark is no fault.
            return [line]

    def error(self, place: int, cause: str) -> UserError:
        return at_line(self.name, self.lines[place].number, cause)

    def shown(self, place: int) -> str:
        return quoted(self.lines[place].text.strip())

    def is_units_or_rule(self, place: int) -> bool:
        below = (cells for p, cells in self.rows.items() if p > place and not titles.is_rule(self.lines[p].text))
        return titles.is_rule(self.lines[place].text) or titles.is_units(self.rows[place], next(below, []))

    def has_text_above_numbers(self, place: int) -> bool:
        """Whether this row lacks a number in a column where every row below it has one."""
        first, *later = (cells for p, cells in self.rows.items() if p >= place)
        columns = zip(first, *later, strict=False) if later else ()
        return any(not is_number(top) and all(map(is_number, rest)) for top, *rest in columns)
