"""How a table's lines fall into cells, and how its cells spell numbers."""

import csv
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from .._numerals import Numeral, read_number
from .errors import UserError, quoted

SPACES = " "

_QUOTED = re.compile(r'"[^"]*"')
# A spreadsheet's #N/A or #DIV/0! is a cell, not a comment.
_COMMENT = re.compile(r'"[^"]*"|(#(?!N/A|NV\b|[A-Z/0]+[!?]).*)')
_COULD_BE_THOUSANDS = re.compile(r"\D?[1-9][0-9]{0,2}[.,][0-9]{3}")


def without_comment(line: str) -> str:
    if "#" not in line:
        return line
    return next((line[: found.start()] for found in _COMMENT.finditer(line) if found[1]), line)


def find_delimiter(lines: Sequence[str], *, may_be_comma: bool) -> str:
    """The first of the usual delimiters that at least half of the lines with digits have."""
    with_digits = [line for line in lines if re.search(r"\d", line)] or lines
    bare = [_QUOTED.sub("", line).strip() for line in with_digits]
    for delimiter in (";", "\t", "|", *[","] * may_be_comma):
        if 2 * sum(delimiter in line for line in bare) >= max(len(bare), 1):
            return delimiter
    # A spreadsheet that quotes a lone "1,5" is writing commas.
    return "," if may_be_comma and any(_QUOTED.fullmatch(line.strip()) for line in with_digits) else SPACES


def split(line: str, delimiter: str) -> list[str]:
    if '"' not in line:
        cells = line.split(None if delimiter == SPACES else delimiter)
    elif line.count('"') % 2:
        raise UserError("a quotation mark is not closed")
    else:
        tidy = " ".join(line.split()) if delimiter == SPACES else line
        try:
            cells = next(csv.reader([tidy], delimiter=delimiter, skipinitialspace=True))
        except csv.Error as error:
            raise UserError(str(error)) from None
    return [cell.strip() for cell in cells]


def is_number(cell: str) -> bool:
    """With either decimal mark."""
    return read_number(cell.replace(",", ".")) is not None


def _mark_in(cell: str) -> str | None:
    return "," if "," in cell else "." if "." in cell else None


@dataclass
class DecimalMark:
    """The one decimal mark of a file. 1,234 and 1.234 prove nothing: either may be a thousand and more."""

    delimiter: str
    mark: str | None

    def learn(self, cells: Iterable[str]) -> None:
        if self.delimiter == SPACES:
            # Here a comma might just as well part two values.
            self.mark = self.mark or "."
        proofs = (_mark_in(cell) for cell in cells if is_number(cell) and not _COULD_BE_THOUSANDS.fullmatch(cell))
        self.mark = self.mark or next(filter(None, proofs), None)

    def read(self, cell: str) -> Numeral:
        number = read_number(cell.replace(",", "."))
        if number is None:
            raise UserError(f"{quoted(cell)} is not a number" if cell else "the value is missing")
        mark = _mark_in(cell)
        if mark and not self.mark:
            usual = "," if self.delimiter == ";" else "."
            if mark != usual and _COULD_BE_THOUSANDS.fullmatch(cell):
                raise UserError(f"{quoted(cell)} is ambiguous: if '{mark}' is the decimal mark, say so with --decimal")
            self.mark = mark
        if mark and mark != self.mark:
            raise UserError(f"{quoted(cell)} has a '{mark}', but the decimal mark is '{self.mark}' (see --decimal)")
        return number
