"""The first number in a column that is given by its place, and the checks that no row stands above it."""

import re

from ..errors import quoted
from . import titles
from .cells import filled, is_number
from .head import Head, Header

_MOST_TITLES = 10


def first_number(head: Head, column: int | None) -> tuple[Header | None, int]:
    """With no column given, there must be just one."""

    def index_in(cells: list[str]) -> int:
        return next((i for i, cell in enumerate(cells) if cell), 0) if column is None else column - 1

    numbered = (
        p for p, cells in head.rows.items() if index_in(cells) < len(cells) and is_number(cells[index_in(cells)])
    )
    start = next((place for place in numbered if not head.is_units_or_rule(place)), None)
    if start is None:
        place, cells = next(
            (row for row in head.rows.items() if any(map(is_number, row[1]))), next(iter(head.rows.items()))
        )
        if column is None:
            raise head.error(
                place,
                f"{head.shown(place)} is not a number" + "; choose a column with --column" * (len(cells) > 1),
            )
        if column > len(cells):
            raise head.error(place, f"there is no column {column}: this row has {len(cells)}")
        raise head.error(place, f"{quoted(cells[column - 1])} in column {column} is not a number")
    above = [place for place in head.rows if place < start]
    if len(above) > _MOST_TITLES:
        raise head.error(
            start,
            f"{len(above)} lines of title stand above this first number, and the limit is ten; put # before them",
        )
    header = _check_titles(head, above, start, index_in(head.rows[start]))
    if not header:
        _check_first_row(head, start)
    comments = (p for p in reversed(range(start)) if p not in head.rows)
    return header or next(filter(None, (_as_header(head, place, start) for place in comments)), None), start


def _as_header(head: Head, place: int, start: int) -> Header | None:
    for names in titles.readings(head.lines[place].text, head.delimiter):
        if titles.fits(names, head.rows[start]) and any(names) and not any(map(is_number, names)):
            return Header(place, names)
    return None


def _check_titles(head: Head, above: list[int], start: int, index: int) -> Header | None:
    """What stands above the first number must be plainly not a row. Returns the header, if there is one."""
    row, header = head.rows[start], None
    for place in above:
        cells = head.rows[place]
        if head.is_units_or_rule(place):
            continue
        is_alone = filled(row) == 1
        cell = " ".join(cells).strip() if is_alone else cells[min(index, len(cells) - 1)]
        has_numbers = any(map(is_number, cells)) and (
            len(cells) == len(row) or all(map(is_number, filter(None, cells)))
        )
        is_value = titles.may_be_value(cell) and (index == 0 or len(cells) == len(row))
        # A line of stars or an empty cell is a title only if more text follows it.
        is_decoration = not re.search(r"\w", cell) and any(
            re.search(r"[^\W\d]", head.lines[p].text) for p in above if p > place
        )
        # In a single column, text under the name of the variable may as well be a value. So may "about 5".
        is_suspect = (
            header and titles.names_the_variable(header.names[0]) and not titles.names_the_variable(cell)
        ) or (not head.request.columns and place == above[-1] != above[0] and titles.has_a_lone_number(cell))
        if has_numbers or ((is_value or (is_alone and is_suspect)) and not is_decoration):
            raise head.error(place, f"{head.shown(place)} has no readable value; if it is a title, put # before it")
        is_one_name = not is_alone or len(cells) == 1 or titles.names_the_variable(cell)
        header = (_as_header(head, place, start) if is_one_name and not is_decoration else None) or header
    return header


def _check_first_row(head: Head, start: int) -> None:
    """A header can have numbers for names, as from pandas. It then differs from every row below it."""
    first, *later = (cells for place, cells in head.rows.items() if place >= start)
    counts = head.delimiter == "," and [cell for cell in first if cell] == list(
        map(str, range(filled(first) - (not first[0])))
    )
    if head.has_text_above_numbers(start) or (
        counts and later and len(first) > 1 and (not first[0] or all("." in "".join(row) for row in later))
    ):
        raise head.error(start, f"{head.shown(start)} may be a header or a row; put # before it, or a header above it")
