"""Two kinds of text that say what they are: JSON, and ROOT's print-out. Each is turned into rows parted by tabs."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence

from ..errors import at_line
from .source import Line

_SCAN_HEADER = re.compile(r"\* +Row +\*")
# The frame, and what the prompt prints around it.
_SCAN_NOISE = re.compile(r"\*+|==> \d+ selected entr\w+|\([\w ]+\) ?\d+|root \[\d+\].*|")
_SCAN_PAUSE = "Type <CR> to continue or q to quit ==>"
_JSON_START = re.compile(r'\[?\s*\{\s*"')
_LONGEST_OBJECT = 2**22


def translated(head: Sequence[Line], lines: Iterable[Line], name: str) -> Iterator[Line] | None:
    """All the lines, which start with those of the head, as rows; or None if they are neither kind."""
    if _JSON_START.match("".join(line.text.strip()[:100] for line in head[:3])):
        return _from_json(lines, name)
    return _from_scan(lines) if any(_SCAN_HEADER.match(line.text) for line in head) else None


def _from_scan(lines: Iterable[Line]) -> Iterator[Line]:
    for number, whole in lines:
        text = whole.removeprefix(_SCAN_PAUSE).strip()
        if not _SCAN_NOISE.fullmatch(text):
            yield Line(number, _row(cell.strip() for cell in re.split(r" \*(?= )", text.strip("*"))))


def _row(cells: Iterable[str]) -> str:
    return "\t".join('"' + cell.replace('"', '""') + '"' for cell in cells)


def _from_json(lines: Iterable[Line], name: str) -> Iterator[Line]:
    """A list of objects with the same keys, read one object at a time."""
    decoder = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str)
    between = re.compile(r"[\s,\[\]]*")
    keys, text, first, depth = None, "", 0, 0
    for number, line in lines:
        first, text, start = first if text else number, text + line, 0
        while True:
            gap = between.match(text, start)
            assert gap
            depth, start = depth + gap[0].count("[") - gap[0].count("]"), gap.end()
            try:
                entry, start = decoder.raw_decode(text, start)
            except (json.JSONDecodeError, RecursionError):
                break
            if not isinstance(entry, dict) or entry.keys() != (keys or entry).keys():
                raise at_line(name, first, "JSON must be a list of objects with the same keys")
            if keys is None:
                keys = entry
                yield Line(first, _row(keys))
            yield Line(first, _row(str(entry[key]) for key in keys))
            first = number
        text = text[start:]
        if len(text) > _LONGEST_OBJECT:
            break
    if text or depth:
        raise at_line(name, first, "the JSON is damaged, or ends too soon")
